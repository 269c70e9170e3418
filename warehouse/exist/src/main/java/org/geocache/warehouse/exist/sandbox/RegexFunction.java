package org.geocache.warehouse.exist.sandbox;

import net.sf.saxon.functions.Replace;
import net.sf.saxon.om.Item;
import net.sf.saxon.regex.RESyntaxException;
import net.sf.saxon.regex.RegexIterator;
import net.sf.saxon.value.Whitespace;
import org.exist.Namespaces;
import org.exist.xquery.BasicFunction;
import org.exist.xquery.ErrorCodes;
import org.exist.xquery.FunctionSignature;
import org.exist.xquery.XPathException;
import org.exist.xquery.XQueryContext;
import org.exist.xquery.value.BooleanValue;
import org.exist.xquery.value.Sequence;
import org.exist.xquery.value.StringValue;
import org.exist.xquery.value.ValueSequence;
import org.geocache.warehouse.exist.node.ElementBuilder;
import org.geocache.xml.Name;
import org.geocache.xml.XmlSink;
import org.jspecify.annotations.Nullable;

/**
 * One call of {@code matches}, {@code replace}, {@code tokenize} or {@code analyze-string}. They
 * stand in for eXist's own, which cannot be stopped. Public, for eXist to instantiate.
 */
public final class RegexFunction extends BasicFunction {
  private String lastPattern = "";
  private String lastFlags = "";
  private @Nullable CancellableRegex last;

  public RegexFunction(XQueryContext context, FunctionSignature signature) {
    super(context, signature);
  }

  @Override
  public Sequence eval(Sequence[] arguments, Sequence contextSequence) throws XPathException {
    String text = arguments[0].isEmpty() ? "" : arguments[0].getStringValue();
    if (arguments.length == 1) {
      return tokenize(Whitespace.collapseWhitespace(text).toString(), compile(" ", ""));
    }
    int flagsAt = isCalledAs("replace") ? 3 : 2;
    String flags = arguments.length > flagsAt ? arguments[flagsAt].getStringValue() : "";
    CancellableRegex regex = compile(arguments[1].getStringValue(), flags);
    if (isCalledAs("matches")) {
      return BooleanValue.valueOf(regex.isFoundIn(text));
    }
    if (regex.matchesEmptyText() && !(text.isEmpty() && isCalledAs("tokenize"))) {
      throw new XPathException(
          this, ErrorCodes.FORX0003, "the regular expression matches the empty string");
    }
    if (isCalledAs("replace")) {
      return replace(text, regex, arguments[2].getStringValue(), flags.contains("q"));
    }
    return isCalledAs("tokenize") ? tokenize(text, regex) : analyze(text, regex);
  }

  private CancellableRegex compile(String pattern, String flags) throws XPathException {
    if (last == null || !pattern.equals(lastPattern) || !flags.equals(lastFlags)) {
      if (!CancellableRegex.areStandard(flags)) {
        throw new XPathException(
            this, ErrorCodes.FORX0001, "a regular expression has no flags \"" + flags + "\"");
      }
      try {
        last = new CancellableRegex(pattern, flags, ((Sandbox) context).limits());
      } catch (RESyntaxException e) {
        throw new XPathException(this, ErrorCodes.FORX0002, e.getMessage(), e);
      }
      lastPattern = pattern;
      lastFlags = flags;
    }
    return last;
  }

  private Sequence replace(String text, CancellableRegex regex, String replacement, boolean literal)
      throws XPathException {
    String fault = literal ? null : Replace.checkReplacement(replacement);
    if (fault != null) {
      throw new XPathException(this, ErrorCodes.FORX0004, fault);
    }
    return new StringValue(this, regex.replace(text, replacement));
  }

  private Sequence tokenize(String text, CancellableRegex regex) throws XPathException {
    Sequence tokens = new ValueSequence();
    if (!text.isEmpty()) {
      for (String token : regex.split(text)) {
        tokens.add(new StringValue(this, token));
      }
    }
    return tokens;
  }

  private Sequence analyze(String text, CancellableRegex regex) throws XPathException {
    ElementBuilder out = new ElementBuilder(context);
    out.startElement(name("analyze-string-result"));
    try {
      RegexIterator parts = regex.analyze(text);
      for (Item<?> part; (part = parts.next()) != null; ) {
        if (parts.isMatching()) {
          out.startElement(name("match"));
          parts.processMatchingSubstring(new GroupWriter(out));
        } else {
          out.startElement(name("non-match"));
          out.text(part.getStringValue());
        }
        out.endElement();
      }
    } catch (net.sf.saxon.trans.XPathException e) {
      throw new XPathException(this, e.getMessage(), e);
    }
    out.endElement();
    return out.element();
  }

  private static Name name(String local) {
    return new Name("", Namespaces.XPATH_FUNCTIONS_NS, local);
  }

  private record GroupWriter(XmlSink out) implements RegexIterator.MatchHandler {
    @Override
    public void characters(CharSequence text) {
      out.text(text.toString());
    }

    @Override
    public void onGroupStart(int number) {
      out.startElement(name("group"));
      out.attribute(Name.of("nr"), Integer.toString(number));
    }

    @Override
    public void onGroupEnd(int number) {
      out.endElement();
    }
  }
}
