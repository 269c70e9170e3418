package org.geocache.mobile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import org.geocache.GeoCacheException;
import org.geocache.mobile.Answer.Pair;
import org.jspecify.annotations.Nullable;

/**
 * The proactive paper's generic query processing, run by both sides. The client walks its cached
 * part of the index and sets aside the entries that are missing; the server starts from those
 * entries and walks the whole index, where nothing is missing.
 */
final class Walk {
  /** An index, of which parts may be missing. */
  interface View {
    /** The children of a node or super entry, or null if they are missing. */
    @Nullable List<Entry> children(Entry entry);

    /** The feature of a leaf entry, or null if it is missing. */
    @Nullable Feature feature(Entry leaf);

    /** Whether a leaf's feature is known to fail a filter, so that nobody needs it. */
    boolean refused(Entry leaf, Filter filter);
  }

  /** An entry of the priority queue; {@code ranked} once its exact distance is known. */
  private record Candidate(double distance, Entry entry, @Nullable Feature ranked) {}

  /** At equal distances all that may hide a tie comes first, and then the features by key. */
  private static final Comparator<Candidate> BEST_FIRST =
      Comparator.comparingDouble(Candidate::distance)
          .thenComparingInt(candidate -> candidate.ranked == null ? -1 : candidate.entry.key());

  private final Query query;
  private final View first;
  private final View second;
  private final int limit;
  private final List<Feature> features = new ArrayList<>();
  private final List<Pair> pairs = new ArrayList<>();
  private final List<Feature> unconfirmed = new ArrayList<>();

  /** The queue that is left for the server. For a join, two entries in a row are one pair. */
  final List<Entry> missing = new ArrayList<>();

  /**
   * Prepares a walk.
   *
   * @param second the other layer of a join; otherwise unused
   * @param limit the most results
   */
  Walk(Query query, View first, View second, int limit) {
    this.query = query;
    this.first = first;
    this.second = second;
    this.limit = limit;
  }

  /** The queue that a query starts with. */
  static List<Entry> roots(Query query) {
    Entry root = Entry.root(query.position().dimensions());
    return query instanceof Query.Join ? List.of(root, root) : List.of(root);
  }

  /** The number of neighbours that a query starts out wanting. */
  static int wanted(Query query) {
    return query instanceof Query.Nearest nearest ? nearest.k : 0;
  }

  /** Returns the results that are certain. */
  Matches run(List<Entry> queue, int wanted) {
    if (query instanceof Query.Join join) {
      join(join, queue);
      return Matches.ofPairs(pairs);
    }
    if (query instanceof Query.Range range) {
      range(range, queue);
      return Matches.of(query, features);
    }
    nearest(queue, wanted);
    return new Matches(Collections.unmodifiableList(features), List.of());
  }

  /** Cached neighbours that a missing entry may precede. */
  List<Feature> unconfirmed() {
    return unconfirmed;
  }

  private void range(Query.Range range, List<Entry> queue) {
    Filter filter = range.filter();
    Deque<Entry> stack = new ArrayDeque<>(queue);
    while (!stack.isEmpty()) {
      Entry entry = stack.pop();
      if (!range.mayMatch(entry.box())) {
        continue;
      }
      if (!entry.isFeature()) {
        List<Entry> children = first.children(entry);
        if (children == null) {
          missing.add(entry);
        } else {
          children.forEach(stack::push);
        }
      } else if (filter == null || !first.refused(entry, filter)) {
        Feature feature = first.feature(entry);
        if (feature == null) {
          missing.add(entry);
        } else if (range.matches(feature)) {
          add(features, feature);
        }
      }
    }
  }

  /*
   * A box's distance is only a lower bound, so a feature goes back into the queue at its exact
   * distance. It is certain if no missing node precedes it, and fewer than k features do, missing
   * or not. The walk ends at the k-th least upper bound, which prunes the queue that is handed over.
   */
  private void nearest(List<Entry> start, int k) {
    Box centre = query.position();
    PriorityQueue<Candidate> queue = new PriorityQueue<>(BEST_FIRST);
    PriorityQueue<Double> upperBounds = new PriorityQueue<>(Comparator.reverseOrder());
    start.forEach(entry -> queue.add(new Candidate(entry.box().lowerBound(centre), entry, null)));
    boolean behindMissingNode = false;
    int ahead = 0;
    while (!queue.isEmpty() && features.size() < k) {
      Candidate next = queue.remove();
      Entry entry = next.entry;
      if (upperBounds.size() == k && next.distance > upperBounds.element()) {
        break;
      }
      if (next.ranked != null) {
        if (behindMissingNode || ahead >= k) {
          missing.add(entry);
          unconfirmed.add(next.ranked);
        } else {
          add(features, next.ranked);
        }
        ahead++;
      } else if (entry.isFeature()) {
        Feature feature = first.feature(entry);
        if (feature == null) {
          missing.add(entry);
          upperBounds.add(entry.box().upperBound(centre));
          ahead++;
        } else {
          double distance = feature.distance(centre);
          upperBounds.add(distance);
          queue.add(new Candidate(distance, entry, feature));
        }
        if (upperBounds.size() > k) {
          upperBounds.remove();
        }
      } else {
        List<Entry> children = first.children(entry);
        if (children == null) {
          missing.add(entry);
          behindMissingNode = true;
        } else {
          for (Entry child : children) {
            queue.add(new Candidate(child.box().lowerBound(centre), child, null));
          }
        }
      }
    }
  }

  /*
   * The window's side of a pair is opened down to its leaves first. The other index is then read
   * only around those leaves, so fewer of its entries can be missing.
   */
  private void join(Query.Join join, List<Entry> queue) {
    Deque<Entry> stack = new ArrayDeque<>(queue);
    while (!stack.isEmpty()) {
      Entry a = stack.pop();
      Entry b = stack.pop();
      if (!join.window.mayMatch(a.box()) || a.box().lowerBound(b.box()) > join.distance) {
        continue;
      }
      boolean settled;
      if (a.isFeature() && b.isFeature()) {
        settled = (a.ref() == b.ref() && join.other.equals(join.layer)) || pair(join, a, b);
      } else {
        List<Entry> children = a.isFeature() ? second.children(b) : first.children(a);
        settled = children != null;
        for (Entry child : children == null ? List.<Entry>of() : children) {
          stack.push(a.isFeature() ? child : b);
          stack.push(a.isFeature() ? a : child);
        }
      }
      if (!settled) {
        missing.add(a);
        missing.add(b);
      }
    }
  }

  /** Tests two leaves, and returns false if a feature that decides the test is missing. */
  private boolean pair(Query.Join join, Entry a, Entry b) {
    Feature left = first.feature(a);
    if (left == null) {
      return false;
    }
    double reach = join.distance + left.box.slack() + b.box().slack();
    if (!join.window.matches(left)
        || (left.box.margin() > 0
            && Double.isFinite(b.box().margin())
            && left.distance(b.box()) > reach)) {
      return true;
    }
    Feature right = second.feature(b);
    if (right != null && join.pairs(left, right)) {
      add(pairs, new Pair(left, right));
    }
    return right != null;
  }

  private <T> void add(List<T> results, T result) {
    checkSize(results.size() + 1, limit);
    results.add(result);
  }

  static void checkSize(int results, int limit) {
    if (results > limit) {
      throw tooMany("results", limit);
    }
  }

  static GeoCacheException tooMany(String what, int limit) {
    return new GeoCacheException(
        GeoCacheException.Kind.LIMIT,
        "the query has more than " + limit + " " + what + "; ask for less at a time");
  }
}
