package org.geocache.etl.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Runs GDAL's programs. A test is skipped where they are not installed. */
final class Gdal {
  private Gdal() {}

  /** What a program that must succeed prints on both streams. */
  static String run(Object... words) throws Exception {
    List<String> command = Arrays.stream(words).map(String::valueOf).toList();
    Process process;
    try {
      process = new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException e) {
      return abort(words[0] + " is not installed");
    }
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assumeTrue(!output.contains("No module named"), "python3-gdal is not installed");
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  static String info(Path file) throws Exception {
    String output = run("ogrinfo", "-ro", "-al", file);
    assertThat(output).doesNotContain("Warning", "ERROR");
    return output;
  }

  static void validate(Path geoPackage) throws Exception {
    assertThat(
            run(
                "/usr/bin/python3",
                "-m",
                "osgeo_utils.samples.validate_gpkg",
                "--extra",
                "--warning-as-error",
                geoPackage))
        .isEmpty();
  }
}
