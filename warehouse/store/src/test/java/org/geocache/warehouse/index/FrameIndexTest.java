package org.geocache.warehouse.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.geocache.warehouse.Documents;
import org.geocache.warehouse.StoredLayer;
import org.geocache.warehouse.TestLayers;
import org.geocache.warehouse.Tokens;
import org.geocache.warehouse.store.Warehouse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FrameIndexTest {
  @TempDir Path folder;

  @Test
  void eachElementOfTheFrameIsReachedByItsNumber() {
    String big = "x".repeat(300);
    try (Warehouse warehouse = Warehouse.open(folder)) {
      TestLayers.load(
          warehouse,
          "l",
          ("<!--c--><t xmlns:a='urn:a' a:n='%s'> <member k='1'> <f>%1$s</f> </member><about><by/></about>"
                  + "<member><f/><f/></member><member/><member><boundedBy/><f/></member></t>")
              .formatted(big));
      StoredLayer layer = warehouse.snapshot().layer("l");

      assertThat(IntStream.range(0, 8).map(layer::parentOfFrameElement))
          .containsExactly(-1, 0, 0, 2, 0, 0, 0, 6);
      assertThat(IntStream.range(0, 4).map(layer::parentOfFeature)).containsExactly(1, 4, 4, 6);
      assertThat(IntStream.range(0, 8).map(layer::frameOffset)).isSorted();
      assertThat(Documents.fromTokens(layer, -1, layer.frameTag(0)))
          .isEqualTo("<t xmlns:a=\"urn:a\" a:n=\"" + big + "\"/>");
      assertThat(Documents.fromTokens(layer, -1, layer.frameTag(1))).isEqualTo("<member k=\"1\"/>");
      assertThat(layer.frameTag(5)).isEqualTo(layer.frameElement(5));
      assertThat(Documents.fromTokens(layer, -1, layer.frameElement(2)))
          .isEqualTo("<about><by/></about>");
      assertThat(Documents.path(layer, "t/member").members()).isEqualTo(1);
      assertThat(Documents.path(layer, "t").members()).isZero();

      byte[] frame = layer.frame();
      for (int number = 0; number < 8; number++) {
        int at = layer.frameOffset(number);
        assertThat(layer.frameElement(number))
            .isEqualTo(Arrays.copyOfRange(frame, at, Tokens.end(frame, at)));
        assertThat(layer.frameElementAt(at)).isEqualTo(number);
      }
      for (int ordinal = 0; ordinal < 4; ordinal++) {
        int at = layer.frameOffsetOfFeature(ordinal);
        assertThat(Tokens.kind(frame, at)).isEqualTo(Tokens.FEATURE);
        assertThat(Tokens.reference(frame, at)).isEqualTo(ordinal);
        assertThat(layer.frameElementAt(at)).isEqualTo(-1);
      }
    }
  }

  @Test
  void aLoneFeatureHangsFromTheDocument() {
    try (Warehouse warehouse = Warehouse.open(folder)) {
      TestLayers.loadLone(warehouse, "l", "<f><g/></f>");
      StoredLayer layer = warehouse.snapshot().layer("l");
      assertThat(layer.parentOfFeature(0)).isEqualTo(-1);
      assertThat(layer.frameElementAt(0)).isEqualTo(-1);
      assertThat(layer.paths().members()).isZero();
    }
  }
}
