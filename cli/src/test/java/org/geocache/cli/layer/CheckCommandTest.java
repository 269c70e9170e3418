package org.geocache.cli.layer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.geocache.cli.Cli;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
  @TempDir Path folder;

  private Path db;

  @BeforeEach
  void load() throws IOException {
    db = folder.resolve("db");
    Path wells = Files.writeString(folder.resolve("wells.csv"), "name,wkt\na,POINT (1 2)\n");
    Cli.ok("load", wells, "--db", db);
  }

  private void damageTheFileIn(String subfolder) throws IOException {
    try (Stream<Path> files = Files.list(db.resolve(subfolder))) {
      Path file = files.findFirst().orElseThrow();
      byte[] bytes = Files.readAllBytes(file);
      bytes[40] ^= 1;
      Files.write(file, bytes);
    }
  }

  @Test
  void aDamagedIndexIsRebuiltAndIsNoFailure() throws IOException {
    damageTheFileIn("derived");
    assertThat(Cli.ok("check", "--db", db).out())
        .startsWith("wells         1  rebuilt  its index was");
    assertThat(Cli.ok("check", "--db", db).lines()).containsExactly("wells         1  sound");
  }

  @Test
  void aDamagedCopyFailsAndSaysWhatToDo() throws IOException {
    damageTheFileIn("copies");
    Cli check = Cli.run("check", "--db", db);
    assertThat(check.code()).isEqualTo(1);
    assertThat(check.out()).contains("damaged", "fails its checksum", "--replace");
    assertThat(check.err()).contains("Checked 1 layer: 1 damaged.");
  }

  @Test
  void aLostCatalogIsMadeAgainOnlyWhenAsked() throws IOException {
    Files.delete(db.resolve("catalog"));
    assertThat(Cli.run("check", "--db", db).err()).contains("is missing", "--recover");
    assertThat(Cli.ok("check", "--recover", "--db", db).lines())
        .containsExactly("wells         1  sound");
  }

  @Test
  void aMistypedFolderIsNotMade() {
    Path typo = folder.resolve("bd");
    assertThat(Cli.run("check", "--db", typo).err()).contains("there is no warehouse");
    assertThat(typo).doesNotExist();
  }
}
