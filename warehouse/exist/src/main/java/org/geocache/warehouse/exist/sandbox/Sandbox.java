package org.geocache.warehouse.exist.sandbox;

import com.ibm.icu.text.Collator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.exist.Namespaces;
import org.exist.dom.QName;
import org.exist.dom.memtree.MemTreeBuilder;
import org.exist.dom.persistent.DocumentImpl;
import org.exist.dom.persistent.DocumentSet;
import org.exist.storage.UpdateListener;
import org.exist.util.Collations;
import org.exist.xquery.AnalyzeContextInfo;
import org.exist.xquery.ErrorCodes;
import org.exist.xquery.Expression;
import org.exist.xquery.FunctionSignature;
import org.exist.xquery.GroupByClause;
import org.exist.xquery.Module;
import org.exist.xquery.Pragma;
import org.exist.xquery.Variable;
import org.exist.xquery.XPathException;
import org.exist.xquery.XQueryContext;
import org.exist.xquery.XQueryWatchDog;
import org.exist.xquery.functions.array.ArrayModule;
import org.exist.xquery.functions.map.MapModule;
import org.exist.xquery.functions.math.MathModule;
import org.exist.xquery.value.AnyURIValue;
import org.exist.xquery.value.ValueSequence;
import org.geocache.gml.Gml;
import org.geocache.warehouse.exist.node.GeometryArguments;
import org.jspecify.annotations.Nullable;

/**
 * All that one query can reach in eXist: the libraries that are put in here, and its snapshot's
 * layers. No module of eXist's own is loaded, and none can be imported.
 */
@SuppressWarnings("JavaLangClash") // eXist's name for a library
public final class Sandbox extends XQueryContext {
  private static final List<String> COLLATIONS =
      List.of(
          Collations.UNICODE_CODEPOINT_COLLATION_URI,
          Collations.UCA_COLLATION_URI,
          Collations.HTML_ASCII_CASE_INSENSITIVE_COLLATION_URI,
          Collations.EXIST_COLLATION_URI,
          "?");

  private final Limits limits;
  private final LayerDocuments layers;
  private final GeometryArguments geometries;
  private final Map<String, String> predeclared = new HashMap<>();

  /** The builder of each open document context, innermost last; null while it has none. */
  private final List<@Nullable MemTreeBuilder> builders = new ArrayList<>();

  private final LayerFunctions layerFunctions = new LayerFunctions(this);
  private int callDepth;

  public Sandbox(GeometryArguments geometries, LayerDocuments layers, Limits limits) {
    super(geometries.broker().getBrokerPool());
    this.limits = limits;
    this.layers = layers;
    this.geometries = geometries;
    setWatchDog(new Watch(this));
    predeclared.put("gml", Gml.GML);
    predeclared.put("gml32", Gml.GML32);
    for (Module library :
        List.of(
            new StandardLibrary(limits),
            GeoLibrary.of(geometries.functions()),
            new MathModule(Map.of()),
            new MapModule(Map.of()),
            new ArrayModule(Map.of()))) {
      setModules(library.getNamespaceURI(), new Module[] {library});
      if (!library.getDefaultPrefix().isEmpty()) {
        predeclared.put(library.getDefaultPrefix(), library.getNamespaceURI());
      }
    }
    setModules(Guards.NAMESPACE, new Module[] {Guards.library()});
  }

  Limits limits() {
    return limits;
  }

  LayerDocuments layers() {
    return layers;
  }

  LayerFunctions layerFunctions() {
    return layerFunctions;
  }

  GeometryArguments geometries() {
    return geometries;
  }

  /** eXist refuses to bind a prefix twice, so those that the query declares are left to it. */
  void predeclareAllBut(Set<String> prefixes, Map<String, String> implied) {
    predeclared.putAll(implied);
    predeclared.keySet().removeAll(prefixes);
    declareNamespaces(predeclared);
  }

  void requireCollation(String uri) throws XPathException {
    if (uri.startsWith("java:")) {
      throw limits.forbid("a Java collation", 0, 0);
    }
    if (COLLATIONS.stream().noneMatch(uri::startsWith)) {
      throw new XPathException(getRootExpression(), ErrorCodes.FOCH0002, "no collation " + uri);
    }
  }

  @Override
  public Collator getCollator(@Nullable String uri) throws XPathException {
    if (uri != null) {
      requireCollation(uri);
    }
    return super.getCollator(uri);
  }

  @Override
  public void setDefaultCollation(String uri) throws XPathException {
    requireCollation(uri);
    super.setDefaultCollation(uri);
  }

  /** A library that is here already may be imported, whatever location is given for it. */
  @Override
  public Module[] importModule(
      @Nullable String namespace, @Nullable String prefix, AnyURIValue @Nullable [] locations)
      throws XPathException {
    if (namespace == null || getRootModules(namespace) == null) {
      throw limits.forbid("importing a module", 0, 0);
    }
    return super.importModule(namespace, prefix, null);
  }

  /** No option has any effect. The standard lets an engine ignore those that it does not know. */
  @Override
  public void addOption(String name, String value) throws XPathException {
    refuseIfExists("the option ", name);
  }

  @Override
  public @Nullable Pragma getPragma(String name, String contents) throws XPathException {
    refuseIfExists("the pragma ", name);
    return null;
  }

  private void refuseIfExists(String kind, String name) throws XPathException {
    try {
      if (Namespaces.EXIST_NS.equals(QName.parse(this, name, "").getNamespaceURI())) {
        throw limits.forbid(kind + name, 0, 0);
      }
    } catch (QName.IllegalQNameException e) {
      throw new XPathException(
          getRootExpression(), ErrorCodes.XPST0081, "no namespace is declared for " + name, e);
    }
  }

  /** eXist would start a path with no context at every document, its system's included. */
  @Override
  public DocumentSet getStaticallyKnownDocuments() throws XPathException {
    throw new XPathException(
        getRootExpression(),
        ErrorCodes.XPDY0002,
        "there is no context item; start the path with doc(\"LAYER.xml\")");
  }

  @Override
  public @Nullable Variable resolveVariable(@Nullable AnalyzeContextInfo info, QName name)
      throws XPathException {
    if (info != null
        && info.getParent() instanceof GroupByClause clause
        && name.getLocalPart().equals(StandardGroupBy.MARK)) {
      StandardGroupBy.replace(clause);
    }
    Variable variable = super.resolveVariable(info, name);
    // A path from a variable's nodes would put them in document order in the variable itself.
    if (variable != null && variable.getValue() instanceof ValueSequence value) {
      value.setHolderVariable(null);
    }
    return variable;
  }

  /** eXist would write built nodes into its files, with the system's rights. */
  @Override
  public DocumentImpl storeTemporaryDoc(org.exist.dom.memtree.DocumentImpl built)
      throws XPathException {
    throw new XPathException(
        getRootExpression(),
        "eXist cannot treat built nodes as stored ones here; go through them with for or !");
  }

  @Override
  public void pushDocumentContext() {
    builders.add(null);
    super.pushDocumentContext();
  }

  @Override
  public MemTreeBuilder getDocumentBuilder() {
    return noteCurrent(super.getDocumentBuilder());
  }

  @Override
  public MemTreeBuilder getDocumentBuilder(boolean explicitCreation) {
    return noteCurrent(super.getDocumentBuilder(explicitCreation));
  }

  private MemTreeBuilder noteCurrent(MemTreeBuilder builder) {
    if (!builders.isEmpty()) {
      builders.set(builders.size() - 1, builder);
    }
    return builder;
  }

  /** A constructor calls this when its tree is complete. */
  @Override
  public void popDocumentContext() {
    MemTreeBuilder finished = builders.isEmpty() ? null : builders.remove(builders.size() - 1);
    if (finished != null) {
      geometries.origins().note(finished.getDocument());
    }
    super.popDocumentContext();
  }

  /** A stored document never changes, and a listener would be called from the writer's thread. */
  @Override
  public void registerUpdateListener(UpdateListener listener) {}

  @Override
  public void functionStart(FunctionSignature signature) {
    if (++callDepth > Limits.MAX_CALL_DEPTH) {
      throw limits.exceed("function calls nest more than " + Limits.MAX_CALL_DEPTH + " deep", 0, 0);
    }
    super.functionStart(signature);
  }

  @Override
  public void functionEnd() {
    callDepth--;
    super.functionEnd();
  }

  private final class Watch extends XQueryWatchDog {
    Watch(XQueryContext context) {
      super(context);
    }

    @Override
    public void proceed(@Nullable Expression expression) {
      limits.check();
    }

    @Override
    public void proceed(@Nullable Expression expression, MemTreeBuilder builder) {
      limits.check();
    }
  }
}
