package org.geocache.mobile.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.geocache.GeoCacheException;
import org.geocache.mobile.model.Outcome.Pair;
import org.geocache.mobile.rtree.Box;
import org.jspecify.annotations.Nullable;

/**
 * Whatever answers for the layers: the indexes themselves, or a link to them, real or modelled. It
 * keeps no state about a client. If a request names a version that is not current, the reply
 * ignores what the client claims to have and answers the whole query.
 */
public interface Server {
  /** The version of a layer that the client has never seen. */
  long NO_VERSION = 0;

  /** The most entries, keys, or regions in a request. */
  int MAX_HANDED_OVER = 100_000;

  /**
   * Answers a request.
   *
   * @throws Unreachable if the link fails
   */
  Reply answer(Request request, LinkMeter meter);

  /** A failure of the link, which makes a client answer from what it has. */
  final class Unreachable extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Unreachable(String message, @Nullable Throwable cause) {
      super(message, cause);
    }
  }

  /** What a client has of a layer: the {@link IndexEntry#ref}s that need not be sent again. */
  record Holding(long version, Set<Integer> refs) {
    public static Holding of(long version) {
      return new Holding(version, Set.of());
    }
  }

  /** A query, with a holding for each of its {@link LayerQuery#layers}. */
  sealed interface Request {
    LayerQuery query();

    List<Holding> holdings();
  }

  /**
   * Proactive caching's remainder query: the state of a {@link Traversal}.
   *
   * @param wanted the neighbours that are still to be found
   * @param level the d of the d-level compact form in which the index is to come
   */
  record Resume(
      LayerQuery query, List<Holding> holdings, List<IndexEntry> queue, int wanted, int level)
      implements Request {}

  /**
   * A query that needs no index in return.
   *
   * @param known ranges whose matches the client has
   * @param pieces if there are any, only matches that intersect one of them are wanted
   * @param tolerance how many milliseconds ago a gateway may have last confirmed the version
   */
  record Fetch(
      LayerQuery query,
      List<Holding> holdings,
      List<LayerQuery.Range> known,
      List<Box> pieces,
      long tolerance)
      implements Request {
    /** A query from a client that has nothing. */
    public static Fetch whole(LayerQuery query) {
      List<Holding> holdings = query.layers().stream().map(any -> Holding.of(NO_VERSION)).toList();
      return new Fetch(query, holdings, List.of(), List.of(), 0);
    }

    /** Whether a match of a range is in the remainder. */
    public boolean wants(LayerFeature match) {
      for (LayerQuery.Range range : known) {
        if (range.matches(match)) {
          return false;
        }
      }
      for (Box piece : pieces) {
        if (match.intersects(piece)) {
          return true;
        }
      }
      return pieces.isEmpty();
    }
  }

  /** The children of a node or super entry. */
  record Split(int ref, List<IndexEntry> children) {}

  /**
   * What a reply brings of one layer.
   *
   * @param splits the supporting index, parents first
   * @param refused the keys of features that fail the query's filter
   */
  record Delivery(
      long version, List<LayerFeature> features, List<Split> splits, List<Integer> refused) {
    public static Delivery of(long version, List<LayerFeature> features) {
      return new Delivery(version, features, List.of(), List.of());
    }
  }

  /**
   * The results, with a delivery for each of the query's layers.
   *
   * @param keys the results; for a join, two keys in a row are one pair
   * @param reach for a fetch of neighbours: every feature nearer than this is among them
   * @param age how many milliseconds ago the versions were known to be current
   * @param complete false if a gateway could not reach the server
   */
  record Reply(
      List<Delivery> deliveries, List<Integer> keys, double reach, long age, boolean complete) {
    /** The server's own reply. */
    public static Reply of(List<Delivery> deliveries, Matches matches, double reach) {
      return new Reply(deliveries, keysOf(matches), reach, 0, true);
    }

    public static List<Integer> keysOf(Matches matches) {
      if (matches.pairs().isEmpty()) {
        return matches.features().stream().map(LayerFeature::key).toList();
      }
      List<Integer> keys = new ArrayList<>();
      for (Pair pair : matches.pairs()) {
        keys.add(pair.first().key());
        keys.add(pair.second().key());
      }
      return keys;
    }

    /** Whether every version is the one that the client had. */
    public boolean continues(Request request) {
      for (int i = 0; i < deliveries.size(); i++) {
        if (deliveries.get(i).version() != request.holdings().get(i).version()) {
          return false;
        }
      }
      return true;
    }

    /** Whether a version that the client had is gone. */
    public boolean supersedes(Request request) {
      for (int i = 0; i < deliveries.size(); i++) {
        long had = request.holdings().get(i).version();
        if (had != NO_VERSION && had != deliveries.get(i).version()) {
          return true;
        }
      }
      return false;
    }

    /** The results of a request that held no features. */
    public Matches matches(LayerQuery query) {
      return query instanceof LayerQuery.Join
          ? matches(query, (layer, key) -> null)
          : Matches.of(query, deliveries.get(0).features());
    }

    /** The results; {@code held} finds those that were not sent, by layer and key. */
    public Matches matches(
        LayerQuery query, BiFunction<String, Integer, @Nullable LayerFeature> held) {
      List<Map<Integer, LayerFeature>> sent = new ArrayList<>();
      for (Delivery delivery : deliveries) {
        Map<Integer, LayerFeature> byKey = new HashMap<>();
        delivery.features().forEach(feature -> byKey.put(feature.key(), feature));
        sent.add(byKey);
      }
      List<String> layers = query.layers();
      List<LayerFeature> features = new ArrayList<>();
      for (int key : keys) {
        int side = features.size() % layers.size();
        LayerFeature feature = sent.get(side).get(key);
        feature = feature != null ? feature : held.apply(layers.get(side), key);
        if (feature == null) {
          throw new GeoCacheException(
              GeoCacheException.Kind.INPUT,
              "the reply names feature " + key + " of " + layers.get(side) + " but lacks it");
        }
        features.add(feature);
      }
      if (!(query instanceof LayerQuery.Join)) {
        return Matches.of(query, features);
      }
      List<Pair> pairs = new ArrayList<>();
      for (int i = 0; i + 1 < features.size(); i += 2) {
        pairs.add(new Pair(features.get(i), features.get(i + 1)));
      }
      return Matches.ofPairs(pairs);
    }
  }
}
