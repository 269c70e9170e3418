package org.geocache.warehouse.exist.sandbox;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.exist.dom.persistent.DocumentImpl;
import org.exist.dom.persistent.NodeProxy;
import org.exist.xquery.ErrorCodes;
import org.exist.xquery.Expression;
import org.exist.xquery.XPathException;
import org.exist.xquery.value.AnyURIValue;
import org.exist.xquery.value.Item;
import org.exist.xquery.value.Sequence;
import org.geocache.GeoCacheException;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.StoredLayer;
import org.geocache.warehouse.exist.QueryInterruptedException;
import org.geocache.warehouse.store.Generation;
import org.geocache.warehouse.store.LayerVersion;
import org.jspecify.annotations.Nullable;

/** The documents of one query: {@code NAME.xml} is its snapshot's version of the layer NAME. */
public final class LayerDocuments {
  private static final long POLL_MILLIS = 20;

  private final Function<LayerVersion, CompletableFuture<DocumentImpl>> documents;
  private final Generation generation;
  private final Limits limits;
  private final Map<String, DocumentImpl> opened = new HashMap<>();

  public LayerDocuments(
      Function<LayerVersion, CompletableFuture<DocumentImpl>> documents,
      Generation generation,
      Limits limits) {
    this.documents = documents;
    this.generation = generation;
    this.limits = limits;
  }

  /** The addresses of the documents that the query has opened. */
  public Set<String> opened() {
    return Set.copyOf(opened.keySet());
  }

  List<String> names() {
    return generation.infos().stream().map(LayerInfo::name).toList();
  }

  /** The layer that a node lies in; null for one that the query has made. */
  @Nullable String layerOf(Item node) {
    for (Map.Entry<String, DocumentImpl> layer : opened.entrySet()) {
      if (node instanceof NodeProxy stored
          && stored.getOwnerDocument().getDocId() == layer.getValue().getDocId()) {
        return generation.document(layer.getKey()).info().name();
      }
    }
    return null;
  }

  StoredLayer layer(String uri, Expression call) throws XPathException {
    return resolve(uri, call).layer();
  }

  boolean has(String uri) {
    return generation.findDocument(uri) != null;
  }

  NodeProxy open(String uri, Expression call) throws XPathException {
    DocumentImpl document = opened.get(uri);
    if (document == null) {
      document = await(documents.apply(resolve(uri, call)));
      opened.put(uri, document);
    }
    return new NodeProxy(call, document);
  }

  /** Replaces the address of a layer within eXist by its name for {@code doc}. */
  Sequence publicUri(Sequence uri) throws XPathException {
    for (Map.Entry<String, DocumentImpl> layer : opened.entrySet()) {
      if (uri.hasOne() && uri.getStringValue().equals(layer.getValue().getURI().toString())) {
        return new AnyURIValue(layer.getKey());
      }
    }
    return uri;
  }

  private LayerVersion resolve(String uri, Expression call) throws XPathException {
    try {
      return generation.document(uri);
    } catch (GeoCacheException e) {
      if (e.kind() == GeoCacheException.Kind.FORBIDDEN) {
        throw limits.stop(
            new GeoCacheException(e.kind(), e.getMessage(), call.getLine(), call.getColumn(), e));
      }
      throw new XPathException(call, ErrorCodes.FODC0002, e.getMessage(), e);
    }
  }

  private DocumentImpl await(CompletableFuture<DocumentImpl> storing) {
    while (true) {
      try {
        return storing.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException notYet) {
        limits.check();
      } catch (InterruptedException e) {
        throw limits.stop(new QueryInterruptedException());
      } catch (ExecutionException e) {
        throw limits.stop(
            e.getCause() instanceof GeoCacheException known
                ? known
                : new GeoCacheException(
                    GeoCacheException.Kind.STORAGE,
                    "eXist could not store a layer: " + e.getCause(),
                    e));
      }
    }
  }
}
