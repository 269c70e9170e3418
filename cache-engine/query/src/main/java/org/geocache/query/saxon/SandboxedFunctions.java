package org.geocache.query.saxon;

import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.functions.ParseXml;
import net.sf.saxon.functions.SystemFunction;
import net.sf.saxon.functions.registry.BuiltInFunctionSet;
import net.sf.saxon.functions.registry.XPath31FunctionSet;
import net.sf.saxon.ma.json.XMLToJsonFn;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.trans.UncheckedXPathException;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.AnyURIValue;
import net.sf.saxon.value.BooleanValue;
import net.sf.saxon.value.EmptySequence;
import net.sf.saxon.value.SequenceType;
import net.sf.saxon.value.StringValue;
import org.geocache.query.node.StoredNode;
import org.geocache.query.parse.Sandbox;

/** The standard functions, with the sandbox's in the place of those that could reach further. */
final class SandboxedFunctions extends BuiltInFunctionSet {
  private interface Body {
    Sequence call(Host host, Sequence[] arguments) throws XPathException;
  }

  private static final Pattern DOCTYPE =
      Pattern.compile("(?s)\\uFEFF?(?>\\s+|<\\?.*?\\?>|<!--.*?-->)*+<!DOCTYPE");

  SandboxedFunctions() {
    importFunctionSet(XPath31FunctionSet.getInstance());
    for (String name : Sandbox.REFUSED_FUNCTIONS) {
      for (int arity = 0; arity < 3; arity++) {
        if (getFunctionDetails(name, arity) != null) {
          replace(
              name,
              arity,
              (host, arguments) -> {
                throw Limits.forbid(host, "fn:" + name);
              });
        }
      }
    }
    replace(
        "doc",
        1,
        (host, arguments) -> {
          Item uri = arguments[0].head();
          return uri == null ? EmptySequence.getInstance() : host.document(uri.getStringValue());
        });
    replace(
        "doc-available",
        1,
        (host, arguments) -> BooleanValue.get(host.hasDocument(text(arguments))));
    replace(
        "document-uri",
        1,
        (host, arguments) ->
            arguments[0].head() instanceof StoredNode node
                    && node.getNodeKind() == net.sf.saxon.type.Type.DOCUMENT
                ? new AnyURIValue(node.getSystemId())
                : EmptySequence.getInstance());
    // Saxon's follow the machine's locale.
    replace(
        "lower-case",
        1,
        (host, arguments) -> new StringValue(text(arguments).toLowerCase(Locale.ROOT)));
    replace(
        "upper-case",
        1,
        (host, arguments) -> new StringValue(text(arguments).toUpperCase(Locale.ROOT)));
    replaceThoseThatCrash();
    for (SubstringSearch.Result result : SubstringSearch.Result.values()) {
      replace(result.function(), 2, () -> new SubstringSearch(result));
    }
    replace(
        "parse-xml",
        1,
        () ->
            new ParseXml() {
              @Override
              public Sequence call(XPathContext context, Sequence[] arguments)
                  throws XPathException {
                Sequence[] text = {arguments[0].materialize()};
                if (DOCTYPE.matcher(text(text)).lookingAt()) {
                  throw Limits.forbid(Hosts.current(), "a DTD");
                }
                return super.call(context, text);
              }
            });
  }

  /** Saxon's own crash on an absent base URI, and on an attribute. */
  private void replaceThoseThatCrash() {
    replace(
        "static-base-uri",
        0,
        () ->
            new SystemFunction() {
              @Override
              public Sequence call(XPathContext context, Sequence[] arguments) {
                String base = getStaticBaseUriString();
                return base == null ? EmptySequence.getInstance() : new AnyURIValue(base);
              }
            });
    for (int arity = 1; arity <= 2; arity++) {
      replace(
          "xml-to-json",
          arity,
          () ->
              new XMLToJsonFn() {
                @Override
                public Sequence call(XPathContext context, Sequence[] arguments)
                    throws XPathException {
                  Sequence[] given = arguments.clone();
                  given[0] = arguments[0].materialize();
                  if (given[0].head() instanceof NodeInfo node
                      && (node.getNodeKind() == net.sf.saxon.type.Type.ATTRIBUTE
                          || node.getNodeKind() == net.sf.saxon.type.Type.NAMESPACE)) {
                    throw new XPathException(
                        "xml-to-json takes an element or a document", "FOJS0006");
                  }
                  return super.call(context, given);
                }
              });
    }
  }

  private static String text(Sequence[] arguments) throws XPathException {
    Item item = arguments[0].head();
    return item == null ? "" : item.getStringValue();
  }

  private void replace(String name, int arity, Body body) {
    replace(
        name,
        arity,
        () ->
            new SystemFunction() {
              @Override
              public Sequence call(XPathContext context, Sequence[] arguments)
                  throws XPathException {
                try {
                  return body.call(Hosts.current(), arguments);
                } catch (UncheckedXPathException e) {
                  // Saxon gives only a checked error the place of the call.
                  throw e.getXPathException();
                }
              }
            });
  }

  /** The function keeps its signature, and is never called while a module is compiled. */
  private void replace(String name, int arity, Supplier<SystemFunction> implementation) {
    Entry standard = getFunctionDetails(name, arity);
    register(
        name,
        arity,
        entry -> {
          standard.ensurePopulated();
          entry.populate(
              implementation, standard.itemType, standard.cardinality, standard.properties | LATE);
          for (int i = 0; i < arity; i++) {
            SequenceType type = standard.paramTypes[i];
            entry.arg(i, type.getPrimaryType(), type.getCardinality(), null);
          }
          entry.optionDetails = standard.optionDetails;
          return entry;
        });
  }
}
