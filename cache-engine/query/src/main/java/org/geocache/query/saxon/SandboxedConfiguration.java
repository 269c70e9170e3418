package org.geocache.query.saxon;

import java.util.List;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import net.sf.saxon.Configuration;
import net.sf.saxon.functions.FunctionLibraryList;
import net.sf.saxon.functions.SystemFunction;
import net.sf.saxon.functions.registry.BuiltInFunctionSet;
import net.sf.saxon.lib.Feature;
import net.sf.saxon.lib.NamespaceConstant;
import net.sf.saxon.lib.StringCollator;
import net.sf.saxon.regex.RegularExpression;
import net.sf.saxon.str.UnicodeString;
import net.sf.saxon.trans.XPathException;
import org.geocache.functions.GeoFunctions;
import org.jspecify.annotations.Nullable;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;

/** A Saxon that reaches its run's layers and nothing else, whatever the machine's settings. */
final class SandboxedConfiguration extends Configuration {

  private final BuiltInFunctionSet standardFunctions = new SandboxedFunctions();
  private final EngineFunctions engineFunctions = new EngineFunctions();

  SandboxedConfiguration(GeoFunctions functions) {
    GeoBinding.register(functions, this);
    setDefaultLanguage("en");
    setDefaultCountry("US");
    setErrorReporterFactory(configuration -> error -> {});
    // Cancellation ends a match that backtracks, and unlike this limit it cannot be caught.
    setConfigurationProperty(Feature.REGEX_BACKTRACKING_LIMIT, -1);
    // No function that is left asks for these; they hold should that be wrong.
    setResourceResolver(
        request -> {
          throw Limits.forbid(Hosts.current(), "reading anything but a layer");
        });
    setUnparsedTextURIResolver(
        (uri, encoding, configuration) -> {
          throw Limits.forbid(Hosts.current(), "reading anything but a layer");
        });
    setCollectionFinder(
        (context, uri) -> {
          throw Limits.forbid(Hosts.current(), "fn:collection");
        });
  }

  @Override
  public BuiltInFunctionSet getXPathFunctionSet(int version) {
    // Saxon's own constructor asks before this class is ready, for XSLT, which is never run.
    return standardFunctions == null ? super.getXPathFunctionSet(version) : standardFunctions;
  }

  /** Saxon asks for functions here when it rewrites a call, or binds a collation. */
  @Override
  public @Nullable SystemFunction makeSystemFunction(String name, int arity, int version) {
    try {
      return standardFunctions.makeFunction(name, arity);
    } catch (XPathException notStandard) {
      return super.makeSystemFunction(name, arity, version);
    }
  }

  @Override
  public void addExtensionBinders(FunctionLibraryList list) {
    list.addFunctionLibrary(engineFunctions);
  }

  @Override
  public RegularExpression compileRegularExpression(
      UnicodeString regex, String flags, String hostLanguage, List<String> warnings)
      throws XPathException {
    // Saxon's own flags would choose Java's engine, which cannot be cancelled.
    if (!flags.matches("[smixq]*")) {
      throw new XPathException("the flags are s, m, i, x and q, not \"" + flags + "\"", "FORX0001");
    }
    return new CancellableRegex(
        super.compileRegularExpression(regex, flags, hostLanguage, warnings),
        () -> Hosts.current().cancellation());
  }

  @Override
  public @Nullable StringCollator getCollation(@Nullable String uri) throws XPathException {
    if (uri == null
        || uri.equals(NamespaceConstant.CODEPOINT_COLLATION_URI)
        || uri.equals(NamespaceConstant.HTML5_CASE_BLIND_COLLATION_URI)) {
      return super.getCollation(uri);
    } else if (uri.startsWith("java:") || uri.matches(".*[?;]class=.*")) {
      throw Limits.forbid(Hosts.current(), "a Java collation");
    }
    String standard = Collations.standardForm(uri);
    return standard == null ? null : super.getCollation(standard);
  }

  @Override
  public Object getInstance(String className) {
    throw Limits.forbid(Hosts.current(), "calling Java");
  }

  @Override
  public Class<?> getClass(String className, boolean tracing) {
    throw Limits.forbid(Hosts.current(), "calling Java");
  }

  @Override
  public XMLReader getSourceParser() {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      return factory.newSAXParser().getXMLReader();
    } catch (ParserConfigurationException | SAXException e) {
      throw new IllegalStateException("the JDK's XML parser is missing", e);
    }
  }

  @Override
  public void reuseSourceParser(XMLReader parser) {}
}
