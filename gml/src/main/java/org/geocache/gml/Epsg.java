package org.geocache.gml;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/**
 * What reading GML must know of each CRS in the EPSG dataset. Starting the EPSG database takes
 * seconds, so these facts come from a small table that a test keeps equal to it.
 */
public final class Epsg {
  private Epsg() {}

  /** Whether the code names a geographic or projected CRS, alone or with a height. */
  public static boolean exists(int code) {
    return has(code, 'x');
  }

  /** Whether latitude or northing is the first axis. */
  public static boolean isNorthFirst(int code) {
    return has(code, 'n');
  }

  /** Whether the horizontal axes are longitude and latitude. */
  public static boolean isGeographic(int code) {
    return has(code, 'g');
  }

  /** Whether the horizontal axes are in metres. */
  public static boolean isInMetres(int code) {
    return has(code, 'm');
  }

  static boolean hasHeight(int code) {
    return has(code, 'h');
  }

  /** The code that stands for a number: Web Mercator has had several. */
  static int canonical(int number) {
    return switch (number) {
      case 3785, 102100, 102113, 900913 -> 3857;
      default -> number;
    };
  }

  static String name(int code) {
    return "EPSG:" + code;
  }

  private static boolean has(int code, char fact) {
    return code >= 0 && code < Table.FACTS.length && (Table.FACTS[code] & bit(fact)) != 0;
  }

  private static int bit(char fact) {
    return 1 << "xngmh".indexOf(fact);
  }

  /** Read on first use. A line is a first code, a last code, and a letter for each fact. */
  private static final class Table {
    static final byte[] FACTS = read();

    private static byte[] read() {
      byte[] facts = new byte[Short.MAX_VALUE + 1];
      try (InputStream in = Objects.requireNonNull(Epsg.class.getResourceAsStream("epsg.txt"))) {
        for (String line : new String(in.readAllBytes(), US_ASCII).split("\n", 0)) {
          if (!line.startsWith("#")) {
            String[] words = line.split(" ", 3);
            int bits = 0;
            for (char fact : words[2].toCharArray()) {
              bits |= bit(fact);
            }
            int last = Integer.parseInt(words[1]);
            for (int code = Integer.parseInt(words[0]); code <= last; code++) {
              facts[code] = (byte) bits;
            }
          }
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return facts;
    }
  }
}
