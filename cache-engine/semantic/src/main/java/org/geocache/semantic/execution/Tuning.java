package org.geocache.semantic.execution;

/**
 * When an engine changes its way of working. None of it changes an answer.
 *
 * @param cores how many threads may work at once
 * @param soloNanos how long a loop runs before it asks for help, and how long each share of it
 *     should take
 * @param bulkFeatures past so many features of a layer, a query reads its columns and keeps no
 *     fragments
 * @param spillBytes the heap that one sort or grouping takes before it goes to disk
 * @param gatheredTuples past so many tuples, a join is streamed and not cached
 */
public record Tuning(
    int cores, long soloNanos, int bulkFeatures, long spillBytes, int gatheredTuples) {
  public static Tuning standard() {
    Runtime runtime = Runtime.getRuntime();
    return new Tuning(
        runtime.availableProcessors(),
        2_000_000,
        20_000,
        runtime.maxMemory() / 6,
        (int) Math.min(4_000_000, runtime.maxMemory() / 256));
  }
}
