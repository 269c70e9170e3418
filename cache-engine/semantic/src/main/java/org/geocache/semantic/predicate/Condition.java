package org.geocache.semantic.predicate;

import java.util.Set;
import org.geocache.geometry.Relation;
import org.geocache.semantic.predicate.Term.Field;

/** A test of a tuple of features. {@link Conditions} makes them in normal form. */
public sealed interface Condition {
  /** The variables that it reads, as bits. */
  int variables();

  /** Every part holds. With no parts it is true. */
  record All(Set<Condition> parts) implements Condition {
    @Override
    public int variables() {
      return variablesOf(parts);
    }
  }

  /** Some part holds. With no parts it is false. */
  record Any(Set<Condition> parts) implements Condition {
    @Override
    public int variables() {
      return variablesOf(parts);
    }
  }

  /** The part does not hold. */
  record Not(Condition part) implements Condition {
    @Override
    public int variables() {
      return part.variables();
    }
  }

  /** The field has a node. */
  record Exists(Field field) implements Condition {
    @Override
    public int variables() {
      return 1 << field.variable();
    }
  }

  /**
   * Some node of the field has one of the values.
   *
   * @param single whether no feature has the field twice
   */
  record Has(Field field, ValueSet values, boolean single) implements Condition {
    @Override
    public int variables() {
      return 1 << field.variable();
    }
  }

  /** A test of two geometries, false if either is missing or empty. */
  sealed interface Spatial extends Condition {
    Field a();

    Term b();

    @Override
    default int variables() {
      return (1 << a().variable()) | (b() instanceof Field other ? 1 << other.variable() : 0);
    }

    /** How far apart the operands can be if this holds: 0 if they meet, infinity for no bound. */
    double reach();
  }

  /** One of the named predicates. */
  record Related(Relation relation, Field a, Term b) implements Spatial {
    @Override
    public double reach() {
      return relation == Relation.DISJOINT ? Double.POSITIVE_INFINITY : 0;
    }
  }

  /** The distance is at most {@code reach}. */
  record Close(Field a, Term b, double reach) implements Spatial {}

  /** The distance is more than {@code bound}. */
  record Far(Field a, Term b, double bound) implements Spatial {
    @Override
    public double reach() {
      return Double.POSITIVE_INFINITY;
    }
  }

  /**
   * The boxes of some geometry of each whole feature are within {@code reach} on both axes. It
   * narrows the search for a predicate that the rest of the query then tests.
   */
  record Near(Field a, Term b, double reach) implements Spatial {}

  private static int variablesOf(Set<Condition> parts) {
    int variables = 0;
    for (Condition part : parts) {
      variables |= part.variables();
    }
    return variables;
  }
}
