package org.geocache.desktop.layers;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FileLoaderTest {

  @Test
  void aShapefileDroppedWithItsCompanionsIsOneSource() {
    List<Path> files =
        Stream.of("a.SHP", "a.DBF", "a.shx", "a.shp.xml", "b.xml").map(Path::of).toList();
    assertThat(FileLoader.sources(files)).containsExactly(Path.of("a.SHP"), Path.of("b.xml"));
  }
}
