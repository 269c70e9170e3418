package org.geocache.query.plan;

import java.util.List;
import org.geocache.query.algebra.Binding;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Mapper;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Operator.For;
import org.geocache.query.algebra.Type;
import org.geocache.query.algebra.Variable;

/**
 * A loop that skips the items which cannot pass the filters after it. When it meets the same
 * sequence a second time, it builds a hash table or an R-tree for each key.
 *
 * @param keys an item must match some key of every list
 * @param roots the variables that the sequence and its keys depend on
 * @param unchecked is true unless the items are known to match; see {@link Recheck}
 */
public record LookupJoin(For loop, List<List<JoinKey>> keys, List<Expr> roots, Variable unchecked)
    implements Operator {
  @Override
  public boolean loops() {
    return true;
  }

  @Override
  public Operator map(Mapper mapper) {
    List<Expr> mappedRoots = mapper.all(roots);
    List<List<JoinKey>> probed = mapKeys(keys, key -> key, mapper);
    For mappedLoop = loop.map(mapper);
    return new LookupJoin(
        mappedLoop,
        mapKeys(probed, mapper, probe -> probe),
        mappedRoots,
        mapper.bind(unchecked, new Binding.Companion(Type.BOOLEAN)));
  }

  private static List<List<JoinKey>> mapKeys(
      List<List<JoinKey>> keys, Mapper ofKey, Mapper ofProbe) {
    return keys.stream()
        .map(choices -> choices.stream().map(key -> key.map(ofKey, ofProbe)).toList())
        .toList();
  }
}
