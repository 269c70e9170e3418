package org.geocache.engine;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.xml.transform.stream.StreamSource;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.lib.ExtensionFunctionCall;
import net.sf.saxon.lib.ExtensionFunctionDefinition;
import net.sf.saxon.om.AxisInfo;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.pattern.NodeKindTest;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.Serializer;
import net.sf.saxon.s9api.XQueryCompiler;
import net.sf.saxon.s9api.XQueryEvaluator;
import net.sf.saxon.s9api.XdmArray;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmNodeKind;
import net.sf.saxon.s9api.XdmValue;
import net.sf.saxon.s9api.XmlProcessingError;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.tree.iter.AxisIterator;
import net.sf.saxon.type.Type;
import net.sf.saxon.value.EmptySequence;
import net.sf.saxon.value.NumericValue;
import org.geocache.Cancellation;
import org.geocache.GeoCacheException;
import org.geocache.functions.GeoFunction;
import org.geocache.functions.GeoFunctions;
import org.geocache.geometry.Shape;
import org.geocache.gml.Gml;
import org.geocache.gml.GmlWriter;
import org.geocache.query.algebra.Names;
import org.geocache.xml.ElementView;
import org.geocache.xml.Name;
import org.geocache.xml.XmlWriter;

/**
 * The reference: Saxon with no rewriting, over whole documents in memory. It shares nothing with
 * the engine but the bodies of the {@code geo:} functions and the reader of GML.
 */
final class StockSaxon {
  /** What an answer starts with if Saxon meets a fault of its own. */
  static final String CRASHED = "crashed: ";

  private final Processor processor = new Processor(false);
  private final GeoFunctions functions;
  private final Map<String, XdmNode> documents = new HashMap<>();

  StockSaxon(GeoFunctions functions) {
    this.functions = functions;
    processor.setConfigurationProperty(net.sf.saxon.lib.Feature.OPTIMIZATION_LEVEL, "0");
    functions.all().stream()
        .map(GeoFunction::name)
        .distinct()
        .forEach(name -> processor.registerExtensionFunction(new Geo(name)));
    processor.getUnderlyingConfiguration().setErrorReporterFactory(configuration -> error -> {});
  }

  void load(String layer, String xml) {
    documents.put(layer + ".xml", parse(xml));
  }

  private XdmNode parse(String xml) {
    try {
      return processor.newDocumentBuilder().build(new StreamSource(new StringReader(xml)));
    } catch (SaxonApiException e) {
      throw new AssertionError(xml, e);
    }
  }

  /** The answer as the engine prints it; for an error, "failed: " and its code. */
  String answer(String query, Map<String, Object> variables) {
    XQueryCompiler compiler = processor.newXQueryCompiler();
    compiler.setBaseURI(java.net.URI.create("layer:/"));
    compiler.declareNamespace("gml", Gml.GML);
    compiler.declareNamespace("gml32", Gml.GML32);
    compiler.declareNamespace("geo", GeoFunction.NAMESPACE);
    compiler.declareNamespace("math", Names.MATH);
    compiler.declareNamespace("map", Names.MAP);
    compiler.declareNamespace("array", Names.ARRAY);
    compiler.getUnderlyingStaticContext().setEmptyLeast(false);
    List<XmlProcessingError> errors = new ArrayList<>();
    compiler.setErrorReporter(
        error -> errors.addAll(error.isWarning() ? List.of() : List.of(error)));
    try {
      XQueryEvaluator evaluator = compiler.compile(query).load();
      evaluator.setErrorReporter(error -> {});
      evaluator.setResourceResolver(
          request -> documents.get(request.uri.substring("layer:/".length())).getUnderlyingNode());
      variables.forEach(
          (name, value) ->
              evaluator.setExternalVariable(new QName(name), XdmValue.makeValue(value)));
      StringBuilder text = new StringBuilder();
      print(evaluator.evaluate(), text);
      return text.toString();
    } catch (SaxonApiException e) {
      QName code = errors.isEmpty() ? e.getErrorCode() : errors.get(0).getErrorCode();
      return "failed: "
          + (code == null ? "" : code.getLocalName())
          + ": "
          + (errors.isEmpty() ? e.getMessage() : errors.get(0).getMessage());
    } catch (RuntimeException e) {
      return CRASHED + e;
    }
  }

  private void print(XdmValue items, StringBuilder text) throws SaxonApiException {
    for (XdmItem item : items) {
      if (item instanceof XdmArray array) {
        for (XdmValue member : array.asList()) {
          print(member, text);
        }
      } else if (item instanceof XdmNode node
          && !Set.of(XdmNodeKind.ATTRIBUTE, XdmNodeKind.TEXT, XdmNodeKind.NAMESPACE)
              .contains(node.getNodeKind())) {
        Serializer serializer = processor.newSerializer();
        serializer.setOutputProperty(Serializer.Property.OMIT_XML_DECLARATION, "yes");
        serializer.setOutputProperty(Serializer.Property.METHOD, "xml");
        text.append(serializer.serializeNodeToString(node).replace("&#34;", "&quot;")).append('\n');
      } else {
        text.append(item.getStringValue()).append('\n');
      }
    }
  }

  /** The engine leaves out the declarations that no name needs, and sorts the others. */
  static String withoutNamespaces(String answer) {
    return answer.replaceAll(" xmlns(:\\w+)?=\"[^\"]*\"", "");
  }

  private record View(NodeInfo node) implements ElementView {
    @Override
    public Name name() {
      return new Name(node.getPrefix(), node.getURI(), node.getLocalPart());
    }

    @Override
    public String attribute(String namespace, String local) {
      return node.getAttributeValue(namespace, local);
    }

    @Override
    public List<View> children() {
      List<View> children = new ArrayList<>();
      node.children(NodeKindTest.ELEMENT).forEach(child -> children.add(new View(child)));
      return children;
    }

    @Override
    public String instruction(String target) {
      NodeInfo first = node.iterateAxis(AxisInfo.CHILD).next();
      return first != null
              && first.getNodeKind() == Type.PROCESSING_INSTRUCTION
              && first.getLocalPart().equals(target)
          ? first.getStringValue()
          : null;
    }

    /** No generated query makes a geometry that cannot be read. */
    @Override
    public boolean isStored() {
      return true;
    }

    @Override
    public String text() {
      return node.getStringValue();
    }

    @Override
    public View parent() {
      return node.getParent() == null || node.getParent().getNodeKind() != Type.ELEMENT
          ? null
          : new View(node.getParent());
    }

    @Override
    public View boundedBy() {
      return children().stream()
          .filter(child -> Gml.is(child.name(), "boundedBy"))
          .findFirst()
          .orElse(null);
    }

    @Override
    public View elementWithId(String id) {
      AxisIterator all =
          node.getRoot().iterateAxis(AxisInfo.DESCENDANT_OR_SELF, NodeKindTest.ELEMENT);
      for (NodeInfo next = all.next(); next != null; next = all.next()) {
        if (Gml.hasId(new View(next), id)) {
          return new View(next);
        }
      }
      return null;
    }
  }

  private final class Geo extends ExtensionFunctionDefinition {
    private final List<GeoFunction> arities;

    Geo(String name) {
      arities =
          functions.all().stream()
              .filter(function -> function.name().equals(name))
              .sorted(Comparator.comparing(function -> function.parameters().size()))
              .toList();
    }

    @Override
    public StructuredQName getFunctionQName() {
      return new StructuredQName("geo", GeoFunction.NAMESPACE, arities.get(0).name());
    }

    @Override
    public int getMinimumNumberOfArguments() {
      return arities.get(0).parameters().size();
    }

    @Override
    public int getMaximumNumberOfArguments() {
      return getMinimumNumberOfArguments() + arities.size() - 1;
    }

    @Override
    public net.sf.saxon.value.SequenceType[] getArgumentTypes() {
      return arities.get(arities.size() - 1).parameters().stream()
          .map(
              parameter ->
                  switch (parameter.type()) {
                    case GEOMETRY, GEOMETRY_WITH_HEIGHTS, GEOMETRIES, ALL_GEOMETRIES ->
                        net.sf.saxon.value.SequenceType.NODE_SEQUENCE;
                    case NUMBER -> net.sf.saxon.value.SequenceType.OPTIONAL_DOUBLE;
                    default -> net.sf.saxon.value.SequenceType.OPTIONAL_ATOMIC;
                  })
          .toArray(net.sf.saxon.value.SequenceType[]::new);
    }

    @Override
    public net.sf.saxon.value.SequenceType getResultType(
        net.sf.saxon.value.SequenceType[] supplied) {
      return net.sf.saxon.value.SequenceType.OPTIONAL_ITEM;
    }

    @Override
    public ExtensionFunctionCall makeCallExpression() {
      return new ExtensionFunctionCall() {
        @Override
        public Sequence call(XPathContext context, Sequence[] arguments) throws XPathException {
          GeoFunction function = arities.get(arguments.length - getMinimumNumberOfArguments());
          try {
            List<Object> values = new ArrayList<>();
            for (int i = 0; i < arguments.length; i++) {
              values.add(toJava(arguments[i].materialize(), function.parameters().get(i).type()));
            }
            Object result = function.body().apply(values, new Cancellation());
            if (result instanceof Shape shape) {
              XmlWriter gml = new XmlWriter();
              gml.node(GmlWriter.write(shape));
              return parse(gml.take()).children().iterator().next().getUnderlyingNode();
            }
            return result == null
                ? EmptySequence.getInstance()
                : XdmValue.makeValue(
                        result instanceof Integer code ? (Object) code.longValue() : result)
                    .getUnderlyingValue();
          } catch (GeoCacheException e) {
            throw new XPathException(e.getMessage(), "FOER0000");
          }
        }
      };
    }

    private Object toJava(GroundedValue value, GeoFunction.Type type) {
      if (type != GeoFunction.Type.GEOMETRY
          && type != GeoFunction.Type.GEOMETRY_WITH_HEIGHTS
          && type != GeoFunction.Type.GEOMETRIES
          && type != GeoFunction.Type.ALL_GEOMETRIES) {
        Item item = value.head();
        return item == null
            ? null
            : type == GeoFunction.Type.NUMBER
                ? ((NumericValue) item).getDoubleValue()
                : item.getStringValue();
      }
      List<View> views = new ArrayList<>();
      for (Item item : value.asIterable()) {
        NodeInfo node =
            ((NodeInfo) item).getNodeKind() == Type.TEXT
                ? ((NodeInfo) item).getParent()
                : (NodeInfo) item;
        if (node.getNodeKind() == Type.ELEMENT || node.getNodeKind() == Type.DOCUMENT) {
          views.add(new View(node));
        }
      }
      if (type == GeoFunction.Type.GEOMETRY_WITH_HEIGHTS) {
        return functions.withHeights(functions.argument(views), views);
      } else if (type == GeoFunction.Type.ALL_GEOMETRIES) {
        List<Shape> all = new ArrayList<>();
        views.forEach(view -> functions.addAllGeometries(view, functions.reader()::usable, all));
        return all;
      }
      return type == GeoFunction.Type.GEOMETRY
          ? functions.argument(views)
          : views.stream()
              .map(view -> functions.argument(List.of(view)))
              .filter(Objects::nonNull)
              .toList();
    }
  }
}
