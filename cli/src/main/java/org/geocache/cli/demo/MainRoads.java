package org.geocache.cli.demo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.noding.NodedSegmentString;
import org.locationtech.jts.noding.SegmentString;
import org.locationtech.jts.noding.snapround.SnapRoundingNoder;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/** A town's rings, radials, quays and secondary roads, and the land that they enclose. */
final class MainRoads {
  static final double OLD_WALL = 640;
  static final double BOULEVARD = 1650;
  private static final double RING_ROAD = 3050;
  private static final double TOWN_LIMIT = 4850;
  private static final List<String> SECONDARY_ENDINGS = Names.words("Avenue Road Parade");

  private final Random random;
  private final Names names;
  private final Noise noise;
  private final List<Road> roads = new ArrayList<>();
  private final Set<Coordinate> paved = new HashSet<>();
  private final List<Polygon> districts;
  private final List<Polygon> quarters = new ArrayList<>();

  MainRoads(Random random, Names names, River river) {
    this.random = random;
    this.names = names;
    this.noise = new Noise(random.nextLong());
    List<Coordinate> wall = ring(OLD_WALL, 0.16);
    List<Road> frame = new ArrayList<>();
    frame.add(new Road("The Ramparts", Road.Kind.RING, wall));
    frame.add(new Road("Grand Boulevard", Road.Kind.RING, ring(BOULEVARD, 0.2)));
    frame.add(new Road("Ring Road", Road.Kind.RING, ring(RING_ROAD, 0.17)));
    addRadials(frame, wall);
    Road limit = new Road("", Road.Kind.RING, ring(TOWN_LIMIT, 0.09));
    frame.add(limit);
    districts = enclosedBy(noded(frame));

    frame.add(new Road("North Quay", Road.Kind.QUAY, river.parallel(River.QUAY)));
    frame.add(new Road("South Quay", Road.Kind.QUAY, river.parallel(-River.QUAY)));
    List<Road> stretches = noded(frame);
    stretches.stream().filter(road -> !road.name().equals(limit.name())).forEach(this::pave);
    for (Polygon land : enclosedBy(stretches)) {
      if (!river.floods(land.getInteriorPoint().getCoordinate())) {
        divide(land);
      }
    }
  }

  /** The areas between rings and radials, from the centre outwards. */
  List<Polygon> districts() {
    return districts;
  }

  /** The areas of dry land that no main road crosses. */
  List<Polygon> quarters() {
    return quarters;
  }

  boolean isPaved(Coordinate vertex) {
    return paved.contains(vertex);
  }

  /**
   * The network in exactly {@code count} pieces, from the centre outwards. Secondary roads are kept
   * only as far as streets join them, and every junction is a vertex of both lines.
   */
  List<Road> pieces(Set<Coordinate> streetEnds, int count) {
    Set<Coordinate> junctions = new HashSet<>(streetEnds);
    record Share(Road road, int pieces) {
      double length() {
        return (road.points().size() - 1.0) / pieces;
      }
    }
    PriorityQueue<Share> longest =
        new PriorityQueue<>(Comparator.comparingDouble(Share::length).reversed());
    // A road ends on older ones, so the youngest is trimmed first.
    for (int i = roads.size() - 1; i >= 0; i--) {
      Road road = trimmed(roads.get(i), junctions);
      if (road.points().size() > 1) {
        junctions.add(road.points().get(0));
        junctions.add(road.points().get(road.points().size() - 1));
        longest.add(new Share(road, 1));
      }
    }
    for (int made = longest.size(); made < count; made++) {
      Share share = longest.remove();
      longest.add(new Share(share.road(), share.pieces() + 1));
    }
    List<Road> pieces = new ArrayList<>();
    for (Share share : longest) {
      List<Coordinate> points = share.road().points();
      for (int i = 0; i < share.pieces(); i++) {
        int from = (points.size() - 1) * i / share.pieces();
        int to = (points.size() - 1) * (i + 1) / share.pieces();
        pieces.add(share.road().along(thinned(points.subList(from, to + 1), junctions)));
      }
    }
    pieces.sort(Comparator.comparingDouble(piece -> Plane.fromCentre(piece.middle())));
    return pieces;
  }

  private Road trimmed(Road road, Set<Coordinate> junctions) {
    List<Coordinate> points = road.points();
    if (road.kind() != Road.Kind.SECONDARY || Plane.fromCentre(road.middle()) < RING_ROAD) {
      return road;
    }
    int from = 0;
    int to = points.size() - 1;
    while (from < to && !junctions.contains(points.get(from + 1))) {
      from++;
    }
    while (to > from && !junctions.contains(points.get(to - 1))) {
      to--;
    }
    if (from >= to) {
      return road.along(List.of());
    }
    // It keeps its way into town.
    boolean startsInside =
        Plane.fromCentre(points.get(0)) < Plane.fromCentre(points.get(points.size() - 1));
    int reach = 12;
    return road.along(
        points.subList(
            startsInside || from < reach ? 0 : from + 1,
            !startsInside || to >= points.size() - reach ? points.size() : to));
  }

  private static List<Coordinate> thinned(List<Coordinate> points, Set<Coordinate> junctions) {
    List<Coordinate> kept = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      if (i % 3 == 0 || i == points.size() - 1 || junctions.contains(points.get(i))) {
        kept.add(points.get(i));
      }
    }
    return kept;
  }

  private List<Coordinate> ring(double radius, double roughness) {
    return Plane.curve(
        2 * Math.PI * radius,
        t -> {
          double angle = 2 * Math.PI * (t % 1);
          double x = StrictMath.cos(angle);
          double y = StrictMath.sin(angle);
          double bulge =
              noise.at(x * 1.1 + radius, y * 1.1) + 0.25 * noise.at(x * 3, y * 3 + radius);
          return Plane.polar(radius * (1 + roughness * bulge), angle);
        });
  }

  // They leave the square where those of the next town enter it.
  private void addRadials(List<Road> frame, List<Coordinate> wall) {
    double edge = Plane.SIDE / 2;
    double[][] exits = {{1, 0.65}, {0.3, 1}, {-0.3, 1}, {-1, 0.65}};
    for (int side : new int[] {1, -1}) {
      for (double[] exit : exits) {
        Coordinate end = Plane.point(exit[0] * edge, side * exit[1] * edge);
        double heading = StrictMath.atan2(end.y, end.x) + 0.2 * (random.nextDouble() - 0.5);
        // The river runs through the south of the old town, so those roads start on the far bank.
        double spread = side > 0 ? heading : (heading - Math.PI / 2) / 2;
        Coordinate gate = Plane.nearest(wall, Plane.polar(OLD_WALL, spread));
        frame.add(
            new Road(names.settlement() + " Road", Road.Kind.PRIMARY, winding(gate, end, 420)));
      }
    }
  }

  private List<Coordinate> winding(Coordinate from, Coordinate to, double sway) {
    double length = from.distance(to);
    double lane = random.nextInt(1000);
    return Plane.curve(
        length,
        t -> {
          double bends =
              noise.at(t * length / 1700 + 0.5, lane) + 0.15 * noise.at(t * length / 450, -lane);
          double aside = sway * 4 * t * (1 - t) * bends / length;
          return Plane.point(
              from.x + (to.x - from.x) * t - (to.y - from.y) * aside,
              from.y + (to.y - from.y) * t + (to.x - from.x) * aside);
        });
  }

  /** Halves land by short roads, until its parts are as small as their place in town demands. */
  private void divide(Polygon land) {
    double distance = Plane.fromCentre(land.getCentroid().getCoordinate());
    List<Coordinate> ring = Arrays.asList(land.getExteriorRing().getCoordinates());
    int size = ring.size() - 1;
    if (land.getArea() > 190_000 + 170 * distance) {
      for (int[] chord : shortChords(ring, size)) {
        Coordinate from = ring.get(chord[0]);
        Coordinate to = ring.get(chord[1]);
        List<Coordinate> cut = winding(from, to, from.distance(to) * distance / 25_000);
        List<Coordinate> inner = new ArrayList<>(cut.subList(1, cut.size() - 1));
        List<Coordinate> one = new ArrayList<>(ring.subList(chord[1], size));
        one.addAll(ring.subList(0, chord[0] + 1));
        one.addAll(inner);
        List<Coordinate> other = new ArrayList<>(ring.subList(chord[0], chord[1] + 1));
        Collections.reverse(inner);
        other.addAll(inner);
        Polygon first = Plane.polygon(one);
        Polygon second = Plane.polygon(other);
        double larger = Math.max(first.getArea(), second.getArea());
        if (larger < 0.75 * land.getArea() && first.isValid() && second.isValid()) {
          pave(new Road(names.ending(SECONDARY_ENDINGS), Road.Kind.SECONDARY, cut));
          divide(first);
          divide(second);
          return;
        }
      }
    }
    quarters.add(land);
  }

  private List<int[]> shortChords(List<Coordinate> ring, int size) {
    List<int[]> chords = new ArrayList<>();
    for (int i = 0; i < 60; i++) {
      int from = random.nextInt(size);
      int to = (from + (int) (size * (0.42 + 0.16 * random.nextDouble()))) % size;
      chords.add(new int[] {Math.min(from, to), Math.max(from, to)});
    }
    chords.sort(Comparator.comparingDouble(ends -> ring.get(ends[0]).distance(ring.get(ends[1]))));
    return chords;
  }

  private void pave(Road road) {
    roads.add(road);
    paved.addAll(road.points());
  }

  /** The roads, broken wherever two meet. */
  private static List<Road> noded(List<Road> roads) {
    List<SegmentString> whole = new ArrayList<>();
    for (Road road : roads) {
      whole.add(new NodedSegmentString(road.points().toArray(Coordinate[]::new), road));
    }
    SnapRoundingNoder noder = new SnapRoundingNoder(Plane.CENTIMETRES);
    noder.computeNodes(whole);
    List<Road> stretches = new ArrayList<>();
    for (Object each : noder.getNodedSubstrings()) {
      SegmentString stretch = (SegmentString) each;
      stretches.add(((Road) stretch.getData()).along(List.of(stretch.getCoordinates())));
    }
    return stretches;
  }

  private static List<Polygon> enclosedBy(List<Road> stretches) {
    Polygonizer polygonizer = new Polygonizer();
    stretches.stream()
        .map(road -> (LineString) Plane.line(road.points()).norm())
        .distinct()
        .forEach(polygonizer::add);
    List<Polygon> polygons = new ArrayList<>();
    for (Object polygon : polygonizer.getPolygons()) {
      polygons.add((Polygon) ((Polygon) polygon).norm());
    }
    polygons.sort(
        Comparator.comparingDouble(area -> Plane.fromCentre(area.getCentroid().getCoordinate())));
    return polygons;
  }
}
