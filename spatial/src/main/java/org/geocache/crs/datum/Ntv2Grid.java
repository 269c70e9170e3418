package org.geocache.crs.datum;

import static java.lang.Math.abs;
import static java.lang.Math.min;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.geocache.GeoCacheException;

/**
 * A {@code .gsb} file, mapped into memory. It is records of 16 bytes: a header of names and values,
 * and for each subgrid another header and its nodes, row by row from the south-east corner.
 */
final class Ntv2Grid {
  private static final int RECORD = 16;
  private static final int HEADER_RECORDS = 11;
  private static final int MAX_STEPS = 20;
  private static final double CLOSE_IN_DEGREES = 1e-13;

  /** Its edges and spacing are in degrees, and as in the file its longitudes grow westwards. */
  private record Subgrid(
      double south,
      double east,
      double rowStep,
      double columnStep,
      int rows,
      int columns,
      int start) {}

  private final Path file;
  private final ByteBuffer bytes;
  private final double degreesPerUnit;
  private final List<Subgrid> densestFirst = new ArrayList<>();

  Ntv2Grid(Path file) {
    this.file = file;
    try (FileChannel channel = FileChannel.open(file)) {
      if (channel.size() > Integer.MAX_VALUE) {
        throw broken("it is larger than 2 GiB");
      }
      bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
    } catch (IOException e) {
      throw new GeoCacheException(
          GeoCacheException.Kind.INPUT, "cannot read the grid " + file + ": " + e, e);
    }
    if (bytes.limit() < HEADER_RECORDS * RECORD || !text(0).equals("NUM_OREC")) {
      throw broken("it does not begin with NUM_OREC");
    }
    bytes.order(bytes.get(8) == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    degreesPerUnit =
        switch (text(value(0, 3)).toUpperCase(Locale.ROOT)) {
          case "SECONDS" -> 1 / 3600.0;
          case "MINUTES" -> 1 / 60.0;
          case "DEGREES" -> 1;
          default -> throw broken("its GS_TYPE is not SECONDS, MINUTES or DEGREES");
        };
    int count = bytes.getInt(value(0, 2));
    if (count < 1) {
      throw broken("it has no subgrid");
    }
    for (int i = 1, at = HEADER_RECORDS * RECORD; i <= count; i++) {
      Subgrid subgrid = subgrid(at, i);
      densestFirst.add(subgrid);
      at = subgrid.start + subgrid.rows * subgrid.columns * RECORD;
    }
    densestFirst.sort(Comparator.comparingDouble(subgrid -> subgrid.rowStep * subgrid.columnStep));
  }

  String fileName() {
    return file.getFileName().toString();
  }

  /** The name that it gives its source datum, or its target. */
  String system(boolean source) {
    return text(value(0, source ? 5 : 6));
  }

  double semiMajor(boolean source) {
    return bytes.getDouble(value(0, source ? 7 : 9));
  }

  boolean forward(double[] position) {
    return add(position[0], position[1], 1, position);
  }

  /** Finds the position that the grid moves to this one. */
  boolean inverse(double[] position) {
    double longitude = position[0];
    double latitude = position[1];
    for (int step = 0; step < MAX_STEPS; step++) {
      double guessLongitude = position[0];
      double guessLatitude = position[1];
      position[0] = longitude;
      position[1] = latitude;
      if (!add(guessLongitude, guessLatitude, -1, position)) {
        return false;
      }
      if (abs(position[0] - guessLongitude) + abs(position[1] - guessLatitude) < CLOSE_IN_DEGREES) {
        break;
      }
    }
    return true;
  }

  /** Adds to a position the shift at a place, or takes it away. */
  private boolean add(double longitude, double latitude, int sign, double[] position) {
    double slack = 1e-9;
    for (Subgrid grid : densestFirst) {
      double west = -longitude - grid.east;
      double column = (west - 360 * Math.floor((west + slack) / 360)) / grid.columnStep;
      double row = (latitude - grid.south) / grid.rowStep;
      if (row >= -slack && row <= grid.rows - 1 + slack && column <= grid.columns - 1 + slack) {
        position[1] += sign * interpolate(grid, row, column, 0);
        position[0] -= sign * interpolate(grid, row, column, Float.BYTES);
        return Double.isFinite(position[0] + position[1]);
      }
    }
    return false;
  }

  private double interpolate(Subgrid grid, double row, double column, int field) {
    int below = min((int) row, grid.rows - 2);
    int before = min((int) column, grid.columns - 2);
    int lower = grid.start + (below * grid.columns + before) * RECORD + field;
    int upper = lower + grid.columns * RECORD;
    double across = column - before;
    double south = bytes.getFloat(lower) * (1 - across) + bytes.getFloat(lower + RECORD) * across;
    double north = bytes.getFloat(upper) * (1 - across) + bytes.getFloat(upper + RECORD) * across;
    return (south + (north - south) * (row - below)) * degreesPerUnit;
  }

  private Subgrid subgrid(int at, int number) {
    if (at > bytes.limit() - HEADER_RECORDS * RECORD) {
      throw broken("it ends before subgrid " + number);
    }
    double south = degrees(at, 4);
    double east = degrees(at, 6);
    double rowStep = degrees(at, 8);
    double columnStep = degrees(at, 9);
    double rows = Math.rint((degrees(at, 5) - south) / rowStep) + 1;
    double columns = Math.rint((degrees(at, 7) - east) / columnStep) + 1;
    boolean sound = rowStep > 0 && columnStep > 0 && rows >= 2 && columns >= 2;
    if (!sound || rows * columns != bytes.getInt(value(at, 10))) {
      throw broken("the edges and spacing of subgrid " + number + " do not give its GS_COUNT");
    }
    int start = at + HEADER_RECORDS * RECORD;
    if (start + rows * columns * RECORD > bytes.limit()) {
      throw broken("it ends within subgrid " + number);
    }
    return new Subgrid(south, east, rowStep, columnStep, (int) rows, (int) columns, start);
  }

  private double degrees(int header, int record) {
    return bytes.getDouble(value(header, record)) * degreesPerUnit;
  }

  private static int value(int header, int record) {
    return header + record * RECORD + 8;
  }

  private String text(int at) {
    byte[] letters = new byte[8];
    bytes.get(at, letters);
    return new String(letters, ISO_8859_1).replaceAll("\\p{Cntrl}", " ").strip();
  }

  private GeoCacheException broken(String why) {
    return new GeoCacheException(GeoCacheException.Kind.INPUT, file + " is no NTv2 grid: " + why);
  }
}
