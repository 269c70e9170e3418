package org.geocache.query.parse;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Concatenation;
import org.geocache.query.algebra.Conditional;
import org.geocache.query.algebra.DynamicCall;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Focus;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.Names;
import org.geocache.query.algebra.Opaque;
import org.geocache.query.algebra.Operator.For;
import org.geocache.query.algebra.Operator.Let;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.SequenceType;
import org.geocache.query.algebra.Type;
import org.geocache.query.algebra.Variable;
import org.geocache.query.algebra.Variables;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/** Reads expressions from the comma down to the unary operators. */
final class ExpressionParser {
  /** Longer symbols stand before those that they start with. */
  private static final List<String> SYMBOLS =
      List.of("!=", "<=", ">=", "<<", ">>", "||", "=", "<", ">", "+", "-", "*", "|");

  final TypeParser types;
  final PrimaryParser primaries;
  private final Cursor in;
  private final StaticScope scope;
  private final FlworParser loops;
  private final PathParser paths;

  ExpressionParser(Cursor in, StaticScope scope) {
    this.in = in;
    this.scope = scope;
    types = new TypeParser(in, scope);
    primaries = new PrimaryParser(in, scope, this);
    loops = new FlworParser(in, scope, this);
    paths = new PathParser(in, scope, this);
  }

  Expr sequence() {
    Expr first = single();
    if (in.next() != ',') {
      return first;
    }
    List<Expr> parts = new ArrayList<>(List.of(first));
    while (in.take(",")) {
      parts.add(single());
    }
    return Concatenation.of(parts);
  }

  /** An expression in braces, which may be empty. */
  Expr enclosed() {
    in.expect("{");
    return closedBy("}");
  }

  Expr closedBy(String closer) {
    Expr content = in.sees(closer) ? Concatenation.EMPTY : sequence();
    in.expect(closer);
    return content;
  }

  Expr single() {
    in.enter();
    Expr expr = keywordExpression();
    expr = expr == null ? binary(1) : expr;
    in.leave();
    return expr;
  }

  private @Nullable Expr keywordExpression() {
    int at = in.skip();
    String word = in.nextWord();
    return switch (in.readsPaperSpelling() ? word.toLowerCase(Locale.ROOT) : word) {
      case "for", "let" -> loops.seesBinding() ? loops.flwor() : null;
      case "some", "every" -> in.sees(word, "$") ? loops.quantified() : null;
      case "if" -> in.takeAll("if", "(") ? conditional() : null;
      case "switch" -> in.takeAll("switch", "(") ? valueSwitch(at) : null;
      case "typeswitch" -> in.takeAll("typeswitch", "(") ? typeSwitch(at) : null;
      case "try" -> in.sees("try", "{") ? tryCatch(at) : null;
      case "update" -> {
        for (String action : List.of("insert", "delete", "replace", "rename", "value")) {
          if (in.sees("update", action)) {
            throw in.forbidden("update", at);
          }
        }
        yield null;
      }
      default -> null;
    };
  }

  private Expr conditional() {
    Expr test = sequence();
    in.expect(")", "then");
    Expr then = single();
    in.expect("else");
    return new Conditional(test, then, single());
  }

  private Expr valueSwitch(int at) {
    List<Object> parts = new ArrayList<>(List.of("switch (", sequence(), ")"));
    in.expect(")");
    do {
      in.expect("case");
      parts.addAll(List.of(" case ", single()));
      if (!in.sees("case")) {
        in.expect("return");
        parts.addAll(List.of(" return ", single()));
      }
    } while (in.sees("case"));
    in.expect("default", "return");
    parts.addAll(List.of(" default return ", single()));
    return new Opaque(Opaque.Kind.PLAIN, List.copyOf(parts), Type.ANY, at);
  }

  private Expr typeSwitch(int at) {
    List<Object> parts = new ArrayList<>(List.of("typeswitch (", sequence(), ")"));
    in.expect(")");
    String clause = in.oneOf("case");
    while (true) {
      StaticScope.Local outside = scope.locals;
      parts.add(" " + clause + " ");
      boolean named = in.next() == '$';
      if (named) {
        parts.add(new Opaque.Binder(scope.declare(scope.variableName())));
      }
      if (clause.equals("case")) {
        parts.add(named ? " " + in.oneOf("as") + " " : "");
        parts.add(types.sequenceType().text());
        while (in.take("|")) {
          parts.add(" | " + types.sequenceType().text());
        }
      }
      in.expect("return");
      parts.addAll(List.of(" return ", single()));
      scope.locals = outside;
      if (clause.equals("default")) {
        return new Opaque(Opaque.Kind.PLAIN, List.copyOf(parts), Type.ANY, at);
      }
      clause = in.oneOf("case", "default");
    }
  }

  private Expr tryCatch(int at) {
    in.expect("try");
    List<Object> parts = new ArrayList<>(List.of("try { ", enclosed(), " }"));
    do {
      in.expect("catch");
      StringJoiner tests = new StringJoiner(" | ", " catch ", " { ");
      do {
        tests.add(types.nameTest(scope.elementNamespace()).expanded());
      } while (in.take("|"));
      parts.add(tests.toString());
      handler(parts);
    } while (in.sees("catch"));
    return new Opaque(Opaque.Kind.TRY, List.copyOf(parts), Type.ANY, at);
  }

  private void handler(List<Object> parts) {
    StaticScope.Local outside = scope.locals;
    Map<Variable, String> values = new LinkedHashMap<>();
    for (String local : List.of("code", "description", "value")) {
      Name name = new Name("err", Names.ERRORS, local);
      values.put(scope.declare(name), "$" + Names.expanded(name));
    }
    // The standard lets these be empty, and Saxon's would speak of text that nobody wrote.
    for (String local : List.of("module", "line-number", "column-number", "additional")) {
      values.put(scope.declare(new Name("err", Names.ERRORS, local)), "()");
    }
    Expr body = enclosed();
    scope.locals = outside;
    values.forEach(
        (variable, value) -> {
          if (Variables.occurs(variable, body)) {
            parts.addAll(List.of("let ", new Opaque.Binder(variable), " := " + value + " return "));
          }
        });
    parts.addAll(List.of(body, " }"));
  }

  /** Reads operands and the operators between them that bind at least so tightly. */
  private Expr binary(int least) {
    Expr left = typed();
    int last = Integer.MAX_VALUE;
    while (true) {
      int at = in.skip();
      String written = nextOperator();
      String operator = written.equals("union") ? "|" : written;
      int precedence = Binary.precedence(operator);
      if (precedence < least || precedence > last || !in.take(written)) {
        return left;
      }
      left = new Binary(left, operator, binary(precedence + 1), at);
      last = Binary.chains(precedence) ? precedence : precedence - 1;
    }
  }

  private String nextOperator() {
    char first = in.peek(0);
    for (String symbol : SYMBOLS) {
      if (symbol.charAt(0) == first && (symbol.length() == 1 || symbol.charAt(1) == in.peek(1))) {
        return symbol;
      }
    }
    return in.readsPaperSpelling() ? in.nextWord().toLowerCase(Locale.ROOT) : in.nextWord();
  }

  private Expr typed() {
    Expr operand = arrows();
    int at = in.skip();
    if (!in.nameStartsAt(0)) {
      return operand;
    }
    if (in.takeAll("cast", "as")) {
      SequenceType target = types.singleType();
      Type type = target.type().is(Type.Kind.ATOMIC) ? target.type() : Type.ANY;
      operand = Opaque.of(Opaque.Kind.CAST, type, at, operand, " cast as " + target.text());
    }
    if (in.takeAll("castable", "as")) {
      String target = " castable as " + types.singleType().text();
      operand = Opaque.of(Opaque.Kind.CAST, Type.BOOLEAN, at, operand, target);
    }
    if (in.takeAll("treat", "as")) {
      SequenceType type = types.sequenceType();
      operand = Opaque.of(Opaque.Kind.PLAIN, type.type(), at, operand, " treat as " + type.text());
    }
    if (in.takeAll("instance", "of")) {
      String type = " instance of " + types.sequenceType().text();
      operand = Opaque.of(Opaque.Kind.PLAIN, Type.BOOLEAN, at, operand, type);
    }
    return operand;
  }

  private Expr arrows() {
    Expr operand = unary();
    while (in.take("=>")) {
      int at = in.skip();
      Cursor.Lexical name = in.nameStartsAt(0) ? in.name() : null;
      if (name == null && in.peek(0) != '$' && in.peek(0) != '(') {
        throw in.expected("a function");
      }
      Expr function = name == null ? primaries.primary() : null;
      List<Expr> arguments = new ArrayList<>(List.of(operand));
      arguments.addAll(primaries.arguments());
      operand =
          function != null
              ? new DynamicCall(function, List.copyOf(arguments), at)
              : primaries.call(requireNonNull(name), List.copyOf(arguments));
    }
    return operand;
  }

  private Expr unary() {
    int at = in.skip();
    char sign = in.peek(0);
    if (sign != '-' && sign != '+') {
      return value();
    }
    in.at++;
    in.enter();
    Expr operand = unary();
    in.leave();
    Object value = sign == '-' && operand instanceof Literal literal ? literal.value() : null;
    if (value instanceof BigInteger number) {
      return new Literal(number.negate());
    } else if (value instanceof BigDecimal number) {
      return new Literal(number.negate());
    } else if (value instanceof Double number) {
      return new Literal(-number);
    }
    return Opaque.of(Opaque.Kind.PLAIN, Type.optional(Type.Kind.NUMBER), at, "" + sign, operand);
  }

  private Expr value() {
    int at = in.skip();
    if (in.peek(0) == 'v') {
      for (String next : List.of("{", "lax", "strict", "type")) {
        if (in.sees("validate", next)) {
          throw in.error("XQST0075", "there are no schemas to validate against", at);
        }
      }
    } else if (in.sees("(#")) {
      return extension();
    }
    Expr items = paths.path();
    while (in.next() == '!' && in.peek(1) != '=') {
      in.at++;
      Focus outside = scope.focus;
      Focus focus = Focus.fresh();
      scope.focus = focus;
      items = loop(items, focus, paths.path());
      scope.focus = outside;
    }
    return items;
  }

  /** No pragma has any effect. */
  private Expr extension() {
    int at = in.at;
    while (in.take("(#")) {
      primaries.harmlessName("the pragma ");
      in.through("#)");
    }
    if (in.sees("{", "}")) {
      throw in.error("XQST0079", "a pragma needs an expression to fall back on", at);
    }
    return enclosed();
  }

  /** {@code items ! body}. */
  private static Expr loop(Expr items, Focus focus, Expr body) {
    Variable position = Variables.occurs(focus.position(), body) ? focus.position() : null;
    if (!Variables.occurs(focus.size(), body)) {
      return new Pipeline(List.of(new For(focus.item(), position, items, false)), body);
    }
    Variable all = Variable.local("items");
    return new Pipeline(
        List.of(
            new Let(all, items),
            new Let(focus.size(), Call.standard("count", all, -1)),
            new For(focus.item(), position, all, false)),
        body);
  }
}
