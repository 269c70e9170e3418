package org.geocache.crs;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;

/**
 * An NTv2 file from DHDN to ETRS89 with uneven shifts of a few seconds: whole degrees from 5 to 16
 * east and 47 to 56 north, and a finer subgrid from 9 to 11 and 50 to 52.
 */
final class GridFile {
  private final ByteBuffer bytes;
  private final Random random = new Random(12);

  private GridFile(ByteOrder order) {
    bytes = ByteBuffer.allocate(1 << 16).order(order);
  }

  static Path write(Path file, ByteOrder order, String source) throws IOException {
    GridFile grid = new GridFile(order);
    grid.count("NUM_OREC", 11).count("NUM_SREC", 11).count("NUM_FILE", 2);
    grid.text("GS_TYPE", "SECONDS")
        .text("VERSION", "1")
        .text("SYSTEM_F", source)
        .text("SYSTEM_T", "ETRS89");
    grid.number("MAJOR_F", 6377397.155).number("MINOR_F", 6356078.963);
    grid.number("MAJOR_T", 6378137).number("MINOR_T", 6356752.314);
    grid.subgrid("ALL", "NONE", 47, 56, 5, 16, 1);
    grid.subgrid("FINE", "ALL", 50, 52, 9, 11, 4);
    grid.text("END", "");
    return Files.write(file, Arrays.copyOf(grid.bytes.array(), grid.bytes.position()));
  }

  private void subgrid(
      String name, String parent, int south, int north, int west, int east, int perDegree) {
    int nodes = ((north - south) * perDegree + 1) * ((east - west) * perDegree + 1);
    text("SUB_NAME", name).text("PARENT", parent).text("CREATED", "").text("UPDATED", "");
    number("S_LAT", south * 3600).number("N_LAT", north * 3600);
    number("E_LONG", -east * 3600).number("W_LONG", -west * 3600);
    number("LAT_INC", 3600.0 / perDegree)
        .number("LONG_INC", 3600.0 / perDegree)
        .count("GS_COUNT", nodes);
    for (int i = 0; i < nodes; i++) {
      bytes.putFloat(-4 + random.nextFloat()).putFloat(3 + random.nextFloat()).putLong(0);
    }
  }

  private ByteBuffer word(String word) {
    return bytes.put("%-8s".formatted(word).getBytes(US_ASCII));
  }

  private GridFile text(String name, String value) {
    word(name);
    word(value);
    return this;
  }

  private GridFile count(String name, int value) {
    word(name).putInt(value).putInt(0);
    return this;
  }

  private GridFile number(String name, double value) {
    word(name).putDouble(value);
    return this;
  }
}
