package org.geocache.query.saxon;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.sf.saxon.Configuration;
import net.sf.saxon.Controller;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.expr.XPathContextMajor;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.query.DynamicQueryContext;
import net.sf.saxon.query.StaticQueryContext;
import net.sf.saxon.query.XQueryExpression;
import net.sf.saxon.s9api.XmlProcessingError;
import net.sf.saxon.trans.XPathException;
import org.geocache.functions.GeoFunctions;
import org.geocache.query.node.ConstructedTrees;

/** Compiles and starts modules, and keeps the recent ones by their text. Threads may share it. */
public final class Saxon {
  /** Past this many distinct names, Saxon's pool of them is better thrown away than kept. */
  private static final int MAX_NAMES = 50_000;

  private static final int MAX_MODULES = 64;
  private static final int MAX_KEPT_CHARACTERS = 20_000;

  private final SandboxedConfiguration configuration;
  private final Map<String, XQueryExpression> leastRecentFirst =
      new LinkedHashMap<>(16, 0.75f, true);

  /** A module that is running: its context, and the functions for its outermost fragments. */
  public record Started(XPathContext context, SequenceIterator fragments) {}

  public Saxon(GeoFunctions functions) {
    configuration = new SandboxedConfiguration(functions);
  }

  public Configuration configuration() {
    return configuration;
  }

  /** Whether queries have coined so many names, which Saxon never forgets, that it should go. */
  public boolean isWornOut() {
    return configuration.getNamePool().getStructuredQName(MAX_NAMES) != null;
  }

  public Started start(String module) throws XPathException {
    XQueryExpression compiled = compile(module);
    Controller controller = compiled.newController(new DynamicQueryContext(configuration));
    controller.setModel(new ConstructedTrees());
    controller.setErrorReporter(error -> {});
    controller.setTraceFunctionDestination(null);
    XPathContextMajor context = controller.newXPathContext();
    context.openStackFrame(compiled.getStackFrameMap());
    return new Started(
        context, compiled.getExpression().makeElaborator().elaborateForPull().iterate(context));
  }

  private XQueryExpression compile(String module) throws XPathException {
    synchronized (leastRecentFirst) {
      XQueryExpression known = leastRecentFirst.get(module);
      if (known != null) {
        return known;
      }
    }
    StaticQueryContext context = new StaticQueryContext(configuration, true);
    List<XmlProcessingError> errors = new ArrayList<>(0);
    context.setErrorReporter(
        error -> errors.addAll(error.isWarning() ? List.of() : List.of(error)));
    XQueryExpression compiled;
    try {
      compiled = context.compileQuery(module);
    } catch (XPathException summary) {
      throw errors.isEmpty() ? summary : XPathException.fromXmlProcessingError(errors.get(0));
    }
    synchronized (leastRecentFirst) {
      if (module.length() <= MAX_KEPT_CHARACTERS) {
        leastRecentFirst.put(module, compiled);
      }
      if (leastRecentFirst.size() > MAX_MODULES) {
        leastRecentFirst.remove(leastRecentFirst.keySet().iterator().next());
      }
    }
    return compiled;
  }
}
