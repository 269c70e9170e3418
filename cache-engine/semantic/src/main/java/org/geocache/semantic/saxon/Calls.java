package org.geocache.semantic.saxon;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.ItemType;
import org.geocache.Cancellation;
import org.geocache.GeoCacheException;

/** Lets one query's functions recurse as deep as they may in eXist, and no deeper. */
final class Calls {
  private static final int DEEPEST = 10_000;
  private static final long STACK_BYTES = 256 << 20;

  private final Cancellation cancellation;
  private int depth;

  Calls(Cancellation cancellation) {
    this.cancellation = cancellation;
  }

  /** A function's body, evaluated whole within its call, so that the depth is known. */
  Operation guard(Expression body) {
    return new Operation(List.of(body)) {
      @Override
      protected Operation with(List<Expression> arguments) {
        return guard(arguments.get(0));
      }

      @Override
      public ItemType getItemType() {
        return argument(0).getItemType();
      }

      @Override
      protected int computeSpecialProperties() {
        return 0;
      }

      @Override
      public SequenceIterator<?> iterate(XPathContext context) throws XPathException {
        try {
          if (++depth > DEEPEST) {
            throw new GeoCacheException(
                GeoCacheException.Kind.LIMIT, "function calls nest more than " + DEEPEST + " deep");
          }
          cancellation.check();
          return argument(0).iterate(context).materialize().iterate();
        } catch (GeoCacheException e) {
          // Saxon would wrap anything else anew at every level.
          throw new XPathException(e);
        } finally {
          depth--;
        }
      }
    }.at(body);
  }

  /** Runs the query on a thread with a stack for that depth, and waits for it. */
  void onDeepStack(Runnable query) {
    FutureTask<?> task = new FutureTask<>(query, true);
    Thread thread = new Thread(null, task, "geocache-recursive-query", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      task.get();
    } catch (InterruptedException e) {
      GeoCacheException stop =
          new GeoCacheException(GeoCacheException.Kind.CANCELLED, "the query was interrupted", e);
      cancellation.cancel(stop);
      Thread.currentThread().interrupt();
      throw stop;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException failure) {
        throw failure;
      }
      throw (Error) requireNonNull(e.getCause());
    }
  }
}
