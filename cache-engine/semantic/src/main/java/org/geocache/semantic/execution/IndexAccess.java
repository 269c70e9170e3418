package org.geocache.semantic.execution;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.geocache.geometry.Shape;
import org.geocache.semantic.predicate.Condition;
import org.geocache.semantic.predicate.Condition.All;
import org.geocache.semantic.predicate.Condition.Any;
import org.geocache.semantic.predicate.Condition.Has;
import org.geocache.semantic.predicate.Condition.Near;
import org.geocache.semantic.predicate.Condition.Related;
import org.geocache.semantic.predicate.Condition.Spatial;
import org.geocache.semantic.predicate.Footprint;
import org.geocache.semantic.predicate.Step;
import org.geocache.semantic.predicate.Term;
import org.geocache.semantic.predicate.Term.Field;
import org.geocache.semantic.predicate.ValueSet;
import org.geocache.semantic.tree.LayerReader;
import org.geocache.semantic.tree.Summary;
import org.geocache.warehouse.GeometrySelection;
import org.geocache.warehouse.PathSummary;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Turns conditions on one variable into look-ups in its layer's indexes. */
final class IndexAccess {
  private final int variable;
  private final LayerReader reader;
  private final Evaluator evaluator;

  IndexAccess(int variable, LayerReader reader, Evaluator evaluator) {
    this.variable = variable;
    this.reader = reader;
    this.evaluator = evaluator;
  }

  /** Whether a condition bounds where the variable lies, given the variables in {@code bound}. */
  boolean locates(Condition condition, int bound) {
    if (condition instanceof Spatial spatial) {
      return anchor(spatial, bound) != null;
    } else if (condition instanceof All all) {
      return locatesAny(all.parts(), bound);
    } else if (condition instanceof Any any) {
      for (Condition branch : any.parts()) {
        if (!locates(branch, bound)) {
          return false;
        }
      }
      return true;
    }
    return false;
  }

  boolean locatesAny(Collection<Condition> conjuncts, int bound) {
    for (Condition conjunct : conjuncts) {
      if (locates(conjunct, bound)) {
        return true;
      }
    }
    return false;
  }

  /** The known operand to which the condition ties the variable. */
  private @Nullable Term anchor(Spatial spatial, int bound) {
    if (Double.isInfinite(spatial.reach())) {
      return null;
    }
    Term other = spatial.a();
    if (spatial.a().variable() == variable) {
      other = spatial.b();
    } else if (!(spatial.b() instanceof Field b && b.variable() == variable)) {
      return null;
    }
    return other instanceof Field field && (bound >> field.variable() & 1) == 0 ? null : other;
  }

  /** Windows of which the variable's box must meet one: the smallest that a conjunct gives. */
  @Nullable List<Envelope> windows(Collection<Condition> conjuncts, int bound, int[] tuple) {
    List<Envelope> best = null;
    for (Condition conjunct : conjuncts) {
      List<Envelope> windows = windows(conjunct, bound, tuple);
      if (windows != null && (best == null || area(windows) < area(best))) {
        best = windows;
      }
    }
    return best;
  }

  private @Nullable List<Envelope> windows(Condition condition, int bound, int[] tuple) {
    if (condition instanceof Spatial spatial) {
      Term anchor = anchor(spatial, bound);
      return anchor == null ? null : around(anchor, spatial, tuple);
    } else if (condition instanceof All all) {
      return windows(all.parts(), bound, tuple);
    } else if (condition instanceof Any any && locates(any, bound)) {
      List<Envelope> union = new ArrayList<>();
      for (Condition branch : any.parts()) {
        List<Envelope> windows = windows(branch, bound, tuple);
        union.addAll(windows == null ? List.of() : windows);
      }
      return union;
    }
    return null;
  }

  private List<Envelope> around(Term anchor, Spatial spatial, int[] tuple) {
    if (spatial instanceof Near) {
      Envelope box = evaluator.box(anchor, tuple);
      return box.isNull() ? List.of() : List.of(Footprint.grow(box, spatial.reach()));
    }
    Shape shape = evaluator.shape(anchor, tuple);
    if (shape == null) {
      return List.of();
    }
    Envelope box = shape.envelope();
    return List.of(spatial instanceof Related ? box : Footprint.grow(box, spatial.reach()));
  }

  private static double area(List<Envelope> windows) {
    double area = 0;
    for (Envelope window : windows) {
      area += window.getArea();
    }
    return area;
  }

  /** How many features some windows hold, were the features spread evenly. */
  double estimate(List<Envelope> windows) {
    Envelope extent = reader.layer().info().extent();
    double share = 0;
    for (Envelope window : windows) {
      if (extent != null && extent.intersects(window)) {
        share +=
            extent.getArea() == 0 ? 1 : extent.intersection(window).getArea() / extent.getArea();
      }
    }
    return Math.min(1, share) * reader.size();
  }

  int[] search(List<Envelope> windows) {
    Ints found = new Ints();
    for (int i = 0; i < windows.size(); i++) {
      reader.noteIndexReads(reader.layer().search(windows.get(i), GeometrySelection.ALL, found));
    }
    return found.sortedDistinct();
  }

  /** The candidates that a value index gives for a condition, unless there are more than most. */
  int @Nullable [] lookUp(Condition condition, int most) {
    Ints found = new Ints();
    if (condition.variables() != 1 << variable || !lookUp(condition, most, found)) {
      return null;
    }
    reader.noteIndexReads(found.size());
    return found.sortedDistinct();
  }

  private boolean lookUp(Condition condition, int most, Ints found) {
    if (condition instanceof Any any) {
      for (Condition branch : any.parts()) {
        if (!lookUp(branch, most, found)) {
          return false;
        }
      }
      return true;
    }
    if (!(condition instanceof Has has) || has.values().nan()) {
      return false;
    }
    List<Step> path = has.field().path();
    if (path.isEmpty() || path.get(path.size() - 1).axis() == Step.Axis.TEXT) {
      return false;
    }
    for (PathSummary node : Summary.select(Summary.featurePaths(reader.layer().paths()), path)) {
      for (ValueSet.Interval interval : has.values().intervals()) {
        if (!node.indexed()
            || !lookUp(node, has.values().numeric(), interval, most - found.size(), found)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean lookUp(
      PathSummary path, boolean numeric, ValueSet.Interval interval, int most, Ints found) {
    if (!numeric) {
      return interval.point() instanceof String text
          && reader.layer().searchText(path, text, most, found);
    }
    ValueSet.Cut low = interval.low();
    ValueSet.Cut high = interval.high();
    return path.numeric()
        && reader
            .layer()
            .searchNumbers(
                path,
                low == null ? Double.NEGATIVE_INFINITY : (Double) low.value(),
                high == null ? Double.POSITIVE_INFINITY : (Double) high.value(),
                most,
                found);
  }
}
