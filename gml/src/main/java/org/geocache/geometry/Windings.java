package org.geocache.geometry;

import java.util.Arrays;
import org.geocache.Cancellation;

/** How many of an operand's areas cover each face of a graph, spread from face to face. */
final class Windings {
  private static final int UNKNOWN = Integer.MIN_VALUE;

  private final EdgeGraph graph;
  private final int operand;
  private final Cancellation cancellation;

  /** For each half-edge, the number on its left. */
  private final int[] lefts;

  /** The half-edges whose number is known, but not yet that of the others at their origin. */
  private final int[] pending;

  private final boolean[] reached;

  Windings(EdgeGraph graph, int operand, Cancellation cancellation) {
    this.graph = graph;
    this.operand = operand;
    this.cancellation = cancellation;
    lefts = new int[graph.size];
    Arrays.fill(lefts, UNKNOWN);
    pending = new int[graph.nodes.count];
    reached = new boolean[graph.nodes.count];
  }

  boolean isKnown(int node) {
    return reached[node];
  }

  int left(int half) {
    return lefts[half];
  }

  /**
   * Numbers the connected part of the graph that has a half-edge.
   *
   * @return false if two ways to a face disagree, as after rounding that broke the topology
   */
  boolean spread(int start, int left) {
    lefts[start] = left;
    reached[graph.origin(start)] = true;
    pending[0] = start;
    for (int count = 1; count > 0; ) {
      cancellation.check();
      int first = pending[--count];
      int half = first;
      do {
        int right = lefts[half];
        half = graph.next(half);
        if (!set(half, right - graph.step(half, operand)) || !set(half ^ 1, right)) {
          return false;
        }
        int end = graph.origin(half ^ 1);
        if (!reached[end]) {
          reached[end] = true;
          pending[count++] = half ^ 1;
        }
      } while (half != first);
    }
    return true;
  }

  private boolean set(int half, int left) {
    int known = lefts[half];
    lefts[half] = left;
    return known == UNKNOWN || known == left;
  }
}
