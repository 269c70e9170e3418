package org.geocache.gml;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The meaning of an {@code srsName}.
 *
 * @param crs {@code EPSG:n}, or the name as written if it is no EPSG code
 * @param code the EPSG code, or 0
 * @param authorityOrder whether coordinates follow the EPSG axis order, as opposed to x, y
 */
public record SrsName(String crs, int code, boolean authorityOrder) {
  private static final int WGS84 = 4326;

  /** Reads {@code EPSG:n}, a bare code, the OGC's URNs and URLs, and CRS84. */
  public static SrsName parse(String written) {
    String name = written.strip();
    if (name.startsWith("EPSG:") && digits(name, 5) == name.length()) {
      return of(name, 5, false);
    }
    String lower = name.toLowerCase(Locale.ROOT);
    if (lower.endsWith("crs84") || lower.endsWith("crs84h") || lower.equals("crs:84")) {
      return new SrsName("EPSG:" + WGS84, WGS84, false);
    }
    if (digits(name, 0) == name.length()) {
      return of(name, 0, false);
    }
    int authority = lower.indexOf("epsg");
    if (authority < 0) {
      return new SrsName(name, 0, false);
    }
    // A compound name lists its horizontal part first.
    int end = authority;
    while (end < name.length() && ",&+".indexOf(name.charAt(end)) < 0) {
      end++;
    }
    int start = end;
    while (Character.isDigit(name.charAt(start - 1))) {
      start--;
    }
    // GML 2's .../gml/srs/epsg.xml#n predates the rule on axis order: its writers all put x first.
    boolean ordered =
        lower.startsWith("urn:") || (lower.startsWith("http") && !lower.contains("epsg.xml#"));
    return of(name, start, ordered);
  }

  /** The EPSG code of a shape's CRS, or 0. */
  public static int codeOf(@Nullable String crs) {
    return crs == null ? 0 : parse(crs).code;
  }

  private static SrsName of(String name, int start, boolean authorityOrder) {
    int end = digits(name, start);
    if (end == start || end - start > 9) {
      return new SrsName(name, 0, false);
    }
    int code = Integer.parseInt(name, start, end, 10);
    return new SrsName("EPSG:" + code, code, authorityOrder);
  }

  private static int digits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
