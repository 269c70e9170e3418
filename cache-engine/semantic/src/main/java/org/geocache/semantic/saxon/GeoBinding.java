package org.geocache.semantic.saxon;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.sf.saxon.Configuration;
import net.sf.saxon.expr.StaticProperty;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.lib.ExtensionFunctionCall;
import net.sf.saxon.lib.ExtensionFunctionDefinition;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.pattern.NodeKindTest;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.BooleanValue;
import net.sf.saxon.value.DoubleValue;
import net.sf.saxon.value.EmptySequence;
import net.sf.saxon.value.Int64Value;
import net.sf.saxon.value.NumericValue;
import net.sf.saxon.value.SequenceType;
import net.sf.saxon.value.StringValue;
import org.geocache.Cancellation;
import org.geocache.GeoCacheException;
import org.geocache.functions.GeoFunction;
import org.geocache.functions.GeoFunctions;
import org.geocache.geometry.Shape;
import org.jspecify.annotations.Nullable;

/** A {@code geo:} function, in all its arities, as a function of Saxon's. */
final class GeoBinding extends ExtensionFunctionDefinition {
  private final GeoFunctions functions;

  /** Fewest parameters first; each has those of the one before, and one more. */
  private final List<GeoFunction> arities = new ArrayList<>(1);

  private GeoBinding(GeoFunctions functions) {
    this.functions = functions;
  }

  static void register(GeoFunctions functions, Configuration configuration) {
    Map<String, GeoBinding> byName = new LinkedHashMap<>();
    for (GeoFunction function : functions.all()) {
      byName
          .computeIfAbsent(function.name(), unused -> new GeoBinding(functions))
          .arities
          .add(function);
    }
    for (GeoBinding binding : byName.values()) {
      configuration.registerExtensionFunction(binding);
    }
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
  public SequenceType[] getArgumentTypes() {
    List<GeoFunction.Parameter> parameters = arities.get(arities.size() - 1).parameters();
    SequenceType[] types = new SequenceType[parameters.size()];
    for (int i = 0; i < types.length; i++) {
      types[i] = typeOf(parameters.get(i).type());
    }
    return types;
  }

  @Override
  public SequenceType getResultType(SequenceType[] supplied) {
    return arities.get(0).result() == GeoFunction.Type.GEOMETRY
        ? SequenceType.makeSequenceType(NodeKindTest.ELEMENT, StaticProperty.ALLOWS_ZERO_OR_ONE)
        : typeOf(arities.get(0).result());
  }

  private static SequenceType typeOf(GeoFunction.Type type) {
    return switch (type) {
      case GEOMETRY, GEOMETRIES -> SequenceType.NODE_SEQUENCE;
      case NUMBER -> SequenceType.OPTIONAL_DOUBLE;
      case STRING -> SequenceType.OPTIONAL_STRING;
      case BOOLEAN -> SequenceType.OPTIONAL_BOOLEAN;
      case INTEGER -> SequenceType.OPTIONAL_INTEGER;
      case CODE -> SequenceType.OPTIONAL_ATOMIC;
    };
  }

  @Override
  public boolean trustResultType() {
    return true;
  }

  @Override
  public ExtensionFunctionCall makeCallExpression() {
    return new ExtensionFunctionCall() {
      @Override
      @SuppressWarnings("rawtypes") // as Saxon declares it
      public Sequence<?> call(XPathContext context, Sequence[] arguments) throws XPathException {
        GeoFunction function = arities.get(arguments.length - getMinimumNumberOfArguments());
        try {
          List<@Nullable Object> values = new ArrayList<>(arguments.length);
          for (int i = 0; i < arguments.length; i++) {
            values.add(toJava(arguments[i], function.parameters().get(i).type()));
          }
          return toSaxon(
              function.body().apply(values, new Cancellation()), context.getConfiguration());
        } catch (GeoCacheException e) {
          if (e.kind() != GeoCacheException.Kind.QUERY
              && e.kind() != GeoCacheException.Kind.INPUT) {
            throw e;
          }
          // As an error of Saxon's, it gets the line and column of the call.
          throw new XPathException(e.getMessage());
        }
      }
    };
  }

  private @Nullable Object toJava(Sequence<?> value, GeoFunction.Type type) throws XPathException {
    if (type == GeoFunction.Type.GEOMETRY) {
      return Geometries.of(value.iterate(), functions);
    }
    if (type == GeoFunction.Type.GEOMETRIES) {
      List<Shape> shapes = new ArrayList<>();
      SequenceIterator<?> nodes = value.iterate();
      for (Item<?> node = nodes.next(); node != null; node = nodes.next()) {
        Shape shape = Geometries.of(node.iterate(), functions);
        if (shape != null) {
          shapes.add(shape);
        }
      }
      return shapes;
    }
    Item<?> item = value.head();
    if (item == null) {
      return null;
    }
    return type == GeoFunction.Type.NUMBER
        ? ((NumericValue) item).getDoubleValue()
        : item.getStringValue();
  }

  private static Sequence<?> toSaxon(@Nullable Object value, Configuration configuration)
      throws XPathException {
    if (value instanceof Boolean flag) {
      return BooleanValue.get(flag);
    } else if (value instanceof Double number) {
      return new DoubleValue(number);
    } else if (value instanceof Integer number) {
      return new Int64Value(number);
    } else if (value instanceof Shape shape) {
      return Geometries.element(shape, configuration);
    }
    return value == null ? EmptySequence.getInstance() : new StringValue(value.toString());
  }
}
