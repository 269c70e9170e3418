package org.geocache.semantic.execution;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import org.geocache.Cancellation;
import org.geocache.geometry.Relation;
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
import org.geocache.semantic.tree.FieldReader;
import org.geocache.semantic.tree.LayerReader;
import org.geocache.semantic.tree.Projection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Tests tuples against a conjunction. What concerns one feature alone is tested once. */
public final class Evaluator {
  /** A condition, bound to its fields. */
  interface Test {
    boolean holds(int[] tuple);
  }

  /** A term's geometry, or null if it is missing or empty. */
  interface Shapes {
    @Nullable Shape of(int[] tuple);
  }

  private final IdentityHashMap<Term, Shapes> terms = new IdentityHashMap<>(4);
  private final LayerReader[] readers;
  private final Cancellation cancellation;
  private final Test[][] unary;
  private final List<Condition> joining = new ArrayList<>();
  private Test @Nullable [] joiningTests;
  private final BitSet[] tested;
  private final BitSet[] passed;

  /** Variable v reads through {@code readers[v]}. */
  public Evaluator(LayerReader[] readers, Collection<Condition> conjuncts) {
    this.readers = readers;
    cancellation = readers[0].cancellation();
    unary = new Test[readers.length][];
    tested = new BitSet[readers.length];
    passed = new BitSet[readers.length];
    for (int variable = 0; variable < readers.length; variable++) {
      List<Condition> own = new ArrayList<>();
      for (Condition conjunct : conjuncts) {
        if ((conjunct.variables() & ~(1 << variable)) == 0) {
          own.add(conjunct);
        }
      }
      unary[variable] = bindAll(own);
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
    if (joiningTests == null) {
      joiningTests = bindAll(joining);
    }
    return allHold(joiningTests, tuple);
  }

  /** Whether the feature of one variable passes the conjuncts that read it alone. */
  boolean acceptsAlone(int variable, int[] tuple) {
    Test[] own = unary[variable];
    if (own.length == 0) {
      return true;
    }
    int ordinal = tuple[variable];
    boolean recurs = readers.length > 1;
    if (recurs && tested[variable].get(ordinal)) {
      return passed[variable].get(ordinal);
    }
    boolean passes = allHold(own, tuple);
    if (recurs) {
      tested[variable].set(ordinal);
      passed[variable].set(ordinal, passes);
    }
    return passes;
  }

  static boolean allHold(Test[] tests, int[] tuple) {
    for (Test test : tests) {
      if (!test.holds(tuple)) {
        return false;
      }
    }
    return true;
  }

  Test[] bindAll(Collection<Condition> conditions) {
    Test[] tests = new Test[conditions.size()];
    int at = 0;
    for (Condition condition : conditions) {
      tests[at++] = bind(condition);
    }
    return tests;
  }

  private Test bind(Condition condition) {
    if (condition instanceof Near near) {
      return tuple -> boxesMeet(near, tuple);
    } else if (condition instanceof Spatial spatial) {
      return bindSpatial(spatial);
    } else if (condition instanceof Has has) {
      int variable = has.field().variable();
      FieldTest test = new FieldTest(has, readers[variable]);
      return tuple -> test.holds(tuple[variable]);
    } else if (condition instanceof Not not) {
      Test part = bind(not.part());
      return tuple -> !part.holds(tuple);
    } else if (condition instanceof Exists exists) {
      int variable = exists.field().variable();
      FieldReader field = new FieldReader(readers[variable], exists.field().nodes());
      return tuple -> field.exists(tuple[variable]);
    }
    boolean any = condition instanceof Any;
    Test[] parts = bindAll(any ? ((Any) condition).parts() : ((All) condition).parts());
    return tuple -> {
      for (Test part : parts) {
        if (part.holds(tuple) == any) {
          return any;
        }
      }
      return !any;
    };
  }

  private Test bindSpatial(Spatial spatial) {
    Shapes first = shapes(spatial.a());
    Shapes second = shapes(spatial.b());
    Relation relation = spatial instanceof Related related ? related.relation() : null;
    boolean close = spatial instanceof Close;
    double bound = spatial instanceof Far far ? far.bound() : spatial.reach();
    return tuple -> {
      Shape a = first.of(tuple);
      Shape b = a == null ? null : second.of(tuple);
      return a != null
          && b != null
          && (relation != null
              ? relation.holds(a, b, cancellation)
              : a.isWithinDistance(b, bound, cancellation) == close);
    };
  }

  private boolean boxesMeet(Near near, int[] tuple) {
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
  }

  Shapes shapes(Term term) {
    Shapes known = terms.get(term);
    if (known == null) {
      known =
          term instanceof Field field
              ? new FieldShapes(field, readers[field.variable()])
              : tuple -> ((Constant) term).shape();
      terms.put(term, known);
    }
    return known;
  }

  /** The outer loop of a join asks for one feature's again and again. */
  private static final class FieldShapes implements Shapes {
    private final int variable;
    private final FieldReader field;
    private int ordinal = -1;
    private @Nullable Shape shape;

    FieldShapes(Field term, LayerReader reader) {
      variable = term.variable();
      field = new FieldReader(reader, term.path());
    }

    @Override
    public @Nullable Shape of(int[] tuple) {
      if (tuple[variable] != ordinal) {
        Shape read = field.shape(tuple[variable]);
        shape = read == null || read.isEmpty() ? null : read;
        ordinal = tuple[variable];
      }
      return shape;
    }
  }

  /** The box of a constant, or of all geometries of a feature. */
  List<Envelope> boxes(Term term, int[] tuple) {
    return term instanceof Field field
        ? readers[field.variable()].feature(tuple[field.variable()]).boxes()
        : List.of(((Constant) term).shape().envelope());
  }
}
