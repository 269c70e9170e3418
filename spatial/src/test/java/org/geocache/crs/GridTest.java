package org.geocache.crs;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.geocache.crs.datum.Grids;
import org.geocache.crs.datum.Remark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;

class GridTest {
  private static final String DHDN = "EPSG:4314";
  private static final String ETRS89 = "EPSG:4258";

  @TempDir Path folder;
  private final List<Remark> remarks = new ArrayList<>();

  private Coordinate move(Crs crs, String from, String to, double x, double y) {
    return crs.transformation(from, to)
        .apply(new GeometryFactory().createPoint(new Coordinate(x, y)), remarks::add)
        .getCoordinate();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aGridOfEpsgsMovesPositionsAsInProj(boolean bigEndian) throws IOException {
    Proj proj = new Proj(folder);
    GridFile.write(
        folder.resolve("BETA2007.gsb"), bigEndian ? BIG_ENDIAN : LITTLE_ENDIAN, "DHDN90");
    Crs crs = new Crs(folder);
    Random random = new Random(1);
    List<Coordinate> places =
        Stream.generate(
                () -> new Coordinate(49.5 + 3 * random.nextDouble(), 8.5 + 3 * random.nextDouble()))
            .limit(200)
            .toList();
    for (List<String> pair :
        List.of(List.of(DHDN, ETRS89), List.of(ETRS89, DHDN), List.of(DHDN, Crs.WGS84))) {
      List<Coordinate> theirs = proj.transform(pair.get(0), pair.get(1), places);
      for (int i = 0; i < places.size(); i++) {
        Coordinate ours = move(crs, pair.get(0), pair.get(1), places.get(i).y, places.get(i).x);
        assertThat(Math.hypot(ours.x - theirs.get(i).y, ours.y - theirs.get(i).x) * 111_000)
            .isLessThan(1e-4);
      }
    }
    assertThat(remarks)
        .isNotEmpty()
        .allMatch(
            remark -> !remark.serious() && remark.text().contains("used the grid BETA2007.gsb"));
  }

  @Test
  void anyOtherGridJoinsTheDatumsThatItsHeaderNames(@TempDir Path other) throws IOException {
    GridFile.write(
        Files.createDirectory(folder.resolve("unpacked")).resolve("Town.GSB"),
        LITTLE_ENDIAN,
        "DHDN90");
    GridFile.write(other.resolve("beta2007.gsb"), LITTLE_ENDIAN, "DHDN90");
    for (String to : List.of("EPSG:25832", Crs.WGS84)) {
      Coordinate byHeader = move(new Crs(folder), "EPSG:31467", to, 3_550_000, 5_650_000);
      assertThat(remarks.get(remarks.size() - 1).text()).endsWith("used the grid Town.GSB");
      assertThat(byHeader).isEqualTo(move(new Crs(other), "EPSG:31467", to, 3_550_000, 5_650_000));
    }
  }

  @Test
  void outsideItsGridAPositionTakesAFormulaAndSaysSo() throws IOException {
    GridFile.write(folder.resolve("town.gsb"), LITTLE_ENDIAN, "DHDN");
    assertThat(move(new Crs(folder), DHDN, ETRS89, 20, 50))
        .isEqualTo(move(new Crs(null), DHDN, ETRS89, 20, 50));
    assertThat(remarks)
        .hasSize(2)
        .allMatch(remark -> remark.serious() && remark.text().contains("the formula EPSG:"));
  }

  @Test
  void aGridThatServesNoShiftIsNamed() throws IOException {
    GridFile.write(folder.resolve("town.gsb"), LITTLE_ENDIAN, "MINE");
    assertThat(Grids.in(folder).unused())
        .singleElement()
        .asString()
        .contains("town.gsb", "\"MINE\"");
  }

  @Test
  void aBrokenGridOrFolderIsRefusedByName() throws IOException {
    assertThatThrownBy(() -> Grids.in(folder.resolve("absent")))
        .hasMessageContaining("absent does not exist");
    Path file = GridFile.write(folder.resolve("BETA2007.gsb"), LITTLE_ENDIAN, "DHDN");
    byte[] whole = Files.readAllBytes(file);
    for (int length : new int[] {0, 100, 200, 1000, whole.length - 40}) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> move(new Crs(folder), DHDN, ETRS89, 10, 51))
          .hasMessageContaining("BETA2007.gsb is no NTv2 grid");
    }
  }
}
