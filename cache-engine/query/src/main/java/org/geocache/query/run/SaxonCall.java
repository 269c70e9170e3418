package org.geocache.query.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import net.sf.saxon.expr.instruct.UserFunction;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.trans.UncheckedXPathException;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.Type;
import org.geocache.query.algebra.Variable;
import org.geocache.query.algebra.Variables;
import org.geocache.query.plan.Delegated;
import org.geocache.query.saxon.Failures;
import org.jspecify.annotations.Nullable;

/**
 * Has Saxon apply an operator or a function to values. It is compiled when it is first needed, with
 * its literals in place.
 */
final class SaxonCall {
  private final Expr written;
  private final Run run;
  private final List<@Nullable Variable> parameters = new ArrayList<>();
  private @Nullable Evaluation compiled;

  SaxonCall(Expr written, Run run) {
    this.written = written;
    this.run = run;
  }

  boolean isFunction() {
    return written instanceof Call;
  }

  GroundedValue apply(GroundedValue... operands) {
    try {
      Evaluation call = compiled();
      Tuple tuple = Tuple.EMPTY;
      for (int i = 0; i < operands.length; i++) {
        Variable parameter = parameters.get(i);
        tuple = parameter == null ? tuple : tuple.with(parameter, operands[i]);
      }
      return call.value(tuple);
    } catch (UncheckedXPathException e) {
      throw Failures.relocated(e.getXPathException(), written.at());
    }
  }

  private Evaluation compiled() {
    if (compiled == null) {
      parameters.clear();
      Expr body =
          written.map(
              operand -> {
                Variable parameter = operand instanceof Literal ? null : Variable.unnamed();
                parameters.add(parameter);
                return parameter == null ? operand : parameter;
              });
      List<Variable> read = List.copyOf(Variables.free(body));
      Delegated fragment =
          new Delegated(
              0, body, read, Collections.nCopies(read.size(), Type.ANY), List.of(), false);
      UserFunction function = run.compile(fragment);
      compiled = new FragmentEvaluation(fragment, () -> function, run);
    }
    return compiled;
  }
}
