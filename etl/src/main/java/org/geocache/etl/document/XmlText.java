package org.geocache.etl.document;

import com.ctc.wstx.io.WstxInputData;

/** Fits names and values to what XML 1.0 allows. */
public final class XmlText {
  private XmlText() {}

  /** Each forbidden character becomes {@code _}, and {@code _} goes before a leading digit. */
  public static String name(String written) {
    StringBuilder name = new StringBuilder(written.length() + 1);
    written
        .codePoints()
        .forEach(
            c ->
                name.append(
                    c < 0xD800 && WstxInputData.isNameChar((char) c, true, false)
                        ? (char) c
                        : '_'));
    if (name.isEmpty() || !WstxInputData.isNameStartChar(name.charAt(0), true, false)) {
      name.insert(0, '_');
    }
    return name.toString();
  }

  /** The first character that XML forbids, or -1. */
  public static int forbidden(String value) {
    for (int i = 0; i < value.length(); ) {
      int c = value.codePointAt(i);
      if (!isAllowed(c)) {
        return c;
      }
      i += Character.charCount(c);
    }
    return -1;
  }

  /** The value with U+FFFD for each forbidden character. */
  public static String cleaned(String value) {
    StringBuilder clean = new StringBuilder(value.length());
    value.codePoints().forEach(c -> clean.appendCodePoint(isAllowed(c) ? c : 0xFFFD));
    return clean.toString();
  }

  private static boolean isAllowed(int c) {
    if (c < 0xD800) {
      return c >= ' ' || c == '\t' || c == '\n' || c == '\r';
    }
    return c >= 0xE000 && c != 0xFFFE && c != 0xFFFF;
  }
}
