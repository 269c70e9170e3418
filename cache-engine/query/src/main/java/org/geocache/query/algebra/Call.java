package org.geocache.query.algebra;

import java.util.ArrayList;
import java.util.List;
import org.geocache.functions.GeoFunction;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/** A call of a named function. A context item that it would read is among its arguments. */
public record Call(Name name, List<Expr> arguments, int at) implements Expr {
  public static Call standard(String local, Expr argument, int at) {
    return new Call(new Name("", Names.FN, local), List.of(argument), at);
  }

  public static Call geo(String local, Expr argument) {
    return new Call(new Name("geo", GeoFunction.NAMESPACE, local), List.of(argument), -1);
  }

  /** The argument of an expression that calls this standard function with just one; else null. */
  public static @Nullable Expr argumentOf(String local, Expr expr) {
    return expr instanceof Call call && call.arguments.size() == 1 && call.name.is(Names.FN, local)
        ? call.argument(0)
        : null;
  }

  /** The local name if this calls a standard function; else empty. */
  public String standardName() {
    return name.namespace().equals(Names.FN) ? name.local() : "";
  }

  /** The local name if this calls a {@code geo:} function; else empty. */
  public String geoName() {
    return name.namespace().equals(GeoFunction.NAMESPACE) ? name.local() : "";
  }

  public Expr argument(int index) {
    return arguments.get(index);
  }

  public Call with(int index, Expr argument) {
    List<Expr> changed = new ArrayList<>(arguments);
    changed.set(index, argument);
    return new Call(name, List.copyOf(changed), at);
  }

  @Override
  public Expr map(Mapper mapper) {
    return new Call(name, mapper.all(arguments), at);
  }
}
