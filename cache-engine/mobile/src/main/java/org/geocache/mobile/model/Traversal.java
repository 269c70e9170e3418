package org.geocache.mobile.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import org.geocache.GeoCacheException;
import org.geocache.mobile.model.Outcome.Pair;
import org.geocache.mobile.rtree.Box;
import org.jspecify.annotations.Nullable;

/**
 * The proactive paper's generic query processing, run by both sides. The client walks its cached
 * part of the index and sets aside the entries that are missing; the server starts from those
 * entries and walks the whole index, where nothing is missing.
 */
public final class Traversal {
  /** An index, of which parts may be missing. */
  public interface View {
    /** The children of a node or super entry, or null if they are missing. */
    @Nullable List<IndexEntry> children(IndexEntry entry);

    /** The feature of a leaf entry, or null if it is missing. */
    @Nullable LayerFeature feature(IndexEntry leaf);

    /** Whether a leaf's feature is known to fail a filter, so that nobody needs it. */
    boolean refused(IndexEntry leaf, AttributeFilter filter);
  }

  /** An entry of the priority queue; {@code ranked} once its exact distance is known. */
  private record Candidate(double distance, IndexEntry entry, @Nullable LayerFeature ranked) {}

  /** At equal distances all that may hide a tie comes first, and then the features by key. */
  private static final Comparator<Candidate> BEST_FIRST =
      Comparator.comparingDouble(Candidate::distance)
          .thenComparingInt(candidate -> candidate.ranked == null ? -1 : candidate.entry.key());

  private final LayerQuery query;
  private final View first;
  private final View second;
  private final int limit;
  private final List<LayerFeature> features = new ArrayList<>();
  private final List<Pair> pairs = new ArrayList<>();
  private final List<LayerFeature> unconfirmed = new ArrayList<>();

  /** The queue that is left for the server. For a join, two entries in a row are one pair. */
  public final List<IndexEntry> missing = new ArrayList<>();

  /**
   * Prepares a walk.
   *
   * @param second the other layer of a join; otherwise unused
   * @param limit the most results
   */
  public Traversal(LayerQuery query, View first, View second, int limit) {
    this.query = query;
    this.first = first;
    this.second = second;
    this.limit = limit;
  }

  /** The queue that a query starts with. */
  public static List<IndexEntry> roots(LayerQuery query) {
    IndexEntry root = IndexEntry.root(query.position().dimensions());
    return query instanceof LayerQuery.Join ? List.of(root, root) : List.of(root);
  }

  /** The number of neighbours that a query starts out wanting. */
  public static int wanted(LayerQuery query) {
    return query instanceof LayerQuery.Nearest nearest ? nearest.k : 0;
  }

  /** Returns the results that are certain. */
  public Matches run(List<IndexEntry> queue, int wanted) {
    if (query instanceof LayerQuery.Join join) {
      join(join, queue);
      return Matches.ofPairs(pairs);
    }
    if (query instanceof LayerQuery.Range range) {
      range(range, queue);
      return Matches.of(query, features);
    }
    nearest(queue, wanted);
    return new Matches(Collections.unmodifiableList(features), List.of());
  }

  /** Cached neighbours that a missing entry may precede. */
  public List<LayerFeature> unconfirmed() {
    return unconfirmed;
  }

  private void range(LayerQuery.Range range, List<IndexEntry> queue) {
    AttributeFilter filter = range.filter();
    Deque<IndexEntry> stack = new ArrayDeque<>(queue);
    while (!stack.isEmpty()) {
      IndexEntry entry = stack.pop();
      if (!range.mayMatch(entry.box())) {
        continue;
      }
      if (!entry.isFeature()) {
        List<IndexEntry> children = first.children(entry);
        if (children == null) {
          missing.add(entry);
        } else {
          children.forEach(stack::push);
        }
      } else if (filter == null || !first.refused(entry, filter)) {
        LayerFeature feature = first.feature(entry);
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
  private void nearest(List<IndexEntry> start, int k) {
    Box centre = query.position();
    PriorityQueue<Candidate> queue = new PriorityQueue<>(BEST_FIRST);
    PriorityQueue<Double> upperBounds = new PriorityQueue<>(Comparator.reverseOrder());
    start.forEach(entry -> queue.add(new Candidate(entry.box().lowerBound(centre), entry, null)));
    boolean behindMissingNode = false;
    int ahead = 0;
    while (!queue.isEmpty() && features.size() < k) {
      Candidate next = queue.remove();
      IndexEntry entry = next.entry;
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
        LayerFeature feature = first.feature(entry);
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
        List<IndexEntry> children = first.children(entry);
        if (children == null) {
          missing.add(entry);
          behindMissingNode = true;
        } else {
          for (IndexEntry child : children) {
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
  private void join(LayerQuery.Join join, List<IndexEntry> queue) {
    Deque<IndexEntry> stack = new ArrayDeque<>(queue);
    while (!stack.isEmpty()) {
      IndexEntry a = stack.pop();
      IndexEntry b = stack.pop();
      if (!join.window.mayMatch(a.box()) || a.box().lowerBound(b.box()) > join.distance) {
        continue;
      }
      boolean settled;
      if (a.isFeature() && b.isFeature()) {
        settled = (a.ref() == b.ref() && join.other.equals(join.layer)) || pair(join, a, b);
      } else {
        List<IndexEntry> children = a.isFeature() ? second.children(b) : first.children(a);
        settled = children != null;
        for (IndexEntry child : children == null ? List.<IndexEntry>of() : children) {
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
  private boolean pair(LayerQuery.Join join, IndexEntry a, IndexEntry b) {
    LayerFeature left = first.feature(a);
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
    LayerFeature right = second.feature(b);
    if (right != null && join.pairs(left, right)) {
      add(pairs, new Pair(left, right));
    }
    return right != null;
  }

  private <T> void add(List<T> results, T result) {
    checkSize(results.size() + 1, limit);
    results.add(result);
  }

  public static void checkSize(int results, int limit) {
    if (results > limit) {
      throw tooMany("results", limit);
    }
  }

  public static GeoCacheException tooMany(String what, int limit) {
    return new GeoCacheException(
        GeoCacheException.Kind.LIMIT,
        "the query has more than " + limit + " " + what + "; ask for less at a time");
  }
}
