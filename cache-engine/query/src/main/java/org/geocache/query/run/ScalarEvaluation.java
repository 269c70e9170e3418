package org.geocache.query.run;

import net.sf.saxon.om.GroundedValue;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Expr;
import org.geocache.query.scalar.Comparisons;
import org.geocache.query.scalar.Form;
import org.geocache.query.scalar.Scalar;
import org.jspecify.annotations.Nullable;

/**
 * Applies a {@link Scalar}. If it reads one field alone, it is applied once for each key of that
 * field.
 */
final class ScalarEvaluation implements Evaluation.Eager {
  private final Scalar scalar;
  private final Evaluation[] operands;
  private final SaxonCall general;
  private final boolean constant;
  private final @Nullable FieldEvaluation source;

  /**
   * In a general comparison, the side that is read in the form that the other calls for; else -1.
   */
  private final int adapting;

  private @Nullable KeyedValues kept;

  ScalarEvaluation(Expr written, Scalar scalar, Interpreter interpreter) {
    this.scalar = scalar;
    operands = interpreter.all(written.operands()).toArray(new Evaluation[0]);
    general = new SaxonCall(written, interpreter.run);
    FieldEvaluation only = null;
    boolean others = false;
    for (Evaluation operand : operands) {
      FieldEvaluation field = operand.source();
      others |=
          field == null ? !operand.isConstant() : only != null && !only.read.equals(field.read);
      only = only == null ? field : only;
    }
    constant = !others && only == null;
    boolean compares = written instanceof Binary test && test.isGeneralComparison();
    adapting = !compares ? -1 : operands[1] instanceof FieldEvaluation ? 1 : 0;
    source = others ? null : only;
  }

  @Override
  public GroundedValue value(Tuple tuple) {
    int key = source == null ? -1 : source.key(tuple);
    if (source == null || key < 0) {
      return computed(tuple);
    }
    if (kept == null) {
      kept = new KeyedValues(source.keys());
    }
    GroundedValue known = kept.get(key);
    return known != null ? known : kept.put(key, computed(tuple));
  }

  private GroundedValue computed(Tuple tuple) {
    GroundedValue[] values = new GroundedValue[operands.length];
    if (adapting < 0) {
      for (int i = 0; i < values.length; i++) {
        values[i] =
            operands[i].value(tuple, i > 0 && general.isFunction() ? Form.ATOMS : scalar.form());
      }
    } else {
      values[1 - adapting] = operands[1 - adapting].value(tuple, Form.ATOMS);
      values[adapting] = operands[adapting].value(tuple, Comparisons.formFor(values[1 - adapting]));
    }
    GroundedValue quick = scalar.body().apply(values);
    return quick != null ? quick : general.apply(values);
  }

  @Override
  public @Nullable FieldEvaluation source() {
    return source;
  }

  @Override
  public boolean isConstant() {
    return constant;
  }
}
