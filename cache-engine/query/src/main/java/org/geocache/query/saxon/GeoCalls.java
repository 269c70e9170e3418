package org.geocache.query.saxon;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import net.sf.saxon.Configuration;
import net.sf.saxon.expr.Atomizer;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.BooleanValue;
import net.sf.saxon.value.DoubleValue;
import net.sf.saxon.value.EmptySequence;
import net.sf.saxon.value.Int64Value;
import net.sf.saxon.value.NumericValue;
import net.sf.saxon.value.StringToDouble11;
import net.sf.saxon.value.StringValue;
import org.geocache.functions.GeoFunction;
import org.geocache.functions.GeoFunctions;
import org.geocache.geometry.Shape;
import org.geocache.query.node.GeometryNode;
import org.geocache.query.node.Nodes;
import org.geocache.query.node.SequenceBuilder;
import org.geocache.semantic.cache.Session;
import org.jspecify.annotations.Nullable;

/** Calls a {@code geo:} function on values of the data model, for Saxon and the engine alike. */
public record GeoCalls(Session session, Supplier<Configuration> configuration, OnLayers onLayers) {
  /** The functions that give nodes of layers. */
  public interface OnLayers {
    GroundedValue features(String layer);

    GroundedValue follow(GroundedValue properties);
  }

  public GeoFunctions functions() {
    return session.functions();
  }

  /** An argument as the function takes it, by the function conversion rules. */
  public @Nullable Object argument(SequenceIterator items, GeoFunction function, int index)
      throws XPathException {
    GeoFunction.Parameter parameter = function.parameters().get(index);
    if (parameter.type() == GeoFunction.Type.GEOMETRY) {
      return Nodes.geometry(items, functions());
    } else if (parameter.type() == GeoFunction.Type.GEOMETRY_WITH_HEIGHTS) {
      return Nodes.geometryWithHeights(SequenceBuilder.of(items), functions());
    } else if (parameter.type() == GeoFunction.Type.NODES) {
      return SequenceBuilder.of(items);
    } else if (parameter.type() == GeoFunction.Type.GEOMETRIES) {
      List<Shape> shapes = new ArrayList<>();
      for (Item item = items.next(); item != null; item = items.next()) {
        session.cancellation().check();
        Shape shape = Nodes.geometry(item.iterate(), functions());
        shapes.addAll(shape == null ? List.of() : List.of(shape));
      }
      return shapes;
    } else if (parameter.type() == GeoFunction.Type.ALL_GEOMETRIES) {
      List<Shape> shapes = new ArrayList<>();
      for (Item item = items.next(); item != null; item = items.next()) {
        session.cancellation().check();
        Nodes.addAllGeometries(item, functions(), shapes);
      }
      return shapes;
    }
    SequenceIterator atoms = Atomizer.getAtomizingIterator(items, false);
    AtomicValue value = (AtomicValue) atoms.next();
    if (value == null) {
      return null;
    }
    Object converted = atoms.next() == null ? convert(value, parameter.type()) : null;
    if (converted == null) {
      String wanted = parameter.type() == GeoFunction.Type.NUMBER ? "number" : "string";
      throw new XPathException(
          "$%s of geo:%s must be one %s".formatted(parameter.name(), function.name(), wanted),
          "XPTY0004");
    }
    return converted;
  }

  private static @Nullable Object convert(AtomicValue value, GeoFunction.Type type)
      throws XPathException {
    if (type != GeoFunction.Type.NUMBER) {
      return type == GeoFunction.Type.CODE || value instanceof StringValue
          ? value.getStringValue()
          : null;
    }
    AtomicValue number =
        value.isUntypedAtomic()
            ? StringToDouble11.getInstance().convertString(value.getUnicodeStringValue()).asAtomic()
            : value;
    return number instanceof NumericValue numeric ? numeric.getDoubleValue() : null;
  }

  public @Nullable Object apply(GeoFunction function, List<@Nullable Object> arguments) {
    if (function.result() != GeoFunction.Type.NODES) {
      return session.call(function, arguments);
    }
    Object argument = arguments.get(0);
    return argument instanceof GroundedValue properties
        ? onLayers.follow(properties)
        : argument instanceof String layer ? onLayers.features(layer) : null;
  }

  /** A function's result as a value. */
  public GroundedValue value(@Nullable Object result) {
    if (result instanceof Boolean flag) {
      return BooleanValue.get(flag);
    } else if (result instanceof Double number) {
      return new DoubleValue(number);
    } else if (result instanceof Integer number) {
      return new Int64Value(number);
    } else if (result instanceof Shape shape) {
      return GeometryNode.of(shape, configuration);
    } else if (result instanceof byte[] bytes) {
      return new net.sf.saxon.value.Base64BinaryValue(bytes);
    } else if (result instanceof GroundedValue nodes) {
      return nodes;
    }
    return result == null ? EmptySequence.getInstance() : new StringValue(result.toString());
  }
}
