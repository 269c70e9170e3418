package org.geocache.gml;

import java.util.Arrays;
import java.util.regex.Pattern;

/**
 * The text of a list of numbers, with only white space between them. Some writers put commas or
 * semicolons there, which then tell how many numbers make a position.
 *
 * @param grouped how many numbers the separators put in each position, or 0
 */
record Numbers(String text, int count, int grouped) {
  private static final Pattern AROUND_SEPARATOR = Pattern.compile("(?<!\\s)\\s*+([,;])\\s*+");
  private static final Pattern SPACE = Pattern.compile("\\s+");
  private static final Pattern WHOLE_OR_WITH_COMMA = Pattern.compile("[-+]?\\d{1,15}(,\\d+)?");

  /** An x and a y differ this much more than two neighbouring x do, in all but toy data. */
  private static final int AXES_APART = 10;

  static Numbers of(String text) {
    if (text.indexOf(',') < 0 && text.indexOf(';') < 0) {
      return new Numbers(text, countWords(text), 0);
    }
    String tight = AROUND_SEPARATOR.matcher(text.strip()).replaceAll("$1");
    tight = SPACE.matcher(tight).replaceAll(" ");
    String plain = spaced(tight);
    for (String between : new String[] {";", " ", ","}) {
      int[] sizes =
          Arrays.stream(tight.split(between))
              .mapToInt(group -> countWords(spaced(group)))
              .distinct()
              .toArray();
      if (tight.contains(between) && sizes.length == 1 && (sizes[0] == 2 || sizes[0] == 3)) {
        return new Numbers(plain, countWords(plain), sizes[0]);
      }
    }
    return new Numbers(plain, countWords(plain), 0);
  }

  /**
   * Reads commas as decimal marks where they can be nothing else: in one position of two or three
   * words, or in a list whose words go to and fro between an x and a y.
   */
  static Numbers of(String text, boolean onePosition) {
    if (text.indexOf(',') < 0 || text.indexOf('.') >= 0) {
      return of(text);
    }
    String[] words = SPACE.split(text.strip());
    boolean decimal =
        Arrays.stream(words).allMatch(word -> WHOLE_OR_WITH_COMMA.matcher(word).matches())
            && (onePosition ? words.length > 1 : alternate(words, 2) || alternate(words, 3));
    return of(decimal ? text.replace(',', '.') : text);
  }

  /** The first numbers, with NaN for a word that is none. There must be so many. */
  double[] first(int many) {
    return from(0, many);
  }

  double[] last(int many) {
    int at = text.length();
    for (int i = 0; i < many; i++) {
      while (text.charAt(at - 1) <= ' ') {
        at--;
      }
      while (at > 0 && text.charAt(at - 1) > ' ') {
        at--;
      }
    }
    return from(at, many);
  }

  private double[] from(int offset, int many) {
    double[] values = new double[many];
    for (int i = 0, at = offset; i < many; i++) {
      while (text.charAt(at) <= ' ') {
        at++;
      }
      int start = at;
      while (at < text.length() && text.charAt(at) > ' ') {
        at++;
      }
      values[i] = Decimals.parse(text, start, at, '.');
    }
    return values;
  }

  private static boolean alternate(String[] words, int dimension) {
    if (words.length < 2 * dimension || words.length % dimension != 0) {
      return false;
    }
    double[] whole =
        Arrays.stream(words).mapToDouble(word -> Long.parseLong(word.split(",", 2)[0])).toArray();
    for (int i = 0; i + dimension < whole.length; i += dimension) {
      double step =
          Math.abs(whole[i + dimension] - whole[i])
              + Math.abs(whole[i + dimension + 1] - whole[i + 1]);
      if (AXES_APART * (step + 1) > Math.abs(whole[i + 1] - whole[i])
          || whole[i] * whole[i + 1] == 0) {
        return false;
      }
    }
    return true;
  }

  private static String spaced(String text) {
    return text.replace(',', ' ').replace(';', ' ');
  }

  private static int countWords(String text) {
    int words = 0;
    boolean inWord = false;
    for (int i = 0; i < text.length(); i++) {
      boolean visible = text.charAt(i) > ' ';
      words += visible && !inWord ? 1 : 0;
      inWord = visible;
    }
    return words;
  }
}
