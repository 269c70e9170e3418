package org.geocache.semantic.predicate;

import java.util.List;
import org.geocache.geometry.Shape;

/** An operand of a condition. */
public sealed interface Term {
  /** The nodes that a path selects from the feature that a variable is bound to. */
  record Field(int variable, List<Step> path) implements Term {
    /** The feature itself; as a geometry, its default one. */
    public static Field feature(int variable) {
      return new Field(variable, List.of());
    }

    public Field on(int otherVariable) {
      return otherVariable == variable ? this : new Field(otherVariable, path);
    }
  }

  /** A geometry that is not empty, without its CRS. */
  record Constant(Shape shape) implements Term {}
}
