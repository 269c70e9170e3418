package org.geocache.query.plan;

import java.util.ArrayList;
import java.util.List;
import org.geocache.geometry.Relation;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Mapper;
import org.geocache.semantic.predicate.Comparison;
import org.geocache.semantic.predicate.Condition;
import org.geocache.semantic.predicate.Term;
import org.geocache.warehouse.Moments;
import org.jspecify.annotations.Nullable;

/**
 * A test that the indexes and the cache can answer, once its operands have values. A field's
 * variable is the number of a scan in its {@link IndexJoin}.
 */
public sealed interface IndexCondition {
  IndexCondition map(Mapper mapper);

  /** A test with no operand. */
  record Fixed(Condition condition) implements IndexCondition {
    @Override
    public IndexCondition map(Mapper mapper) {
      return this;
    }
  }

  /** A conjunction, or else a disjunction. */
  record Connective(boolean all, IndexCondition left, IndexCondition right)
      implements IndexCondition {
    @Override
    public IndexCondition map(Mapper mapper) {
      return new Connective(all, left.map(mapper), right.map(mapper));
    }
  }

  /** The negation of an exact test. */
  record Negation(IndexCondition part) implements IndexCondition {
    @Override
    public IndexCondition map(Mapper mapper) {
      return new Negation(part.map(mapper));
    }
  }

  /**
   * A field of features, and how a comparison reads it.
   *
   * @param asNumber whether it can be set against a number, without failing
   * @param asText whether it can be set against a string
   * @param single whether no feature has it twice
   * @param absent what a feature without it compares as, if as anything
   */
  record Column(
      Term.Field field,
      boolean asNumber,
      boolean asText,
      boolean single,
      @Nullable Object absent) {}

  /** A field against a value; against any of several, if the comparison is a general one. */
  record Compared(Column column, Comparison comparison, boolean general, Expr operand)
      implements IndexCondition {
    @Override
    public IndexCondition map(Mapper mapper) {
      return new Compared(column, comparison, general, mapper.expr(operand));
    }
  }

  /** A field that is a date or a time in all features that have it, against one such value. */
  record Timed(Term.Field field, Moments.Kind kind, Comparison comparison, Expr operand)
      implements IndexCondition {
    @Override
    public IndexCondition map(Mapper mapper) {
      return new Timed(field, kind, comparison, mapper.expr(operand));
    }
  }

  /**
   * A geometry of features.
   *
   * @param present whether every feature has one that is not empty
   * @param points whether all are points
   */
  record Geometry(Term.Field field, @Nullable String crs, boolean present, boolean points) {}

  /** A predicate, or with no relation a bound on the distance, against features or an operand. */
  record Spatial(
      Geometry own,
      @Nullable Geometry other,
      @Nullable Expr operand,
      @Nullable Relation relation,
      Comparison comparison,
      @Nullable Expr bound)
      implements IndexCondition {
    @Override
    public IndexCondition map(Mapper mapper) {
      return new Spatial(
          own, other, mapper.optional(operand), relation, comparison, mapper.optional(bound));
    }
  }

  /** A distance that an operand gives in units of {@code scale}. */
  record Reach(Expr length, double scale) {}

  /**
   * What a test implies: that the boxes are within the sum of some distances.
   *
   * @param geodesic whether the distances are metres on the ellipsoid, and the features in degrees
   */
  record Nearby(
      Geometry own,
      @Nullable Geometry other,
      @Nullable Expr operand,
      List<Reach> reaches,
      boolean geodesic)
      implements IndexCondition {
    @Override
    public IndexCondition map(Mapper mapper) {
      List<Reach> mapped = new ArrayList<>();
      reaches.forEach(reach -> mapped.add(new Reach(mapper.expr(reach.length), reach.scale)));
      return new Nearby(own, other, mapper.optional(operand), List.copyOf(mapped), geodesic);
    }
  }
}
