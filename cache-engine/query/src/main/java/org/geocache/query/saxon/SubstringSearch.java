package org.geocache.query.saxon;

import java.util.Locale;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.expr.sort.CodepointCollator;
import net.sf.saxon.functions.CollatingFunctionFixed;
import net.sf.saxon.lib.SubstringMatcher;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.str.EmptyUnicodeString;
import net.sf.saxon.str.UnicodeString;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.BooleanValue;
import net.sf.saxon.value.StringValue;

/**
 * The functions that search one string for another, in quadratic time at worst, and so must be able
 * to stop.
 */
final class SubstringSearch extends CollatingFunctionFixed {
  /** A search of fewer steps ends within moments. */
  private static final long MAX_UNWATCHED_STEPS = 10_000_000;

  enum Result {
    CONTAINS,
    SUBSTRING_BEFORE,
    SUBSTRING_AFTER;

    String function() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  private final Result result;

  SubstringSearch(Result result) {
    this.result = result;
  }

  @Override
  public boolean isSubstringMatchingFunction() {
    return true;
  }

  @Override
  public Sequence call(XPathContext context, Sequence[] arguments) throws XPathException {
    UnicodeString text = text(arguments[0]);
    UnicodeString sought = text(arguments[1]);
    SubstringMatcher matcher = (SubstringMatcher) getStringCollator();
    long steps = text.estimatedLength() * sought.estimatedLength();
    if (steps > MAX_UNWATCHED_STEPS) {
      Host host = Hosts.current();
      if (matcher instanceof CodepointCollator) {
        text = new CancellableString(text, host.cancellation());
      } else if (steps > Limits.MAX_COLLATED_SEARCH) {
        throw Limits.exceed(host, "the strings are too long for a search under a collation");
      }
    }
    boolean atOnce = sought.isEmpty() || matcher.isEqualToEmpty(sought);
    return switch (result) {
      case CONTAINS -> BooleanValue.get(atOnce || matcher.contains(text, sought));
      case SUBSTRING_BEFORE ->
          atOnce
              ? StringValue.EMPTY_STRING
              : new StringValue(matcher.substringBefore(text, sought));
      case SUBSTRING_AFTER -> new StringValue(atOnce ? text : matcher.substringAfter(text, sought));
    };
  }

  private static UnicodeString text(Sequence argument) throws XPathException {
    Item item = argument.head();
    return item == null ? EmptyUnicodeString.getInstance() : item.getUnicodeStringValue();
  }
}
