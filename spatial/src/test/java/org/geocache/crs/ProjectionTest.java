package org.geocache.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.geocache.crs.CrsTest.move;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;

class ProjectionTest {
  /**
   * PROJ 9.1 cannot judge these. The values are Apache SIS 1.7's, and the last PROJ's with +R_A.
   */
  @ParameterizedTest
  @CsvSource({
    "EPSG:4753, -7, 62, EPSG:3173, 701614.9034, 595214.8152",
    "EPSG:4313, 5.8, 50.7, EPSG:31300, 251198.5407, 155295.9787",
    "EPSG:4636, 140.07, -66.6, EPSG:2985, 303108.0877, 244639.6354",
    "EPSG:4326, 30, 40, EPSG:3975, 2888932.1936, 4728734.8145",
    "EPSG:4267, -120, 40, EPSG:9311, -1684649.4771, -350356.8270"
  })
  void followsEpsgWhereProjDoesNot(
      String from, double lon, double lat, String to, double x, double y) {
    Coordinate moved = move("POINT (" + lon + " " + lat + ")", from, to);
    assertThat(moved.distance(new Coordinate(x, y))).isLessThan(1e-3);
    Coordinate back = move("POINT (" + x + " " + y + ")", to, from);
    assertThat(back.distance(new Coordinate(lon, lat))).isLessThan(1e-8);
  }

  /** Bonne's origin, and a place one minute of the meridian to the south of it. */
  @ParameterizedTest
  @CsvSource({"39.666666666666667, 0", "39.65, 1850.268"})
  void theAxesOfLisbonsBonnePointSouthAndWest(double latitude, double southing) {
    Coordinate moved =
        move("POINT (-8.131906111111112 " + latitude + ")", "EPSG:4666", "EPSG:5017");
    assertThat(moved.distance(new Coordinate(southing, 0))).isLessThan(0.01);
  }

  @ParameterizedTest
  @CsvSource({
    "ESRI:54009, 180, 0",
    "ESRI:54009, -180, 89.9",
    "ESRI:54009, 0, 90",
    "ESRI:54042, 179, -80",
    "EPSG:8857, -180, -90",
    "EPSG:3857, 180, 85",
    "EPSG:3857, -180, -85",
    "EPSG:3031, 0, -90",
    "EPSG:6931, 0, 90",
    "EPSG:3035, -60, 5",
    "EPSG:32601, 179, 52",
    "EPSG:3832, -170, -20"
  })
  void theEdgesOfAMapComeBack(String crs, double longitude, double latitude) {
    Coordinate there = move("POINT (" + longitude + " " + latitude + ")", Crs.WGS84, crs);
    Coordinate back = move("POINT (" + there.x + " " + there.y + ")", crs, Crs.WGS84);
    assertThat(back.distance(new Coordinate(longitude, latitude))).isLessThan(1e-5);
  }

  @ParameterizedTest
  @CsvSource({
    "ESRI:54030, Robinson",
    "EPSG:4087, Equidistant Cylindrical",
    "EPSG:5516, Krovak Modified",
    "EPSG:22300, Tunisia Mining Grid"
  })
  void aMethodThatIsNotComputedIsRefusedByName(String crs, String method) {
    assertThatThrownBy(() -> move("POINT (0 0)", crs, Crs.WGS84))
        .hasMessageContainingAll(crs, method, "not supported");
  }

  @ParameterizedTest
  @CsvSource({
    "EPSG:32635, 9e7 0",
    "EPSG:32635, 500000 9e7",
    "ESRI:54009, 0 1e7",
    "ESRI:54009, 1.7e7 8e6",
    "EPSG:3035, 9e7 0",
    "EPSG:4258, 10 95"
  })
  void aPositionOffTheMapIsRefused(String crs, String position) {
    assertThatThrownBy(() -> move("POINT (" + position + ")", crs, Crs.WGS84))
        .hasMessageContaining("outside the area");
  }
}
