package org.geocache.query.run;

import java.util.List;
import java.util.function.Supplier;
import net.sf.saxon.event.ComplexContentOutputter;
import net.sf.saxon.event.Outputter;
import net.sf.saxon.event.PipelineConfiguration;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.expr.XPathContextMajor;
import net.sf.saxon.expr.elab.PullEvaluator;
import net.sf.saxon.expr.elab.PushEvaluator;
import net.sf.saxon.expr.instruct.UserFunction;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.ObjectValue;
import org.geocache.query.algebra.DirectElement;
import org.geocache.query.algebra.Opaque;
import org.geocache.query.algebra.Type;
import org.geocache.query.algebra.Variable;
import org.geocache.query.answer.Answer;
import org.geocache.query.answer.AnswerReceiver;
import org.geocache.query.plan.Delegated;
import org.geocache.query.saxon.Failures;
import org.jspecify.annotations.Nullable;

/** Has Saxon evaluate a delegated expression. */
final class FragmentEvaluation implements Evaluation {
  private final Delegated fragment;
  private final Supplier<UserFunction> compiled;
  private final Run run;
  private @Nullable UserFunction function;
  private @Nullable PullEvaluator pull;
  private @Nullable PushEvaluator push;

  FragmentEvaluation(Delegated fragment, Supplier<UserFunction> compiled, Run run) {
    this.compiled = compiled;
    this.fragment = fragment;
    this.run = run;
  }

  private UserFunction function() {
    if (function == null) {
      function = compiled.get();
    }
    return function;
  }

  /** The function's own call would gather its whole value before it returns. */
  private XPathContext contextFor(Tuple tuple) {
    for (Variable variable : fragment.forced()) {
      tuple.get(variable).iterate().next();
    }
    List<Variable> parameters = fragment.parameters();
    Sequence[] arguments = new Sequence[parameters.size() + (fragment.callsBack() ? 1 : 0)];
    for (int i = 0; i < parameters.size(); i++) {
      arguments[i] = tuple.get(parameters.get(i));
    }
    if (fragment.callsBack()) {
      arguments[parameters.size()] = new ObjectValue<>(tuple);
    }
    XPathContextMajor context = function().makeNewContext(run.context(), null);
    context.setStackFrame(function().getStackFrameMap(), arguments);
    return context;
  }

  @Override
  public SequenceIterator iterate(Tuple tuple) {
    if (pull == null) {
      synchronized (function()) {
        pull = function().getBody().makeElaborator().elaborateForPull();
      }
    }
    try {
      return pull.iterate(contextFor(tuple));
    } catch (XPathException e) {
      throw Failures.located(e, fragment.body().at());
    }
  }

  @Override
  public void write(Tuple tuple, Answer answer) {
    boolean oneElement =
        fragment.body() instanceof DirectElement
            || (fragment.body() instanceof Opaque constructor
                && constructor.kind() == Opaque.Kind.CONSTRUCTOR
                && constructor.type().is(Type.Kind.ELEMENT));
    if (!oneElement) {
      Evaluation.super.write(tuple, answer);
      return;
    }
    if (push == null) {
      synchronized (function()) {
        push = function().getBody().makeElaborator().elaborateForPush();
      }
    }
    XPathContext context = contextFor(tuple);
    PipelineConfiguration pipeline = context.getController().makePipelineConfiguration();
    try {
      Outputter out = new ComplexContentOutputter(new AnswerReceiver(pipeline, answer));
      Expression.dispatchTailCall(push.processLeavingTail(out, context));
    } catch (XPathException e) {
      throw Failures.located(e, fragment.body().at());
    }
  }
}
