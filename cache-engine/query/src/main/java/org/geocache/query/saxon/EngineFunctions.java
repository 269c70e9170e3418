package org.geocache.query.saxon;

import java.util.List;
import java.util.Map;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.InstanceOfExpression;
import net.sf.saxon.expr.Literal;
import net.sf.saxon.expr.StaticContext;
import net.sf.saxon.functions.FunctionLibrary;
import net.sf.saxon.om.FunctionItem;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.trans.SymbolicName;
import net.sf.saxon.value.SequenceType;
import org.jspecify.annotations.Nullable;

/**
 * The functions by which a module reaches the engine. A query cannot name them, because the parser
 * knows none, and they have no function items. A type is passed as {@code () instance of TYPE}.
 */
final class EngineFunctions implements FunctionLibrary {
  static final String NAMESPACE = "urn:geocache:engine";
  static final String CALL_BACK = "CALL_BACK";
  static final String COMPARE = "COMPARE";
  static final String CONVERT = "CONVERT";
  static final String MATCH = "MATCH";

  @Override
  public @Nullable Expression bind(
      SymbolicName.F function,
      Expression[] arguments,
      Map<StructuredQName, Integer> keywords,
      StaticContext context,
      List<String> reasons) {
    StructuredQName name = function.getComponentName();
    if (!name.getURI().equals(NAMESPACE)) {
      return null;
    }
    return switch (name.getLocalPart()) {
      case CALL_BACK ->
          new EngineCall(
              Integer.parseInt(textOf(arguments[0])),
              typeOf(arguments[1]),
              List.of(arguments).subList(2, arguments.length));
      case COMPARE ->
          new ExistentialComparison(textOf(arguments[0]), List.of(arguments[1], arguments[2]));
      case CONVERT, MATCH ->
          new DeclaredType(arguments[0], typeOf(arguments[1]), name.getLocalPart().equals(CONVERT));
      default -> new Guard(Guard.Kind.valueOf(name.getLocalPart()), arguments[0]);
    };
  }

  private static String textOf(Expression literal) {
    return ((Literal) literal).getGroundedValue().head().getStringValue();
  }

  private static SequenceType typeOf(Expression test) {
    InstanceOfExpression instance = (InstanceOfExpression) test;
    return SequenceType.makeSequenceType(
        instance.getRequiredItemType(), instance.getRequiredCardinality());
  }

  @Override
  public boolean isAvailable(SymbolicName.F function, int languageLevel) {
    return false;
  }

  @Override
  public @Nullable FunctionItem getFunctionItem(SymbolicName.F function, StaticContext context) {
    return null;
  }

  @Override
  public FunctionLibrary copy() {
    return this;
  }
}
