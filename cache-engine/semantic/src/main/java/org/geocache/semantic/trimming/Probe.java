package org.geocache.semantic.trimming;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.geocache.Cancellation;
import org.geocache.semantic.execution.Evaluator;
import org.geocache.semantic.execution.IntList;
import org.geocache.semantic.execution.Remainder;
import org.geocache.semantic.execution.Tuples;
import org.geocache.semantic.predicate.Condition;
import org.geocache.semantic.predicate.Conditions;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.semantic.predicate.Footprint;
import org.geocache.semantic.predicate.Inference;
import org.geocache.semantic.predicate.Rule;
import org.geocache.semantic.region.HeldFeatures;
import org.geocache.semantic.region.Region;
import org.geocache.semantic.tree.LayerReader;
import org.jspecify.annotations.Nullable;

/** A region set against a query: what it may lack, and how its tuples are to be filtered. */
public final class Probe {
  private static final int MAX_ALIGNMENTS = 6;

  public final Region region;

  /** The query's variable for each of the region's. */
  final List<Integer> toQuery;

  /** The region's conditions that the query does not imply. With none, it has every tuple. */
  public final List<Condition> open;

  /** The rules that proved the others. */
  public final Set<Rule> rules;

  private final Descriptor query;
  private final List<Condition> cached;
  private @Nullable List<Condition> filter;

  private int found;

  private Probe(Region region, List<Integer> toQuery, Descriptor query) {
    this.region = region;
    this.toQuery = toQuery;
    this.query = query;
    cached =
        isReordered()
            ? Conditions.rename(
                region.descriptor.conditions(), toQuery.stream().mapToInt(v -> v).toArray())
            : List.copyOf(region.descriptor.conditions());
    Inference inference = new Inference();
    open = inference.unproven(query.conditions(), cached);
    rules = inference.rulesUsed();
  }

  /** One probe for each way to pair the region's for clauses with the query's. */
  public static List<Probe> of(Region region, Descriptor query) {
    List<Probe> probes = new ArrayList<>(1);
    align(region, query, new ArrayList<>(), probes);
    return probes;
  }

  private static void align(
      Region region, Descriptor query, List<Integer> toQuery, List<Probe> probes) {
    if (toQuery.size() == query.arity()) {
      probes.add(new Probe(region, List.copyOf(toQuery), query));
      return;
    }
    Descriptor.Source source = region.descriptor.sources().get(toQuery.size());
    for (int variable = 0; variable < query.arity() && probes.size() < MAX_ALIGNMENTS; variable++) {
      if (!toQuery.contains(variable) && query.sources().get(variable).equals(source)) {
        toQuery.add(variable);
        align(region, query, toQuery, probes);
        toQuery.remove(toQuery.size() - 1);
      }
    }
  }

  public boolean isReordered() {
    for (int column = 0; column < toQuery.size(); column++) {
      if (toQuery.get(column) != column) {
        return true;
      }
    }
    return false;
  }

  /** The query's conditions that the region does not prove, and so must be tested. */
  public List<Condition> filter() {
    if (filter == null) {
      filter = new Inference().unproven(cached, query.conditions());
    }
    return filter;
  }

  /** Whether the region kept all that the filter reads. */
  public boolean keptFilterParts(LayerReader[] readers) {
    for (int column = 0; column < toQuery.size(); column++) {
      int variable = toQuery.get(column);
      if ((Evaluator.partsRead(filter(), variable, readers[variable])
              & ~region.projections.get(column))
          != 0) {
        return false;
      }
    }
    return true;
  }

  /** Adds the region's tuples that answer the query. */
  public void run(LayerReader[] readers, IntList answer, Cancellation cancellation) {
    region.expect(readers, toQuery);
    Evaluator evaluator = new Evaluator(readers, filter());
    Tuples tuples = region.tuples;
    int[] tuple = new int[tuples.arity()];
    Footprint footprint = Footprint.smallest(filter());
    int variable = footprint == null ? 0 : footprint.field().variable();
    int bounded = toQuery.indexOf(variable);
    BitSet outside = new BitSet();
    for (HeldFeatures holding : region.holdings) {
      if (footprint != null
          && holding.version() == query.sources().get(variable).version()
          && keptFilterParts(readers)) {
        outside = holding.outside(footprint.bounds(), readers[variable]);
      }
    }
    for (int row = 0; row < tuples.size(); row++) {
      if (outside.get(tuples.get(row, bounded))) {
        continue;
      }
      cancellation.check();
      for (int column = 0; column < tuple.length; column++) {
        tuple[toQuery.get(column)] = tuples.get(row, column);
      }
      if (evaluator.accepts(tuple)) {
        answer.addAll(tuple);
        found++;
      }
    }
  }

  /** Tells the remainder what this probe has dealt with. */
  public void trim(Remainder remainder) {
    int variables = Conditions.all(open).variables();
    if (Integer.bitCount(variables) == 1) {
      int variable = Integer.numberOfTrailingZeros(variables);
      remainder.settle(variable, region.tuples, toQuery.indexOf(variable));
    } else {
      remainder.skip(region.tuples, toQuery);
    }
  }

  /** How many tuples {@link #run} found. */
  public int found() {
    return found;
  }
}
