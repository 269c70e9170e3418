package org.geocache.cli.demo;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import org.geocache.cli.demo.StreetGrid.Piece;
import org.geocache.cli.demo.StreetGrid.Style;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/** One town, around the origin. */
final class Town {
  static final int STREETS = 10_000;
  private static final int STREETS_A_ROAD = 10;
  private static final int STREETS_A_PLACE = 5;
  private static final List<String> CENTRAL_PLACES =
      Names.words("Cafe Cafe Cafe Restaurant Restaurant Shop Shop Shop Bakery Hotel Bank Museum");
  private static final List<String> LOCAL_PLACES =
      Names.words("Shop Shop Cafe Bakery School Pharmacy Playground Playground Library Clinic");

  /** Takes the features. Fields alternate between a name and its value. */
  interface Features {
    void add(String layer, Geometry geometry, Object... fields) throws IOException;
  }

  private record District(String name, Polygon area, IndexedPointInAreaLocator locator) {}

  private final Random random;
  private final Names names;
  private final Noise sprawl;
  private final River river;
  private final MainRoads roads;
  private final List<District> districts = new ArrayList<>();
  private final List<Polygon> parks = new ArrayList<>();

  Town(long seed, int column, int row) {
    random = new Random(Double.doubleToLongBits(new Noise(seed).at(column, -1.0 - row)));
    names = new Names(random);
    sprawl = new Noise(random.nextLong());
    river = new River(new Noise(seed), column, row);
    roads = new MainRoads(random, names, river);
    for (Polygon area : roads.districts()) {
      String name = districts.isEmpty() ? "Old Town" : names.settlement();
      districts.add(new District(name, area, new IndexedPointInAreaLocator(area)));
    }
  }

  /** Writes the town as it was when it had {@code size} streets, at most {@link #STREETS}. */
  void write(int size, Features out) throws IOException {
    List<Piece> streets = grow(size);
    Set<Coordinate> ends = new HashSet<>();
    Map<String, Integer> streetsOfDistrict = new HashMap<>();
    for (Piece piece : streets) {
      ends.add(piece.start());
      ends.add(piece.end());
      Style style = piece.street().style;
      String district = districtAt(piece.start());
      streetsOfDistrict.merge(district, 1, Integer::sum);
      out.add(
          "streets",
          Plane.line(piece.points()),
          "name",
          piece.street().name(names),
          "kind",
          style.kind,
          "speed",
          style.speed,
          "district",
          district);
    }
    for (Road road :
        roads.pieces(ends, STREETS / STREETS_A_ROAD).subList(0, size / STREETS_A_ROAD)) {
      out.add(
          "roads",
          Plane.line(road.points()),
          "name",
          road.name(),
          "kind",
          road.kind().name().toLowerCase(Locale.ROOT),
          "speed",
          road.kind().speed,
          "lanes",
          road.kind().lanes);
    }
    for (int i = 0; i < size / STREETS_A_PLACE; i++) {
      // The oldest streets come first, and have the most places.
      double age = random.nextDouble();
      writePlace(streets.get((int) (age * age * size)), out);
    }
    for (District district : districts) {
      int people = streetsOfDistrict.getOrDefault(district.name(), 0) * (14 + random.nextInt(12));
      out.add("districts", district.area(), "name", district.name(), "population", people);
    }
    for (Polygon park : parks) {
      out.add("parks", park, "name", names.ending(Names.words("Park Common Green Wood")));
    }
    out.add("river", river.water(), "name", "River Lode");
  }

  private void writePlace(Piece street, Features out) throws IOException {
    boolean central = random.nextDouble() * 2500 > Plane.fromCentre(street.start());
    List<String> kinds = central ? CENTRAL_PLACES : LOCAL_PLACES;
    String kind = kinds.get(random.nextInt(kinds.size()));
    Coordinate door =
        new LineSegment(street.start(), street.end())
            .pointAlongOffset(0.2 + 0.6 * random.nextDouble(), random.nextBoolean() ? 9 : -9);
    out.add(
        "places",
        Plane.FACTORY.createPoint(Plane.point(door.x, door.y)),
        "name",
        names.ending(List.of(kind)),
        "kind",
        kind.toLowerCase(Locale.ROOT),
        "street",
        street.street().name(names),
        "rating",
        (25 + random.nextInt(26)) / 10.0);
  }

  /** Builds, again and again, the most attractive piece that touches what is built already. */
  private List<Piece> grow(int size) {
    record Plot(Piece piece, double remoteness) {}
    Map<Coordinate, List<Plot>> waiting = new HashMap<>();
    PriorityQueue<Plot> frontier =
        new PriorityQueue<>(Comparator.comparingDouble(Plot::remoteness));
    for (Piece piece : plan()) {
      Plot plot = new Plot(piece, remoteness(piece.start()));
      if (roads.isPaved(piece.end())) {
        frontier.add(plot);
      } else {
        waiting.computeIfAbsent(piece.start(), at -> new ArrayList<>()).add(plot);
        waiting.computeIfAbsent(piece.end(), at -> new ArrayList<>()).add(plot);
      }
    }
    Set<Piece> seen = new HashSet<>();
    List<Piece> built = new ArrayList<>(size);
    while (built.size() < size) {
      Piece piece = frontier.remove().piece();
      if (seen.add(piece)) {
        built.add(piece);
        for (Coordinate end : List.of(piece.start(), piece.end())) {
          frontier.addAll(waiting.getOrDefault(end, List.of()));
          waiting.remove(end);
        }
      }
    }
    return built;
  }

  private List<Piece> plan() {
    List<Piece> pieces = new ArrayList<>();
    for (Polygon quarter : roads.quarters()) {
      double distance = Plane.fromCentre(quarter.getCentroid().getCoordinate());
      boolean mayBePark = distance > MainRoads.OLD_WALL && quarter.getArea() < 380_000;
      if (quarter.getArea() < 9_000 || (mayBePark && parks.size() < 14 && random.nextInt(7) == 0)) {
        Geometry lawn = DouglasPeuckerSimplifier.simplify(quarter.buffer(-45).buffer(28), 2);
        if (lawn instanceof Polygon park && !park.isEmpty()) {
          parks.add(park);
        }
      } else {
        pieces.addAll(StreetGrid.lay(quarter, style(distance), random));
      }
    }
    return pieces;
  }

  private Style style(double distance) {
    if (distance < MainRoads.OLD_WALL) {
      return Style.OLD_TOWN;
    }
    return distance < MainRoads.BOULEVARD + 1400 * random.nextDouble()
        ? Style.BLOCKS
        : Style.SUBURB;
  }

  private double remoteness(Coordinate at) {
    double appeal = sprawl.at(at.x / 1500, at.y / 1500) + 0.4 * sprawl.at(at.x / 420, at.y / 420);
    return Plane.fromCentre(at) * (1 + 0.27 * appeal);
  }

  private String districtAt(Coordinate point) {
    for (District district : districts) {
      if (district.area().getEnvelopeInternal().contains(point)
          && district.locator().locate(point) != Location.EXTERIOR) {
        return district.name();
      }
    }
    throw new IllegalStateException("a street lies outside the town, at " + point);
  }
}
