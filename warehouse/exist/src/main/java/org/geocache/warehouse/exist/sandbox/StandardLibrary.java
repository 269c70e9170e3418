package org.geocache.warehouse.exist.sandbox;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import org.exist.Namespaces;
import org.exist.dom.QName;
import org.exist.storage.serializers.EXistOutputKeys;
import org.exist.util.serializer.XQuerySerializer;
import org.exist.xquery.BasicFunction;
import org.exist.xquery.Function;
import org.exist.xquery.FunctionDef;
import org.exist.xquery.FunctionSignature;
import org.exist.xquery.XPathException;
import org.exist.xquery.XQueryContext;
import org.exist.xquery.functions.fn.FnInnerMost;
import org.exist.xquery.functions.fn.FnModule;
import org.exist.xquery.functions.fn.FnOuterMost;
import org.exist.xquery.functions.fn.FunBaseURI;
import org.exist.xquery.functions.fn.FunCollationKey;
import org.exist.xquery.functions.fn.FunDocumentURI;
import org.exist.xquery.functions.fn.FunSerialize;
import org.exist.xquery.functions.fn.ParsingFunctions;
import org.exist.xquery.value.BooleanValue;
import org.exist.xquery.value.Item;
import org.exist.xquery.value.Sequence;
import org.exist.xquery.value.StringValue;
import org.jspecify.annotations.Nullable;
import org.xml.sax.SAXException;

/**
 * The {@code fn} functions that a query may use. Calls, named references and {@code
 * function-lookup} all find their function here, and one that is not listed is refused.
 */
final class StandardLibrary extends FunctionLibrary {
  /** Those that compute from their arguments alone, or from the clock. */
  private static final Set<String> PURE =
      words(
          """
          QName abs adjust-date-to-timezone adjust-dateTime-to-timezone adjust-time-to-timezone
          apply avg boolean ceiling codepoint-equal codepoints-to-string compare concat contains
          contains-token count current-date current-dateTime current-time data dateTime
          day-from-date day-from-dateTime days-from-duration deep-equal default-collation
          default-language distinct-values element-with-id empty encode-for-uri ends-with equals
          error escape-html-uri escape-uri exactly-one exists false filter floor fold-left
          fold-right for-each for-each-pair format-date format-dateTime format-integer
          format-number format-time function-arity function-lookup function-name generate-id
          has-children head hours-from-dateTime hours-from-duration hours-from-time id idref
          implicit-timezone in-scope-prefixes index-of insert-before iri-to-uri json-to-xml lang
          last local-name local-name-from-QName lower-case max min minutes-from-dateTime
          minutes-from-duration minutes-from-time month-from-date month-from-dateTime
          months-from-duration name namespace-uri namespace-uri-for-prefix
          namespace-uri-from-QName nilled node-name normalize-space normalize-unicode not number
          one-or-more parse-ietf-date parse-json path position prefix-from-QName
          random-number-generator remove resolve-QName resolve-uri reverse root round
          round-half-to-even seconds-from-dateTime seconds-from-duration seconds-from-time sort
          starts-with static-base-uri string string-join string-length string-to-codepoints
          subsequence substring substring-after substring-before sum tail timezone-from-date
          timezone-from-dateTime timezone-from-time trace translate true unordered upper-case
          xml-to-json year-from-date year-from-dateTime years-from-duration zero-or-one
          """);

  /** Those that could reach further, and what stands in for each. eXist needs these public. */
  private static final Map<String, Class<? extends Function>> CONFINED =
      Map.of(
          "doc", Doc.class,
          "doc-available", Doc.class,
          "document-uri", DocumentUri.class,
          "base-uri", BaseUri.class,
          "parse-xml", ParseXml.class,
          "parse-xml-fragment", ParseXml.class,
          "serialize", Serialize.class,
          "collation-key", CollationKey.class);

  /** Those that can run for long without a step, and what stands in for each. */
  private static final Map<String, Class<? extends Function>> CANCELLABLE =
      Map.of(
          "analyze-string",
          RegexFunction.class,
          "matches",
          RegexFunction.class,
          "replace",
          RegexFunction.class,
          "tokenize",
          RegexFunction.class,
          "innermost",
          Innermost.class,
          "outermost",
          Outermost.class);

  private static final Set<String> SERIALIZATION_PARAMETERS =
      words(
          """
          allow-duplicate-names cdata-section-elements doctype-public doctype-system encoding
          html-version indent item-separator json-node-output-method method omit-xml-declaration
          standalone version
          """);

  private final Limits limits;

  StandardLibrary(Limits limits) {
    super("fn", Namespaces.XPATH_FUNCTIONS_NS, allowed());
    this.limits = limits;
  }

  private static Set<String> words(String text) {
    return Set.of(text.strip().split("\\s+"));
  }

  private static List<FunctionDef> allowed() {
    List<FunctionDef> allowed = new ArrayList<>();
    for (FunctionDef function : FnModule.functions) {
      String name = function.getSignature().getName().getLocalPart();
      if (PURE.contains(name)) {
        allowed.add(function);
      } else if (CANCELLABLE.containsKey(name)) {
        allowed.add(new FunctionDef(function.getSignature(), CANCELLABLE.get(name)));
      } else if (CONFINED.containsKey(name)) {
        allowed.add(new FunctionDef(function.getSignature(), CONFINED.get(name)));
      }
    }
    return allowed;
  }

  @Override
  public @Nullable FunctionDef getFunctionDef(QName name, int arity) {
    FunctionDef function = super.getFunctionDef(name, arity);
    if (function == null && getFunctionsByName(name).isEmpty()) {
      for (FunctionDef other : FnModule.functions) {
        if (other.getSignature().getName().equals(name)) {
          throw limits.forbid("fn:" + name.getLocalPart(), 0, 0);
        }
      }
    }
    return function;
  }

  /** Knows the snapshot's layers, and nothing else. */
  public static final class Doc extends BasicFunction {
    public Doc(XQueryContext context, FunctionSignature signature) {
      super(context, signature);
    }

    @Override
    public Sequence eval(Sequence[] arguments, Sequence contextSequence) throws XPathException {
      LayerDocuments layers = ((Sandbox) context).layers();
      String uri = arguments[0].isEmpty() ? null : arguments[0].getStringValue();
      if (isCalledAs("doc-available")) {
        return BooleanValue.valueOf(uri != null && layers.has(uri));
      }
      return uri == null ? Sequence.EMPTY_SEQUENCE : layers.open(uri, this);
    }
  }

  /** Gives the name that {@code doc} takes. */
  public static final class DocumentUri extends FunDocumentURI {
    public DocumentUri(XQueryContext context, FunctionSignature signature) {
      super(context, signature);
    }

    @Override
    public Sequence eval(Sequence contextSequence, Item contextItem) throws XPathException {
      return ((Sandbox) context).layers().publicUri(super.eval(contextSequence, contextItem));
    }
  }

  /** Gives the name that {@code doc} takes. */
  public static final class BaseUri extends FunBaseURI {
    public BaseUri(XQueryContext context, FunctionSignature signature) {
      super(context, signature);
    }

    @Override
    public Sequence eval(Sequence[] arguments, Sequence contextSequence) throws XPathException {
      return ((Sandbox) context).layers().publicUri(super.eval(arguments, contextSequence));
    }
  }

  /** Refuses a DTD by name. The parser's own settings refuse it too. */
  public static final class ParseXml extends ParsingFunctions {
    public ParseXml(XQueryContext context, FunctionSignature signature) {
      super(context, signature);
    }

    @Override
    public Sequence eval(Sequence[] arguments, Sequence contextSequence) throws XPathException {
      try {
        return super.eval(arguments, contextSequence);
      } catch (XPathException e) {
        if (arguments[0].getStringValue().contains("<!DOCTYPE")) {
          throw ((Sandbox) context).limits().forbid("a DTD", getLine(), getColumn());
        }
        throw e;
      }
    }
  }

  /** Takes the standard's parameters only. eXist's own can follow XIncludes and stylesheets. */
  public static final class Serialize extends BasicFunction {
    public Serialize(XQueryContext context, FunctionSignature signature) {
      super(context, signature);
    }

    @Override
    public Sequence eval(Sequence[] arguments, Sequence contextSequence) throws XPathException {
      Properties parameters = new Properties();
      if (arguments.length == 2 && !arguments[1].isEmpty()) {
        parameters.putAll(FunSerialize.getSerializationProperties(this, arguments[1].itemAt(0)));
        parameters.keySet().retainAll(SERIALIZATION_PARAMETERS);
      }
      parameters.setProperty(EXistOutputKeys.EXPAND_XINCLUDES, "no");
      parameters.setProperty(EXistOutputKeys.PROCESS_XSL_PI, "no");
      StringWriter text = new StringWriter();
      XQuerySerializer serializer = new XQuerySerializer(context.getBroker(), parameters, text);
      String separator = parameters.getProperty(EXistOutputKeys.ITEM_SEPARATOR, " ");
      try {
        serializer.serialize(
            serializer.normalize()
                ? FunSerialize.normalize(this, context, arguments[0], separator)
                : arguments[0]);
      } catch (SAXException e) {
        throw new XPathException(this, FnModule.SENR0001, e.getMessage(), e);
      }
      return new StringValue(this, text.toString());
    }
  }

  /** The one function that does not get its collation from the sandbox. */
  public static final class CollationKey extends FunCollationKey {
    public CollationKey(XQueryContext context, FunctionSignature signature) {
      super(context, signature);
    }

    @Override
    public Sequence eval(Sequence[] arguments, Sequence contextSequence) throws XPathException {
      if (arguments.length == 2) {
        ((Sandbox) context).requireCollation(arguments[1].getStringValue());
      }
      return super.eval(arguments, contextSequence);
    }
  }

  /** eXist compares every node with every other. */
  public static final class Innermost extends FnInnerMost {
    public Innermost(XQueryContext context, FunctionSignature signature) {
      super(context, signature);
    }

    @Override
    public Sequence eval(Sequence[] arguments, Sequence contextSequence) throws XPathException {
      Sequence nodes = CancellableIterator.over(arguments[0], ((Sandbox) context).limits());
      return super.eval(new Sequence[] {nodes}, contextSequence);
    }
  }

  /** eXist compares every node with every other. */
  public static final class Outermost extends FnOuterMost {
    public Outermost(XQueryContext context, FunctionSignature signature) {
      super(context, signature);
    }

    @Override
    public Sequence eval(Sequence[] arguments, Sequence contextSequence) throws XPathException {
      Sequence nodes = CancellableIterator.over(arguments[0], ((Sandbox) context).limits());
      return super.eval(new Sequence[] {nodes}, contextSequence);
    }
  }
}
