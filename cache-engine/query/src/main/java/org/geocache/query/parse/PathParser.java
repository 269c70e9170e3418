package org.geocache.query.parse;

import java.util.Set;
import org.geocache.GeoCacheException;
import org.geocache.query.algebra.AxisStep;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.DynamicCall;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Focus;
import org.geocache.query.algebra.NodeTest;
import org.geocache.query.algebra.Opaque;
import org.geocache.query.algebra.PathExpr;
import org.geocache.query.algebra.Selection;

/** Reads paths, their steps, and what follows a step: predicates, arguments and lookups. */
final class PathParser {
  private static final Set<String> FORWARD_AXES =
      Set.of(
          "attribute",
          "child",
          "descendant",
          "descendant-or-self",
          "following",
          "following-sibling",
          "self");

  private static final Set<String> REVERSE_AXES =
      Set.of("ancestor", "ancestor-or-self", "parent", "preceding", "preceding-sibling");

  private final Cursor in;
  private final StaticScope scope;
  private final ExpressionParser expressions;

  PathParser(Cursor in, StaticScope scope, ExpressionParser expressions) {
    this.in = in;
    this.scope = scope;
    this.expressions = expressions;
  }

  Expr path() {
    int at = in.skip();
    Expr path;
    if (in.peek(0) != '/') {
      path = step();
    } else {
      Expr root = Call.standard("root", scope.contextItem(at), at);
      path = Opaque.asDocument(root, at);
      in.at++;
      if (in.peek(0) != '/' && !stepFollows()) {
        return path;
      }
      in.at = at;
    }
    while (in.take("/")) {
      int slash = in.at - 1;
      if (in.takeHere("/")) {
        path = new AxisStep(path, AxisStep.DESCENDANT_OR_SELF, NodeTest.ANY_NODE, slash);
      }
      Focus outside = scope.focus;
      Focus focus = Focus.fresh();
      scope.focus = focus;
      Expr body = step();
      scope.focus = outside;
      path =
          body instanceof AxisStep step && focus.item().equals(step.context())
              ? step.from(path)
              : new PathExpr(path, focus, body, slash);
    }
    return path;
  }

  /** Whether a leading slash has a step after it, as opposed to an operator or nothing. */
  private boolean stepFollows() {
    return in.seesString()
        || in.seesNumber()
        || in.nameStartsAt(0)
        || "*@.$(?%[`".indexOf(in.peek(0)) >= 0
        || (in.peek(0) == '<' && (in.nameStartsAt(1) || in.peek(1) == '!' || in.peek(1) == '?'));
  }

  private Expr step() {
    int at = in.skip();
    if (in.takeHere("..")) {
      return axisStep("parent", NodeTest.ANY_NODE, at);
    } else if (in.takeHere("@")) {
      return axisStep(AxisStep.ATTRIBUTE, expressions.types.nodeTest(true), at);
    }
    String word = in.nextWord();
    if (!word.isEmpty() && in.takeAll(word, "::")) {
      if (!FORWARD_AXES.contains(word) && !REVERSE_AXES.contains(word)) {
        throw word.equals("namespace")
            ? noNamespaceAxis(at)
            : in.syntaxError("there is no axis " + word, at);
      }
      return axisStep(word, expressions.types.nodeTest(word.equals(AxisStep.ATTRIBUTE)), at);
    }
    boolean kindTest = expressions.types.seesKindTest();
    Expr primary = kindTest || in.peek(0) == '*' ? null : expressions.primaries.primaryOrNull();
    if (primary != null) {
      return postfixes(primary);
    } else if (kindTest && word.equals("namespace-node")) {
      throw noNamespaceAxis(at);
    }
    boolean attributes = kindTest && word.endsWith("attribute");
    return axisStep(
        attributes ? AxisStep.ATTRIBUTE : AxisStep.CHILD,
        expressions.types.nodeTest(attributes),
        at);
  }

  private GeoCacheException noNamespaceAxis(int at) {
    return in.error("XQST0134", "XQuery has no namespace axis; use in-scope-prefixes()", at);
  }

  private Expr axisStep(String axis, NodeTest test, int at) {
    Expr nodes = new AxisStep(scope.contextItem(at), axis, test, at);
    // On a reverse axis, predicates count from the nearest node.
    boolean reversed = REVERSE_AXES.contains(axis) && in.next() == '[';
    nodes = reversed ? Call.standard("reverse", nodes, at) : nodes;
    while (in.next() == '[') {
      nodes = predicate(nodes);
    }
    return reversed ? Call.standard("reverse", nodes, at) : nodes;
  }

  private Expr postfixes(Expr primary) {
    Expr expr = primary;
    while (true) {
      int at = in.skip();
      if (in.peek(0) == '[') {
        expr = predicate(expr);
      } else if (in.peek(0) == '(') {
        expr = new DynamicCall(expr, expressions.primaries.arguments(), at);
      } else if (in.peek(0) == '?') {
        expr = expressions.primaries.lookup(expr);
      } else {
        return expr;
      }
    }
  }

  private Expr predicate(Expr base) {
    in.expect("[");
    Focus outside = scope.focus;
    Focus focus = Focus.fresh();
    scope.focus = focus;
    Expr predicate = expressions.sequence();
    scope.focus = outside;
    in.expect("]");
    return new Selection(base, focus, predicate);
  }
}
