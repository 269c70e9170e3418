package org.geocache.warehouse.exist.database;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.exist.EXistException;
import org.exist.dom.persistent.NodeProxy;
import org.exist.storage.DBBroker;
import org.exist.xquery.ContextItemDeclaration;
import org.exist.xquery.ErrorCodes;
import org.exist.xquery.PathExpr;
import org.exist.xquery.XPathException;
import org.exist.xquery.functions.array.ArrayType;
import org.exist.xquery.value.Item;
import org.exist.xquery.value.Sequence;
import org.exist.xquery.value.SequenceIterator;
import org.exist.xquery.value.Type;
import org.geocache.GeoCacheException;
import org.geocache.GeoCacheException.Kind;
import org.geocache.HeapGuard;
import org.geocache.functions.GeoFunctions;
import org.geocache.warehouse.PlainQuery;
import org.geocache.warehouse.exist.QueryInterruptedException;
import org.geocache.warehouse.exist.node.CopyOrigins;
import org.geocache.warehouse.exist.node.GeometryArguments;
import org.geocache.warehouse.exist.node.NodePrinter;
import org.geocache.warehouse.exist.sandbox.LayerDocuments;
import org.geocache.warehouse.exist.sandbox.Limits;
import org.geocache.warehouse.exist.sandbox.QueryCompiler;
import org.geocache.warehouse.exist.sandbox.Sandbox;
import org.geocache.warehouse.store.Generation;
import org.geocache.warehouse.store.PinnedSnapshot;

/**
 * One query in eXist. It is evaluated on a thread of its own, which has a deep stack and which the
 * caller can leave behind the moment that it is cancelled. The caller's thread writes the answer.
 */
final class PlainRun {
  private static final long STACK_BYTES = 256L << 20;
  private static final long POLL_MILLIS = 10;

  private final ExistDatabase exist;
  private final PinnedSnapshot snapshot;
  private final GeoFunctions functions;
  private final PlainQuery query;
  private final Limits limits;
  private final CopyOrigins origins = new CopyOrigins();
  private volatile Set<String> opened = Set.of();

  PlainRun(ExistDatabase exist, PinnedSnapshot snapshot, GeoFunctions functions, PlainQuery query) {
    this.exist = exist;
    this.snapshot = snapshot;
    this.functions = functions;
    this.query = query;
    limits = new Limits(query.cancellation(), exist::isStopping);
  }

  void writeTo(PlainQuery.Results results) {
    List<Item> items = await();
    opened.forEach(results::opened);
    try (DBBroker broker = exist.reader()) {
      NodePrinter printer = new NodePrinter(geometries(broker));
      for (Item item : items) {
        limits.check();
        if (Thread.currentThread().isInterrupted()) {
          throw new QueryInterruptedException();
        }
        if (isMarkup(item)) {
          results.node(out -> printer.write(item, out));
        } else {
          results.atomic(item.getStringValue());
        }
      }
    } catch (XPathException | EXistException | StackOverflowError | OutOfMemoryError e) {
      throw explain(e);
    }
  }

  private static boolean isMarkup(Item item) {
    if (item instanceof NodeProxy stored && item.getType() == Type.NODE) {
      stored.setNodeType(stored.getNode().getNodeType());
    }
    return switch (item.getType()) {
      case Type.DOCUMENT, Type.ELEMENT, Type.COMMENT, Type.PROCESSING_INSTRUCTION -> true;
      default -> false;
    };
  }

  private List<Item> await() {
    // The thread may outlive this call, so it holds eXist and the layers for itself.
    exist.enter();
    PinnedSnapshot layers = snapshot.share();
    FutureTask<List<Item>> task =
        new FutureTask<>(
            () -> {
              try (layers;
                  HeapGuard.Watch unused = layers.heapGuard().watch(query.cancellation())) {
                return evaluate(layers.generation());
              } finally {
                exist.leave();
              }
            });
    Thread thread = new Thread(null, task, "geocache-exist-query", STACK_BYTES);
    thread.setDaemon(true);
    thread.setContextClassLoader(PlainRun.class.getClassLoader());
    thread.start();
    try {
      while (true) {
        try {
          List<Item> items = task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
          limits.check();
          return items;
        } catch (TimeoutException notYet) {
          limits.check();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw limits.stop(new QueryInterruptedException());
    } catch (ExecutionException e) {
      throw explain(e.getCause() == null ? e : e.getCause());
    }
  }

  private List<Item> evaluate(Generation generation) throws EXistException, XPathException {
    try (DBBroker broker = exist.reader()) {
      LayerDocuments documents = new LayerDocuments(exist::document, generation, limits);
      Sandbox sandbox = new Sandbox(geometries(broker), documents, limits);
      PathExpr body = QueryCompiler.compile(sandbox, query);
      sandbox.prepareForExecution();
      ContextItemDeclaration start = sandbox.getContextItemDeclartion();
      List<Item> items = new ArrayList<>();
      flatten(body.eval(start == null ? null : start.eval(null, null), null), items);
      opened = documents.opened();
      return items;
    }
  }

  private GeometryArguments geometries(DBBroker broker) {
    return new GeometryArguments(broker, functions, origins, limits::check);
  }

  private void flatten(Sequence sequence, List<Item> items) throws XPathException {
    for (SequenceIterator each = sequence.iterate(); each.hasNext(); ) {
      limits.check();
      Item item = each.nextItem();
      if (item instanceof ArrayType array) {
        for (int i = 0; i < array.getSize(); i++) {
          flatten(array.get(i), items);
        }
      } else if (item.getType() == Type.MAP || item.getType() == Type.FUNCTION_REFERENCE) {
        throw new GeoCacheException(
            Kind.QUERY, "SENR0001: a map or a function cannot be printed; use serialize()");
      } else {
        items.add(item);
      }
    }
  }

  private GeoCacheException explain(Throwable failure) {
    limits.check();
    int line = 0;
    int column = 0;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof XPathException at && at.getLine() > 0) {
        line = at.getLine();
        column = Math.max(at.getColumn(), 0);
      } else if (cause instanceof OutOfMemoryError) {
        return limits.outOfMemory();
      } else if (cause instanceof StackOverflowError) {
        return limits.exceed("the query, or a tree that it builds, nests too deep", line, column);
      } else if (cause instanceof GeoCacheException known) {
        return new GeoCacheException(known.kind(), known.getMessage(), line, column, failure);
      }
    }
    if (failure instanceof XPathException error) {
      // The settings have refused this, in words that speak of eXist's own files.
      if (message(error).startsWith("Java binding is disabled")) {
        return limits.forbid("calling Java", line, column);
      }
      return new GeoCacheException(Kind.QUERY, message(error), line, column, error);
    }
    Kind kind = failure instanceof EXistException ? Kind.STORAGE : Kind.QUERY;
    return new GeoCacheException(kind, "eXist failed: " + failure, failure);
  }

  private static String message(XPathException error) {
    String detail =
        String.valueOf(error.getDetailMessage())
            .replace("unexpected token: null", "unexpected end of the query")
            .replace("found 'null'", "found the end of the query")
            .replace("\r\n", "\n")
            .strip();
    ErrorCodes.ErrorCode code = error.getErrorCode();
    return code == null || code.equals(ErrorCodes.ERROR)
        ? detail
        : code.getErrorQName().getLocalPart() + ": " + detail;
  }
}
