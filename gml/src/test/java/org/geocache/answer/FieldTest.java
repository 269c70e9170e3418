package org.geocache.answer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FieldTest {
  private static String object(String fields, String crs) {
    return "<Object xmlns:gml='http://www.opengis.net/gml'>%s<gml:Point srsName='%s'><gml:pos>1 2 3</gml:pos></gml:Point></Object>"
        .formatted(fields, crs);
  }

  @Test
  void fieldsAreFlatAndUnique() {
    Item item = Items.parse(object("<a k='v'><b>1</b></a><a><b>2</b></a><c/>", "EPSG:3067"));
    assertThat(Field.allOf(item))
        .containsExactly(
            new Field("a.k", "v"),
            new Field("a.b", "1"),
            new Field("a_2.b", "2"),
            new Field("c", ""));
    assertThat(Field.allOf(Items.parse("<3>"))).containsExactly(new Field("value", "<3>"));
  }
}
