package org.geocache.crs.definition;

import static java.lang.Math.abs;
import static java.lang.Math.toDegrees;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.geocache.GeoCacheException;
import org.geocache.crs.datum.Datum;
import org.geocache.crs.projection.Ellipsoid;
import org.geocache.crs.projection.Method;
import org.geocache.crs.projection.Parameter;
import org.geocache.gml.SrsName;
import org.geocache.registry.CrsEntry;
import org.geocache.registry.NameKey;
import org.geocache.registry.Registry;

/** Reads a CRS from WKT 1, in the OGC's dialect or Esri's, or from WKT 2. */
public final class WktReader {
  private static final String[] HORIZONTAL = {
    "PROJCS",
    "PROJCRS",
    "PROJECTEDCRS",
    "GEOGCS",
    "GEOGCRS",
    "GEOGRAPHICCRS",
    "GEODCRS",
    "GEODETICCRS"
  };
  private static final String[] BASE = {"GEOGCS", "BASEGEOGCRS", "BASEGEODCRS"};
  private static final String[] DATUM = {"DATUM", "GEODETICDATUM", "TRF", "ENSEMBLE"};
  private static final String[] UNIT = {"UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT"};
  private static final double WEB_RADIUS = 6378137;
  private static final double PARIS_IN_GRADS = 2.5969213;

  private final WktNode root;
  private final WktNode crs;
  private final WktNode geographic;
  private final boolean projected;

  /**
   * Finds the horizontal CRS of a text.
   *
   * @throws GeoCacheException if it is malformed or has none
   */
  public WktReader(String text) {
    root = WktNode.parse(text);
    WktNode found = root.find(HORIZONTAL);
    WktNode system = found == null ? null : found.child("CS");
    projected = found != null && found.keyword().startsWith("PROJ");
    if (found == null
        || found.child("DERIVINGCONVERSION") != null
        || (!projected && system != null && !system.name().equalsIgnoreCase("ellipsoidal"))) {
      throw WktNode.malformed("it is neither a geographic nor a projected CRS");
    }
    crs = found;
    geographic = projected ? crs.required(BASE) : crs;
  }

  /** Whether a text is meant as WKT, as opposed to a name. */
  public static boolean isWkt(String text) {
    int quote = text.indexOf('"');
    String start = quote < 0 ? text : text.substring(0, quote).stripTrailing();
    return quote < 0
        ? start.contains("CS[") || start.contains("CRS[")
        : start.indexOf('[') >= 0 || start.endsWith("(");
  }

  /** The code that the text gives for the whole, else for its horizontal part; or 0. */
  int statedCode() {
    WktNode whole = root.children().get(0);
    int code = whole.is("COMPD_CS", "COMPOUNDCRS") ? code(whole) : 0;
    return code != 0 ? code : code(crs);
  }

  private static int code(WktNode node) {
    for (WktNode id : node.all("AUTHORITY", "ID")) {
      String number =
          !id.numbers().isEmpty()
              ? Long.toString((long) id.number(0))
              : id.texts().size() > 1 ? id.texts().get(1) : "";
      int code = SrsName.codeOf(id.name() + ":" + number);
      if (code != 0) {
        return code;
      }
    }
    return 0;
  }

  /** What the text defines. */
  public Definition definition() {
    Datum datum = datum();
    double angle = unit(geographic, true);
    if (!projected) {
      return Definition.of(crs.name(), datum, "", Map.of(), "en", angle);
    }
    double length = unit(crs, false);
    WktNode conversion = crs.child("CONVERSION");
    conversion = conversion == null ? crs : conversion;
    WktNode method = conversion.required("PROJECTION", "METHOD");
    if (method.name().isEmpty()) {
      throw WktNode.malformed("its projection has no name");
    }
    Map<String, Double> values = new LinkedHashMap<>();
    for (WktNode parameter : conversion.all("PARAMETER")) {
      if (parameter.numbers().size() > 1) {
        throw WktNode.malformed("the parameter " + parameter.name() + " has several numbers");
      }
      Parameter known = Parameter.named(parameter.name());
      Parameter.Kind kind = known == null ? Parameter.Kind.NUMBER : known.kind();
      WktNode own = parameter.child(UNIT);
      boolean isAngle = kind == Parameter.Kind.ANGLE;
      double usual = isAngle ? angle : kind == Parameter.Kind.LENGTH ? length : 1;
      values.put(
          parameter.name(), parameter.number(0) * (own == null ? usual : factor(own, isAngle)));
    }
    Definition plain = Definition.of(crs.name(), datum, method.name(), values, axes(), length);
    if (isWebMercator(plain)) {
      return Definition.of(
          crs.name(), Datum.of(Datum.WGS84), "pseudomercator", values, axes(), length);
    }
    double major = plain.parameters().getOrDefault(Parameter.SEMI_MAJOR, datum.ellipsoid().a());
    double minor = plain.parameters().getOrDefault(Parameter.SEMI_MINOR, datum.ellipsoid().b());
    if (abs(major - datum.ellipsoid().a()) + abs(minor - datum.ellipsoid().b()) > 0.1) {
      throw WktNode.malformed("its parameters give another ellipsoid than its datum has");
    }
    return plain;
  }

  /** Before WKT had a name for it, only a title or a hint told it from the true Mercator. */
  private boolean isWebMercator(Definition plain) {
    Ellipsoid ellipsoid = plain.datum().ellipsoid();
    boolean mercator = plain.method() == Method.MERCATOR || plain.method() == Method.WEB_MERCATOR;
    if (!mercator || ellipsoid.a() != WEB_RADIUS) {
      return false;
    }
    if (ellipsoid.e2() == 0) {
      return true;
    }
    WktNode extension = crs.child("EXTENSION");
    String hint = extension == null ? "" : String.join(" ", extension.texts());
    String title = NameKey.of(crs.name());
    return plain.method() == Method.MERCATOR
        && (hint.matches(".*\\+(b|R)=6378137\\b.*")
            || plain.parameters().getOrDefault(Parameter.SEMI_MINOR, 0.0) == WEB_RADIUS
            || code(crs) == 3857
            || title.matches(
                ".*(pseudo|web|google|popularvisuali|spherical|auxiliarysphere|900913|3857|102100).*"));
  }

  private Datum datum() {
    WktNode datum = geographic.required(DATUM);
    WktNode figure = datum.required("SPHEROID", "ELLIPSOID");
    WktNode metres = figure.child(UNIT);
    double major = figure.number(0) * (metres == null ? 1 : factor(metres, false));
    double inverse = figure.number(1);
    if (major <= 0
        || figure.numbers().size() > 2
        || (inverse != 0 && inverse < Ellipsoid.MIN_INVERSE_FLATTENING)) {
      throw WktNode.malformed(
          "the axis and flattening of " + figure.name() + " are not the Earth's");
    }
    Datum own =
        new Datum(0, datum.name(), Ellipsoid.of(major, inverse), meridian(), toWgs84(datum));
    for (int candidate : candidates(datum)) {
      Datum known = Datum.of(candidate);
      if (known.hasFigureOf(own)) {
        return known;
      }
      // Esri has one name for a datum whatever its prime meridian, and EPSG has one for each.
      for (int other :
          known.meridian() == own.meridian()
              ? List.<Integer>of()
              : Registry.neighbours(candidate)) {
        if (Datum.differInMeridian(candidate, other) && Datum.of(other).hasFigureOf(own)) {
          return Datum.of(other);
        }
      }
    }
    return own;
  }

  private List<Integer> candidates(WktNode datum) {
    List<Integer> codes = new ArrayList<>();
    CrsEntry stated = Registry.system(code(geographic));
    if (stated != null) {
      codes.add(stated.datum());
    }
    codes.addAll(Registry.datumsNamed(datum.name()));
    codes.addAll(Registry.datumsNamed(geographic.name()));
    return codes;
  }

  private double meridian() {
    WktNode meridian = geographic.child("PRIMEM", "PRIMEMERIDIAN");
    if (meridian == null) {
      return 0;
    }
    WktNode own = meridian.child(UNIT);
    double value = meridian.number(0);
    // WKT 1 has it in the CRS's unit, but Esri and GDAL write degrees.
    boolean degrees = geographic.is("GEOGCS") && abs(value - PARIS_IN_GRADS) > 1e-5;
    return value * (own != null ? factor(own, true) : degrees ? 1 : unit(geographic, true));
  }

  private List<Double> toWgs84(WktNode datum) {
    WktNode old = datum.child("TOWGS84");
    if (old != null) {
      return old.numbers().size() == 3 || old.numbers().size() == 7
          ? List.copyOf(old.numbers())
          : List.of();
    }
    WktNode shift = root.find("ABRIDGEDTRANSFORMATION");
    WktNode target = root.find("TARGETCRS");
    WktNode targetDatum = target == null ? null : target.find(DATUM);
    if (shift == null
        || targetDatum == null
        || !Registry.datumsNamed(targetDatum.name()).contains(Datum.WGS84)) {
      return List.of();
    }
    String method = NameKey.of(shift.required("METHOD").name());
    List<WktNode> parameters = shift.all("PARAMETER");
    boolean frame = method.startsWith("coordinateframe");
    int expected =
        frame || method.startsWith("positionvector")
            ? 7
            : method.startsWith("geocentrictranslation") ? 3 : -1;
    List<Double> values = new ArrayList<>();
    for (int i = 0; parameters.size() == expected && i < expected; i++) {
      double value = parameters.get(i).number(0);
      values.add(i == 6 ? (value - 1) * 1e6 : i >= 3 && frame ? -value : value);
    }
    return values;
  }

  /** The directions of x and y, or the empty string if the method decides. */
  private String axes() {
    List<WktNode> axes = crs.all("AXIS");
    axes.sort(
        Comparator.comparingDouble(
            axis -> axis.child("ORDER") == null ? 0 : axis.required("ORDER").number(0)));
    if (axes.size() < 2) {
      return "";
    }
    String directions = direction(axes.get(0)) + direction(axes.get(1));
    // At a pole both axes point north or south. In a file x is the easting whatever comes first.
    return directions.matches("[ew][ns]|[ns]w|se")
        ? directions
        : directions.equals("ne") ? "en" : "";
  }

  private static String direction(WktNode axis) {
    return axis.texts().size() < 2 || axis.texts().get(1).isEmpty()
        ? "?"
        : axis.texts().get(1).substring(0, 1).toLowerCase(Locale.ROOT);
  }

  /** The degrees or metres in the unit of a CRS's axes. */
  private static double unit(WktNode crs, boolean angle) {
    WktNode unit = crs.child(UNIT);
    WktNode axis = crs.child("AXIS");
    WktNode stated = unit != null || axis == null ? unit : axis.child(UNIT);
    return stated == null ? 1 : factor(stated, angle);
  }

  /** Writers round the radians in a degree and in a grad, and the metres in a survey foot. */
  private static double factor(WktNode unit, boolean angle) {
    double factor = angle ? toDegrees(unit.number(0)) : unit.number(0);
    if (factor <= 0 || unit.numbers().size() > 1) {
      throw WktNode.malformed("the unit " + unit.name() + " has no size");
    }
    for (double exact : angle ? new double[] {1, 0.9} : new double[] {1200 / 3937.0}) {
      if (abs(factor / exact - 1) < (angle ? 1e-5 : 1e-7)) {
        return exact;
      }
    }
    return factor;
  }
}
