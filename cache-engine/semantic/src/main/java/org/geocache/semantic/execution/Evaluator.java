package org.geocache.semantic.execution;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import org.geocache.Cancellation;
import org.geocache.GeoCacheException;
import org.geocache.geometry.Shape;
import org.geocache.semantic.predicate.Condition;
import org.geocache.semantic.predicate.Condition.All;
import org.geocache.semantic.predicate.Condition.Any;
import org.geocache.semantic.predicate.Condition.Close;
import org.geocache.semantic.predicate.Condition.Exists;
import org.geocache.semantic.predicate.Condition.Far;
import org.geocache.semantic.predicate.Condition.Has;
import org.geocache.semantic.predicate.Condition.Near;
import org.geocache.semantic.predicate.Condition.Not;
import org.geocache.semantic.predicate.Condition.Related;
import org.geocache.semantic.predicate.Condition.Spatial;
import org.geocache.semantic.predicate.Conditions;
import org.geocache.semantic.predicate.Footprint;
import org.geocache.semantic.predicate.Term;
import org.geocache.semantic.predicate.Term.Constant;
import org.geocache.semantic.predicate.Term.Field;
import org.geocache.semantic.tree.LayerReader;
import org.geocache.semantic.tree.Projection;
import org.geocache.semantic.tree.TreeNode;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Tests tuples against a conjunction. What concerns one feature alone is tested once. */
public final class Evaluator {
  private final LayerReader[] readers;
  private final Cancellation cancellation;
  private final Condition[][] unary;
  private final List<Condition> joining = new ArrayList<>();
  private final BitSet[] tested;
  private final BitSet[] passed;

  /** Variable v reads through {@code readers[v]}. */
  public Evaluator(LayerReader[] readers, Collection<Condition> conjuncts) {
    this.readers = readers;
    cancellation = readers[0].cancellation();
    unary = new Condition[readers.length][];
    tested = new BitSet[readers.length];
    passed = new BitSet[readers.length];
    for (int variable = 0; variable < readers.length; variable++) {
      List<Condition> own = new ArrayList<>();
      for (Condition conjunct : conjuncts) {
        if ((conjunct.variables() & ~(1 << variable)) == 0) {
          own.add(conjunct);
        }
      }
      unary[variable] = own.toArray(new Condition[0]);
      tested[variable] = new BitSet();
      passed[variable] = new BitSet();
      readers[variable].alsoKeep(partsRead(conjuncts, variable, readers[variable]));
    }
    for (Condition conjunct : conjuncts) {
      if (Integer.bitCount(conjunct.variables()) > 1) {
        joining.add(conjunct);
      }
    }
  }

  /** The parts of a variable's features that some conditions read, as a projection. */
  public static long partsRead(Collection<Condition> conditions, int variable, LayerReader reader) {
    long parts = 0;
    for (Condition atom : Conditions.atoms(conditions)) {
      List<Term> terms =
          atom instanceof Spatial spatial
              ? List.of(spatial.a(), spatial.b())
              : List.of(atom instanceof Has has ? has.field() : ((Exists) atom).field());
      for (Term term : terms) {
        if (term instanceof Field field && field.variable() == variable) {
          parts |= atom instanceof Spatial ? Projection.SHAPES : 0;
          parts |= field.path().isEmpty() ? 0 : reader.projectionOf(field.path().get(0));
        }
      }
    }
    return parts;
  }

  /** The conjuncts that read several variables. */
  List<Condition> joining() {
    return joining;
  }

  public boolean accepts(int[] tuple) {
    for (int variable = 0; variable < tuple.length; variable++) {
      if (!acceptsAlone(variable, tuple)) {
        return false;
      }
    }
    return joining.isEmpty() || allHold(joining, tuple);
  }

  /** Whether the feature of one variable passes the conjuncts that read it alone. */
  boolean acceptsAlone(int variable, int[] tuple) {
    Condition[] own = unary[variable];
    if (own.length == 0) {
      return true;
    }
    int ordinal = tuple[variable];
    boolean recurs = readers.length > 1;
    if (recurs && tested[variable].get(ordinal)) {
      return passed[variable].get(ordinal);
    }
    boolean passes = true;
    for (int i = 0; i < own.length && passes; i++) {
      passes = holds(own[i], tuple);
    }
    if (recurs) {
      tested[variable].set(ordinal);
      passed[variable].set(ordinal, passes);
    }
    return passes;
  }

  boolean allHold(List<Condition> conditions, int[] tuple) {
    for (int i = 0; i < conditions.size(); i++) {
      if (!holds(conditions.get(i), tuple)) {
        return false;
      }
    }
    return true;
  }

  private boolean holds(Condition condition, int[] tuple) {
    if (condition instanceof Related related) {
      Shape a = shape(related.a(), tuple);
      Shape b = a == null ? null : shape(related.b(), tuple);
      return a != null && b != null && related.relation().holds(a, b, cancellation);
    } else if (condition instanceof Close close) {
      Shape a = shape(close.a(), tuple);
      Shape b = a == null ? null : shape(close.b(), tuple);
      return a != null && b != null && a.isWithinDistance(b, close.reach(), cancellation);
    }
    return holdsOtherwise(condition, tuple);
  }

  private boolean holdsOtherwise(Condition condition, int[] tuple) {
    if (condition instanceof Has has) {
      for (TreeNode node : nodes(has.field(), tuple)) {
        if (has.values().contains(has.values().numeric() ? number(node.text()) : node.text())) {
          return true;
        }
      }
      return false;
    } else if (condition instanceof Far far) {
      Shape a = shape(far.a(), tuple);
      Shape b = shape(far.b(), tuple);
      return a != null && b != null && !a.isWithinDistance(b, far.bound(), cancellation);
    } else if (condition instanceof Near near) {
      List<Envelope> others = boxes(near.b(), tuple);
      for (Envelope box : boxes(near.a(), tuple)) {
        Envelope window = Footprint.grow(box, near.reach());
        for (Envelope other : others) {
          if (window.intersects(other)) {
            return true;
          }
        }
      }
      return false;
    } else if (condition instanceof Not not) {
      return !holds(not.part(), tuple);
    } else if (condition instanceof Exists exists) {
      return !nodes(exists.field(), tuple).isEmpty();
    }
    boolean any = condition instanceof Any;
    for (Condition part : any ? ((Any) condition).parts() : ((All) condition).parts()) {
      if (holds(part, tuple) == any) {
        return any;
      }
    }
    return !any;
  }

  /** Reads an untyped value as a comparison with a number does. */
  private static Double number(String text) {
    String trimmed = text.strip();
    try {
      return Double.valueOf(trimmed.endsWith("INF") ? trimmed.replace("INF", "Infinity") : trimmed);
    } catch (NumberFormatException e) {
      throw new GeoCacheException(
          GeoCacheException.Kind.QUERY, "FORG0001: '" + text + "' is not a number", e);
    }
  }

  private List<TreeNode> nodes(Field field, int[] tuple) {
    return readers[field.variable()].node(tuple[field.variable()]).select(field.path());
  }

  /** A term's geometry, or null if it is missing or empty. */
  public @Nullable Shape shape(Term term, int[] tuple) {
    if (term instanceof Field field) {
      Shape shape =
          readers[field.variable()].feature(tuple[field.variable()]).geometry(field.path());
      return shape == null || shape.isEmpty() ? null : shape;
    }
    return ((Constant) term).shape();
  }

  /** The box of a constant, or of all geometries of a feature. */
  List<Envelope> boxes(Term term, int[] tuple) {
    return term instanceof Field field
        ? readers[field.variable()].feature(tuple[field.variable()]).boxes()
        : List.of(((Constant) term).shape().envelope());
  }
}
