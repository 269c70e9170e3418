package org.geocache.query.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.MemberOf;
import org.geocache.query.algebra.Names;
import org.geocache.query.algebra.NodeTest;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Operator.Count;
import org.geocache.query.algebra.Operator.Filter;
import org.geocache.query.algebra.Operator.For;
import org.geocache.query.algebra.Operator.Gathering;
import org.geocache.query.algebra.Operator.Group;
import org.geocache.query.algebra.Operator.GroupKey;
import org.geocache.query.algebra.Operator.Let;
import org.geocache.query.algebra.Operator.Scan;
import org.geocache.query.algebra.Operator.Sort;
import org.geocache.query.algebra.Operator.SortKey;
import org.geocache.query.algebra.Operator.Take;
import org.geocache.query.algebra.Parameter;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Program;
import org.geocache.query.algebra.RankOf;
import org.geocache.query.algebra.TypeCheck;
import org.geocache.query.algebra.Variable;
import org.geocache.semantic.predicate.Comparison;
import org.geocache.semantic.predicate.ConditionPrinter;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/**
 * Puts a plan into words. A pipeline is a block with an operator on each line, in the order in
 * which tuples pass them. One inside an expression is a numbered subquery, whose block follows that
 * line.
 */
public final class PlanPrinter extends ExpressionPrinter {
  private static final int MAX_LINE = 200;
  private static final String INDENT = "  ";

  private final List<String> lines = new ArrayList<>();
  private final Map<Variable, String> names = new HashMap<>();
  private final Set<String> taken = new HashSet<>();
  private final Map<Integer, Pipeline> pending = new LinkedHashMap<>();
  private int subqueries;

  public List<String> lines(Program program) {
    for (Program.Global global : program.globals()) {
      line("", "Variable ", global.variable(), " := ", global.value());
    }
    for (Program.Declared function : program.functions()) {
      line("", "Function " + function.name().qualified() + " := ", function.definition());
    }
    block("", program.body());
    return lines;
  }

  private void block(String indent, Expr body) {
    Expr result = body;
    if (bare(body) instanceof Pipeline pipeline) {
      pipeline.operators().forEach(operator -> operator(indent, operator));
      result = pipeline.result();
    }
    line(indent, result instanceof Templated ? "Write " : "Return ", result);
  }

  private static Expr bare(Expr expr) {
    return expr instanceof Delegated delegated ? delegated.body() : expr;
  }

  private void line(String indent, Object... parts) {
    out.setLength(0);
    parts(List.of(parts), 0);
    String text = out.toString().replace("Q{" + Names.XS + "}", "xs:");
    lines.add(indent + (text.length() > MAX_LINE ? text.substring(0, MAX_LINE - 1) + "…" : text));
    Map<Integer, Pipeline> inner = new LinkedHashMap<>(pending);
    pending.clear();
    inner.forEach(
        (number, pipeline) -> {
          lines.add(indent + INDENT + "#" + number + ":");
          block(indent + INDENT + INDENT, pipeline);
        });
  }

  private void operator(String indent, Operator operator) {
    if (operator instanceof For loop) {
      line(indent, join(List.of("For "), loop(loop)));
    } else if (operator instanceof Scan scan) {
      line(indent, "Scan ", scan.variable(), " in " + scan.features());
    } else if (operator instanceof Let let) {
      line(indent, "Let ", let.variable(), " := ", let.value());
    } else if (operator instanceof Filter filter) {
      line(indent, "Filter ", filter.test());
    } else if (operator instanceof FeatureFilter filter) {
      line(indent, "Filter, once a feature, ", filter.test());
    } else if (operator instanceof Count count) {
      line(indent, "Count ", count.variable());
    } else if (operator instanceof Take take) {
      line(indent, "Take ", take.count());
    } else if (operator instanceof Sort sort) {
      sort(indent, sort);
    } else if (operator instanceof Group group) {
      List<Object> parts = new ArrayList<>();
      for (GroupKey key : group.keys()) {
        parts.addAll(
            List.of(parts.isEmpty() ? "Group by " : ", ", key.variable(), " := ", key.value()));
      }
      for (Gathering each : group.gathered()) {
        parts.addAll(List.of("; ", each.variable(), " := all ", each.value()));
      }
      line(indent, parts.toArray());
    } else {
      access(indent, operator);
    }
  }

  private void access(String indent, Operator operator) {
    if (operator instanceof IndexJoin join) {
      line(indent, indexJoin(join).toArray());
    } else if (operator instanceof LookupJoin join) {
      lookup(indent, join);
    } else if (operator instanceof IdLookup ids) {
      line(indent, join(List.of("Id lookup "), loop(ids.loop()), List.of(" on ", ids.ids())));
    } else if (operator instanceof Nearest nearest) {
      line(indent, "Nearest ", nearest.wanted(), " to ", nearest.centre(), ", ring by ring:");
      if (nearest.source() instanceof Nearest.Layer layer) {
        access(indent + INDENT, layer.selection());
      } else {
        Nearest.Items items = (Nearest.Items) nearest.source();
        line(indent + INDENT, join(List.of("R-tree search "), loop(items.loop())));
      }
      nearest.ring().forEach(inner -> operator(indent + INDENT, inner));
    }
  }

  private static Object[] join(List<?>... lists) {
    return Stream.of(lists).flatMap(List::stream).toArray();
  }

  private static List<Object> loop(For loop) {
    List<Object> parts =
        new ArrayList<>(List.of(loop.variable(), loop.allowingEmpty() ? " allowing empty" : ""));
    if (loop.position() != null) {
      parts.addAll(List.of(" at ", loop.position()));
    }
    parts.addAll(List.of(" in ", loop.source()));
    return parts;
  }

  private void sort(String indent, Sort sort) {
    List<Object> parts =
        new ArrayList<>(sort.keep() == null ? List.of("Sort") : List.of("Top ", sort.keep()));
    String separator = " by ";
    for (SortKey key : sort.keys()) {
      parts.addAll(List.of(separator, key.value(), key.descending() ? " descending" : ""));
      separator = ", ";
    }
    line(indent, parts.toArray());
  }

  private void lookup(String indent, LookupJoin join) {
    List<Object> keys = new ArrayList<>();
    Set<String> kinds = new LinkedHashSet<>();
    for (List<JoinKey> choices : join.keys()) {
      String separator = keys.isEmpty() ? " on " : " and ";
      for (JoinKey key : choices) {
        boolean equal = key instanceof JoinKey.Equal;
        kinds.add(equal ? "Hash" : "R-tree");
        keys.addAll(List.of(separator, key.key(), equal ? " = " : " near ", key.probe()));
        separator = " or ";
      }
    }
    line(indent, join(List.of(String.join(" and ", kinds) + " join "), loop(join.loop()), keys));
  }

  private List<Object> indexJoin(IndexJoin join) {
    List<Scan> all = join.allScans();
    String separator =
        all.size() > 1 || !join.constant()
            ? "Index join "
            : join.conditions().isEmpty() ? "Scan " : "Index scan ";
    List<Object> parts = new ArrayList<>();
    for (Scan scan : join.scans()) {
      parts.addAll(List.of(separator, scan.variable(), " in " + scan.features()));
      separator = ", ";
    }
    if (join.outer() != null) {
      parts.addAll(List.of(", found once for all ", join.outer().variable(), ","));
    }
    ConditionPrinter printer =
        new ConditionPrinter(all.stream().map(scan -> "$" + name(scan.variable())).toList());
    separator = " on ";
    for (IndexCondition condition : join.conditions()) {
      parts.add(separator);
      condition(condition, printer, parts);
      separator = " and ";
    }
    return parts;
  }

  private static void condition(
      IndexCondition condition, ConditionPrinter printer, List<Object> parts) {
    if (condition instanceof IndexCondition.Fixed fixed) {
      parts.add(printer.of(fixed.condition()));
    } else if (condition instanceof IndexCondition.Connective both) {
      parts.add("(");
      condition(both.left(), printer, parts);
      parts.add(both.all() ? " and " : " or ");
      condition(both.right(), printer, parts);
      parts.add(")");
    } else if (condition instanceof IndexCondition.Negation negation) {
      parts.add("not(");
      condition(negation.part(), printer, parts);
      parts.add(")");
    } else if (condition instanceof IndexCondition.Compared compared) {
      parts.addAll(
          List.of(
              printer.of(compared.column().field()),
              symbol(compared.comparison()),
              compared.operand()));
    } else if (condition instanceof IndexCondition.Timed timed) {
      parts.addAll(List.of(printer.of(timed.field()), symbol(timed.comparison()), timed.operand()));
    } else if (condition instanceof IndexCondition.Spatial test) {
      String function = test.relation() == null ? "distance" : test.relation().functionName();
      pair(function, test.own(), test.other(), test.operand(), printer, parts);
      if (test.bound() != null) {
        parts.addAll(List.of(symbol(test.comparison()), test.bound()));
      }
    } else if (condition instanceof IndexCondition.Nearby test) {
      pair("boxes-near", test.own(), test.other(), test.operand(), printer, parts);
    }
  }

  private static void pair(
      String function,
      IndexCondition.Geometry own,
      IndexCondition.@Nullable Geometry other,
      @Nullable Expr operand,
      ConditionPrinter printer,
      List<Object> parts) {
    parts.add(function + "(" + printer.of(own.field()) + ", ");
    parts.add(other == null ? requireNonNull(operand) : printer.of(other.field()));
    parts.add(")");
  }

  private static String symbol(Comparison comparison) {
    return switch (comparison) {
      case EQ -> " = ";
      case NE -> " != ";
      case LT -> " < ";
      case LE -> " <= ";
      case GT -> " > ";
      case GE -> " >= ";
    };
  }

  @Override
  protected String name(Variable variable) {
    String name = names.get(variable);
    if (name == null) {
      String stem = variable.isUnnamed() ? "item" : variable.name();
      name = stem;
      for (int number = 2; !taken.add(name); number++) {
        name = stem + number;
      }
      names.put(variable, name);
    }
    return name;
  }

  @Override
  protected String name(Name function) {
    return function.qualified();
  }

  @Override
  protected String text(NodeTest test) {
    return test.written();
  }

  @Override
  protected void print(Expr expr, int precedence) {
    if (expr instanceof Callback callback) {
      print(callback.value(), precedence);
    } else if (expr instanceof Templated templated) {
      print(templated.written(), precedence);
    } else if (expr instanceof Delegated delegated) {
      print(delegated.body(), precedence);
    } else {
      super.print(expr, precedence);
    }
  }

  @Override
  protected void special(Expr expr) {
    if (expr instanceof Pipeline pipeline) {
      pending.put(++subqueries, pipeline);
      out.append('#').append(subqueries);
    } else if (expr instanceof FieldRead read) {
      print(read.feature(), PRIMARY);
      read.steps().forEach(out::append);
    } else if (expr instanceof Memoized memoized) {
      parts(List.of("once(", memoized.value(), ")"), 0);
    } else if (expr instanceof AsNumbers numbers) {
      parts(List.of("numbers(", numbers.nodes(), ")"), 0);
    } else if (expr instanceof MemberOf member) {
      parts(List.of(member.feature(), "/.."), PRIMARY);
    } else if (expr instanceof RankOf rank) {
      parts(List.of("position-of(", rank.feature(), ")"), 0);
    } else if (expr instanceof TypeCheck check) {
      parts(List.of("(", check.value(), " as " + check.type().text() + ")"), 0);
    } else {
      out.append("external($").append(((Parameter) expr).name()).append(')');
    }
  }
}
