package org.geocache.semantic.predicate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/**
 * A selection or join: the tuples of one feature from each source that pass every condition.
 * Variable v ranges over {@code sources.get(v)}.
 */
public record Descriptor(List<Source> sources, Set<Condition> conditions) {
  /**
   * Features of one version of a layer.
   *
   * @param paths the ids of their paths in the layer's summary; empty for all of its features
   */
  public record Source(String layer, long version, Set<Integer> paths) {}

  public static Descriptor of(List<Source> sources, Collection<Condition> conditions) {
    return new Descriptor(List.copyOf(sources), Conditions.conjuncts(conditions));
  }

  public int arity() {
    return sources.size();
  }

  public Descriptor and(Condition more) {
    List<Condition> all = new ArrayList<>(conditions);
    all.add(more);
    return of(sources, all);
  }

  public boolean reads(String layer) {
    for (Source source : sources) {
      if (source.layer().equals(layer)) {
        return true;
      }
    }
    return false;
  }
}
