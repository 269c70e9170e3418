package org.geocache.query.parse;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.Names;
import org.geocache.query.algebra.Opaque;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Operator.Count;
import org.geocache.query.algebra.Operator.Filter;
import org.geocache.query.algebra.Operator.For;
import org.geocache.query.algebra.Operator.Gathering;
import org.geocache.query.algebra.Operator.Group;
import org.geocache.query.algebra.Operator.GroupKey;
import org.geocache.query.algebra.Operator.Let;
import org.geocache.query.algebra.Operator.Sort;
import org.geocache.query.algebra.Operator.SortKey;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.SequenceType;
import org.geocache.query.algebra.Type;
import org.geocache.query.algebra.TypeCheck;
import org.geocache.query.algebra.Variable;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/** Reads FLWOR and quantified expressions, both as pipelines. */
final class FlworParser {
  private final Cursor in;
  private final StaticScope scope;
  private final ExpressionParser expressions;

  FlworParser(Cursor in, StaticScope scope, ExpressionParser expressions) {
    this.in = in;
    this.scope = scope;
    this.expressions = expressions;
  }

  boolean seesBinding() {
    return in.sees("for", "$") || in.sees("let", "$") || seesWindow();
  }

  private boolean seesWindow() {
    return in.sees("for", "tumbling") || in.sees("for", "sliding");
  }

  Expr flwor() {
    StaticScope.Local outside = scope.locals;
    List<Operator> operators = new ArrayList<>();
    while (!in.take("return")) {
      if (seesWindow()) {
        window(operators);
      } else if (in.take("for")) {
        do {
          loop(operators, true);
        } while (in.take(","));
      } else if (in.take("let")) {
        do {
          definition(operators);
        } while (in.take(","));
      } else if (in.take("where")) {
        operators.add(new Filter(expressions.single()));
      } else if (in.takeAll("order", "by") || in.takeAll("stable", "order", "by")) {
        operators.add(sort());
      } else if (in.takeAll("group", "by")) {
        group(operators, outside);
      } else if (in.take("count")) {
        operators.add(new Count(scope.declare(scope.variableName())));
      } else {
        throw in.expected("\"return\"");
      }
    }
    Expr result = expressions.single();
    scope.locals = outside;
    return Pipeline.of(operators, result);
  }

  /**
   * {@code some} asks whether a witness exists, and {@code every} whether no counterexample does.
   */
  Expr quantified() {
    int at = in.skip();
    boolean some = in.oneOf("some", "every").equals("some");
    StaticScope.Local outside = scope.locals;
    List<Operator> operators = new ArrayList<>();
    do {
      loop(operators, false);
    } while (in.take(","));
    in.expect("satisfies");
    Expr test = expressions.single();
    scope.locals = outside;
    operators.add(new Filter(some ? test : Call.standard("not", test, at)));
    Expr exists = Call.standard("exists", Pipeline.of(operators, Literal.TRUE), at);
    return some ? exists : Call.standard("not", exists, at);
  }

  private void loop(List<Operator> operators, boolean ofFlwor) {
    int at = in.skip();
    Name name = scope.variableName();
    SequenceType type = expressions.types.declaration();
    boolean allowingEmpty = ofFlwor && in.takeAll("allowing", "empty");
    Name position = ofFlwor && in.take("at") ? scope.variableName() : null;
    if (position != null && position.is(name.namespace(), name.local())) {
      throw in.error("XQST0089", "the position needs another name than the item", at);
    }
    in.expect("in");
    Expr source = expressions.single();
    Variable item = scope.declare(name);
    operators.add(
        new For(item, position == null ? null : scope.declare(position), source, allowingEmpty));
    if (TypeCheck.of(item, type, false, at) instanceof TypeCheck checked) {
      operators.add(new Let(scope.declare(name), checked));
    }
  }

  private Variable definition(List<Operator> operators) {
    int at = in.skip();
    Name name = scope.variableName();
    SequenceType type = expressions.types.declaration();
    in.expect(":=");
    Expr value = TypeCheck.of(expressions.single(), type, false, at);
    Variable variable = scope.declare(name);
    operators.add(new Let(variable, value));
    return variable;
  }

  private Sort sort() {
    List<SortKey> keys = new ArrayList<>();
    do {
      int at = in.skip();
      Expr value = expressions.single();
      boolean descending = !in.take("ascending") && in.take("descending");
      boolean emptyLeast =
          in.take("empty") ? in.oneOf("greatest", "least").equals("least") : scope.emptyLeast;
      keys.add(new SortKey(value, descending, emptyLeast, collation(), at));
    } while (in.take(","));
    return new Sort(List.copyOf(keys), null);
  }

  private String collation() {
    return in.take("collation") ? in.string() : scope.collation;
  }

  private void group(List<Operator> operators, StaticScope.@Nullable Local outside) {
    record WrittenKey(Name name, String collation, int at) {}
    List<WrittenKey> written = new ArrayList<>();
    do {
      int at = in.skip();
      Name name = scope.variableName();
      if (in.sees("as") || in.sees(":=")) {
        SequenceType type = expressions.types.declaration();
        in.expect(":=");
        Expr value = expressions.single();
        if (!type.equals(SequenceType.ANY)) {
          value = TypeCheck.of(Call.standard("data", value, at), type, false, at);
        }
        operators.add(new Let(scope.declare(name), value));
      }
      written.add(new WrittenKey(name, collation(), at));
    } while (in.take(","));

    Map<String, StaticScope.Local> visible = new LinkedHashMap<>();
    for (StaticScope.Local local = scope.locals;
        local != null && !local.equals(outside);
        local = local.outer()) {
      visible.putIfAbsent(Names.expanded(local.name()), local);
    }
    scope.locals = outside;
    Set<String> gathered = new LinkedHashSet<>(visible.keySet());
    List<GroupKey> keys = new ArrayList<>();
    for (WrittenKey key : written) {
      StaticScope.Local before = visible.get(Names.expanded(key.name()));
      if (before == null) {
        String message = "$" + key.name().qualified() + " is not bound in this FLWOR";
        throw in.error("XQST0094", message, key.at());
      }
      gathered.remove(Names.expanded(key.name()));
      keys.add(
          new GroupKey(scope.declare(key.name()), before.variable(), key.collation(), key.at()));
    }
    List<Gathering> others = new ArrayList<>();
    for (String name : gathered) {
      StaticScope.Local before = requireNonNull(visible.get(name));
      others.add(new Gathering(scope.declare(before.name()), before.variable()));
    }
    operators.add(new Group(List.copyOf(keys), List.copyOf(others)));
  }

  /** Saxon cuts the windows, and gives each as an array of its variables' values. */
  private void window(List<Operator> operators) {
    int at = in.skip();
    in.expect("for");
    String kind = in.oneOf("tumbling", "sliding");
    in.expect("window");
    Map<String, StaticScope.Local> bound = new LinkedHashMap<>();
    StaticScope.Local outside = scope.locals;
    Opaque.Binder window = windowVariable(bound);
    scope.locals = outside;
    List<Object> parts = new ArrayList<>(List.of("for " + kind + " window ", window));
    parts.add(" as " + expressions.types.declaration().text() + " in ");
    in.expect("in");
    parts.add(expressions.single());
    windowCondition(in.oneOf("start"), parts, bound);
    if (in.takeAll("only", "end")) {
      windowCondition("only end", parts, bound);
    } else if (kind.equals("sliding") || in.sees("end")) {
      windowCondition(in.oneOf("end"), parts, bound);
    }
    scope.locals = outside;
    Variable values = Variable.local("window");
    List<Operator> lets = new ArrayList<>();
    for (StaticScope.Local local : bound.values()) {
      parts.addAll(List.of(lets.isEmpty() ? " return [" : ", ", local.variable()));
      Expr value = Opaque.of(Opaque.Kind.PLAIN, Type.ANY, at, values, "?" + (lets.size() + 1));
      lets.add(new Let(scope.declare(local.name()), value));
    }
    parts.add("]");
    operators.add(new For(values, new Opaque(Opaque.Kind.PLAIN, List.copyOf(parts), Type.ANY, at)));
    operators.addAll(lets);
  }

  private void windowCondition(
      String keyword, List<Object> parts, Map<String, StaticScope.Local> bound) {
    parts.add(" " + keyword + " ");
    if (in.next() == '$') {
      parts.add(windowVariable(bound));
    }
    for (String role : List.of("at", "previous", "next")) {
      if (in.take(role)) {
        parts.addAll(List.of(" " + role + " ", windowVariable(bound)));
      }
    }
    in.expect("when");
    parts.addAll(List.of(" when ", expressions.single()));
  }

  private Opaque.Binder windowVariable(Map<String, StaticScope.Local> bound) {
    int at = in.skip();
    Name name = scope.variableName();
    Variable variable = scope.declare(name);
    if (bound.put(Names.expanded(name), requireNonNull(scope.locals)) != null) {
      throw in.error("XQST0103", "two variables of a window are named $" + name.qualified(), at);
    }
    return new Opaque.Binder(variable);
  }
}
