package org.geocache.query.saxon;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.geocache.query.algebra.AxisStep;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.DirectElement;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.InlineFunction;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.Mapper;
import org.geocache.query.algebra.Names;
import org.geocache.query.algebra.NodeTest;
import org.geocache.query.algebra.Opaque;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Operator.Filter;
import org.geocache.query.algebra.Operator.For;
import org.geocache.query.algebra.Operator.Let;
import org.geocache.query.algebra.PathExpr;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Program;
import org.geocache.query.algebra.Selection;
import org.geocache.query.algebra.Type;
import org.geocache.query.algebra.TypeCheck;
import org.geocache.query.algebra.Variable;
import org.geocache.query.algebra.Variables;
import org.geocache.query.plan.Callback;
import org.geocache.query.plan.Delegated;
import org.geocache.query.plan.ExpressionPrinter;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/**
 * Writes a {@link ModuleText}. Whatever can fail starts a line, so that the line of an error gives
 * its place. A fragment stays where it was written, and so keeps the namespaces that were in scope
 * there.
 */
final class ModulePrinter extends ExpressionPrinter {
  private static final int MAX_UNWATCHED_RANGE = 1_000;
  private static final String TUPLE = "$tuple" + ModuleText.NUMBER_MARK;

  /** A guard around an expression. */
  private record Guarded(Guard.Kind kind, Expr value) implements Expr {
    @Override
    public Expr map(Mapper mapper) {
      return new Guarded(kind, mapper.expr(value));
    }
  }

  private final Map<Variable, String> names = new HashMap<>();
  private final List<Integer> offsets = new ArrayList<>(List.of(-1));
  private final List<Callback> callbacks = new ArrayList<>();
  private final Set<Variable> globals = new HashSet<>();
  private boolean hasTuple;

  ModuleText print(Program program) {
    for (Map.Entry<String, String> binding : new TreeMap<>(program.namespaces()).entrySet()) {
      String prefix = binding.getKey();
      if (!prefix.equals("xml")) {
        out.append(
            prefix.isEmpty()
                ? "declare default element namespace "
                : "declare namespace " + prefix + " = ");
        out.append(Names.quoted(binding.getValue())).append("; ");
      }
    }
    program.settings().forEach(setting -> print(setting, 0));
    program.globals().forEach(global -> globals.add(global.variable()));
    for (Program.Global global : program.globals()) {
      parts(
          List.of(
              "declare variable ",
              new Opaque.Binder(global.variable()),
              " := ",
              global.value(),
              "; "),
          0);
    }
    for (Program.Declared function : program.functions()) {
      mark(function.at());
      out.append("declare function ").append(name(function.name()));
      definition(function.definition());
      out.append("; ");
    }
    fragments(program.body());
    return new ModuleText(out.toString(), List.copyOf(offsets), List.copyOf(callbacks));
  }

  @Override
  protected void mark(int at) {
    if (at >= 0) {
      out.append('\n');
      offsets.add(at);
    }
  }

  @Override
  protected String name(Variable variable) {
    String name = names.get(variable);
    if (name == null) {
      name =
          (variable.isUnnamed() ? "item" : variable.name()) + ModuleText.NUMBER_MARK + names.size();
      names.put(variable, name);
    }
    return name;
  }

  @Override
  protected String name(Name function) {
    return Names.expanded(function);
  }

  @Override
  protected String text(NodeTest test) {
    return test.expanded();
  }

  /**
   * In an attribute's value Saxon sees no variable from outside the function, so they are bound
   * anew.
   */
  @Override
  protected Expr body(InlineFunction function) {
    Expr body = new Guarded(Guard.Kind.CALL, function.body());
    if (!function.contains(
        part -> part instanceof DirectElement element && !element.attributes().isEmpty())) {
      return body;
    }
    List<Object> parts = new ArrayList<>();
    if (hasTuple) {
      parts.add("let " + TUPLE + " := " + TUPLE + " return ");
    }
    for (Variable outer : Variables.free(function)) {
      if (!globals.contains(outer)) {
        parts.addAll(List.of("let ", new Opaque.Binder(outer), " := ", outer, " return "));
      }
    }
    parts.add(body);
    return new Opaque(Opaque.Kind.PLAIN, parts, Type.ANY, -1);
  }

  @Override
  protected void print(Expr expr, int precedence) {
    Guard.Kind kind = guardOf(expr);
    if (kind != null) {
      open(kind.name());
    }
    super.print(withGuardedOperands(expr), kind == null ? precedence : 0);
    out.append(kind == null ? "" : ")");
  }

  private void open(String function) {
    out.append(Names.expanded(EngineFunctions.NAMESPACE, function)).append('(');
  }

  private static Guard.@Nullable Kind guardOf(Expr expr) {
    if (expr instanceof Binary binary && binary.operator().equals("to")) {
      int last = Literal.count(binary.right());
      return Literal.count(binary.left()) >= 0 && last >= 0 && last <= MAX_UNWATCHED_RANGE
          ? null
          : Guard.Kind.RANGE;
    }
    boolean joins =
        (expr instanceof Binary binary && binary.operator().equals("||"))
            || (expr instanceof Call call
                && Set.of("concat", "replace", "string-join").contains(call.standardName()));
    return joins ? Guard.Kind.LENGTH : null;
  }

  /** Guards the operands over which Saxon would do more than linear work without a pause. */
  private static Expr withGuardedOperands(Expr expr) {
    if (expr instanceof Selection selection
        && Variables.occurs(selection.focus().item(), selection.predicate())) {
      return new Selection(
          selection.base(), selection.focus(), new Guarded(Guard.Kind.STEP, selection.predicate()));
    } else if (expr instanceof PathExpr path) {
      return new PathExpr(items(path.base()), path.focus(), path.body(), path.at());
    } else if (expr instanceof AxisStep step
        && !step.keepsPeers()
        && !(step.context() instanceof Variable)) {
      return step.from(items(step.context()));
    } else if (expr instanceof Binary test && test.isGeneralComparison()) {
      Name compare = new Name("", EngineFunctions.NAMESPACE, EngineFunctions.COMPARE);
      return new Call(
          compare, List.of(new Literal(test.operator()), test.left(), test.right()), test.at());
    } else if (expr instanceof Call call) {
      return switch (call.standardName()) {
        case "filter", "fold-left", "fold-right", "for-each", "for-each-pair", "string-join" ->
            call.with(0, items(call.argument(0)));
        default -> call;
      };
    }
    return expr;
  }

  private static Expr items(Expr sequence) {
    return new Guarded(Guard.Kind.ITEMS, sequence);
  }

  @Override
  protected void special(Expr expr) {
    if (expr instanceof Guarded guarded) {
      open(guarded.kind().name());
      print(guarded.value(), 0);
    } else if (expr instanceof TypeCheck check) {
      open(check.converts() ? EngineFunctions.CONVERT : EngineFunctions.MATCH);
      parts(List.of(check.value(), ", () instance of " + check.type().text()), 0);
    } else if (expr instanceof Callback callback) {
      open(EngineFunctions.CALL_BACK);
      out.append(callbacks.size()).append(", () instance of ").append(text(callback.type()));
      callbacks.add(callback);
      out.append(", ").append(hasTuple ? TUPLE : "()").append(", ");
      fragments(callback.value());
      callback.arguments().forEach(argument -> parts(List.of(", ", argument), 0));
    } else {
      pipeline((Pipeline) expr);
    }
    out.append(')');
  }

  /** A filter becomes an {@code if}, because Saxon would move a {@code where} past its guards. */
  private void pipeline(Pipeline pipeline) {
    out.append('(');
    int filters = 0;
    for (Operator operator : pipeline.operators()) {
      if (operator instanceof For loop) {
        parts(
            List.of(
                "for ",
                new Opaque.Binder(loop.variable()),
                loop.allowingEmpty() ? " allowing empty" : ""),
            0);
        out.append(loop.position() == null ? "" : " at $" + name(loop.position()));
        parts(List.of(" in ", items(loop.source()), " return "), 0);
      } else if (operator instanceof Let let) {
        parts(
            List.of("let ", new Opaque.Binder(let.variable()), " := ", let.value(), " return "), 0);
      } else {
        parts(List.of("if (", ((Filter) operator).test(), ") then "), 0);
        filters++;
      }
    }
    print(pipeline.result(), 0);
    out.append(" else ()".repeat(filters));
  }

  private void fragments(Expr own) {
    boolean outside = hasTuple;
    String separator = "";
    out.append('(');
    for (Delegated fragment : ModuleText.fragmentsOf(own)) {
      StringJoiner parameters = new StringJoiner(", ", separator + "function(", ")");
      for (int i = 0; i < fragment.parameters().size(); i++) {
        parameters.add(
            "$" + name(fragment.parameters().get(i)) + " as " + text(fragment.types().get(i)));
      }
      hasTuple = fragment.callsBack();
      if (hasTuple) {
        parameters.add(TUPLE);
      }
      inFocus(parameters + " { ", null, fragment.body(), " }");
      separator = ", ";
    }
    out.append(')');
    hasTuple = outside;
  }

  private static String text(Type type) {
    String item =
        switch (type.kind()) {
          case ITEM, NOTHING -> "item()";
          case NODE -> "node()";
          case ELEMENT -> "element()";
          case ATOMIC, NUMBER -> Names.expanded(Names.XS, "anyAtomicType");
          default -> Names.expanded(Names.XS, type.kind().name().toLowerCase(Locale.ROOT));
        };
    return item + (type.atLeastOne() ? type.atMostOne() ? "" : "+" : type.atMostOne() ? "?" : "*");
  }
}
