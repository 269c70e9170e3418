package org.geocache.desktop;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** This class path includes those of the gml module and of the SOAP contract. */
class ClassPathTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "org/exist/storage/BrokerPool.class",
        "org/geocache/warehouse/Snapshot.class",
        "org/hibernate/Session.class",
        "org/eclipse/jetty/server/Server.class"
      })
  void aClientHasNothingOfTheServer(String resource) {
    assertThat(getClass().getClassLoader().getResource(resource)).isNull();
  }
}
