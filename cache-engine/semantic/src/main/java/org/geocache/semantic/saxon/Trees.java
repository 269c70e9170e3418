package org.geocache.semantic.saxon;

import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.Operand;
import net.sf.saxon.expr.SystemFunctionCall;
import net.sf.saxon.functions.IntegratedFunctionCall;
import net.sf.saxon.lib.NamespaceConstant;
import net.sf.saxon.om.AxisInfo;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.pattern.LocalNameTest;
import net.sf.saxon.pattern.NameTest;
import net.sf.saxon.pattern.NamespaceTest;
import net.sf.saxon.pattern.NodeKindTest;
import net.sf.saxon.pattern.NodeTest;
import net.sf.saxon.type.Type;
import org.geocache.functions.GeoFunction;
import org.geocache.semantic.predicate.Step;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/** Small readings of Saxon's node and expression trees, in this project's terms. */
public final class Trees {
  private Trees() {}

  static Name name(NodeInfo node) {
    return new Name(node.getPrefix(), node.getURI(), node.getLocalPart());
  }

  /** The step that does what an axis and node test do, if there is one. */
  public static @Nullable Step step(byte axis, @Nullable NodeTest test) {
    int kind = test == null ? Type.NODE : test.getPrimitiveType();
    Step.Axis direction;
    if (axis == AxisInfo.ATTRIBUTE && kind == Type.ATTRIBUTE) {
      direction = Step.Axis.ATTRIBUTE;
    } else if (axis == AxisInfo.CHILD && (kind == Type.ELEMENT || kind == Type.TEXT)) {
      direction = kind == Type.TEXT ? Step.Axis.TEXT : Step.Axis.CHILD;
    } else if (axis == AxisInfo.DESCENDANT && kind == Type.ELEMENT) {
      direction = Step.Axis.DESCENDANT;
    } else {
      return null;
    }
    if (test instanceof NameTest name) {
      return new Step(direction, name.getNamespaceURI(), name.getLocalPart());
    } else if (test instanceof NamespaceTest namespace) {
      return new Step(direction, namespace.getNamespaceURI(), null);
    } else if (test instanceof LocalNameTest local) {
      return new Step(direction, null, local.getLocalName());
    }
    return test instanceof NodeKindTest ? new Step(direction, null, null) : null;
  }

  /** The local name of the standard function that an expression calls; else empty. */
  public static String function(Expression expression) {
    return expression instanceof SystemFunctionCall call
            && call.getFunctionName().hasURI(NamespaceConstant.FN)
        ? call.getFunctionName().getLocalPart()
        : "";
  }

  /** The local name of the {@code geo:} function that an expression calls; else empty. */
  public static String geoFunction(Expression expression) {
    return expression instanceof IntegratedFunctionCall call
            && call.getFunctionName().hasURI(GeoFunction.NAMESPACE)
        ? call.getFunctionName().getLocalPart()
        : "";
  }

  public static List<Expression> children(Expression expression) {
    List<Expression> children = new ArrayList<>(2);
    for (Operand operand : expression.operands()) {
      children.add(operand.getChildExpression());
    }
    return children;
  }
}
