package org.geocache.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.geocache.crs.CrsTest.move;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.geocache.gml.Epsg;
import org.geocache.registry.CrsEntry;
import org.geocache.registry.Registry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Coordinate;

class PrjTest {
  private static final String WGS84 =
      geographic("GCS_WGS_1984", "D_WGS_1984", "6378137,298.257223563]");
  private static final String UTM =
      projected(
          "WGS_1984_UTM_Zone_35N",
          WGS84,
          "Transverse_Mercator",
          ",PARAMETER[\"False_Easting\",500000.0],PARAMETER[\"Central_Meridian\",27.0],PARAMETER[\"Scale_Factor\",0.9996]");

  private final Crs crs = new Crs(null);

  private static String geographic(String name, String datum, String figure) {
    return "GEOGCS[\"%s\",DATUM[\"%s\",SPHEROID[\"s\",%s],PRIMEM[\"Greenwich\",0],UNIT[\"Degree\",0.0174532925199433]]"
        .formatted(name, datum, figure);
  }

  private static String projected(String name, String base, String method, String more) {
    return "PROJCS[\"%s\",%s,PROJECTION[\"%s\"],UNIT[\"Meter\",1]%s]"
        .formatted(name, base, method, more);
  }

  static Stream<String> webMercators() {
    return Stream.of(
        projected(
            "WGS_1984_Web_Mercator_Auxiliary_Sphere",
            WGS84,
            "Mercator_Auxiliary_Sphere",
            ",PARAMETER[\"Auxiliary_Sphere_Type\",0]"),
        projected(
            "WGS_84_Pseudo_Mercator", WGS84, "Mercator", ",PARAMETER[\"standard_parallel_1\",0.0]"),
        projected("WGS 84 / Pseudo-Mercator", WGS84, "Popular Visualisation Pseudo Mercator", ""),
        projected("Google Maps Global Mercator", WGS84, "Mercator_2SP", ""),
        projected("x", WGS84, "Mercator_1SP", ",AUTHORITY[\"EPSG\",\"900913\"]"),
        projected("x", WGS84, "Mercator_1SP", ",PARAMETER[\"semi_minor\",6378137.0]"),
        projected(
            "x",
            WGS84,
            "Mercator_1SP",
            ",EXTENSION[\"PROJ4\",\"+proj=merc +a=6378137 +b=6378137 +nadgrids=@null\"]"),
        projected(
            "WGS_1984_Web_Mercator",
            geographic("g", "D_WGS_1984_Major_Auxiliary_Sphere", "6378137,0]"),
            "Mercator",
            ""),
        projected(
            "x",
            geographic(
                "Popular Visualisation CRS",
                "Popular_Visualisation_Datum",
                "6378137,0],TOWGS84[0,0,0,0,0,0,0]"),
            "Mercator_1SP",
            ",AUTHORITY[\"EPSG\",\"3785\"]"),
        projected(
            "unnamed",
            geographic("unnamed ellipse", "D_unknown", "6378137,0]"),
            "Mercator_2SP",
            ""));
  }

  @ParameterizedTest
  @MethodSource("webMercators")
  void webMercatorIsKnownInEveryDialect(String wkt) {
    assertThat(crs.identify(wkt)).isEqualTo("EPSG:3857");
    double northing = 6378137 * Math.log(Math.tan(Math.toRadians(75)));
    assertThat(move("POINT (0 " + northing + ")", wkt, Crs.WGS84).distance(new Coordinate(0, 60)))
        .isLessThan(1e-11);
  }

  @Test
  void theTrueMercatorIsNotTakenForIt() {
    assertThat(crs.identify(projected("World_Mercator", WGS84, "Mercator", "")))
        .isEqualTo("EPSG:3395");
  }

  static Stream<String> spellings() {
    return Stream.of(
        UTM.toLowerCase(Locale.ROOT),
        "\ufeff " + UTM.replace(",", " ,\r\n\t") + "\0\0",
        UTM.replace('[', '(').replace(']', ')'),
        UTM.replaceAll("\"([^\"]*)\"", "\u201c$1\u201d"),
        UTM.replace("0.0174532925199433", "1.74533E-2").replace("500000.0", "+5e5"),
        UTM + ",VERTCS[\"h\",VDATUM[\"v\"],PARAMETER[\"Direction\",1.0],UNIT[\"Foot\",0.3048]]",
        "COMPD_CS[\"c\","
            + UTM
            + ",VERT_CS[\"h\",UNIT[\"foot\",0.3048],AUTHORITY[\"EPSG\",\"5703\"]]]",
        UTM.replace("WGS_1984_UTM_Zone_35N", "WGS_1984_UTM_Zone_34N"),
        UTM.replaceFirst("]$", ",AUTHORITY[\"EPSG\",\"32634\"]]"));
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void theNumbersDecideHoweverTheyAreSpelt(String wkt) {
    assertThat(crs.identify(wkt)).isEqualTo("EPSG:32635");
  }

  /** The shift is OSGB36's, and the expected value PROJ's. */
  @Test
  void anUnknownDatumMovesByTheShiftInItsDefinition() {
    String shift = "446.448,-125.157,542.06,0.15,0.247,0.842,-20.489";
    String old = geographic("mine", "mine", "6377563.396,299.3249646],TOWGS84[" + shift + "]");
    StringBuilder parameters = new StringBuilder();
    for (String value : shift.replace("-20.489", "0.999979511").split(",", -1)) {
      parameters.append(",PARAMETER[\"p\",").append(value).append(']');
    }
    String bound =
        """
        BOUNDCRS[SOURCECRS[GEOGCRS["mine",DATUM["mine",ELLIPSOID["e",6377563.396,299.3249646]],CS[ellipsoidal,2],
        ANGLEUNIT["degree",0.0174532925199433]]],TARGETCRS[GEOGCRS["WGS 84",DATUM["World Geodetic System 1984",
        ELLIPSOID["WGS 84",6378137,298.257223563]],ID["EPSG",4326]]],
        ABRIDGEDTRANSFORMATION["t",METHOD["Position Vector transformation (geog2D domain)"]%s]]"""
            .formatted(parameters);
    for (String wkt : List.of(old, bound)) {
      assertThat(crs.identify(wkt)).isNull();
      assertThat(
              move("POINT (-2 52)", wkt, Crs.WGS84)
                  .distance(new Coordinate(-2.00141042975, 52.00042486129)))
          .isLessThan(1e-9);
    }
  }

  @Test
  void whatIsMalformedOrNotComputedSaysWhy() {
    assertThat(Crs.flaw(UTM)).isNull();
    assertThat(Crs.flaw(UTM.substring(0, 100))).contains("ends within");
    assertThat(Crs.flaw(UTM.replace("0.9996", "0,9996")))
        .contains("Scale_Factor has several numbers");
    assertThat(Crs.flaw(UTM.replace("298.257223563", "2"))).contains("not the Earth's");
    assertThat(Crs.flaw("LOCAL_CS[\"site\",UNIT[\"m\",1]]")).contains("neither a geographic nor");
    assertThat(Crs.flaw("A[".repeat(10_000))).contains("nests deeper");
    assertThatThrownBy(() -> crs.transformation(UTM.replace("Scale_Factor", "Stretch"), Crs.WGS84))
        .hasMessageContaining("the parameter Stretch of Transverse_Mercator is not supported");
  }

  @Test
  void everyCurrentProjectedSystemIsKnownFromWhatWeWriteForIt() {
    int written = 0;
    for (int code = 0; code < Registry.FIRST_ESRI_CODE; code++) {
      CrsEntry entry = Epsg.exists(code) ? Registry.system(code) : null;
      String name = "EPSG:" + code;
      String wkt =
          entry == null
                  || entry.deprecated()
                  || entry.horizontal() != code
                  || Epsg.isGeographic(code)
              ? null
              : Crs.esriWkt(name);
      if (wkt != null) {
        written++;
        assertThat(crs.identify(wkt)).as(wkt).isEqualTo(name);
        assertThat(crs.identify(Crs.ogcWkt(name))).isEqualTo(name);
      }
    }
    assertThat(written).isGreaterThan(5000);
  }
}
