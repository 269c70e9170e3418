package org.geocache.mobile.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.geocache.mobile.model.Outcome.Pair;

/** Results in their query's order, each once, however many sources they were merged from. */
public record Matches(List<LayerFeature> features, List<Pair> pairs) {
  public static final Matches NONE = new Matches(List.of(), List.of());

  private static final Comparator<LayerFeature> BY_KEY =
      (a, b) ->
          a.key() != b.key() ? Integer.compare(a.key(), b.key()) : a.layer().compareTo(b.layer());
  private static final Comparator<Pair> BY_KEYS =
      Comparator.comparing(Pair::first, BY_KEY).thenComparing(Pair::second, BY_KEY);

  private record Ranked(LayerFeature feature, double distance) {}

  /** Orders the matches of a range, or picks the nearest among candidates. */
  public static Matches of(LayerQuery query, Collection<LayerFeature> found) {
    List<LayerFeature> byKey = distinct(found, BY_KEY);
    if (query instanceof LayerQuery.Window) {
      return new Matches(byKey, List.of());
    }
    List<LayerFeature> nearestFirst =
        byKey.stream()
            .map(feature -> new Ranked(feature, feature.distance(query.position())))
            .sorted(Comparator.comparingDouble(Ranked::distance))
            .limit(query instanceof LayerQuery.Nearest nearest ? nearest.k : Long.MAX_VALUE)
            .map(Ranked::feature)
            .toList();
    return new Matches(nearestFirst, List.of());
  }

  static Matches ofPairs(Collection<Pair> found) {
    List<LayerFeature> features = new ArrayList<>();
    for (Pair pair : found) {
      features.add(pair.first());
      features.add(pair.second());
    }
    return new Matches(distinct(features, BY_KEY), distinct(found, BY_KEYS));
  }

  /** Answers a range or kNN query as if the candidates were the whole layer. */
  public static Matches among(LayerQuery query, Collection<LayerFeature> candidates) {
    return query instanceof LayerQuery.Range range
        ? of(query, candidates.stream().filter(range::matches).toList())
        : of(query, candidates);
  }

  /** Answers a join as if the candidates were the whole layers. */
  public static Matches among(
      LayerQuery.Join join, Collection<LayerFeature> firsts, Collection<LayerFeature> seconds) {
    List<Pair> pairs = new ArrayList<>();
    for (LayerFeature first : among(join.window, firsts).features) {
      for (LayerFeature second : seconds) {
        if (join.pairs(first, second)) {
          pairs.add(new Pair(first, second));
        }
      }
    }
    return ofPairs(pairs);
  }

  public Matches plus(LayerQuery query, Matches more) {
    if (features.isEmpty() || more.features.isEmpty()) {
      return features.isEmpty() ? more : this;
    }
    return query instanceof LayerQuery.Join
        ? ofPairs(both(pairs, more.pairs))
        : of(query, both(features, more.features));
  }

  public static <T> List<T> both(List<T> first, List<T> second) {
    List<T> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }

  private static <T> List<T> distinct(Collection<T> items, Comparator<T> order) {
    List<T> sorted = new ArrayList<>(items);
    sorted.sort(order);
    List<T> distinct = new ArrayList<>(sorted.size());
    for (T item : sorted) {
      if (distinct.isEmpty() || order.compare(distinct.get(distinct.size() - 1), item) != 0) {
        distinct.add(item);
      }
    }
    return Collections.unmodifiableList(distinct);
  }
}
