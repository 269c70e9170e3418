package org.geocache.query.parse;

/** The characters that XML 1.0, fifth edition, allows in documents and in names without a colon. */
public final class XmlNames {
  /** The first and last of each range, beyond ASCII. */
  private static final int[] STARTS = {
    0xC0, 0xD6, 0xD8, 0xF6, 0xF8, 0x2FF, 0x370, 0x37D, 0x37F, 0x1FFF, 0x200C, 0x200D, 0x2070,
    0x218F, 0x2C00, 0x2FEF, 0x3001, 0xD7FF, 0xF900, 0xFDCF, 0xFDF0, 0xFFFD, 0x10000, 0xEFFFF
  };

  private XmlNames() {}

  /** A name that is as like a text as it can be. */
  public static String like(String text) {
    StringBuilder name =
        new StringBuilder(text.isEmpty() || !isStart(text.codePointAt(0)) ? "_" : "");
    text.codePoints().forEach(c -> name.appendCodePoint(isPart(c) ? c : '_'));
    return name.toString();
  }

  static boolean isStart(int c) {
    if (c < 0x80) {
      return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
    }
    for (int i = 0; i < STARTS.length; i += 2) {
      if (c >= STARTS[i] && c <= STARTS[i + 1]) {
        return true;
      }
    }
    return false;
  }

  static boolean isPart(int c) {
    return isStart(c)
        || (c >= '0' && c <= '9')
        || c == '-'
        || c == '.'
        || c == 0xB7
        || (c >= 0x300 && c <= 0x36F)
        || c == 0x203F
        || c == 0x2040;
  }

  static boolean isCharacter(int c) {
    return Cursor.isSpace(c)
        || (c >= 0x20 && c <= 0xD7FF)
        || (c >= 0xE000 && c <= 0xFFFD)
        || (c >= 0x10000 && c <= 0x10FFFF);
  }
}
