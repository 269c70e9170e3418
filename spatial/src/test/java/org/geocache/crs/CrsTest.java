package org.geocache.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.geocache.crs.datum.Remark;
import org.geocache.gml.Wkt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;

class CrsTest {
  private static final Crs CRS = new Crs(null);

  private static String prj(String name, String datum, String projection, String parameters) {
    StringBuilder wkt =
        new StringBuilder(
            """
            PROJCS["%s",GEOGCS["GCS_%s",DATUM["D_%2$s",SPHEROID["GRS_1980",6378137.0,298.257222101]],\
            PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["%s"],"""
                .formatted(name, datum, projection));
    for (String parameter : parameters.split(" ", -1)) {
      wkt.append("PARAMETER[\"" + parameter.replace("=", "\",") + "],");
    }
    return wkt + "UNIT[\"Meter\",1.0]]";
  }

  private static String transverse(String name, String datum, double meridian) {
    return prj(
        name,
        datum,
        "Transverse_Mercator",
        "False_Easting=500000 False_Northing=0 Scale_Factor=0.9996 Latitude_Of_Origin=0"
            + (" Central_Meridian=" + meridian));
  }

  @Test
  void identifiesEsriDefinitionsByTheirNumbersAndThenTheirNames() {
    assertThat(CRS.identify(transverse("ETRS_1989_UTM_Zone_35N", "ETRS_1989", 27)))
        .isEqualTo("EPSG:25835");
    assertThat(CRS.identify(transverse("EUREF_FIN_TM35FIN", "ETRS_1989", 27)))
        .isEqualTo("EPSG:3067");
    assertThat(
            CRS.identify(
                prj(
                    "RGF_1993_Lambert_93",
                    "RGF_1993",
                    "Lambert_Conformal_Conic",
                    "False_Easting=700000 False_Northing=6600000 Central_Meridian=3"
                        + " Standard_Parallel_1=49 Standard_Parallel_2=44 Latitude_Of_Origin=46.5")))
        .isEqualTo("EPSG:2154");
  }

  @Test
  void aFamiliarNameWithOtherNumbersIsNoMatchButCanStillBeTransformed() {
    String custom = transverse("ETRS_1989_UTM_Zone_35N", "ETRS_1989", 27.25);
    assertThat(CRS.identify(custom)).isNull();
    assertThat(CRS.identify("not WKT [")).isNull();
    assertThat(move("POINT (500000 0)", custom, "EPSG:4258").x).isCloseTo(27.25, within(1e-9));
  }

  /** Each position is the natural origin of its projection, so its image is the false origin. */
  @ParameterizedTest
  @CsvSource({
    "EPSG:4326, 27 0, EPSG:32635, 500000, 0",
    "EPSG:4258, 10 52, EPSG:3035, 4321000, 3210000",
    "EPSG:4314, 9 0, EPSG:31467, 3500000, 0",
    "EPSG:3035, 4321000 3210000, EPSG:4258, 10, 52"
  })
  void transformsXBeforeYWhateverTheAxisOrder(
      String from, String at, String to, double x, double y) {
    Coordinate moved = move("POINT Z (" + at + " 7)", from, to);
    assertThat(moved.distance(new Coordinate(x, y))).isLessThan(1e-6);
    assertThat(moved.getZ()).isEqualTo(7);
  }

  /** The expected values are those of PROJ 9.1 without grids. */
  @ParameterizedTest
  @CsvSource({
    "EPSG:4326, 24.9414566 60.1713198, EPSG:3067, 385785.805408648, 6672271.16161735, 1e-6",
    "EPSG:23030, 440000 4470000, EPSG:25830, 439890.878149327, 4469792.60825918, 1e-3",
    "EPSG:26712, 430000 4500000, EPSG:26912, 429935.271548882, 4500203.82519333, 1e-3"
  })
  void aChangeOfDatumIsThatOfThePositionsRegion(
      String from, String at, String to, double x, double y, double metres) {
    assertThat(move("POINT (" + at + ")", from, to).distance(new Coordinate(x, y)))
        .isLessThan(metres);
  }

  @ParameterizedTest
  @CsvSource({
    "EPSG:7415, EPSG:28992, 155000.123 463000.456",
    "EPSG:3067, EPSG:25835, 385785.805 6672271.161",
    "EPSG:4258, EPSG:4326, 24.9414566 60.1713198",
    "EPSG:4283, EPSG:4326, 151.2093 -33.8688"
  })
  void systemsWithEqualCoordinatesKeepEveryDigit(String from, String to, String at) {
    Coordinate moved = move("POINT (" + at + ")", from, to);
    assertThat(moved).isEqualTo(Wkt.read("POINT (" + at + ")").geometry().getCoordinate());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          EPSG:26912 | 430000 4500000   | EPSG:4326  |
          EPSG:3067  | 385785 6672271   | EPSG:4326  |
          EPSG:25832 | 500000 5700000   | EPSG:3857  |
          EPSG:7856  | 334000 6252000   | EPSG:4326  |
          EPSG:27700 | 400000 300000    | EPSG:4326  | EPSG:1314, and is accurate to about 2 m; the grid OSTN15_NTv2_OSGBtoETRS.gsb would give 1 m, in a folder that --grids names
          EPSG:4267  | -111.9 40.7      | EPSG:4269  | would give 0.15 m, but only NTv2 grids can be read
          EPSG:4612  | 141 38.3         | EPSG:6668  | used no shift, and is accurate to about 1 m; the grid touhokutaiheiyouoki2011.gsb
          EPSG:4277  | 20 40            | EPSG:4326  | lie outside the area of every change of datum
          EPSG:4022  | 20 40            | EPSG:4326  | no formula is known for the change of datum from Not specified
          """)
  void aChangeOfDatumSaysWhatItDid(String from, String at, String to, String expected) {
    List<Remark> remarks = new ArrayList<>();
    CRS.transformation(from, to).apply(Wkt.read("POINT (" + at + ")").geometry(), remarks::add);
    if (expected == null) {
      assertThat(remarks).isEmpty();
    } else {
      assertThat(remarks).singleElement().matches(Remark::serious);
      assertThat(remarks.get(0).text()).contains(expected);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ESRI:54009, ESRI:54009",
    "EPSG:102003, ESRI:102003",
    "102329, EPSG:4647",
    "ESRI:102743, EPSG:3566",
    "SWEREF99 TM, EPSG:3006",
    "CH1903+ / LV95, EPSG:2056",
    "ETRS89 / UTM zone 32N, EPSG:25832",
    "PL-1992, EPSG:2180",
    "ETRS-TM35FIN, EPSG:3067",
    "British_National_Grid, EPSG:27700"
  })
  void esrisCodesAndTheRegistrysNamesAreKnown(String name, String crs) {
    assertThat(Crs.require(name)).isEqualTo(crs);
  }

  /** The index of geo:geodesic-distance counts on this. */
  @ParameterizedTest
  @CsvSource({"EPSG:4258", "EPSG:4269"})
  void theseAreWithinMetresOfWgs84Everywhere(String crs) {
    for (int longitude = -179; longitude < 180; longitude++) {
      for (int latitude = -80; latitude <= 80; latitude++) {
        Coordinate moved = move("POINT (" + longitude + " " + latitude + ")", crs, Crs.WGS84);
        double east = (moved.x - longitude) * Math.cos(Math.toRadians(latitude));
        assertThat(Math.hypot(east, moved.y - latitude) * 111_000).isLessThan(5);
      }
    }
  }

  @Test
  void refusesUnknownCodesAndImpossiblePositions() {
    assertThatThrownBy(() -> Crs.require("EPSG:999999")).hasMessageContaining("EPSG:999999");
    assertThatThrownBy(() -> move("POINT (385000 6672000)", "EPSG:4326", "EPSG:32635"))
        .hasMessageContaining("385000 6672000");
  }

  static Coordinate move(String wkt, String from, String to) {
    return CRS.transformation(from, to).apply(Wkt.read(wkt).geometry()).getCoordinate();
  }
}
