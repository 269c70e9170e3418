package org.geocache.desktop.editor;

/** A stretch of a query's text, from {@code start} up to {@code end}. */
record Span(int start, int end) {
  /**
   * The word at a line and a column, both from 1. Without a column it is the whole line, and a
   * place past the end, where a parser runs out of text, is the last word.
   */
  static Span at(String text, int line, int column) {
    int lineStart = 0;
    for (int i = 1; i < line && lineStart < text.length(); i++) {
      lineStart = endOfLine(text, lineStart) + 1;
    }
    lineStart = Math.min(lineStart, text.length());
    int lineEnd = endOfLine(text, lineStart);
    int start = lineStart + Math.min(Math.max(0, column - 1), lineEnd - lineStart);
    while (start < text.length() && Character.isWhitespace(text.charAt(start))) {
      start++;
    }
    if (column < 1 && start < lineEnd) {
      return new Span(start, lineEnd);
    }
    start = Math.max(0, Math.min(start, text.stripTrailing().length() - 1));
    int end = Math.min(text.length(), start + 1);
    if (start < end && inWord(text.charAt(start))) {
      while (start > 0 && inWord(text.charAt(start - 1))) {
        start--;
      }
      while (end < text.length() && inWord(text.charAt(end))) {
        end++;
      }
    }
    return new Span(start, end);
  }

  private static int endOfLine(String text, int from) {
    int end = text.indexOf('\n', from);
    return end < 0 ? text.length() : end;
  }

  private static boolean inWord(char c) {
    return Character.isLetterOrDigit(c) || "$:-_".indexOf(c) >= 0;
  }
}
