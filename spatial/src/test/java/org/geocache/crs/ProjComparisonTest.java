package org.geocache.crs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.geocache.GeoCacheException;
import org.geocache.crs.definition.Definition;
import org.geocache.crs.projection.Method;
import org.geocache.gml.Epsg;
import org.geocache.gml.SrsName;
import org.geocache.registry.Area;
import org.geocache.registry.CrsEntry;
import org.geocache.registry.Registry;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * Holds projections, {@code .prj} files and changes of datum to the installed PROJ, and prints the
 * figures. {@code -Dgeocache.crs.every=1} compares every CRS instead of a sample.
 */
class ProjComparisonTest {
  private static final int EVERY = Integer.getInteger("geocache.crs.every", 40);
  private static final double METRES_IN_A_DEGREE = 111_000;
  private static final double[][] PLACES = {
    {0.5, 0.52}, {0.11, 0.13}, {0.87, 0.91}, {0.2, 0.8}, {0.77, 0.3}
  };

  /** The national grids that no sample may miss. */
  private static final Set<Integer> USUAL =
      Set.of(
          2056, 2154, 2180, 2193, 2263, 3006, 3035, 3067, 3857, 5514, 6677, 7856, 23700, 25832,
          26912, 27700, 28992, 31370, 31467, 32635);

  /** PROJ 9.1 lacks these, or departs from EPSG's formulas; {@link ProjectionTest} has them. */
  private static final Set<Method> NOT_IN_PROJ =
      Set.of(
          Method.LAMBERT_CONIC_WEST,
          Method.LAMBERT_CONIC_BELGIUM,
          Method.POLAR_STEREOGRAPHIC_C,
          Method.BONNE_SOUTH,
          Method.AZIMUTHAL_EQUAL_AREA_SPHERICAL,
          Method.CYLINDRICAL_EQUAL_AREA_SPHERICAL);

  /** The geographic systems of the usual datums. */
  private static final List<Integer> DATUMS =
      List.of(
          4121, 4123, 4124, 4148, 4149, 4150, 4152, 4156, 4162, 4167, 4171, 4178, 4179, 4181, 4190,
          4202, 4203, 4204, 4207, 4209, 4210, 4214, 4218, 4221, 4222, 4225, 4229, 4230, 4236, 4237,
          4240, 4248, 4258, 4265, 4267, 4269, 4272, 4274, 4275, 4277, 4281, 4283, 4284, 4289, 4299,
          4300, 4301, 4312, 4313, 4314, 4322, 4326, 4490, 4612, 4617, 4618, 4619, 4659, 4674, 4737,
          4756, 4759, 4807, 6318, 6668, 7844);

  private final Crs crs = new Crs(null);
  private final Queue<String> faults = new ConcurrentLinkedQueue<>();
  private final Map<String, Double> figures = new ConcurrentSkipListMap<>();
  private final Set<Method> compared = ConcurrentHashMap.newKeySet();
  private Proj proj;

  @BeforeEach
  void findProj(@TempDir Path folder) throws IOException {
    proj = new Proj(folder);
  }

  @AfterEach
  void printTheFigures() {
    figures.forEach((name, value) -> System.out.printf("PROJ: %s: %.4g%n", name, value));
  }

  @Test
  void projectionsAndTheirDefinitionsAgree() {
    List<String> sample = sample();
    sample.parallelStream().forEach(this::compare);
    assertThat(faults).isEmpty();
    assertThat(sample).hasSizeGreaterThan(300);
    assertThat(Stream.concat(compared.stream(), NOT_IN_PROJ.stream())).contains(Method.values());
  }

  /** Two versions of EPSG may prefer different formulas, but then ours must have said its doubt. */
  @Test
  void changesOfDatumAgree() {
    List<List<Integer>> pairs = new ArrayList<>();
    DATUMS.forEach(code -> pairs.addAll(List.of(List.of(4326, code), List.of(code, 4326))));
    Stream.of(4149, 4150, 4156, 4230, 4275, 4277, 4289, 4299, 4312, 4313, 4314)
        .forEach(code -> pairs.add(List.of(code, 4258)));
    pairs.addAll(
        List.of(
            List.of(4267, 4269),
            List.of(4283, 7844),
            List.of(4272, 4167),
            List.of(4301, 4612),
            List.of(4314, 4289)));
    pairs.parallelStream().forEach(pair -> compareDatums(pair.get(0), pair.get(1)));
    assertThat(faults).isEmpty();
    assertThat(figures.get("positions on another datum within 1 mm"))
        .isGreaterThan(0.9 * pairs.size() * PLACES.length);
  }

  /** A few of each method, set of parameters, axes, unit and prime meridian, and some of all. */
  private List<String> sample() {
    List<String> sample = new ArrayList<>();
    Map<List<Object>, Integer> kinds = new HashMap<>();
    int listed = 0;
    for (String line : proj.info("--list-crs", "projected").lines().toList()) {
      String name = line.substring(0, line.indexOf(' '));
      int code = SrsName.codeOf(name);
      CrsEntry entry = Registry.system(code);
      // EPSG has withdrawn some since, and Esri lists a few under EPSG's numbers.
      if (entry != null && !entry.deprecated() && name.equals(Epsg.name(code))) {
        List<Object> kind =
            List.of(
                entry.method(),
                entry.parameters().keySet(),
                entry.axes(),
                entry.unit(),
                Epsg.isNorthFirst(code),
                Registry.datum(entry.datum()).meridian(),
                entry.area().north() > 0);
        boolean rare = kinds.merge(kind, 1, Integer::sum) <= 2;
        if (listed++ % EVERY == 0 || rare || USUAL.contains(code)) {
          sample.add(name);
        }
      }
    }
    return sample;
  }

  private void compare(String name) {
    CrsEntry entry = Registry.system(SrsName.codeOf(name));
    Method method = Definition.of(entry.code()).method();
    count("projected systems");
    // Esri turns a map around with a negative scale, which PROJ refuses.
    boolean turned = entry.parameters().getOrDefault("8805", 1.0) < 0;
    if (method == null || turned || NOT_IN_PROJ.contains(method)) {
      count(method == null ? "systems refused" : "systems that PROJ cannot judge");
      return;
    }
    String base = Epsg.name(entry.base());
    Map<String, String> texts = definitions(name);
    // PROJ's own base, since EPSG has moved some systems to a national datum that it does not know.
    String theirBase = base(texts.get("WKT2:2019"), base);
    List<Coordinate> places = places(entry.area(), entry.base());
    List<Coordinate> theirs = transform(theirBase, name, entry.base(), entry.code(), places);
    // PROJ cuts Laborde's formulas short to series.
    double tolerance = method == Method.LABORDE ? 5e-3 : 1e-3;
    double unit = entry.unit();
    check(name, "projection", gap(move(base, name, places), theirs) * unit, tolerance);
    check(
        name,
        "way back",
        gap(move(name, base, move(base, name, places)), places) * METRES_IN_A_DEGREE,
        1e-4);
    compared.add(method);
    texts.forEach((dialect, text) -> compareDefinition(name, dialect, text, places, theirs));
    for (String ours : new String[] {Crs.esriWkt(name), Crs.ogcWkt(name)}) {
      if (ours != null) {
        String body = ours.replaceFirst(",AUTHORITY\\[[^\\[]*$", "]");
        List<Coordinate> read = proj.transform(theirBase, body, forProj(places, entry.base()));
        // PROJ may restore EPSG's order of axes to a text that has none, and a file ignores it.
        double gap =
            Math.min(
                gap(read, theirs), gap(swapped(read, Epsg.isNorthFirst(entry.code())), theirs));
        check(name, "our WKT read by PROJ", gap * unit, 1e-3);
        count("texts of ours that PROJ read");
      }
    }
  }

  /** It must be known as a system with the same coordinates; and without a code, be as good. */
  private void compareDefinition(
      String name, String dialect, String text, List<Coordinate> places, List<Coordinate> theirs) {
    CrsEntry entry = Registry.system(SrsName.codeOf(name));
    // WKT 1 as PROJ writes it loses the axes of some systems that point south or west.
    if (dialect.startsWith("WKT1") && entry.axes().equals("sw") && !text.contains("X_Scale")) {
      return;
    }
    String base = Epsg.name(entry.base());
    String bare = text.replaceAll(",(AUTHORITY|ID)\\[[^]]*]", "");
    String found = crs.identify(text);
    count(
        dialect
            + (name.equals(found)
                ? " known by its own code"
                : found == null ? " not known" : " known by an equal code"));
    if (found == null) {
      faults.add(name + " is not known from its " + dialect);
    } else if (!name.equals(found)) {
      check(
          name,
          dialect + " known as " + found,
          gap(move(base, found, places), theirs) * entry.unit(),
          0.05);
    }
    check(name, dialect + " computed", gap(move(base, bare, places), theirs) * entry.unit(), 5e-3);
  }

  private void compareDatums(int from, int to) {
    Area area = Registry.system(from == 4326 ? to : from).area();
    List<Coordinate> places = places(area, from);
    List<Coordinate> theirs = transform("EPSG:" + from, "EPSG:" + to, from, to, places);
    for (int i = 0; i < places.size(); i++) {
      List<String> remarks = new ArrayList<>();
      Coordinate ours =
          crs.transformation("EPSG:" + from, "EPSG:" + to)
              .apply(
                  new GeometryFactory().createPoint(places.get(i)),
                  remark -> remarks.add(remark.text()))
              .getCoordinate();
      double gap = ours.distance(theirs.get(i)) * METRES_IN_A_DEGREE;
      String said = String.join("", remarks);
      double doubt =
          said.contains("about ")
              ? Double.parseDouble(said.replaceFirst(".*about ([\\d.]+) m.*", "$1"))
              : 0;
      if (gap <= 1e-3) {
        count("positions on another datum within 1 mm");
      } else if (said.contains("outside the area")) {
        count("positions outside every formula's area, and said to be");
      } else if (doubt > 0 && theirs.get(i).distance(places.get(i)) < 1e-9) {
        count("positions that PROJ leaves unshifted, for want of a direct formula");
      } else if (gap <= 3 * doubt) {
        count("positions moved by another formula of the stated accuracy");
      } else {
        faults.add("%d to %d at %s: %s m; %s".formatted(from, to, places.get(i), gap, said));
      }
    }
  }

  /** PROJ's texts for a CRS by their dialect. */
  private Map<String, String> definitions(String name) {
    Map<String, String> texts = new HashMap<>();
    List<String> lines =
        proj.info(name, "-o", "WKT1_ESRI,WKT1_GDAL,WKT2_2019", "--single-line").lines().toList();
    for (int i = 1; i < lines.size(); i++) {
      if (lines.get(i).startsWith("PROJC")) {
        texts.put(lines.get(i - 1).replace(" string:", ""), lines.get(i));
      }
    }
    return texts;
  }

  private static String base(String wkt, String otherwise) {
    String code = wkt.replaceFirst(".*ID\\[\"(EPSG|ESRI)\",(\\d+)]],CONVERSION.*", "$1:$2");
    return code.equals(wkt) ? otherwise : code;
  }

  /** Places across an area, in the coordinates of a geographic CRS. */
  private static List<Coordinate> places(Area area, int geographic) {
    Definition base = Definition.of(geographic);
    List<Coordinate> places = new ArrayList<>();
    for (double[] place : PLACES) {
      double longitude =
          Math.IEEEremainder(area.west() + place[0] * area.width() - base.datum().meridian(), 360);
      double latitude = area.south() + place[1] * (area.north() - area.south());
      places.add(new Coordinate(longitude / base.unit(), latitude / base.unit()));
    }
    return places;
  }

  private List<Coordinate> transform(
      String from, String to, int fromCode, int toCode, List<Coordinate> places) {
    List<Coordinate> moved = proj.transform(from, to, forProj(places, fromCode));
    return swapped(scaled(moved, 1 / degrees(toCode)), Epsg.isNorthFirst(toCode));
  }

  private static List<Coordinate> forProj(List<Coordinate> places, int code) {
    return swapped(scaled(places, degrees(code)), Epsg.isNorthFirst(code));
  }

  /** cs2cs takes and gives degrees even for a CRS in grads. */
  private static double degrees(int code) {
    return Epsg.isGeographic(code) ? Registry.system(code).unit() : 1;
  }

  private static List<Coordinate> scaled(List<Coordinate> places, double factor) {
    return places.stream().map(at -> new Coordinate(at.x * factor, at.y * factor)).toList();
  }

  private static List<Coordinate> swapped(List<Coordinate> places, boolean swap) {
    return swap ? places.stream().map(at -> new Coordinate(at.y, at.x)).toList() : places;
  }

  private List<Coordinate> move(String from, String to, List<Coordinate> places) {
    try {
      GeometryFactory factory = new GeometryFactory();
      return List.of(
          crs.transformation(from, to)
              .apply(factory.createMultiPointFromCoords(places.toArray(Coordinate[]::new)))
              .getCoordinates());
    } catch (GeoCacheException e) {
      faults.add(e.getMessage());
      return places;
    }
  }

  private static double gap(List<Coordinate> ours, List<Coordinate> theirs) {
    double gap = 0;
    for (int i = 0; i < ours.size(); i++) {
      gap = Math.max(gap, ours.get(i).distance(theirs.get(i)));
    }
    return gap;
  }

  private void check(String name, String what, double metres, double tolerance) {
    if (metres <= tolerance) {
      figures.merge(
          "largest gap in mm, " + what.replaceFirst(" known as.*", " by an equal code"),
          1000 * metres,
          Math::max);
    } else {
      faults.add(name + ": " + what + " is " + metres + " m off");
    }
  }

  private void count(String what) {
    figures.merge(what, 1.0, Double::sum);
  }
}
