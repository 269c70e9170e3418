package org.geocache.query.advice;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geocache.Cancellation;
import org.geocache.GeoCacheException;
import org.geocache.functions.GeoFunctions;
import org.geocache.gxq.Advice;
import org.geocache.query.algebra.AxisStep;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Binding;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Conditional;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.InlineFunction;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.Mapper;
import org.geocache.query.algebra.Opaque;
import org.geocache.query.algebra.Parameter;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Program;
import org.geocache.query.algebra.Variable;
import org.geocache.query.analysis.Assumptions;
import org.geocache.query.analysis.Documents;
import org.geocache.query.analysis.Effects;
import org.geocache.query.analysis.Scope;
import org.geocache.query.parse.QueryText;
import org.geocache.warehouse.Snapshot;

/** Gathers the advice on one query, from its text as parsed and then from its plan. */
public final class Adviser {
  private static final int MAX_ADVICE = 10;

  private final QueryText text;
  private final Snapshot snapshot;
  private final Assumptions assumptions;
  private final GeoFunctions functions;
  private final Cancellation cancellation;
  private final Map<String, Integer> places = new LinkedHashMap<>(0);

  public Adviser(
      QueryText text,
      Snapshot snapshot,
      Assumptions assumptions,
      GeoFunctions functions,
      Cancellation cancellation) {
    this.text = text;
    this.snapshot = snapshot;
    this.assumptions = assumptions;
    this.functions = functions;
    this.cancellation = cancellation;
  }

  /** Throws if the query names a layer that does not exist, and does not provide for that. */
  public void read(Program program) {
    program.map(new Reading(program));
  }

  public void readPlan(Program planned, Scope scope) {
    new EveryPair(scope, this::add).check(planned);
  }

  /** In the order of the text. */
  public List<Advice> advice() {
    return places.isEmpty()
        ? List.of()
        : places.entrySet().stream()
            .sorted(Map.Entry.comparingByValue())
            .map(each -> text.advice(each.getKey(), each.getValue()))
            .toList();
  }

  private void add(String message, int at) {
    if (places.size() < MAX_ADVICE) {
      places.putIfAbsent(message, at);
    }
  }

  private final class Reading implements Mapper {
    private final Program program;
    private final Sites sites = new Sites(assumptions);
    private final MissingSteps steps = new MissingSteps(sites, Adviser.this::add);
    private final Geometries geometries = new Geometries(sites, functions);
    private final Degrees degrees = new Degrees(sites, geometries, Adviser.this::add);
    private final StrayConstants constants = new StrayConstants(geometries, Adviser.this::add);
    private final TextOrder order =
        new TextOrder(sites, functions, cancellation, Adviser.this::add);

    /** What the current expression lies in, innermost first. */
    private final Deque<Expr> around = new ArrayDeque<>();

    Reading(Program program) {
      this.program = program;
    }

    @Override
    public Expr expr(Expr expr) {
      if (expr instanceof Variable || expr instanceof Literal) {
        return expr;
      }
      cancellation.check();
      sites.enter(expr);
      around.push(expr);
      expr.map(this);
      around.pop();
      if (expr instanceof AxisStep step) {
        steps.check(step, around);
      } else if (expr instanceof Binary test && test.comparison() != null) {
        degrees.check(test);
        order.check(test);
      } else if (expr instanceof Binary other) {
        steps.checkNullTest(other);
      } else if (expr instanceof Pipeline pipeline) {
        order.check(pipeline);
      } else if (expr instanceof Call call) {
        requireLayer(call);
        order.check(call);
        if (!call.geoName().isEmpty()) {
          degrees.check(call, around);
          constants.check(call);
        }
      }
      return expr;
    }

    @Override
    public Variable bind(Variable variable, Binding binding) {
      sites.bind(variable, binding);
      return variable;
    }

    private void requireLayer(Call call) {
      String name = sites.layerName(call);
      if (name == null || sites.of(call) != null || providesForAbsence()) {
        return;
      }
      try {
        snapshot.document(
            call.geoName().isEmpty() || Documents.layerName(name) != null
                ? name
                : Documents.uriOf(name));
      } catch (GeoCacheException unknown) {
        if (around.stream().noneMatch(Reading::isConditional)) {
          throw text.failure(unknown.kind(), unknown.getMessage(), call.at(), unknown);
        }
        add(unknown.getMessage(), call.at());
      }
    }

    private boolean providesForAbsence() {
      return text.text().contains("doc-available")
          || program.body().contains(Effects::isTry)
          || around.stream().anyMatch(Effects::isTry);
    }

    /** XQuery forbids an error from a branch that is not taken. */
    private static boolean isConditional(Expr expr) {
      return expr instanceof Conditional
          || expr instanceof InlineFunction
          || expr instanceof Parameter
          || (expr instanceof Binary binary && binary.isLogical())
          || (expr instanceof Opaque opaque
              && opaque.parts().get(0) instanceof String keyword
              && keyword.contains("switch"));
    }
  }
}
