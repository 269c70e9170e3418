package org.geocache.query.plan;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.geocache.query.algebra.AxisStep;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Concatenation;
import org.geocache.query.algebra.Conditional;
import org.geocache.query.algebra.DirectElement;
import org.geocache.query.algebra.DynamicCall;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Focus;
import org.geocache.query.algebra.FunctionReference;
import org.geocache.query.algebra.InlineFunction;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.Names;
import org.geocache.query.algebra.NodeTest;
import org.geocache.query.algebra.Opaque;
import org.geocache.query.algebra.PathExpr;
import org.geocache.query.algebra.Selection;
import org.geocache.query.algebra.SequenceType;
import org.geocache.query.algebra.Variable;
import org.geocache.xml.Name;
import org.geocache.xml.Tag;
import org.jspecify.annotations.Nullable;

/**
 * Writes expressions as XQuery. Subclasses say how names, and the engine's own expressions, are
 * written.
 */
public abstract class ExpressionPrinter {
  /** The precedence of what needs no parentheses anywhere. */
  protected static final int PRIMARY = 100;

  protected final StringBuilder out = new StringBuilder();

  private @Nullable Focus focus;

  /** The variables of some focus that were read where another focus hides it. */
  private final Set<Variable> named = new HashSet<>();

  protected abstract String name(Variable variable);

  protected abstract String name(Name function);

  protected abstract String text(NodeTest test);

  /** Writes what is no XQuery, as a primary expression. */
  protected abstract void special(Expr expr);

  /** Is told that what follows stands at an offset in the query's text. */
  protected void mark(int at) {}

  /** Writes an expression, in parentheses unless it binds at least so tightly. */
  protected void print(Expr expr, int precedence) {
    boolean wrapped = precedenceOf(expr) < precedence;
    out.append(wrapped ? "(" : "");
    mark(expr.at());
    write(expr);
    out.append(wrapped ? ")" : "");
  }

  private static int precedenceOf(Expr expr) {
    if (expr instanceof Binary binary) {
      return Binary.precedence(binary.operator());
    } else if (expr instanceof AxisStep || expr instanceof PathExpr) {
      return PRIMARY - 1;
    }
    boolean negative =
        expr instanceof Literal literal
            && literal.value() instanceof Number
            && literal.value().toString().startsWith("-");
    return negative
            || expr instanceof Conditional
            || expr instanceof Opaque
            || expr instanceof InlineFunction
        ? 0
        : PRIMARY;
  }

  private void write(Expr expr) {
    if (expr instanceof Variable variable) {
      out.append(reference(variable));
    } else if (expr instanceof Literal literal) {
      out.append(literal(literal.value()));
    } else if (expr instanceof Concatenation all) {
      list(all.parts());
    } else if (expr instanceof Call call) {
      out.append(name(call.name()));
      list(call.arguments());
    } else if (expr instanceof Binary binary) {
      int precedence = Binary.precedence(binary.operator());
      print(binary.left(), Binary.chains(precedence) ? precedence : precedence + 1);
      mark(binary.at());
      out.append(' ').append(binary.operator()).append(' ');
      print(binary.right(), precedence + 1);
    } else if (expr instanceof Conditional choice) {
      parts(
          List.of("if (", choice.test(), ") then ", choice.then(), " else ", choice.otherwise()),
          0);
    } else if (expr instanceof AxisStep step) {
      step(step);
    } else if (expr instanceof Selection selection) {
      print(selection.base(), PRIMARY);
      inFocus("[", selection.focus(), selection.predicate(), "]");
    } else if (expr instanceof PathExpr path) {
      print(path.base(), PRIMARY - 1);
      inFocus("/(", path.focus(), path.body(), ")");
    } else if (expr instanceof Opaque opaque) {
      parts(opaque.parts(), PRIMARY);
    } else if (expr instanceof DirectElement element) {
      element(element);
    } else {
      function(expr);
    }
  }

  private void function(Expr expr) {
    if (expr instanceof InlineFunction function) {
      out.append("function");
      definition(function);
    } else if (expr instanceof FunctionReference reference) {
      out.append(name(reference.name())).append('#').append(reference.arity());
    } else if (expr instanceof DynamicCall call) {
      print(call.function(), PRIMARY);
      list(call.arguments());
    } else if (expr instanceof DynamicCall.Placeholder) {
      out.append('?');
    } else {
      special(expr);
    }
  }

  /** Writes a function's parameters, result type and body. */
  protected final void definition(InlineFunction function) {
    StringJoiner parameters = new StringJoiner(", ", "(", ")");
    for (int i = 0; i < function.parameters().size(); i++) {
      parameters.add(
          "$" + name(function.parameters().get(i)) + declaration(function.types().get(i)));
    }
    out.append(parameters).append(declaration(function.result()));
    inFocus(" { ", null, body(function), " }");
  }

  protected Expr body(InlineFunction function) {
    return function.body();
  }

  private static String declaration(SequenceType type) {
    return type.equals(SequenceType.ANY) ? "" : " as " + type.text();
  }

  private String reference(Variable variable) {
    if (focus != null && variable.equals(focus.item())) {
      return ".";
    } else if (focus != null
        && (variable.equals(focus.position()) || variable.equals(focus.size()))) {
      return counter(variable.equals(focus.size()) ? "last" : "position");
    }
    named.add(variable);
    return "$" + name(variable);
  }

  private String counter(String function) {
    return name(new Name("", Names.FN, function)) + "()";
  }

  /** Writes an expression under another focus, or none. */
  protected final void inFocus(String open, @Nullable Focus inner, Expr body, String close) {
    Focus outer = focus;
    focus = inner;
    int start = out.append(open).length();
    print(body, 0);
    focus = outer;
    if (inner != null) {
      define(start, inner.item(), ".");
      define(start, inner.position(), counter("position"));
      define(start, inner.size(), counter("last"));
    }
    out.append(close);
  }

  private void define(int at, Variable variable, String value) {
    if (named.remove(variable)) {
      out.insert(at, "let $" + name(variable) + " := " + value + " return ");
    }
  }

  private void step(AxisStep step) {
    if (focus == null || !focus.item().equals(step.context())) {
      print(step.context(), PRIMARY - 1);
      out.append('/');
    }
    boolean abbreviates = step.test().kind() == NodeTest.Kind.NAME;
    out.append(
        abbreviates && step.axis().equals(AxisStep.CHILD)
            ? ""
            : abbreviates && step.axis().equals(AxisStep.ATTRIBUTE) ? "@" : step.axis() + "::");
    out.append(text(step.test()));
  }

  private String literal(Object value) {
    if (value instanceof String text) {
      return Names.quoted(text);
    } else if (value instanceof Boolean) {
      return counter(value.toString());
    } else if (value instanceof BigDecimal decimal) {
      return decimal.toPlainString() + (decimal.scale() > 0 ? "" : ".0");
    } else if (value instanceof Double number) {
      String digits = number.toString().replace("Infinity", "1E999");
      return digits.contains("E") ? digits : digits + "E0";
    }
    return value.toString();
  }

  protected final void list(List<? extends Expr> items) {
    out.append('(');
    for (int i = 0; i < items.size(); i++) {
      out.append(i == 0 ? "" : ", ");
      print(items.get(i), 0);
    }
    out.append(')');
  }

  /** Writes text, binders, and operands of at least this precedence. */
  protected final void parts(List<?> parts, int precedence) {
    for (Object part : parts) {
      if (part instanceof Opaque.Binder binder) {
        out.append('$').append(name(binder.variable()));
      } else if (part instanceof Expr operand) {
        print(operand, precedence);
      } else {
        out.append(part);
      }
    }
  }

  private void element(DirectElement element) {
    out.append('<').append(element.name().qualified());
    for (Tag.Declaration declared : element.declarations()) {
      out.append(declared.prefix().isEmpty() ? " xmlns" : " xmlns:").append(declared.prefix());
      out.append("=\"").append(Names.escaped(declared.namespace(), "\"<{}")).append('"');
    }
    for (DirectElement.Attribute attribute : element.attributes()) {
      out.append(' ').append(attribute.name().qualified()).append("=\"");
      content(attribute.parts());
      out.append('"');
    }
    out.append('>');
    content(element.content());
    out.append("</").append(element.name().qualified()).append('>');
  }

  private void content(List<Expr> parts) {
    for (Expr part : parts) {
      if (part instanceof DirectElement.Text text) {
        out.append(Names.escaped(text.value(), text.value().isBlank() ? " " : "\"<>{}"));
      } else if (part instanceof DirectElement inner) {
        element(inner);
      } else {
        parts(List.of("{", part, "}"), 0);
      }
    }
  }
}
