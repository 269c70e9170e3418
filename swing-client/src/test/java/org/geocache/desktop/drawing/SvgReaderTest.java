package org.geocache.desktop.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.geocache.GeoCacheException;
import org.geocache.desktop.Samples;
import org.geocache.desktop.widget.PathData;
import org.junit.jupiter.api.Test;

class SvgReaderTest {
  @Test
  void shapesComeBackInWorldCoordinatesWithTheirItemAndOrigin() {
    Drawing drawing =
        Samples.drawing(
            """
            <circle class="point probe" data-item="3" cx="20" cy="30" r="4"/>
            <path class="area remainder" data-item="1" d="M0 0L10 0 10 10Z"/>""");
    assertThat(drawing.crs).isEqualTo("EPSG:26912");
    assertThat(drawing.frame).isEqualTo(Samples.VIEW);
    assertThat(drawing.marks)
        .extracting(mark -> mark.kind + " " + mark.item + " " + mark.cached)
        .containsExactly("AREA 0 false", "POINT 2 true");
    assertThat(drawing.marks.get(0).parts.get(0))
        .containsExactly(1000, 5000, 1010, 5000, 1010, 4990, 1000, 5000);
    assertThat(drawing.marks.get(1).parts.get(0)).containsExactly(1020, 4970);
  }

  @Test
  void relativeAndRunTogetherPathDataIsRead() {
    List<PathData.Part> parts = PathData.parse("m1.5.5-2,1e1h3v-1z m1 1 1 1");
    assertThat(parts.get(0).xy).containsExactly(1.5, 0.5, -0.5, 10.5, 2.5, 10.5, 2.5, 9.5);
    assertThat(parts.get(1).xy).containsExactly(2.5, 1.5, 3.5, 2.5);
    assertThat(parts).extracting(part -> part.closed).containsExactly(true, false);
  }

  @Test
  void aPictureWithoutGeometryIsNoDrawing() {
    assertThat(SvgReader.read("<svg viewBox='0 0 10 10'/>")).isNull();
  }

  @Test
  void malformedShapesAreRefusedInPlainWords() {
    for (String shape :
        List.of(
            "<path data-item='1' d='M0 0L1'/>",
            "<path data-item='1' d='M0 0Z 1 1'/>",
            "<path data-item='1' d='M0 0C1 1 2 2 3 3'/>",
            "<path data-item='1' d='M0 1e999'/>",
            "<path data-item='0' d='M0 0L1 1'/>",
            "<circle data-item='1' cx='NaN' cy='0'/>")) {
      assertThatThrownBy(() -> Samples.drawing(shape), shape)
          .isInstanceOf(GeoCacheException.class)
          .hasMessageContaining("server's SVG");
    }
  }

  @Test
  void scriptsAndLinksAreIgnoredAndNothingIsFetched() throws IOException {
    AtomicInteger requests = new AtomicInteger();
    HttpServer listener =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    listener.createContext(
        "/",
        exchange -> {
          requests.incrementAndGet();
          exchange.sendResponseHeaders(204, -1);
          exchange.close();
        });
    listener.start();
    try {
      String url = "http://localhost:" + listener.getAddress().getPort() + "/x";
      Drawing drawing =
          Samples.drawing(
              """
              <script href="URL">fetch('URL')</script><image data-item="2" href="URL"/>
              <use data-item="2" href="URL#a"/><style>@import url(URL);</style>
              <circle data-item="1" cx="1" cy="1" onclick="fetch('URL')" fill="url(URL)"/>"""
                  .replace("URL", url));
      assertThat(drawing.marks).extracting(mark -> mark.item).containsExactly(0);
      assertThatThrownBy(
              () -> SvgReader.read("<!DOCTYPE svg SYSTEM '" + url + "'>" + Samples.svg("")))
          .isInstanceOf(GeoCacheException.class);
      assertThat(requests).hasValue(0);
    } finally {
      listener.stop(0);
    }
  }
}
