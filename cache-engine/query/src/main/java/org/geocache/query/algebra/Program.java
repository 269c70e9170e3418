package org.geocache.query.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/**
 * A whole query.
 *
 * @param namespaces the prefixes of the prolog; the empty one has the default element namespace
 * @param settings the declarations that only Saxon acts on, as XQuery text
 * @param collation the default one
 * @param declaresInnerNamespaces whether some constructor changes the namespaces in scope
 */
public record Program(
    Map<String, String> namespaces,
    List<Opaque> settings,
    String collation,
    boolean declaresInnerNamespaces,
    List<Global> globals,
    List<Declared> functions,
    Expr body) {

  /** A variable of the prolog. */
  public record Global(Variable variable, Expr value) {}

  /** A function of the prolog. */
  public record Declared(Name name, InlineFunction definition, int at) {}

  public @Nullable Declared function(Name name, int arity) {
    for (Declared function : functions) {
      if (function.name.is(name.namespace(), name.local())
          && function.definition.parameters().size() == arity) {
        return function;
      }
    }
    return null;
  }

  /** The external variables, as they are declared. */
  public List<Parameter> parameters() {
    List<Parameter> all = new ArrayList<>();
    for (Global global : globals) {
      if (global.value instanceof Parameter parameter) {
        all.add(parameter);
      }
    }
    return all;
  }

  public Program with(List<Global> otherGlobals, List<Declared> otherFunctions, Expr otherBody) {
    return new Program(
        namespaces,
        settings,
        collation,
        declaresInnerNamespaces,
        List.copyOf(otherGlobals),
        List.copyOf(otherFunctions),
        otherBody);
  }

  /** Maps the variables' values, then each function, then the body. */
  public Program map(Mapper mapper) {
    List<Global> mappedGlobals = new ArrayList<>();
    for (Global global : globals) {
      Expr value = mapper.expr(global.value);
      mappedGlobals.add(new Global(mapper.bind(global.variable, new Binding.Value(value)), value));
    }
    List<Declared> mappedFunctions = new ArrayList<>();
    for (Declared function : functions) {
      InlineFunction definition = (InlineFunction) mapper.expr(function.definition);
      mappedFunctions.add(new Declared(function.name, definition, function.at));
    }
    return with(mappedGlobals, mappedFunctions, mapper.expr(body));
  }
}
