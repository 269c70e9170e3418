package org.geocache.semantic.predicate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.geocache.geometry.Relation;
import org.geocache.semantic.predicate.Condition.All;
import org.geocache.semantic.predicate.Condition.Any;
import org.geocache.semantic.predicate.Condition.Close;
import org.geocache.semantic.predicate.Condition.Exists;
import org.geocache.semantic.predicate.Condition.Far;
import org.geocache.semantic.predicate.Condition.Has;
import org.geocache.semantic.predicate.Condition.Near;
import org.geocache.semantic.predicate.Condition.Not;
import org.geocache.semantic.predicate.Condition.Related;
import org.geocache.semantic.predicate.Term.Field;
import org.jspecify.annotations.Nullable;

/**
 * Makes conditions in a normal form, so that different spellings of one test are equal: operands in
 * a fixed order, negation on the atoms, and the comparisons of a field merged.
 */
public final class Conditions {
  public static final Condition TRUE = new All(Set.of());
  public static final Condition FALSE = new Any(Set.of());

  private Conditions() {}

  public static Condition related(Relation relation, Term a, Term b) {
    return inOrder(a, b)
        ? new Related(relation, (Field) a, b)
        : new Related(relation.converse(), (Field) b, a);
  }

  /** The test {@code distance(a, b) comparison bound}. */
  public static Condition distance(Term a, Term b, Comparison comparison, double bound) {
    if (!inOrder(a, b)) {
      return distance(b, a, comparison, bound);
    }
    Field first = (Field) a;
    if (Double.isNaN(bound)) {
      return comparison == Comparison.NE ? new Far(first, b, -1) : FALSE;
    }
    double below = Math.nextDown(bound);
    return switch (comparison) {
      case LE -> close(first, b, bound);
      case LT -> close(first, b, below);
      case GT -> far(first, b, bound);
      case GE -> far(first, b, below);
      case EQ ->
          bound == 0
              ? close(first, b, 0)
              : all(List.of(close(first, b, bound), far(first, b, below)));
      case NE -> any(List.of(close(first, b, below), far(first, b, bound)));
    };
  }

  private static Condition close(Field a, Term b, double reach) {
    return reach < 0 ? FALSE : new Close(a, b, reach);
  }

  private static Condition far(Field a, Term b, double bound) {
    return new Far(a, b, bound < 0 ? -1 : bound);
  }

  public static Condition near(Term a, Term b, double reach) {
    return inOrder(a, b) ? new Near((Field) a, b, reach) : new Near((Field) b, a, reach);
  }

  public static Condition has(Field field, ValueSet values, boolean single) {
    return values.isEmpty() ? FALSE : new Has(field, values, single);
  }

  private static boolean inOrder(Term a, Term b) {
    return a instanceof Field first
        && (!(b instanceof Field second) || first.variable() <= second.variable());
  }

  public static Condition not(Condition condition) {
    if (condition instanceof All all) {
      return any(negated(all.parts()));
    }
    if (condition instanceof Any any) {
      return all(negated(any.parts()));
    }
    return condition instanceof Not not ? not.part() : new Not(condition);
  }

  private static List<Condition> negated(Set<Condition> parts) {
    List<Condition> negated = new ArrayList<>();
    for (Condition part : parts) {
      negated.add(not(part));
    }
    return negated;
  }

  public static Condition all(Collection<Condition> parts) {
    Set<Condition> flat = conjuncts(parts);
    return flat.size() == 1 ? flat.iterator().next() : new All(flat);
  }

  /** The conjunction of the parts, as a set in which none is itself a conjunction. */
  public static Set<Condition> conjuncts(Collection<Condition> parts) {
    List<Condition> flat = new ArrayList<>();
    for (Condition part : parts) {
      for (Condition conjunct : part instanceof All all ? all.parts() : List.of(part)) {
        add(flat, conjunct, true);
      }
    }
    for (Condition conjunct : flat) {
      if (isFalse(conjunct)) {
        return Set.of(FALSE);
      }
    }
    return frozen(flat);
  }

  /** Whether two geometries can be compared. One that names no CRS takes the other's. */
  public static boolean sameCrs(@Nullable String a, @Nullable String b) {
    return a == null || b == null || a.equals(b);
  }

  public static boolean isFalse(Condition condition) {
    return condition instanceof Any any && any.parts().isEmpty();
  }

  public static Condition any(Collection<Condition> parts) {
    List<Condition> flat = new ArrayList<>();
    for (Condition part : parts) {
      for (Condition branch : part instanceof Any any ? any.parts() : List.of(part)) {
        if (branch instanceof All all && all.parts().isEmpty()) {
          return TRUE;
        }
        add(flat, branch, false);
      }
    }
    return flat.size() == 1 ? flat.get(0) : new Any(frozen(flat));
  }

  private static Set<Condition> frozen(List<Condition> parts) {
    return parts.size() == 1
        ? Set.of(parts.get(0))
        : Collections.unmodifiableSet(new LinkedHashSet<>(parts));
  }

  private static void add(List<Condition> parts, Condition part, boolean conjunction) {
    for (int i = 0; i < parts.size(); i++) {
      Condition merged = conjunction ? both(parts.get(i), part) : either(parts.get(i), part);
      if (merged != null) {
        parts.set(i, merged);
        return;
      }
    }
    parts.add(part);
  }

  private static @Nullable Condition either(Condition first, Condition second) {
    return first instanceof Has a && second instanceof Has b && comparable(a, b)
        ? has(a.field(), a.values().union(b.values()), a.single())
        : null;
  }

  // With a repeated field, different nodes may satisfy the two parts.
  private static @Nullable Condition both(Condition first, Condition second) {
    if (first instanceof Not && second instanceof Has) {
      return both(second, first);
    }
    if (first instanceof Not a && second instanceof Not b) {
      Condition union = either(a.part(), b.part());
      return union == null ? null : not(union);
    }
    if (first instanceof Has a && a.single()) {
      if (second instanceof Has b && comparable(a, b)) {
        return has(a.field(), a.values().intersection(b.values()), true);
      }
      if (second instanceof Not not && not.part() instanceof Has b && comparable(a, b)) {
        return has(a.field(), a.values().minus(b.values()), true);
      }
    }
    return null;
  }

  /** Whether two comparisons read one field in one way. "02" is 2 as a number, but not as text. */
  public static boolean comparable(Has a, Has b) {
    return a.values().numeric() == b.values().numeric() && a.field().equals(b.field());
  }

  /** The condition with each variable v replaced by {@code to[v]}. */
  public static Condition rename(Condition condition, int[] to) {
    if (condition instanceof All all) {
      return all(rename(all.parts(), to));
    } else if (condition instanceof Any any) {
      return any(rename(any.parts(), to));
    } else if (condition instanceof Not not) {
      return new Not(rename(not.part(), to));
    } else if (condition instanceof Exists exists) {
      return new Exists(rename(exists.field(), to));
    } else if (condition instanceof Has has) {
      return new Has(rename(has.field(), to), has.values(), has.single());
    }
    Condition.Spatial spatial = (Condition.Spatial) condition;
    Term a = rename(spatial.a(), to);
    Term b = spatial.b() instanceof Field field ? rename(field, to) : spatial.b();
    if (spatial instanceof Related related) {
      return related(related.relation(), a, b);
    } else if (spatial instanceof Far far) {
      return distance(a, b, Comparison.GT, far.bound());
    }
    return spatial instanceof Close
        ? distance(a, b, Comparison.LE, spatial.reach())
        : near(a, b, spatial.reach());
  }

  public static List<Condition> rename(Collection<Condition> conditions, int[] to) {
    List<Condition> renamed = new ArrayList<>(conditions.size());
    for (Condition condition : conditions) {
      renamed.add(rename(condition, to));
    }
    return renamed;
  }

  private static Field rename(Field field, int[] to) {
    return field.on(to[field.variable()]);
  }

  /** The comparisons and spatial tests in some conditions. */
  public static List<Condition> atoms(Collection<Condition> conditions) {
    List<Condition> atoms = new ArrayList<>();
    for (Condition condition : conditions) {
      if (condition instanceof All all) {
        atoms.addAll(atoms(all.parts()));
      } else if (condition instanceof Any any) {
        atoms.addAll(atoms(any.parts()));
      } else {
        atoms.add(condition instanceof Not not ? not.part() : condition);
      }
    }
    return atoms;
  }
}
