package org.geocache.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.geocache.crs.Crs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GridsOptionTest {
  private static final String QUERY =
      "round(geo:y(geo:transform(geo:point(10, 51, 4314), 4258)), 6)";

  @TempDir Path folder;
  private Path grids;
  private Path table;
  private String db;

  /** One cell over Germany, which moves everything a hundredth of a degree to the north. */
  @BeforeEach
  void writeAGridAndALayer() throws IOException {
    ByteBuffer grid = ByteBuffer.allocate(26 * 16).put("NUM_OREC".getBytes(US_ASCII)).putInt(11);
    grid.putInt(2 * 16 + 8, 1)
        .put(3 * 16 + 8, "DEGREES ".getBytes(US_ASCII))
        .putInt(21 * 16 + 8, 4);
    double[] edgesAndSteps = {47, 56, -16, -5, 9, 11};
    for (int i = 0; i < edgesAndSteps.length; i++) {
      grid.putDouble((15 + i) * 16 + 8, edgesAndSteps[i]);
    }
    for (int node = 22; node < 26; node++) {
      grid.putFloat(node * 16, 0.01f);
    }
    grids = Files.createDirectory(folder.resolve("grids"));
    Files.write(grids.resolve("BETA2007.gsb"), grid.array());
    table = Files.writeString(folder.resolve("t.csv"), "x,y\n10,51\n");
    db = "--db=" + folder.resolve("db");
    Cli.ok("load", table, "--crs=4314", db);
  }

  @AfterEach
  void forgetTheFolder() {
    System.clearProperty(Crs.GRIDS_PROPERTY);
  }

  @Test
  void withoutItsGridAQuerySaysWhatItDid() {
    for (String mode : List.of("--no-cache", "--plain")) {
      assertThat(Cli.ok("query", "-e", QUERY, mode, db).err())
          .containsOnlyOnce("warning: the change of datum")
          .contains("BETA2007.gsb", "--grids");
    }
  }

  @Test
  void aQueryUsesTheGrid() {
    Cli query = Cli.ok("--grids", grids, "query", "-e", QUERY, db);
    assertThat(query.lines()).containsExactly("51.01");
    assertThat(query.err()).doesNotContain("warning");
  }

  @Test
  void aLoadUsesTheGrid() {
    Cli load =
        Cli.ok("load", table, "--replace", "--crs=4314", "--to-crs=4258", "--grids", grids, db);
    assertThat(load.out() + load.err()).contains("used the grid BETA2007.gsb");
    assertThat(Cli.ok("query", "-e", "round(geo:y(doc('t.xml')//Object), 6)", db).lines())
        .containsExactly("51.01");
  }

  @Test
  void theEnvironmentNamesTheFolderToo() throws IOException {
    ProcessBuilder query = Cli.process(List.of(), "query", "-e", QUERY, db);
    query.environment().put(Crs.GRIDS_VARIABLE, grids.toString());
    assertThat(new String(query.start().getInputStream().readAllBytes(), UTF_8).strip())
        .isEqualTo("51.01");
  }

  @Test
  void aFolderThatCannotServeIsRefusedBeforeAnyWork() {
    Cli absent = Cli.run("query", "-e", "1", "--grids", folder.resolve("absent"), db);
    assertThat(absent.code()).isEqualTo(1);
    assertThat(absent.err()).contains("absent does not exist");
    Cli remote = Cli.run("query", "-e", "1", "--grids", grids, "--server", "unused");
    assertThat(remote.code()).isEqualTo(2);
    assertThat(remote.err()).contains("give --grids to 'serve'");
  }
}
