package org.geocache.gml;

import static org.geocache.gml.GmlException.malformed;
import static org.geocache.gml.GmlException.unsupported;

import java.util.ArrayList;
import java.util.List;
import org.geocache.gml.Descent.Part;
import org.geocache.registry.CrsEntry;
import org.geocache.registry.Registry;
import org.geocache.xml.ElementView;
import org.jspecify.annotations.Nullable;

/** Reads the curves and segments of one geometry as runs of vertices. */
final class Curves {
  private static final SrsName LON_LAT = SrsName.parse("EPSG:4326");

  /** In a projection, a geodesic up to this long is within a metre of the straight line. */
  private static final double MAX_STRAIGHT_METRES = 5_000;

  private final Descent descent;
  private boolean crossed;

  Curves(Descent descent) {
    this.descent = descent;
  }

  /** Whether a geodesic or an arc has crossed 180 degrees since this was last asked. */
  boolean takeCrossing() {
    boolean taken = crossed;
    crossed = false;
    return taken;
  }

  /** The connected stretches of a curve: one, unless its segments leave gaps. */
  List<Vertices> runs(Part part) {
    List<Vertices> runs = new ArrayList<>(1);
    switch (part.type()) {
      case "Curve", "CompositeCurve", "Ring", "OrientableCurve" -> {
        for (List<Vertices> member : members(part)) {
          member.forEach(run -> join(runs, run));
        }
        if ("-".equals(part.element().attribute("", "orientation"))) {
          List<Vertices> reversed = new ArrayList<>();
          for (int i = runs.size() - 1; i >= 0; i--) {
            reversed.add(runs.get(i).reversed());
          }
          return reversed;
        }
      }
      default -> join(runs, descent.settled(segment(part)));
    }
    return runs;
  }

  /** The runs of each member. Of a border that a ring borrows, they are only the stretch in it. */
  private List<List<Vertices>> members(Part part) {
    List<Part> parts = descent.members(part);
    List<List<Vertices>> members = new ArrayList<>(parts.size());
    parts.forEach(member -> members.add(runs(member)));
    int count = parts.size();
    for (int i = 0; i < count && count > 1 && part.type().equals("Ring"); i++) {
      if (parts.get(i).ofFeature()) {
        int previous = (i + count - 1) % count;
        int next = (i + 1) % count;
        List<Vertices> before = members.get(previous);
        List<Vertices> after = members.get(next);
        if (parts.get(previous).ofFeature() || before.isEmpty() || after.isEmpty()) {
          throw unsupported("a ring that does not say where it joins and leaves a border");
        }
        members.set(
            i,
            List.of(Borders.between(before.get(before.size() - 1), members.get(i), after.get(0))));
      }
    }
    return members;
  }

  private Vertices segment(Part part) {
    return switch (part.type()) {
      case "LineString", "LinearRing", "LineStringSegment" -> descent.vertices(part);
      case "GeodesicString", "Geodesic" -> geodesics(descent.vertices(part));
      case "Arc", "ArcString", "SimpleArc", "SimpleArcString" -> {
        Vertices controls = descent.vertices(part);
        yield computed(Arcs.string(controls), controls);
      }
      case "CubicSpline" -> {
        Vertices controls = descent.vertices(part);
        yield computed(
            Splines.cubic(
                controls, direction(part, "vectorAtStart"), direction(part, "vectorAtEnd")),
            controls);
      }
      case "Circle", "SimpleCircle" -> {
        Vertices controls = descent.vertices(part);
        yield computed(Arcs.circle(controls), controls);
      }
      case "ArcByBulge", "ArcStringByBulge", "SimpleArcByBulge", "SimpleArcStringByBulge" ->
          bulging(part);
      case "ArcByCenterPoint", "CircleByCenterPoint", "SimpleArcByCenterPoint" -> centred(part);
      default ->
          throw Gml.isGeometry(part.element())
              ? malformed(part.label() + " stands where a curve should")
              : unsupported(part.label());
    };
  }

  private Vertices computed(Vertices chords, Vertices controls) {
    chords.srs = controls.srs;
    return descent.counted(chords);
  }

  private static void join(List<Vertices> runs, Vertices next) {
    if (next.size() == 0) {
      return;
    }
    Vertices last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
    if (last != null && last.meet(next)) {
      last.addAll(next, 1);
      last.endSlack = next.endSlack;
    } else {
      runs.add(next);
    }
  }

  private Vertices geodesics(Vertices controls) {
    SrsName srs = controls.srs;
    if (srs == null) {
      return controls;
    }
    boolean geographic = Epsg.isGeographic(srs.code());
    if (!geographic
        && !(descent.reprojects()
            && Epsg.exists(srs.code())
            && controls.longestStep() > MAX_STRAIGHT_METRES)) {
      return controls;
    }
    Vertices onGlobe = geographic ? controls : descent.moved(controls, LON_LAT);
    double maxChord = geographic ? Geodesics.MAX_CHORD_METRES : MAX_STRAIGHT_METRES;
    Vertices chords = new Vertices();
    chords.srs = srs;
    for (int i = 0; i < controls.size(); i++) {
      if (i > 0) {
        Vertices inner = descent.counted(Geodesics.between(onGlobe, i - 1, i, maxChord));
        inner.srs = onGlobe.srs;
        chords.addAll(descent.moved(inner, srs), 0);
      }
      chords.add(controls, i);
    }
    crossed |= geographic && Antimeridian.isCrossedBy(chords);
    return chords;
  }

  private Vertices bulging(Part part) {
    Vertices ends = descent.vertices(part);
    List<ElementView> bulges = named(part, "bulge");
    List<ElementView> normals = named(part, "normal");
    if (ends.size() < 2 || bulges.size() != ends.size() - 1 || normals.size() != bulges.size()) {
      throw malformed(part.label() + " needs a bulge and a normal for each pair of positions");
    }
    Vertices controls = new Vertices();
    controls.add(ends, 0);
    for (int i = 1; i < ends.size(); i++) {
      // In the plane, the normal is the sign of its last number.
      String normal = normals.get(i - 1).text().strip().replaceFirst("(?s).*\\s", "");
      double side = Math.signum(Positions.number(normal)) * (descent.isSwapped(ends.srs) ? -1 : 1);
      double dx = ends.x(i) - ends.x(i - 1);
      double dy = ends.y(i) - ends.y(i - 1);
      if (dx == 0 && dy == 0) {
        throw malformed(part.label() + " starts and ends at one position");
      }
      double share = side * Positions.number(bulges.get(i - 1).text()) / StrictMath.hypot(dx, dy);
      controls.add(
          ends.x(i - 1) + dx / 2 - dy * share,
          ends.y(i - 1) + dy / 2 + dx * share,
          (ends.z(i - 1) + ends.z(i)) / 2);
      controls.add(ends, i);
    }
    return computed(Arcs.string(controls), ends);
  }

  private double @Nullable [] direction(Part part, String local) {
    ElementView vector = only(part, local);
    Numbers numbers = vector == null ? null : Numbers.of(vector.text());
    if (numbers == null || numbers.count() < 2) {
      return null;
    }
    double[] written = numbers.first(2);
    return descent.isSwapped(part.scope().srs()) ? new double[] {written[1], written[0]} : written;
  }

  private Vertices centred(Part part) {
    // The angles and the radius are in the arc's own CRS, wherever its centre is from.
    SrsName own = part.scope().srs();
    Vertices centre =
        own == null ? descent.vertices(part) : descent.moved(descent.vertices(part), own);
    ElementView radius = only(part, "radius");
    if (centre.size() != 1 || radius == null || !(Positions.number(radius.text()) >= 0)) {
      throw malformed(part.label() + " needs one centre and a radius");
    }
    descent.noteStrayPart();
    double start = 0;
    double end = 360;
    if (!part.type().startsWith("Circle")) {
      ElementView sweep = only(part, "angularDistance");
      start = degrees(only(part, "startAngle"), 0);
      end = sweep == null ? degrees(only(part, "endAngle"), 360) : start + degrees(sweep, 0);
      // Angles turn from the file's first axis to its second. ISO 19107's own form has bearings.
      if (sweep != null || descent.isSwapped(own == null ? centre.srs : own)) {
        start = 90 - start;
        end = 90 - end;
      }
    }
    return computed(around(part, centre, radius, start, end).withRoughEnds(), centre);
  }

  private Vertices around(Part arc, Vertices centre, ElementView radius, double start, double end) {
    double size = Positions.number(radius.text());
    String unit = radius.attribute("", "uom");
    SrsName srs = centre.srs;
    boolean geographic = srs != null && Epsg.isGeographic(srs.code());
    if (unit == null || unit.isBlank()) {
      unit = geographic && !Gml.isStandard(radius.name()) ? "m" : null;
    }
    if (unit == null || srs == null) {
      return Arcs.about(centre, size, start, end);
    }
    double metres = size * Units.metres(unit);
    if (geographic && Double.isFinite(metres) && Math.abs(centre.y(0)) <= 90) {
      Vertices chords = Geodesics.about(centre, metres, start, end);
      crossed |= Antimeridian.isCrossedBy(chords);
      return chords;
    }
    double planar = geographic ? size * Units.degrees(unit) : metres / metresPerUnit(srs);
    if (!Double.isFinite(planar)) {
      throw unsupported(arc.label() + " with a radius in " + unit + " in " + srs.crs());
    }
    return Arcs.about(centre, planar, start, end);
  }

  private static double metresPerUnit(SrsName srs) {
    CrsEntry system = Registry.system(srs.code());
    return system == null ? Double.NaN : system.unit();
  }

  static double degrees(@Nullable ElementView angle, double standard) {
    if (angle == null) {
      return standard;
    }
    String unit = angle.attribute("", "uom");
    double factor = unit == null ? 1 : Units.degrees(unit);
    return Positions.number(angle.text()) * (Double.isNaN(factor) ? 1 : factor);
  }

  /**
   * The children of a name in any namespace, since GML 3.3 and subtypes have these in their own.
   */
  private static List<ElementView> named(Part part, String local) {
    List<ElementView> found = new ArrayList<>(1);
    for (ElementView child : part.element().children()) {
      if (child.name().local().equals(local)) {
        found.add(child);
      }
    }
    return found;
  }

  private static @Nullable ElementView only(Part part, String local) {
    List<ElementView> found = named(part, local);
    return found.isEmpty() ? null : found.get(0);
  }
}
