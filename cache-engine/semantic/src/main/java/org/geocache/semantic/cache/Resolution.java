package org.geocache.semantic.cache;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.geocache.semantic.execution.Remainder;
import org.geocache.semantic.predicate.Condition;
import org.geocache.semantic.predicate.ConditionPrinter;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.semantic.predicate.Rule;
import org.geocache.semantic.region.Region;
import org.geocache.semantic.trimming.Probe;
import org.geocache.semantic.trimming.Trimming;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * How the tuples of one selection or join were found.
 *
 * @param trimming null if they were taken whole, from {@code region} or from a concurrent query
 * @param tuples how many there are; negative if they were too many to gather
 * @param cached how many of them the cache had
 * @param nearest the k of a nearest-neighbour search, else 0
 */
record Resolution(
    Descriptor descriptor,
    Match match,
    @Nullable Region region,
    @Nullable Trimming trimming,
    int tuples,
    int cached,
    int nearest) {
  private static final int MAX_WINDOWS = 4;

  List<String> explain() {
    ConditionPrinter wording = new ConditionPrinter(descriptor);
    List<String> lines = new ArrayList<>();
    String kind =
        nearest > 0
            ? "Nearest " + nearest + ", as a disc"
            : descriptor.arity() > 1 ? "Join" : "Selection";
    lines.add(kind + ": " + ConditionPrinter.describe(descriptor));
    if (tuples < 0) {
      lines.add(
          "  It has too many tuples to gather, so they stream from the indexes and are not cached.");
    } else if (trimming == null) {
      lines.add(
          region == null
              ? "  Another query was computing its " + count(tuples) + ", and shared them."
              : "  Region "
                  + region.id()
                  + " is this very query; its "
                  + count(tuples)
                  + " needed no test.");
    } else {
      explainTrimming(trimming, wording, lines);
    }
    return lines;
  }

  private void explainTrimming(Trimming parts, ConditionPrinter wording, List<String> lines) {
    for (Probe probe : parts.probes()) {
      Region used = probe.region;
      lines.add(
          "  Probe of region " + used.id() + ": " + ConditionPrinter.describe(used.descriptor));
      if (probe.isReordered()) {
        lines.add("    Rule: the order of the for clauses changes only the order of the tuples.");
      }
      for (Rule rule : probe.rules) {
        lines.add("    Rule: " + rule.wording() + ".");
      }
      lines.add(
          probe.filter().isEmpty()
              ? "    The answer takes it whole, " + count(probe.found()) + ", with no test."
              : "    Of its %s, %d pass %s."
                  .formatted(
                      count(used.tuples.size()),
                      probe.found(),
                      wording.conjunction(probe.filter())));
    }
    if (parts.passedOver() != null) {
      lines.add(
          "  Region "
              + parts.passedOver().id()
              + " has the answer, but the index finds it sooner.");
    }
    Remainder remainder = parts.remainder();
    if (remainder == null) {
      lines.add("  No remainder: the cache has the whole answer, " + count(tuples) + ".");
    } else if (parts.probes().isEmpty()) {
      lines.add(
          "  No cached region took part; the warehouse's indexes found " + count(tuples) + ".");
    } else {
      lines.add(
          "  Remainder: "
              + describe(remainder, wording)
              + "; the warehouse found "
              + count(tuples - cached)
              + ".");
    }
  }

  private static String describe(Remainder remainder, ConditionPrinter wording) {
    Condition values = remainder.values();
    if (values != null) {
      return wording.of(values);
    }
    List<Envelope> windows = remainder.windows();
    if (windows.isEmpty()) {
      return "the query, skipping what the probe has decided";
    }
    StringJoiner text = new StringJoiner(", ");
    windows.stream().limit(MAX_WINDOWS).forEach(window -> text.add(ConditionPrinter.box(window)));
    return text
        + (windows.size() > MAX_WINDOWS ? " and " + (windows.size() - MAX_WINDOWS) + " more" : "");
  }

  private static String count(int tuples) {
    return tuples == 1 ? "1 tuple" : tuples + " tuples";
  }
}
