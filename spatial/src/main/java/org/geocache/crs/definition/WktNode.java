package org.geocache.crs.definition;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.geocache.GeoCacheException;
import org.geocache.gml.Decimals;
import org.jspecify.annotations.Nullable;

/**
 * A keyword of WKT with what its brackets hold.
 *
 * @param keyword in upper case
 * @param texts the quoted strings and the bare words
 */
record WktNode(String keyword, List<String> texts, List<Double> numbers, List<WktNode> children) {
  static final int MAX_LENGTH = 100_000;
  private static final int MAX_DEPTH = 30;

  /** A node that holds the text's nodes: Esri writes a vertical CRS after the horizontal one. */
  static WktNode parse(String text) {
    if (text.length() > MAX_LENGTH) {
      throw malformed("it has over " + MAX_LENGTH + " characters");
    }
    return new Parser(text).content("", 0);
  }

  static GeoCacheException malformed(String why) {
    return new GeoCacheException(
        GeoCacheException.Kind.INPUT, "the WKT of its CRS cannot be read: " + why);
  }

  String name() {
    return texts.isEmpty() ? "" : texts.get(0);
  }

  double number(int index) {
    if (index >= numbers.size()) {
      throw malformed(keyword + " \"" + name() + "\" lacks a number");
    }
    return numbers.get(index);
  }

  boolean is(String... keywords) {
    return List.of(keywords).contains(keyword);
  }

  List<WktNode> all(String... keywords) {
    List<WktNode> found = new ArrayList<>();
    for (WktNode child : children) {
      if (child.is(keywords)) {
        found.add(child);
      }
    }
    return found;
  }

  @Nullable WktNode child(String... keywords) {
    List<WktNode> found = all(keywords);
    return found.isEmpty() ? null : found.get(0);
  }

  WktNode required(String... keywords) {
    WktNode child = child(keywords);
    if (child == null) {
      throw malformed(keyword + " has no " + keywords[0]);
    }
    return child;
  }

  /** The first such node at any depth. */
  @Nullable WktNode find(String... keywords) {
    for (WktNode child : children) {
      WktNode found = child.is(keywords) ? child : child.find(keywords);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private static final class Parser {
    private static final String QUOTES = "\"\u201c\u201d";
    private static final String MARKS = ",[]()" + QUOTES;

    private final String text;
    private int at;

    Parser(String text) {
      this.text = text;
    }

    WktNode content(String keyword, int depth) {
      if (depth > MAX_DEPTH) {
        throw malformed("it nests deeper than " + MAX_DEPTH + " levels");
      }
      WktNode node = new WktNode(keyword, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
      while (skipBlanks()) {
        char c = text.charAt(at);
        if (c == ']' || c == ')') {
          at++;
          return node;
        } else if (c == ',') {
          at++;
        } else if (QUOTES.indexOf(c) >= 0) {
          node.texts.add(quoted());
        } else {
          word(node, depth);
        }
      }
      if (depth > 0) {
        throw malformed("it ends within " + keyword);
      }
      return node;
    }

    private void word(WktNode node, int depth) {
      int start = at;
      while (at < text.length()
          && MARKS.indexOf(text.charAt(at)) < 0
          && !isBlank(text.charAt(at))) {
        at++;
      }
      String word = text.substring(start, at);
      if (skipBlanks() && (text.charAt(at) == '[' || text.charAt(at) == '(')) {
        at++;
        node.children.add(content(word.toUpperCase(Locale.ROOT), depth + 1));
        return;
      }
      double number = Decimals.parse(word, 0, word.length(), '.');
      if (Double.isFinite(number)) {
        node.numbers.add(number + 0.0);
      } else {
        node.texts.add(word);
      }
    }

    private String quoted() {
      StringBuilder value = new StringBuilder();
      for (at++; at < text.length(); at++) {
        if (text.startsWith("\"\"", at)) {
          value.append(text.charAt(at++));
        } else if (QUOTES.indexOf(text.charAt(at)) >= 0) {
          at++;
          return value.toString().strip();
        } else {
          value.append(isBlank(text.charAt(at)) ? ' ' : text.charAt(at));
        }
      }
      throw malformed("a quotation mark is not closed");
    }

    private boolean skipBlanks() {
      while (at < text.length() && isBlank(text.charAt(at))) {
        at++;
      }
      return at < text.length();
    }

    private static boolean isBlank(char c) {
      return Character.isISOControl(c) || Character.isSpaceChar(c) || c == '\ufeff';
    }
  }
}
