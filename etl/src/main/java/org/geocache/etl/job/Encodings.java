package org.geocache.etl.job;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Names and recognises text encodings. */
public final class Encodings {
  public static final Charset WESTERN = Charset.forName("windows-1252");

  private static final Map<String, String> OTHER_NAMES =
      Map.ofEntries(
          Map.entry("65001", "UTF-8"),
          Map.entry("UTF_8", "UTF-8"),
          Map.entry("1200", "UTF-16LE"),
          Map.entry("1201", "UTF-16BE"),
          Map.entry("1361", "x-Johab"),
          Map.entry("10000", "x-MacRoman"),
          Map.entry("10007", "x-MacCyrillic"),
          Map.entry("10029", "x-MacCentralEurope"),
          Map.entry("20127", "US-ASCII"),
          Map.entry("20866", "KOI8-R"),
          Map.entry("21866", "KOI8-U"),
          Map.entry("20932", "EUC-JP"),
          Map.entry("51932", "EUC-JP"),
          Map.entry("51949", "EUC-KR"),
          Map.entry("54936", "GB18030"),
          Map.entry("28603", "ISO-8859-13"),
          Map.entry("28605", "ISO-8859-15"));

  private Encodings() {}

  /** The encoding of a name or a code page's number, as {@code .cpg} files spell them. */
  public static @Nullable Charset named(String written) {
    String name =
        written
            .strip()
            .toUpperCase(Locale.ROOT)
            .replaceFirst("^(ANSI|OEM|CP|MS|WIN|WINDOWS|CODE ?PAGE)[-_ ]*(?=\\d+$)", "")
            .replaceFirst("^(ISO[-_ ]*)?8859[-_ ]?(?=\\d+$)|^2859(?=\\d$)", "ISO-8859-")
            .replace(' ', '-');
    name = OTHER_NAMES.getOrDefault(name, name);
    // To Java, cp874, cp949 and the like are IBM's pages, which differ from those of Windows.
    for (String prefix : List.of("windows-", "x-windows-", "", "cp")) {
      try {
        return Charset.forName(prefix + name);
      } catch (IllegalArgumentException unknown) {
        // Try the next spelling.
      }
    }
    return null;
  }

  /** The encoding that a byte-order mark, or the zero bytes around ASCII letters, give away. */
  public static @Nullable Charset evident(byte[] head) {
    int[] b = {1, 1, 1, 1};
    for (int i = 0; i < Math.min(4, head.length); i++) {
      b[i] = head[i] & 0xFF;
    }
    if (b[0] == 0xEF && b[1] == 0xBB && b[2] == 0xBF) {
      return UTF_8;
    }
    if (b[0] == 0 && b[1] == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (b[2] == 0 && b[3] == 0) {
      return Charset.forName("UTF-32LE");
    }
    if ((b[0] == 0xFE && b[1] == 0xFF) || b[0] == 0) {
      return UTF_16BE;
    }
    return (b[0] == 0xFF && b[1] == 0xFE) || b[1] == 0 ? UTF_16LE : null;
  }

  /**
   * Where text that was decoded as Windows-1252 first looks like another code page, or -1. The
   * signs are a symbol or a capital inside a word, and a run of accented letters.
   */
  public static int unlikeWestern(char preceding, CharSequence text) {
    int run = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      run = c < 0x80 ? 0 : run + 1;
      if (run > 0) {
        char before = i == 0 ? preceding : text.charAt(i - 1);
        char after = i + 1 == text.length() ? ' ' : text.charAt(i + 1);
        boolean symbol = !Character.isLetter(c) && "’‘´–—·…\u00A0\u00AD".indexOf(c) < 0;
        if (c == '\uFFFD'
            || run > 3
            || (symbol && Character.isLetter(before) && (Character.isLetter(after) || after == c))
            || (Character.isUpperCase(c) && Character.isLowerCase(before))) {
          return i;
        }
      }
    }
    return -1;
  }

  public static String guessedWestern(String place) {
    return place + " is not UTF-8, so the text was read as Windows-1252; --encoding names another";
  }

  public static String notText(Charset charset) {
    return "the text is not valid " + charset + "; name its encoding with --encoding";
  }
}
