package org.geocache.query.saxon;

import java.util.function.BiFunction;
import java.util.function.Supplier;
import net.sf.saxon.regex.RegexIterator;
import net.sf.saxon.regex.RegularExpression;
import net.sf.saxon.str.UnicodeString;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.tree.iter.AtomicIterator;
import org.geocache.Cancellation;

/** A regular expression that stops when its query is cancelled, however it backtracks. */
record CancellableRegex(RegularExpression regex, Supplier<Cancellation> cancellation)
    implements RegularExpression {
  private UnicodeString watched(UnicodeString input) {
    return new CancellableString(input, cancellation.get());
  }

  /** Where nothing matches, the input itself comes back. */
  private static UnicodeString plain(UnicodeString result) {
    return result instanceof CancellableString ? result.substring(0, result.length()) : result;
  }

  @Override
  public boolean matches(UnicodeString input) {
    return regex.matches(watched(input));
  }

  @Override
  public boolean containsMatch(UnicodeString input) {
    return regex.containsMatch(watched(input));
  }

  @Override
  public AtomicIterator tokenize(UnicodeString input) {
    return regex.tokenize(watched(input));
  }

  @Override
  public RegexIterator analyze(UnicodeString input) {
    return regex.analyze(watched(input));
  }

  @Override
  public UnicodeString replace(UnicodeString input, UnicodeString replacement)
      throws XPathException {
    return plain(regex.replace(watched(input), replacement));
  }

  @Override
  public UnicodeString replaceWith(
      UnicodeString input, BiFunction<UnicodeString, UnicodeString[], UnicodeString> replacer)
      throws XPathException {
    return plain(regex.replaceWith(watched(input), replacer));
  }

  @Override
  public String getFlags() {
    return regex.getFlags();
  }

  @Override
  public boolean isPlatformNative() {
    return regex.isPlatformNative();
  }
}
