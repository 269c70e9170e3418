package org.geocache.warehouse.exist.sandbox;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.exist.dom.QName;
import org.exist.dom.memtree.NodeImpl;
import org.exist.xquery.BasicFunction;
import org.exist.xquery.Cardinality;
import org.exist.xquery.ErrorCodes;
import org.exist.xquery.FunctionDef;
import org.exist.xquery.FunctionSignature;
import org.exist.xquery.XPathException;
import org.exist.xquery.XQueryContext;
import org.exist.xquery.value.BooleanValue;
import org.exist.xquery.value.DoubleValue;
import org.exist.xquery.value.FunctionParameterSequenceType;
import org.exist.xquery.value.IntegerValue;
import org.exist.xquery.value.Item;
import org.exist.xquery.value.NumericValue;
import org.exist.xquery.value.Sequence;
import org.exist.xquery.value.SequenceType;
import org.exist.xquery.value.StringValue;
import org.exist.xquery.value.Type;
import org.geocache.GeoCacheException;
import org.geocache.functions.GeoFunction;
import org.geocache.functions.GeoFunctions;
import org.geocache.geometry.Shape;
import org.geocache.gml.GmlWriter;
import org.geocache.warehouse.exist.node.ElementBuilder;
import org.jspecify.annotations.Nullable;

/** Binds every {@link GeoFunction} into eXist. */
final class GeoLibrary {
  private GeoLibrary() {}

  static FunctionLibrary of(GeoFunctions functions) {
    List<FunctionDef> definitions = new ArrayList<>();
    for (GeoFunction function : functions.all()) {
      definitions.add(new FunctionDef(new Signature(function), Call.class));
    }
    return new FunctionLibrary("geo", GeoFunction.NAMESPACE, definitions);
  }

  private static int itemType(GeoFunction.Type type) {
    return switch (type) {
      case GEOMETRY, GEOMETRY_WITH_HEIGHTS, GEOMETRIES, ALL_GEOMETRIES, NODES -> Type.NODE;
      case BINARY -> Type.BASE64_BINARY;
      case NUMBER -> Type.DOUBLE;
      case STRING -> Type.STRING;
      case BOOLEAN -> Type.BOOLEAN;
      case INTEGER -> Type.INTEGER;
      case CODE -> Type.ATOMIC;
    };
  }

  private static SequenceType parameter(GeoFunction.Parameter parameter) {
    boolean nodes = itemType(parameter.type()) == Type.NODE;
    Cardinality count = nodes ? Cardinality.ZERO_OR_MORE : Cardinality.ZERO_OR_ONE;
    return new FunctionParameterSequenceType(
        parameter.name(), itemType(parameter.type()), count, "");
  }

  /** eXist makes a call from its class and signature alone, so the signature carries the body. */
  private static final class Signature extends FunctionSignature {
    final GeoFunction function;

    Signature(GeoFunction function) {
      super(
          new QName(function.name(), GeoFunction.NAMESPACE, "geo"),
          function.summary(),
          function.parameters().stream().map(GeoLibrary::parameter).toArray(SequenceType[]::new),
          new SequenceType(
              function.result() == GeoFunction.Type.GEOMETRY
                  ? Type.ELEMENT
                  : itemType(function.result()),
              function.result() == GeoFunction.Type.NODES
                  ? Cardinality.ZERO_OR_MORE
                  : Cardinality.ZERO_OR_ONE));
      this.function = function;
    }
  }

  /** One place in a query that calls a function. Public, for eXist to instantiate. */
  public static final class Call extends BasicFunction {
    private final GeoFunction function;
    private final Sandbox sandbox;

    /** By parameter: the built node that it had last, which is mostly a constant, and its shape. */
    private final @Nullable Item[] lastNodes;

    private final @Nullable Shape[] lastShapes;

    public Call(XQueryContext context, FunctionSignature signature) {
      super(context, signature);
      function = ((Signature) signature).function;
      sandbox = (Sandbox) context;
      lastNodes = new Item[function.parameters().size()];
      lastShapes = new Shape[lastNodes.length];
    }

    @Override
    public Sequence eval(Sequence[] arguments, Sequence contextSequence) throws XPathException {
      try {
        if (function.result() == GeoFunction.Type.NODES) {
          return function.parameters().get(0).type() == GeoFunction.Type.NODES
              ? sandbox.layerFunctions().follow(arguments[0], this)
              : sandbox.layerFunctions().features(arguments[0], this);
        }
        List<@Nullable Object> values = new ArrayList<>(arguments.length);
        for (int i = 0; i < arguments.length; i++) {
          values.add(arguments[i].isEmpty() ? null : toJava(i, arguments[i]));
        }
        Object result = function.body().apply(values, sandbox.limits().cancellation());
        return result == null ? Sequence.EMPTY_SEQUENCE : toXQuery(result);
      } catch (GeoCacheException e) {
        throw new XPathException(this, ErrorCodes.FOER0000, e.getMessage(), e);
      }
    }

    private @Nullable Object toJava(int parameter, Sequence value) throws XPathException {
      return switch (function.parameters().get(parameter).type()) {
        case GEOMETRY -> shape(parameter, value);
        case GEOMETRY_WITH_HEIGHTS -> sandbox.geometries().shapeWithHeights(value);
        case NODES, BINARY -> throw new IllegalStateException("no function's body takes these");
        case GEOMETRIES -> sandbox.geometries().shapes(value);
        case ALL_GEOMETRIES -> sandbox.geometries().allShapes(value);
        case NUMBER -> ((NumericValue) value.itemAt(0)).getDouble();
        case INTEGER -> ((NumericValue) value.itemAt(0)).getInt();
        case BOOLEAN -> value.effectiveBooleanValue();
        case STRING, CODE -> value.itemAt(0).getStringValue();
      };
    }

    @SuppressWarnings("ReferenceEquality") // only the very same node is sure to be unchanged
    private @Nullable Shape shape(int parameter, Sequence nodes) throws XPathException {
      if (!nodes.hasOne() || !(nodes.itemAt(0) instanceof NodeImpl<?> built)) {
        return sandbox.geometries().shape(nodes);
      }
      if (lastNodes[parameter] != built) {
        lastShapes[parameter] = sandbox.geometries().shape(nodes);
        lastNodes[parameter] = built;
      }
      return lastShapes[parameter];
    }

    private Sequence toXQuery(Object result) throws XPathException {
      return switch (function.result()) {
        case GEOMETRY -> {
          ElementBuilder gml = new ElementBuilder(context);
          gml.node(GmlWriter.write((Shape) result));
          yield gml.element();
        }
        case GEOMETRY_WITH_HEIGHTS, GEOMETRIES, ALL_GEOMETRIES, NODES ->
            throw new IllegalStateException("no function's body gives these");
        case BINARY ->
            new org.exist.xquery.value.BinaryValueFromBinaryString(
                this,
                new org.exist.xquery.value.Base64BinaryValueType(),
                Base64.getEncoder().encodeToString((byte[]) result));
        case NUMBER -> new DoubleValue(this, (Double) result);
        case INTEGER -> new IntegerValue(this, (Integer) result);
        case BOOLEAN -> BooleanValue.valueOf((Boolean) result);
        case STRING, CODE -> new StringValue(this, (String) result);
      };
    }
  }
}
