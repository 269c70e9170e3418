package org.geocache.query.analysis;

import org.geocache.query.algebra.AxisStep;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Binding;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.MemberOf;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Operator.Count;
import org.geocache.query.algebra.Operator.Filter;
import org.geocache.query.algebra.Operator.For;
import org.geocache.query.algebra.Operator.Let;
import org.geocache.query.algebra.Operator.Scan;
import org.geocache.query.algebra.Operator.Take;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Selection;
import org.geocache.query.algebra.Type;
import org.geocache.query.algebra.Variable;

/**
 * Proves that a path needs no sorting. Nodes are peers if they are in document order, and none is
 * or holds another. What lies under peers, taken peer by peer, is in document order again.
 */
public final class DocumentOrder {
  private DocumentOrder() {}

  public static boolean arePeers(Expr written, Scope scope) {
    Type type = scope.type(written);
    if (!type.is(Type.Kind.NODE)) {
      return false;
    } else if (type.atMostOne()) {
      return true;
    }
    Expr expr = scope.resolve(written);
    if (expr instanceof AxisStep step) {
      return step.keepsPeers() && arePeers(step.context(), scope);
    } else if (expr instanceof Selection selection) {
      return arePeers(selection.base(), scope);
    }
    return expr instanceof Pipeline pipeline
        && goesPeerByPeer(pipeline, scope)
        && arePeers(pipeline.result(), scope);
  }

  /** Whether a pipeline's tuples give nodes under one peer each, and take the peers in order. */
  public static boolean goesPeerByPeer(Pipeline pipeline, Scope scope) {
    Variable peer = null;
    for (Operator operator : pipeline.operators()) {
      if (operator instanceof Scan scan && peer == null) {
        peer = scan.variable();
      } else if (operator instanceof For loop
          && arePeers(loop.source(), scope)
          && (peer == null || liesUnder(loop.source(), peer, scope))) {
        peer = loop.variable();
      } else if (!(operator instanceof Let
          || operator instanceof Filter
          || operator instanceof Count
          || operator instanceof Take)) {
        return false;
      }
    }
    return peer == null || liesUnder(pipeline.result(), peer, scope);
  }

  /** Whether all items are at or under a variable's node. A member counts as its feature. */
  public static boolean liesUnder(Expr written, Variable top, Scope scope) {
    if (top.equals(written)) {
      return true;
    }
    Expr expr = scope.resolve(written);
    if (expr instanceof AxisStep step) {
      return step.isDownward() && liesUnder(step.context(), top, scope);
    } else if (expr instanceof Selection selection) {
      return liesUnder(selection.base(), top, scope);
    } else if (expr instanceof MemberOf member) {
      return top.equals(member.feature());
    } else if (expr instanceof Binary union && union.operator().equals("|")) {
      return liesUnder(union.left(), top, scope) && liesUnder(union.right(), top, scope);
    } else if (expr instanceof Pipeline pipeline) {
      return liesUnder(pipeline.result(), top, scope);
    }
    return top.equals(expr)
        || (expr instanceof Variable variable
            && scope.binding(variable) instanceof Binding.Each each
            && liesUnder(each.source(), top, scope));
  }

  /** Whether it gives distinct nodes in document order. */
  public static boolean isSorted(Expr expr, Scope scope) {
    if (expr instanceof Selection selection) {
      return isSorted(selection.base(), scope);
    } else if (expr instanceof Pipeline pipeline && goesPeerByPeer(pipeline, scope)) {
      return isSorted(pipeline.result(), scope);
    }
    return expr instanceof AxisStep
        || (expr instanceof Binary set
            && Binary.precedence(set.operator()) >= Binary.precedence("|"))
        || arePeers(expr, scope);
  }
}
