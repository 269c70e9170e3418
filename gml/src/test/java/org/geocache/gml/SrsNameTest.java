package org.geocache.gml;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SrsNameTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          EPSG:4326                                          | EPSG:4326  | xy
          4326                                               | EPSG:4326  | xy
          epsg::4326                                         | EPSG:4326  | xy
          +init=epsg:4326 +no_defs                           | EPSG:4326  | xy
          urn:EPSG:geographicCRS:4326                        | EPSG:4326  | yx
          urn:opengis:def:crs:EPSG::4258                     | EPSG:4258  | yx
          https://www.opengis.net/def/crs/EPSG/0/4326/       | EPSG:4326  | yx
          http://www.opengis.net/def/crs?authority=EPSG&version=0&code=4326 | EPSG:4326 | yx
          http://www.opengis.net/def/crs/OGC/1.3/CRS84       | EPSG:4326  | xy
          urn:ogc:def:crs:OGC:1.3:CRS83                      | EPSG:4269  | xy
          CRS:27                                             | EPSG:4267  | xy
          CRS:84                                             | EPSG:4326  | xy
          SDO:8307                                           | EPSG:4326  | xy
          SDO:2180                                           | EPSG:2180  | xy
          EPSG:900913                                        | EPSG:3857  | xy
          urn:ogc:def:crs:EPSG::102100                       | EPSG:3857  | xy
          ESRI:102113                                        | EPSG:3857  | xy
          EPSG:3785                                          | EPSG:3857  | xy
          OSGEO:41001                                        | EPSG:3857  | xy
          osgb:BNG                                           | EPSG:27700 | xy
          urn:adv:crs:ETRS89_UTM32                           | EPSG:25832 | xy
          adv:DE_ETRS89_UTM33                                | EPSG:25833 | xy
          urn:adv:crs:DE_DHDN_3GK2_NW177                     | EPSG:31466 | xy
          urn:adv:crs:DE_42-83_3GK4                          | EPSG:2398  | xy
          urn:adv:crs:DE_RD-83_3GK5                          | EPSG:3399  | xy
          urn:adv:crs:ETRS89_Lat-Lon                         | EPSG:4258  | yx
          urn:adv:crs:ETRS89_Lat-Lon-h                       | EPSG:4937  | yxz
          urn:adv:crs:ETRS89_UTM32-h                         | EPSG:25832 | xyz
          urn:adv:crs:DE_DHDN_3GK3*DE_DHHN92_NH              | EPSG:31467 | xyz
          urn:adv:crs,crs:ETRS89_UTM32,crs:DE_DHHN2016_NH    | EPSG:25832 | xyz
          fguuid:jgd2011.bl                                  | EPSG:6668  | yx
          fguuid:jgd2024.bl                                  | EPSG:6668  | yx
          JGD2000 / (B, L)                                   | EPSG:4612  | yx
          JGD2011, TP / 9 (X, Y), H                          | EPSG:6677  | yxz
          TD/1(X,Y)                                          | EPSG:30161 | yx
          IGNF:LAMB93                                        | EPSG:2154  | xy
          urn:ogc:def:crs:IGNF::RGF93CC48                    | EPSG:3948  | xy
          EPSG:7415                                          | EPSG:7415  | xyz
          EPSG:25832+5783                                    | EPSG:25832 | xyz
          EPSG:4258 + EPSG:5783                              | EPSG:4258  | xyz
          urn:ogc:def:crs,crs:EPSG:6.12:3068,crs:EPSG:6.12:5783 | EPSG:3068 | yxz
          urn:ogc:def:crs,crs:EPSG::5783,crs:EPSG::25832     | EPSG:25832 | xyz
          urn:ogc:def:crs,crs:EPSG::2180,crs:PL-KRON86-NH    | EPSG:2180  | yxz
          urn:ogc:def:crs,crs:OGC:1.3:CRS84,crs:EPSG::5773   | EPSG:4326  | xyz
          urn:ogc:def:crs:EPSG::28992,crs:EPSG::5709         | EPSG:28992 | xyz
          urn:ogc:def:crs,crs:EPSG::25832                    | EPSG:25832 | xy
          http://www.opengis.net/def/crs-compound?1=http://www.opengis.net/def/crs/EPSG/0/4258&2=http://www.opengis.net/def/crs/EPSG/0/5783 | EPSG:4258 | yxz
          http://www.opengis.net/def/crs-compound?1=http%3A%2F%2Fwww.opengis.net%2Fdef%2Fcrs%2FEPSG%2F0%2F4258&2=x | EPSG:4258 | yxz
          """)
  void aNameGivesACodeAndItsAxes(String name, String crs, String axes) {
    SrsName parsed = SrsName.parse(name);
    boolean northFirst = parsed.authorityOrder() && Epsg.isNorthFirst(parsed.code());
    assertThat(parsed.crs()).isEqualTo(crs);
    assertThat((northFirst ? "yx" : "xy") + (parsed.hasHeight() ? "z" : "")).isEqualTo(axes);
    assertThat(SrsName.parse(parsed.crs()).crs()).isEqualTo(crs);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "local",
        "SDO:",
        "EPSG:",
        "EPSG:12345678901",
        "urn:adv:crs:DE_DHDN_3GK9",
        "JGD2011 / 20 (X, Y)",
        "#crs1",
        "+proj=utm +zone=32 +ellps=WGS84",
        "LOCAL_CS[\"a\",UNIT[\"m\",1,AUTHORITY[\"EPSG\",\"9001\"]]]"
      })
  void anyOtherNameIsKeptAsWritten(String name) {
    assertThat(SrsName.parse(name)).isEqualTo(new SrsName(name, 0, false));
  }
}
