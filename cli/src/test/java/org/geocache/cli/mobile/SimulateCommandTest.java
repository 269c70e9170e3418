package org.geocache.cli.mobile;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.geocache.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateCommandTest {
  @TempDir Path folder;

  @Test
  void theTableHasTheMeanAndDeviationOfTheCsvsSeeds() throws IOException {
    Path csv = folder.resolve("runs.csv");
    Cli table =
        Cli.ok(
            "simulate",
            "cluster",
            "--points=3000",
            "--clients=5,10",
            "--scheme=none",
            "--seeds=2",
            "--csv=" + csv,
            "--charts=" + folder);
    List<String[]> rows = Files.readAllLines(csv).stream().map(row -> row.split(",", -1)).toList();
    int column = List.of(rows.get(0)).indexOf("response (s)");
    double first = Double.parseDouble(rows.get(1)[column]);
    double second = Double.parseDouble(rows.get(3)[column]);
    assertThat(rows).hasSize(5);
    assertThat(table.lines()).hasSize(3);
    assertThat(table.lines().get(1))
        .startsWith("5 ")
        .contains(
            String.format(
                Locale.ROOT,
                "%.2f ± %.2f",
                (first + second) / 2,
                Math.abs(first - second) / Math.sqrt(2)));
    assertThat(ImageIO.read(folder.resolve("cluster-traffic.png").toFile()).getWidth())
        .isPositive();
  }

  @Test
  void aWrongSettingIsWrongUsage() {
    Cli outcome = Cli.run("simulate", "proactive", "--cache", "1,lots");
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains("--cache must be a number from 0 to 1000, not 'lots'");
  }
}
