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
import org.geocache.semantic.tree.FieldColumns;
import org.geocache.semantic.tree.LayerReader;
import org.geocache.warehouse.GeometrySelection;
import org.geocache.warehouse.PathSummary;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Turns conditions on one variable into look-ups in its layer's indexes. */
final class IndexAccess {
  /** A box, and the geometries that must meet it. */
  record Window(Envelope box, GeometrySelection geometries) {}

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
  @Nullable List<Window> windows(Collection<Condition> conjuncts, int bound, int[] tuple) {
    List<Window> best = null;
    for (Condition conjunct : conjuncts) {
      List<Window> windows = windows(conjunct, bound, tuple);
      if (windows != null && (best == null || area(windows) < area(best))) {
        best = windows;
      }
    }
    return best;
  }

  private @Nullable List<Window> windows(Condition condition, int bound, int[] tuple) {
    if (condition instanceof Spatial spatial) {
      Term anchor = anchor(spatial, bound);
      return anchor == null ? null : around(anchor, spatial, tuple);
    } else if (condition instanceof All all) {
      return windows(all.parts(), bound, tuple);
    } else if (condition instanceof Any any && locates(any, bound)) {
      List<Window> union = new ArrayList<>();
      for (Condition branch : any.parts()) {
        List<Window> windows = windows(branch, bound, tuple);
        union.addAll(windows == null ? List.of() : windows);
      }
      return union;
    }
    return null;
  }

  private List<Window> around(Term anchor, Spatial spatial, int[] tuple) {
    if (spatial instanceof Near) {
      List<Window> windows = new ArrayList<>(1);
      for (Envelope box : evaluator.boxes(anchor, tuple)) {
        windows.add(new Window(Footprint.grow(box, spatial.reach()), GeometrySelection.ALL));
      }
      return windows;
    }
    Shape shape = evaluator.shapes(anchor).of(tuple);
    if (shape == null) {
      return List.of();
    }
    Envelope box = shape.envelope();
    Field own = spatial.a().variable() == variable ? spatial.a() : (Field) spatial.b();
    return List.of(
        new Window(
            spatial instanceof Related ? box : Footprint.grow(box, spatial.reach()),
            reader.geometriesOf(own.path())));
  }

  private static double area(List<Window> windows) {
    double area = 0;
    for (Window each : windows) {
      area += each.box().getArea();
    }
    return area;
  }

  /** How many features some windows hold, were the features spread evenly. */
  double estimate(List<Window> windows) {
    Envelope extent = reader.layer().info().extent();
    double share = 0;
    for (Window each : windows) {
      Envelope window = each.box();
      if (extent != null && extent.intersects(window)) {
        share +=
            extent.getArea() == 0 ? 1 : extent.intersection(window).getArea() / extent.getArea();
      }
    }
    return Math.min(1, share) * reader.size();
  }

  int[] search(List<Window> windows) {
    IntList found = new IntList();
    for (int i = 0; i < windows.size(); i++) {
      reader.noteIndexReads(
          reader.layer().search(windows.get(i).box(), windows.get(i).geometries(), found));
    }
    reader.expect(found.size());
    return found.sortedDistinct();
  }

  /** The features of which any geometry meets one of some boxes. */
  int[] searchAll(List<Envelope> boxes) {
    List<Window> windows = new ArrayList<>(boxes.size());
    for (Envelope box : boxes) {
      windows.add(new Window(box, GeometrySelection.ALL));
    }
    return search(windows);
  }

  /** The candidates that a value index gives for a condition, unless there are more than most. */
  int @Nullable [] lookUp(Condition condition, int most) {
    IntList found = new IntList();
    if (condition.variables() != 1 << variable || !lookUp(condition, most, found)) {
      return null;
    }
    reader.noteIndexReads(found.size());
    return found.sortedDistinct();
  }

  private boolean lookUp(Condition condition, int most, IntList found) {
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
    if (has.field().isInstant()) {
      return lookUpInstants(has, most, found);
    }
    List<Step> path = has.field().path();
    if (path.isEmpty() || path.get(path.size() - 1).axis() == Step.Axis.TEXT) {
      return false;
    }
    for (PathSummary node : reader.pathsOf(path)) {
      for (ValueSet.Interval interval : has.values().intervals()) {
        if (!node.indexed()
            || !lookUp(node, has.values().numeric(), interval, most - found.size(), found)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean lookUpInstants(Has has, int most, IntList found) {
    FieldColumns columns = reader.columnsOf(has.field().nodes(), false);
    for (ValueSet.Interval interval : has.values().intervals()) {
      ValueSet.Cut low = interval.low();
      ValueSet.Cut high = interval.high();
      if (columns.momentKind == null
          || !columns.searchInstants(
              low == null ? Long.MIN_VALUE : ((Double) low.value()).longValue(),
              high == null ? Long.MAX_VALUE : ((Double) high.value()).longValue(),
              most - found.size(),
              found)) {
        return false;
      }
    }
    return true;
  }

  private boolean lookUp(
      PathSummary path, boolean numeric, ValueSet.Interval interval, int most, IntList found) {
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
