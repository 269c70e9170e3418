package org.geocache.crs.definition;

import static java.lang.Math.abs;
import static java.lang.Math.asin;
import static java.lang.Math.sqrt;
import static java.lang.Math.toDegrees;
import static java.lang.Math.toRadians;
import static org.geocache.crs.projection.Parameter.LATITUDE;
import static org.geocache.crs.projection.Parameter.PARALLEL_1;
import static org.geocache.crs.projection.Parameter.PARALLEL_2;
import static org.geocache.crs.projection.Parameter.SCALE;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.geocache.crs.datum.Datum;
import org.geocache.crs.projection.Method;
import org.geocache.crs.projection.Parameter;
import org.geocache.gml.Epsg;
import org.geocache.registry.CrsEntry;
import org.geocache.registry.DatumEntry;
import org.geocache.registry.Registry;
import org.jspecify.annotations.Nullable;

/** Writes a CRS without its height as WKT 1, in Esri's dialect or in the OGC's. */
public final class WktWriter {
  private static final String WEB_MERCATOR_HINT =
      ",EXTENSION[\"PROJ4\",\"+proj=merc +a=6378137 +b=6378137 +lat_ts=0 +lon_0=0 +x_0=0 +y_0=0 +k=1"
          + " +units=m +nadgrids=@null +wktext +no_defs\"]";

  private final CrsEntry crs;
  private final Definition definition;
  private final Map<Parameter, Double> values = new EnumMap<>(Parameter.class);
  private final boolean esri;

  private WktWriter(int code, boolean esri) {
    crs = Definition.entry(Definition.entry(code).horizontal());
    definition = Definition.of(crs);
    values.putAll(definition.parameters());
    this.esri = esri;
  }

  /** The text, or null if the dialect cannot express the CRS. */
  public static @Nullable String esri(int code) {
    return new WktWriter(code, true).text();
  }

  /** The text, in Esri's dialect if only that can express the CRS; null if neither can. */
  public static @Nullable String ogc(int code) {
    String text = new WktWriter(code, false).text();
    return text == null ? esri(code) : text;
  }

  private @Nullable String text() {
    if (definition.isGeographic()) {
      return geographic(crs);
    }
    CrsEntry base = Definition.entry(crs.base());
    // Esri's own projections keep Esri's words.
    boolean verbatim = !Character.isDigit(crs.method().charAt(0));
    String method = verbatim ? crs.method() : method();
    if (method == null || (verbatim && !esri)) {
      return null;
    }
    StringBuilder text =
        new StringBuilder("PROJCS[" + quoted(name(crs.esriName(), crs.name(), "")));
    text.append(',')
        .append(geographic(base))
        .append(",PROJECTION[")
        .append(quoted(method))
        .append(']');
    if (verbatim) {
      new TreeMap<>(crs.parameters())
          .forEach(
              (name, value) -> text.append(parameter(name, Parameter.named(name), value, base)));
    } else {
      values.forEach((role, value) -> text.append(parameter(name(role), role, value, base)));
    }
    text.append(",UNIT[")
        .append(quoted(lengthUnit()))
        .append(',')
        .append(number(crs.unit()))
        .append(']');
    if (!esri) {
      text.append(axes())
          .append(definition.method() == Method.WEB_MERCATOR ? WEB_MERCATOR_HINT : "");
    }
    return text.append(authority(crs.code())).append(']').toString();
  }

  private String geographic(CrsEntry base) {
    DatumEntry datum = Registry.datum(base.datum());
    String plain = datum.name().replace(" ensemble", "").replace("World Geodetic System", "WGS");
    String esriDatum = esriName(datum);
    String esriBase =
        base.esriName().isEmpty() ? esriDatum.replaceFirst("^D_", "GCS_") : base.esriName();
    String unit = base.unit() == 1 ? "Degree" : "Grad";
    return "GEOGCS[%s,DATUM[%s,SPHEROID[%s,%s,%s]%s],PRIMEM[%s,%s],UNIT[%s,%s]%s]"
        .formatted(
            quoted(name(esriBase, base.name(), "GCS_")),
            quoted(esri ? name(esriDatum, plain, "D_") : underscored(plain)),
            quoted(
                name(
                    "", datum.ellipsoidName().replace("WGS 84", esri ? "WGS 1984" : "WGS 84"), "")),
            number(datum.semiMajor()),
            number(datum.inverseFlattening()),
            authority(datum.code(), datum.code() < Registry.FIRST_ESRI_CODE ? "EPSG" : "ESRI"),
            quoted(datum.meridianName()),
            number(datum.meridian()),
            quoted(esri ? unit : unit.toLowerCase(Locale.ROOT)),
            number(toRadians(base.unit())),
            authority(base.code()));
  }

  /** Esri may know a datum only as its ensemble, or as the same datum with Greenwich's meridian. */
  private static String esriName(DatumEntry datum) {
    if (datum.esriName().isEmpty()) {
      for (int other : Registry.neighbours(datum.code())) {
        boolean ensemble = other != Datum.WGS84 && Registry.members(other).contains(datum.code());
        boolean namesake = datum.name().startsWith(Registry.datum(other).name() + " (");
        if (ensemble || (namesake && Datum.differInMeridian(datum.code(), other))) {
          return Registry.datum(other).esriName();
        }
      }
    }
    return datum.esriName();
  }

  /** The method's name in the dialect, for which it may also restate the parameters. */
  private @Nullable String method() {
    Method method = definition.method();
    if (method == null || (esri && method != Method.KROVAK && !crs.axes().equals(method.axes()))) {
      return null;
    }
    Double falseOrigin = values.remove(Parameter.FALSE_ORIGIN_LATITUDE);
    if (falseOrigin != null) {
      Double natural = values.put(LATITUDE, falseOrigin);
      if (natural != null) {
        values.put(PARALLEL_1, natural);
      }
    }
    return esri ? esriMethod(method) : ogcMethod(method);
  }

  private @Nullable String esriMethod(Method method) {
    switch (method) {
      case MERCATOR, WEB_MERCATOR -> {
        double scale = values.getOrDefault(SCALE, 1.0);
        double e2 = definition.datum().ellipsoid().e2();
        values.putIfAbsent(
            PARALLEL_1, toDegrees(asin(sqrt((1 - scale * scale) / (1 - e2 * scale * scale)))));
        values.keySet().removeAll(List.of(SCALE, LATITUDE));
        if (method == Method.WEB_MERCATOR) {
          values.put(Parameter.SPHERE_TYPE, 0.0);
        }
      }
      case LAMBERT_CONIC -> values.putIfAbsent(PARALLEL_1, values.getOrDefault(LATITUDE, 0.0));
      case KROVAK -> {
        boolean turned = crs.axes().equals("en");
        values.putAll(
            Map.of(
                Parameter.X_SCALE,
                turned ? -1.0 : 1,
                Parameter.Y_SCALE,
                1.0,
                Parameter.SKEW,
                turned ? 90.0 : 0));
      }
      case EQUIRECTANGULAR -> {
        values.remove(LATITUDE, 0.0);
        values.putIfAbsent(PARALLEL_1, 0.0);
      }
      default -> {}
    }
    return switch (method) {
      case MERCATOR -> "Mercator";
      case WEB_MERCATOR -> "Mercator_Auxiliary_Sphere";
      case LAMBERT_CONIC -> "Lambert_Conformal_Conic";
      case ALBERS -> "Albers";
      case OBLIQUE_STEREOGRAPHIC -> "Double_Stereographic";
      case POLAR_STEREOGRAPHIC ->
          !values.containsKey(PARALLEL_1)
              ? "Stereographic"
              : values.get(PARALLEL_1) > 0
                  ? "Stereographic_North_Pole"
                  : "Stereographic_South_Pole";
      case HOTINE_NATURAL_ORIGIN ->
          isSkewed()
              ? "Rectified_Skew_Orthomorphic_Natural_Origin"
              : "Hotine_Oblique_Mercator_Azimuth_Natural_Origin";
      case HOTINE_CENTRE ->
          isSkewed()
              ? "Rectified_Skew_Orthomorphic_Center"
              : "Hotine_Oblique_Mercator_Azimuth_Center";
      case CASSINI -> "Cassini";
      case COLOMBIA_URBAN -> "IGAC_Plano_Cartesiano";
      case EQUIRECTANGULAR -> "Equidistant_Cylindrical";
      default -> sharedName(method);
    };
  }

  /** Drops a skew that only repeats the azimuth. */
  private boolean isSkewed() {
    values.remove(Parameter.SKEW, values.get(Parameter.AZIMUTH));
    return values.containsKey(Parameter.SKEW);
  }

  private @Nullable String ogcMethod(Method method) {
    if (method == Method.POLAR_STEREOGRAPHIC && values.containsKey(PARALLEL_1)) {
      values.put(LATITUDE, values.remove(PARALLEL_1));
    }
    if (method == Method.MERCATOR || method == Method.WEB_MERCATOR) {
      values.remove(LATITUDE, 0.0);
    }
    boolean scaled = values.containsKey(SCALE);
    return switch (method) {
      case MERCATOR, WEB_MERCATOR ->
          values.containsKey(PARALLEL_1) ? "Mercator_2SP" : "Mercator_1SP";
      case LAMBERT_CONIC ->
          !values.containsKey(PARALLEL_1)
              ? "Lambert_Conformal_Conic_1SP"
              : values.containsKey(PARALLEL_2) && !scaled ? "Lambert_Conformal_Conic_2SP" : null;
      case LAMBERT_CONIC_BELGIUM -> "Lambert_Conformal_Conic_2SP_Belgium";
      case ALBERS -> "Albers_Conic_Equal_Area";
      case OBLIQUE_STEREOGRAPHIC -> "Oblique_Stereographic";
      case POLAR_STEREOGRAPHIC -> "Polar_Stereographic";
      case HOTINE_NATURAL_ORIGIN -> "Hotine_Oblique_Mercator";
      case HOTINE_CENTRE -> "Hotine_Oblique_Mercator_Azimuth_Center";
      case CASSINI -> "Cassini_Soldner";
      case EQUIRECTANGULAR -> "Equirectangular";
      default -> sharedName(method);
    };
  }

  private static @Nullable String sharedName(Method method) {
    return switch (method) {
      case LABORDE -> "Laborde_Oblique_Mercator";
      case TRANSVERSE_MERCATOR -> "Transverse_Mercator";
      case TRANSVERSE_MERCATOR_SOUTH -> "Transverse_Mercator_South_Orientated";
      case KROVAK -> "Krovak";
      case AZIMUTHAL_EQUAL_AREA -> "Lambert_Azimuthal_Equal_Area";
      case AZIMUTHAL_EQUIDISTANT -> "Azimuthal_Equidistant";
      case POLYCONIC -> "Polyconic";
      case NEW_ZEALAND_MAP_GRID -> "New_Zealand_Map_Grid";
      case CYLINDRICAL_EQUAL_AREA -> "Cylindrical_Equal_Area";
      case EQUAL_EARTH -> "Equal_Earth";
      default -> null;
    };
  }

  private String name(Parameter role) {
    Method method = definition.method();
    boolean centred =
        method == Method.HOTINE_CENTRE
            || method == Method.HOTINE_NATURAL_ORIGIN
            || method == Method.LABORDE
            || method == Method.KROVAK
            || method == Method.COLOMBIA_URBAN
            || (!esri
                && (method == Method.ALBERS
                    || method == Method.AZIMUTHAL_EQUAL_AREA
                    || method == Method.AZIMUTHAL_EQUIDISTANT));
    String origin =
        esri && method == Method.NEW_ZEALAND_MAP_GRID ? "Longitude_Of_Origin" : "Central_Meridian";
    String name =
        switch (role) {
          case FALSE_EASTING -> "False_Easting";
          case FALSE_NORTHING -> "False_Northing";
          case LONGITUDE -> centred ? "Longitude_Of_Center" : origin;
          case LATITUDE, FALSE_ORIGIN_LATITUDE ->
              centred ? "Latitude_Of_Center" : "Latitude_Of_Origin";
          case PARALLEL_1 -> (method == Method.KROVAK ? "Pseudo_" : "") + "Standard_Parallel_1";
          case PARALLEL_2 -> "Standard_Parallel_2";
          case SCALE -> "Scale_Factor";
          case AZIMUTH -> "Azimuth";
          case SKEW -> esri ? "XY_Plane_Rotation" : "rectified_grid_angle";
          case HEIGHT -> "Height";
          case X_SCALE -> "X_Scale";
          case Y_SCALE -> "Y_Scale";
          case SPHERE_TYPE -> "Auxiliary_Sphere_Type";
          case SEMI_MAJOR, SEMI_MINOR -> role.name();
        };
    return esri ? name : name.toLowerCase(Locale.ROOT);
  }

  private String parameter(String name, @Nullable Parameter role, double value, CrsEntry base) {
    Parameter.Kind kind = role == null ? Parameter.Kind.NUMBER : role.kind();
    double unit =
        kind == Parameter.Kind.ANGLE ? base.unit() : kind == Parameter.Kind.LENGTH ? crs.unit() : 1;
    return ",PARAMETER[" + quoted(name) + "," + number(value / unit) + "]";
  }

  private String lengthUnit() {
    if (crs.unit() == 1 || crs.unit() == 0.3048) {
      return crs.unit() == 1 ? (esri ? "Meter" : "metre") : (esri ? "Foot" : "foot");
    }
    boolean survey = abs(crs.unit() - 1200 / 3937.0) < 1e-12;
    return survey ? (esri ? "Foot_US" : "US survey foot") : number(crs.unit()) + "_Meters";
  }

  private String axes() {
    StringBuilder axes = new StringBuilder();
    for (char initial : (Epsg.isNorthFirst(crs.code()) ? "ne" : crs.axes()).toCharArray()) {
      String direction = List.of("East", "North", "West", "South").get("enws".indexOf(initial));
      // At a pole both axes run along meridians.
      String along = values.getOrDefault(LATITUDE, 0.0) > 0 ? "South" : "North";
      boolean polar = definition.method() == Method.POLAR_STEREOGRAPHIC;
      axes.append(
          ",AXIS[\"%sing\",%s]"
              .formatted(direction, (polar ? along : direction).toUpperCase(Locale.ROOT)));
    }
    return axes.toString();
  }

  private String authority(int code) {
    return authority(code, Epsg.authority(code));
  }

  private String authority(int code, String authority) {
    return esri ? "" : ",AUTHORITY[\"" + authority + "\",\"" + code + "\"]";
  }

  private String name(String esriName, String name, String prefix) {
    return !esri ? name : esriName.isEmpty() ? prefix + underscored(name) : esriName;
  }

  private static String underscored(String name) {
    String ascii = Normalizer.normalize(name, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
    return ascii.replaceAll("[^A-Za-z0-9+]+", "_").replaceAll("^_|_$", "");
  }

  private static String quoted(String text) {
    return '"' + text.replace("\"", "\"\"") + '"';
  }

  private String number(double value) {
    String plain = new BigDecimal(value, new MathContext(15)).stripTrailingZeros().toPlainString();
    return esri && plain.indexOf('.') < 0 ? plain + ".0" : plain;
  }
}
