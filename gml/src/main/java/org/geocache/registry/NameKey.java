package org.geocache.registry;

import java.text.Normalizer;
import java.util.Locale;

/** A name without what writers spell differently: D_ETRS_1989 and ETRS89 have the same key. */
public final class NameKey {
  private NameKey() {}

  public static String of(String name) {
    String lower = Normalizer.normalize(name, Normalizer.Form.NFD).strip().toLowerCase(Locale.ROOT);
    int from = lower.startsWith("d_") ? 2 : lower.startsWith("gcs_") ? 4 : 0;
    StringBuilder key = new StringBuilder();
    for (int i = from; i < lower.length(); i++) {
      char c = lower.charAt(i);
      if (isCentury(lower, i)) {
        i++;
      } else if ((c >= 'a' && c <= 'z') || isDigit(lower, i) || c == '+') {
        key.append(c);
      }
    }
    return key.toString().replace("datum", "").replace("ensemble", "");
  }

  private static boolean isCentury(String text, int at) {
    return text.startsWith("19", at)
        && !isDigit(text, at - 1)
        && isDigit(text, at + 2)
        && isDigit(text, at + 3)
        && !isDigit(text, at + 4);
  }

  private static boolean isDigit(String text, int at) {
    return at >= 0 && at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
  }
}
