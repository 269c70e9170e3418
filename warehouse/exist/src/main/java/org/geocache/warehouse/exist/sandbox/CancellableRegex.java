package org.geocache.warehouse.exist.sandbox;

import java.util.List;
import net.sf.saxon.regex.ARegexIterator;
import net.sf.saxon.regex.RECompiler;
import net.sf.saxon.regex.REFlags;
import net.sf.saxon.regex.REMatcher;
import net.sf.saxon.regex.REProgram;
import net.sf.saxon.regex.RegexIterator;
import net.sf.saxon.regex.UnicodeString;

/**
 * A regular expression of Saxon's whose matching is a series of the query's steps, so that it can
 * be stopped however it backtracks. Each way of backtracking either reads the input or tries the
 * next term of a sequence, and both check the limits.
 */
final class CancellableRegex {
  private final UnicodeString pattern;
  private final REProgram program;
  private final Limits limits;

  /** Takes flags that {@link #areStandard}. A wrong pattern is an {@code RESyntaxException}. */
  CancellableRegex(String pattern, String flags, Limits limits) {
    this.pattern = UnicodeString.makeUnicodeString(pattern);
    this.limits = limits;
    RECompiler compiler = new RECompiler();
    compiler.setFlags(new REFlags(flags, "XP30"));
    program = compiler.compile(this.pattern);
  }

  static boolean areStandard(String flags) {
    return flags.chars().allMatch(flag -> "smixq".indexOf(flag) >= 0);
  }

  boolean matchesEmptyText() {
    return program.isNullable() || matcher().anchoredMatch(input(""));
  }

  boolean isFoundIn(String text) {
    return matcher().match(input(text), 0);
  }

  String replace(String text, String replacement) {
    return matcher().replace(input(text), UnicodeString.makeUnicodeString(replacement)).toString();
  }

  List<String> split(String text) {
    return matcher().split(input(text)).stream().map(UnicodeString::toString).toList();
  }

  RegexIterator analyze(String text) {
    return new ARegexIterator(input(text), pattern, matcher());
  }

  private REMatcher matcher() {
    return new REMatcher(program) {
      // Saxon calls this before each term of a sequence.
      @Override
      protected void clearCapturedGroupsBeyond(int position) {
        limits.check();
        super.clearCapturedGroupsBeyond(position);
      }
    };
  }

  private UnicodeString input(String text) {
    return new CheckedInput(UnicodeString.makeUnicodeString(text));
  }

  private final class CheckedInput extends UnicodeString {
    private final UnicodeString text;

    CheckedInput(UnicodeString text) {
      this.text = text;
    }

    @Override
    public int uCharAt(int position) {
      limits.check();
      return text.uCharAt(position);
    }

    @Override
    public boolean isEnd(int position) {
      limits.check();
      return text.isEnd(position);
    }

    @Override
    public int uLength() {
      limits.check();
      return text.uLength();
    }

    @Override
    public UnicodeString uSubstring(int start, int end) {
      return text.uSubstring(start, end);
    }

    @Override
    public int uIndexOf(int character, int start) {
      return text.uIndexOf(character, start);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public char charAt(int index) {
      return text.charAt(index);
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text.toString();
    }
  }
}
