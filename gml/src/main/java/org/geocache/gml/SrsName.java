package org.geocache.gml;

import java.util.Locale;
import java.util.regex.Pattern;
import org.geocache.registry.Registry;
import org.jspecify.annotations.Nullable;

/**
 * The meaning of an {@code srsName}.
 *
 * @param crs {@code EPSG:n} or {@code ESRI:n}, or the name as written if it gives no code
 * @param code that number, or 0; the two authorities' numbers do not overlap
 * @param authorityOrder whether coordinates follow the EPSG axis order, as opposed to x, y
 * @param compound whether the name adds a vertical CRS to this one
 */
public record SrsName(String crs, int code, boolean authorityOrder, boolean compound) {
  private static final int MAX_DIGITS = 9;
  private static final int MAX_NAME_LENGTH = 200;
  private static final Pattern BETWEEN_PARTS = Pattern.compile("[,;&+*|]");

  public SrsName(String crs, int code, boolean authorityOrder) {
    this(crs, code, authorityOrder, false);
  }

  /** Reads a code, a URN or a URL, a national name, or a compound of two of them. */
  public static SrsName parse(String written) {
    String name = written.strip();
    if (name.startsWith("EPSG:") && digitsBefore(name, name.length()) == 5) {
      return orUnknown(numbered(name, false), name);
    }
    String lower = name.toLowerCase(Locale.ROOT);
    if (lower.indexOf('%') >= 0) {
      lower = lower.replace("%3a", ":").replace("%2f", "/").replace("%2b", "+");
    }
    // GML 2's .../gml/srs/epsg.xml#n predates the rule on axis order: its writers all put x first.
    boolean ordered =
        lower.startsWith("urn:") || (lower.startsWith("http") && !lower.contains("epsg.xml#"));
    if (lower.contains("authority=")) {
      return orUnknown(single(lower.replaceFirst("&code=(\\w+).*", ":$1"), ordered), name);
    }
    return orUnknown(hasParts(lower) ? compound(lower, ordered) : single(lower, ordered), name);
  }

  /** The code of a shape's CRS, or 0. */
  public static int codeOf(@Nullable String crs) {
    return crs == null ? 0 : parse(crs).code;
  }

  /** Whether positions have a third number unless something says otherwise. */
  public boolean hasHeight() {
    return compound || Epsg.hasHeight(code);
  }

  static SrsName of(int number, boolean authorityOrder) {
    int code = Epsg.canonical(number);
    return new SrsName(Epsg.name(code), code, authorityOrder);
  }

  SrsName withHeight() {
    return new SrsName(crs, code, authorityOrder, true);
  }

  private static SrsName orUnknown(@Nullable SrsName parsed, String name) {
    return parsed == null ? new SrsName(name, 0, false) : parsed;
  }

  private static boolean hasParts(String name) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c == ',' || c == ';' || c == '&' || c == '+' || c == '*' || c == '|') {
        return true;
      }
    }
    return false;
  }

  /** The horizontal part is the first that is a known CRS, else the first with a code. */
  private static @Nullable SrsName compound(String name, boolean ordered) {
    // A name in words may hold a separator of its own, as CH1903+ does.
    SrsName whole = name.indexOf(':') < 0 ? named(name) : null;
    if (whole != null || name.indexOf('"') >= 0) {
      return whole;
    }
    SrsName horizontal = null;
    int parts = 0;
    for (String piece : BETWEEN_PARTS.split(name, -1)) {
      String part = piece.strip();
      if (!part.isEmpty() && !isPreamble(part)) {
        parts++;
        SrsName next = parts == 1 || !isNumber(part) ? single(part, ordered) : null;
        if (next != null
            && (horizontal == null || (!Epsg.exists(horizontal.code) && Epsg.exists(next.code)))) {
          horizontal = next;
        }
      }
    }
    return horizontal == null || parts < 2 ? horizontal : horizontal.withHeight();
  }

  /** What precedes the list in a URN is no part of it, and neither is a flag of PROJ's. */
  private static boolean isPreamble(String part) {
    return part.endsWith(":crs") || part.equals("no_defs") || part.equals("type=crs");
  }

  private static @Nullable SrsName single(String name, boolean ordered) {
    if (name.contains("epsg") || name.contains("esri") || isNumber(name)) {
      return numbered(name.endsWith("/") ? name.substring(0, name.length() - 1) : name, ordered);
    }
    return named(name);
  }

  /** A national name, else one that EPSG or Esri gives, which says nothing of the axes' order. */
  private static @Nullable SrsName named(String name) {
    SrsName national = NationalNames.find(name);
    int code = national != null || name.length() > MAX_NAME_LENGTH ? 0 : Registry.systemNamed(name);
    return code == 0 ? national : of(code, false);
  }

  /** The CRS of the number that a name ends with. */
  private static @Nullable SrsName numbered(String name, boolean ordered) {
    int start = digitsBefore(name, name.length());
    return start == name.length() || name.length() - start > MAX_DIGITS
        ? null
        : of(Integer.parseInt(name, start, name.length(), 10), ordered);
  }

  private static boolean isNumber(String text) {
    return digitsBefore(text, text.length()) == 0;
  }

  private static int digitsBefore(String text, int end) {
    int at = end;
    while (at > 0 && text.charAt(at - 1) >= '0' && text.charAt(at - 1) <= '9') {
      at--;
    }
    return at;
  }
}
