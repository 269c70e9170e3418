package org.geocache.query.algebra;

import java.util.ArrayList;
import java.util.List;

/** A function with its signature: an inline one, or the definition of a declared one. */
public record InlineFunction(
    List<Variable> parameters, List<SequenceType> types, SequenceType result, Expr body)
    implements Expr {
  @Override
  public InlineFunction map(Mapper mapper) {
    List<Variable> mapped = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      Type type = types.get(i).type();
      mapped.add(
          mapper.bind(
              parameters.get(i), i == 0 ? new Binding.Varying(type) : new Binding.Companion(type)));
    }
    return new InlineFunction(List.copyOf(mapped), types, result, mapper.expr(body));
  }
}
