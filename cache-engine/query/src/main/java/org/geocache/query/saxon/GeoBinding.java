package org.geocache.query.saxon;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import net.sf.saxon.Configuration;
import net.sf.saxon.expr.StaticProperty;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.lib.ExtensionFunctionCall;
import net.sf.saxon.lib.ExtensionFunctionDefinition;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.pattern.NodeKindTest;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.SequenceType;
import org.geocache.GeoCacheException;
import org.geocache.functions.GeoFunction;
import org.geocache.functions.GeoFunctions;
import org.jspecify.annotations.Nullable;

/** A {@code geo:} function, in all its arities, as a function of Saxon's. */
final class GeoBinding extends ExtensionFunctionDefinition {

  private final TreeMap<Integer, GeoFunction> byArity = new TreeMap<>();

  private GeoBinding() {}

  static void register(GeoFunctions functions, Configuration configuration) {
    Map<String, GeoBinding> byName = new HashMap<>();
    for (GeoFunction function : functions.all()) {
      byName
          .computeIfAbsent(function.name(), unused -> new GeoBinding())
          .byArity
          .put(function.parameters().size(), function);
    }
    byName.values().forEach(configuration::registerExtensionFunction);
  }

  private GeoFunction longest() {
    return byArity.lastEntry().getValue();
  }

  @Override
  public StructuredQName getFunctionQName() {
    return new StructuredQName("geo", GeoFunction.NAMESPACE, longest().name());
  }

  @Override
  public int getMinimumNumberOfArguments() {
    return byArity.firstKey();
  }

  @Override
  public int getMaximumNumberOfArguments() {
    return byArity.lastKey();
  }

  @Override
  public SequenceType[] getArgumentTypes() {
    return longest().parameters().stream()
        .map(parameter -> typeOf(parameter.type()))
        .toArray(SequenceType[]::new);
  }

  @Override
  public SequenceType getResultType(SequenceType[] supplied) {
    return longest().result() == GeoFunction.Type.GEOMETRY
        ? SequenceType.makeSequenceType(NodeKindTest.ELEMENT, StaticProperty.ALLOWS_ZERO_OR_ONE)
        : typeOf(longest().result());
  }

  private static SequenceType typeOf(GeoFunction.Type type) {
    return switch (type) {
      case GEOMETRY, GEOMETRY_WITH_HEIGHTS, GEOMETRIES, ALL_GEOMETRIES, NODES ->
          SequenceType.NODE_SEQUENCE;
      case BINARY -> SequenceType.OPTIONAL_BASE64_BINARY;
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
      public Sequence call(XPathContext context, Sequence[] arguments) throws XPathException {
        GeoFunction function = requireNonNull(byArity.get(arguments.length));
        GeoCalls calls = Hosts.current().geo();
        try {
          List<@Nullable Object> values = new ArrayList<>(arguments.length);
          for (int i = 0; i < arguments.length; i++) {
            values.add(calls.argument(arguments[i].iterate(), function, i));
          }
          return calls.value(calls.apply(function, values));
        } catch (GeoCacheException e) {
          throw Failures.catchable(e, -1);
        }
      }
    };
  }
}
