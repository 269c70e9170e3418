package org.geocache.query.run;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.tree.iter.EmptyIterator;
import org.geocache.functions.GeoFunctions;
import org.geocache.geometry.Shape;
import org.geocache.query.analysis.GeodesicWindow;
import org.geocache.query.node.Nodes;
import org.geocache.semantic.execution.IntList;
import org.geocache.semantic.predicate.Conditions;
import org.geocache.semantic.predicate.Footprint;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.hprtree.HPRtree;

/**
 * An R-tree over the geometries of a sequence's items; on the ellipsoid, over their boxes in
 * degrees. An item whose geometry fails is always found, and so is every item for a probe in
 * another CRS: the filter then raises the error as written.
 */
final class BoxIndex implements ItemIndex {
  private final IntList failed = new IntList();

  /** The items that have no geometry. */
  final IntList missing = new IntList();

  private final double unit;
  private final boolean geodesic;
  private final GeoFunctions functions;
  private final HPRtree tree = new HPRtree();
  private final Envelope extent = new Envelope();

  /** The CRSs of the items; the empty string stands for none. */
  private final Set<String> systems = new HashSet<>();

  BoxIndex(double unit, boolean geodesic, GeoFunctions functions) {
    this.unit = unit;
    this.geodesic = geodesic;
    this.functions = functions;
  }

  private List<Shape> shapes(Side side, Tuple tuple) {
    List<Shape> shapes = new ArrayList<>(1);
    SequenceIterator nodes = side.values().iterate(tuple);
    for (Item node = nodes.next(); node != null; node = nodes.next()) {
      Shape shape = Nodes.geometry(node.iterate(), functions);
      shapes.addAll(shape == null || shape.isEmpty() ? List.of() : List.of(shape));
    }
    return shapes;
  }

  /** The greatest of a side's reaches; infinite if one is no number. */
  private double reach(Side side, Tuple tuple) {
    double reach = 0;
    SequenceIterator atoms =
        side.reach() == null
            ? EmptyIterator.getInstance()
            : Values.atomized(side.reach().iterate(tuple));
    for (Item atom = atoms.next(); atom != null; atom = atoms.next()) {
      Double length = Values.number(atom);
      reach = length == null ? Double.POSITIVE_INFINITY : length > reach ? length : reach;
    }
    // A bound in other units is rounded, so it is widened.
    return reach * unit * (1 + 1e-9);
  }

  private @Nullable List<Envelope> windows(List<Shape> shapes, double reach) {
    if (reach > Float.MAX_VALUE) {
      return null;
    }
    List<Envelope> windows = new ArrayList<>(shapes.size());
    for (Shape shape : shapes) {
      windows.add(
          geodesic
              ? GeodesicWindow.around(GeodesicWindow.of(functions.lonLat(shape)), reach, 0)
              : Footprint.grow(shape.envelope(), reach));
    }
    return windows;
  }

  @Override
  public void add(Side key, Tuple item, int index) {
    List<Envelope> boxes =
        Values.attempt(
            () -> {
              List<Shape> shapes = shapes(key, item);
              shapes.forEach(shape -> systems.add(Objects.requireNonNullElse(shape.crs(), "")));
              return windows(shapes, reach(key, item));
            });
    if (boxes == null || boxes.isEmpty()) {
      (boxes == null ? failed : missing).accept(index);
      return;
    }
    for (Envelope box : boxes) {
      tree.insert(box, index);
      extent.expandToInclude(box);
    }
  }

  @Override
  public void complete() {
    tree.build();
  }

  @Override
  public @Nullable Found find(Side probe, Tuple tuple) {
    return Values.attempt(
        () -> {
          List<Envelope> windows = windowsAround(probe, tuple, reach(probe, tuple));
          return windows == null ? null : new Found(search(windows).sortedDistinct(), false);
        });
  }

  /**
   * The windows that an item must meet to be within a reach of the probe; null if there are none
   * such.
   */
  @Nullable List<Envelope> windowsAround(Side probe, Tuple tuple, double reach) {
    List<Shape> shapes = shapes(probe, tuple);
    for (Shape shape : shapes) {
      for (String system : systems) {
        if (!areComparable(system.isEmpty() ? null : system, shape.crs())) {
          return null;
        }
      }
    }
    return windows(shapes, reach);
  }

  /** On the ellipsoid any two CRSs go together, but a geometry with none was taken as degrees. */
  private boolean areComparable(@Nullable String a, @Nullable String b) {
    return geodesic
        ? (a == null) == (b == null) || (GeodesicWindow.isLonLat(a) && GeodesicWindow.isLonLat(b))
        : Conditions.sameCrs(a, b);
  }

  /** The items that meet some windows, and those whose geometries fail. */
  IntList search(List<Envelope> windows) {
    IntList found = new IntList();
    found.addAll(failed);
    windows.forEach(window -> tree.query(window, index -> found.accept((Integer) index)));
    return found;
  }

  /** The length of the diagonal of all boxes, in the units of a distance. */
  double span() {
    return extent.getDiameter() * (geodesic ? GeodesicWindow.METRES_A_DEGREE : 1);
  }

  boolean isCoveredBy(List<Envelope> windows) {
    return extent.isNull() || windows.stream().anyMatch(window -> window.covers(extent));
  }
}
