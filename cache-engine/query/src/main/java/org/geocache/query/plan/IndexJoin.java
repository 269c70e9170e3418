package org.geocache.query.plan;

import java.util.ArrayList;
import java.util.List;
import org.geocache.query.algebra.Binding;
import org.geocache.query.algebra.Mapper;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Operator.Scan;
import org.geocache.query.algebra.Type;
import org.geocache.query.algebra.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Nested scans with their conditions, answered as one descriptor by the cache and the indexes. A
 * selection is a join of one.
 *
 * <p>A subquery that is tied to an enclosing scan has that as its {@code outer} scan, number 0. The
 * whole join is then found once, as it would be in any other spelling, and each evaluation of the
 * subquery looks up its part.
 *
 * @param unchecked is true if some operand had a value that no index takes; see {@link Recheck}
 * @param constant whether the operands have one value in the whole run
 */
public record IndexJoin(
    @Nullable Scan outer,
    List<Scan> scans,
    List<IndexCondition> conditions,
    Variable unchecked,
    boolean constant)
    implements Operator {

  /** The outer scan, if any, and then the others. */
  public List<Scan> allScans() {
    List<Scan> all = new ArrayList<>(scans);
    if (outer != null) {
      all.add(0, outer);
    }
    return all;
  }

  @Override
  public boolean loops() {
    return true;
  }

  @Override
  public IndexJoin map(Mapper mapper) {
    Scan enclosing =
        outer == null ? null : new Scan((Variable) mapper.expr(outer.variable()), outer.features());
    List<IndexCondition> mappedConditions = new ArrayList<>(conditions.size());
    for (IndexCondition condition : conditions) {
      mappedConditions.add(condition.map(mapper));
    }
    List<Scan> mappedScans = new ArrayList<>(scans.size());
    for (Scan scan : scans) {
      mappedScans.add(scan.map(mapper));
    }
    Variable flag = mapper.bind(unchecked, new Binding.Companion(Type.BOOLEAN));
    return new IndexJoin(
        enclosing, List.copyOf(mappedScans), List.copyOf(mappedConditions), flag, constant);
  }
}
