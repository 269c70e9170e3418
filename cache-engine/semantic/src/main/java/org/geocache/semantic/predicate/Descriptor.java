package org.geocache.semantic.predicate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A selection or join: the tuples of one feature from each source that pass every condition.
 * Variable v ranges over {@code sources.get(v)}.
 */
public final class Descriptor {
  /**
   * Features of one version of a layer.
   *
   * @param paths the ids of their paths in the layer's summary; empty for all of its features
   */
  public record Source(String layer, long version, Set<Integer> paths) {}

  private final List<Source> sources;
  private final Set<Condition> conditions;

  /** A miss looks its descriptor up in several tables. Zero until it is first wanted. */
  private int hash;

  private Descriptor(List<Source> sources, Set<Condition> conditions) {
    this.sources = sources;
    this.conditions = conditions;
  }

  public static Descriptor of(List<Source> sources, Collection<Condition> conditions) {
    return new Descriptor(List.copyOf(sources), Conditions.conjuncts(conditions));
  }

  public List<Source> sources() {
    return sources;
  }

  public Set<Condition> conditions() {
    return conditions;
  }

  /** The version of each of its layers. */
  public Map<String, Long> versions() {
    Map<String, Long> versions = new HashMap<>(4);
    for (Source source : sources()) {
      versions.put(source.layer(), source.version());
    }
    return versions;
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

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof Descriptor other
        && sources.equals(other.sources)
        && conditions.equals(other.conditions);
  }

  @Override
  public int hashCode() {
    if (hash == 0) {
      hash = 31 * sources.hashCode() + conditions.hashCode();
    }
    return hash;
  }
}
