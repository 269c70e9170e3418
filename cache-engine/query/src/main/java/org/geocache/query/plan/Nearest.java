package org.geocache.query.plan;

import java.util.List;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Mapper;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Operator.For;
import org.geocache.query.algebra.Operator.Sort;

/**
 * A loop and a sort by distance, run in rings of growing distance. Sorting each ring gives the
 * order of one sort of all, and a ring is found only when the ones before it were not enough.
 *
 * @param centre the geometry that is measured from
 * @param wanted about how many tuples will be taken
 * @param ring what is done with the tuples of each ring; it ends in the sort
 */
public record Nearest(Expr centre, Expr wanted, Source source, List<Operator> ring)
    implements Operator {
  /** Where the rings come from. */
  public sealed interface Source {
    Source map(Mapper mapper);
  }

  /** A selection of features, through the cache and the layer's R-tree. */
  public record Layer(IndexJoin selection, IndexCondition.Geometry measured) implements Source {
    @Override
    public Source map(Mapper mapper) {
      return new Layer(selection.map(mapper), measured);
    }
  }

  /**
   * Any sequence, through an R-tree that is built as a {@link LookupJoin} builds it.
   *
   * @param distance the sort's first key
   */
  public record Items(List<Expr> roots, For loop, Expr measured, Expr distance, boolean geodesic)
      implements Source {
    @Override
    public Source map(Mapper mapper) {
      return new Items(
          mapper.all(roots),
          loop.map(mapper),
          mapper.expr(measured),
          mapper.expr(distance),
          geodesic);
    }
  }

  /** Whether what has no distance comes first. */
  public boolean emptyLeast() {
    return ((Sort) ring.get(ring.size() - 1)).keys().get(0).emptyLeast();
  }

  @Override
  public boolean loops() {
    return true;
  }

  @Override
  public boolean isTupleAtATime() {
    return false;
  }

  @Override
  public Operator map(Mapper mapper) {
    return new Nearest(
        mapper.expr(centre),
        mapper.expr(wanted),
        source.map(mapper),
        Operator.mapAll(ring, mapper));
  }
}
