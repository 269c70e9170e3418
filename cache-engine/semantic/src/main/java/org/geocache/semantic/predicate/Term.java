package org.geocache.semantic.predicate;

import java.util.List;
import org.geocache.geometry.Shape;

/** An operand of a condition. */
public sealed interface Term {
  /** The nodes that a path selects from the feature that a variable is bound to. */
  record Field(int variable, List<Step> path) implements Term {
    public boolean isInstant() {
      return !path.isEmpty() && path.get(path.size() - 1).axis() == Step.Axis.INSTANT;
    }

    /** The path to its nodes. */
    public List<Step> nodes() {
      return isInstant() ? path.subList(0, path.size() - 1) : path;
    }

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
