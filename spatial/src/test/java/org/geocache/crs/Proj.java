package org.geocache.crs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.locationtech.jts.geom.Coordinate;

/** The installed PROJ, which sees only the grids in one folder, and never the network. */
final class Proj {
  private final Path data;

  /** Skips the test where PROJ is absent. */
  Proj(Path folder) throws IOException {
    data = folder;
    List<String> paths;
    try {
      paths = output(new ProcessBuilder("projinfo", "--searchpaths"), "").lines().toList();
    } catch (UncheckedIOException absent) {
      paths = List.of();
    }
    Path database =
        paths.stream()
            .map(path -> Path.of(path, "proj.db"))
            .filter(Files::exists)
            .findFirst()
            .orElse(null);
    assumeTrue(database != null, "PROJ's projinfo and cs2cs are not installed");
    Files.copy(database, folder.resolve("proj.db"));
  }

  String info(String... arguments) {
    List<String> command = new ArrayList<>(List.of("projinfo"));
    command.addAll(List.of(arguments));
    return run(command, "");
  }

  /** Positions in each CRS's own order of axes; one that PROJ cannot move comes back as NaN. */
  List<Coordinate> transform(String from, String to, List<Coordinate> positions) {
    StringBuilder input = new StringBuilder();
    positions.forEach(at -> input.append(String.format(Locale.ROOT, "%.13f %.13f\n", at.x, at.y)));
    List<String> lines =
        run(List.of("cs2cs", "-f", "%.11f", from, to), input.toString()).lines().toList();
    List<Coordinate> moved = new ArrayList<>();
    for (int i = 0; i < positions.size(); i++) {
      String[] numbers = (i < lines.size() ? lines.get(i) : "*").split("\\s+", -1);
      moved.add(
          numbers[0].equals("*")
              ? new Coordinate(Double.NaN, Double.NaN)
              : new Coordinate(Double.parseDouble(numbers[0]), Double.parseDouble(numbers[1])));
    }
    return moved;
  }

  private String run(List<String> command, String input) {
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("PROJ_DATA", data.toString());
    builder.environment().put("PROJ_LIB", data.toString());
    builder.environment().put("PROJ_USER_WRITABLE_DIRECTORY", data.toString());
    builder.environment().put("PROJ_NETWORK", "OFF");
    return output(builder, input);
  }

  private static String output(ProcessBuilder builder, String input) {
    try {
      Process process = builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
      try (OutputStream in = process.getOutputStream()) {
        in.write(input.getBytes(UTF_8));
      } catch (IOException refusedBeforeReading) {
        return "";
      }
      return new String(process.getInputStream().readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
