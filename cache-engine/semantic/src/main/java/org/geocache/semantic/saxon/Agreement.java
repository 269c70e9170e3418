package org.geocache.semantic.saxon;

import java.util.Set;
import net.sf.saxon.expr.AxisExpression;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.FunctionCall;
import net.sf.saxon.expr.Operand;
import net.sf.saxon.expr.SystemFunctionCall;
import net.sf.saxon.expr.flwor.Clause;
import net.sf.saxon.expr.flwor.FLWORExpression;
import net.sf.saxon.lib.NamespaceConstant;
import net.sf.saxon.om.AxisInfo;
import net.sf.saxon.om.StructuredQName;

/**
 * The part of XQuery that Saxon may run: where it answers as eXist does, and reads nothing but the
 * layers. This list is Saxon's sandbox. Whatever is not on it goes to eXist, which has its own.
 */
final class Agreement {
  private static final Set<String> FUNCTIONS =
      words(
          """
          abs avg boolean ceiling codepoint-equal codepoints-to-string compare concat contains count
          current-date current-dateTime current-time data dateTime day-from-date day-from-dateTime
          days-from-duration deep-equal distinct-values doc empty encode-for-uri ends-with
          exactly-one exists false floor format-date format-dateTime format-integer format-number
          has-children head hours-from-dateTime hours-from-duration hours-from-time index-of
          insert-before last local-name lower-case matches max min minutes-from-dateTime
          minutes-from-duration minutes-from-time month-from-date month-from-dateTime
          months-from-duration name namespace-uri node-name normalize-space normalize-unicode not
          number one-or-more position QName remove replace reverse root round round-half-to-even
          seconds-from-dateTime seconds-from-duration seconds-from-time sort starts-with string
          string-join string-length string-to-codepoints subsequence substring substring-after
          substring-before sum tail tokenize translate true unordered upper-case year-from-date
          year-from-dateTime years-from-duration zero-or-one
          """);

  /** Functions whose next argument would be a collation. */
  private static final Set<String> COLLATING_AFTER_ONE = words("distinct-values max min sort");

  private static final Set<String> COLLATING_AFTER_TWO =
      words(
          "compare contains deep-equal ends-with index-of starts-with substring-after substring-before");

  private static final Set<String> EXPRESSIONS =
      words(
          """
          AndExpression ArithmeticExpression AtomicSequenceConverter Atomizer AxisExpression Block
          CardinalityChecker CastExpression CastableExpression Choose Comment ComputedAttribute
          ComputedElement ContextItemExpression DocumentInstr EquivalenceComparison FLWORExpression
          FilterExpression FirstItemExpression FixedAttribute FixedElement ForEach GeneralComparison20
          GlobalVariableReference HomogeneityChecker IdentityComparison InstanceOfExpression
          IntegratedFunctionCall ItemChecker LetExpression Literal LocalVariableReference
          NegateExpression OrExpression ProcessingInstruction QuantifiedExpression RangeExpression
          RootExpression SimpleStepExpression SingletonAtomizer SlashExpression SortKeyDefinition
          SortKeyDefinitionList StringLiteral TailExpression TupleExpression UserFunctionCall
          ValueComparison ValueOf VennExpression
          """);

  private Agreement() {}

  private static Set<String> words(String text) {
    return Set.of(text.strip().replace('\n', ' ').split(" "));
  }

  /** Throws {@link Bypass} if a tree goes beyond the list. */
  static void require(Expression tree) {
    if (tree instanceof SystemFunctionCall call) {
      requireFunction(call);
    } else if (!EXPRESSIONS.contains(tree.getClass().getSimpleName())) {
      throw new Bypass(
          "it uses "
              + (tree instanceof FunctionCall call && call.getFunctionName() != null
                  ? call.getFunctionName().getDisplayName() + "()"
                  : "a '" + tree.getExpressionName() + "' expression"));
    } else if (tree instanceof AxisExpression axis && axis.getAxis() == AxisInfo.NAMESPACE) {
      throw new Bypass("it uses the namespace axis");
    } else if (tree instanceof FLWORExpression flwor) {
      requireClauses(flwor);
    }
    for (Operand operand : tree.operands()) {
      require(operand.getChildExpression());
    }
  }

  private static void requireFunction(SystemFunctionCall call) {
    StructuredQName name = call.getFunctionName();
    String local = name.getLocalPart();
    if (!name.hasURI(NamespaceConstant.MATH)
        && !(name.hasURI(NamespaceConstant.FN) && FUNCTIONS.contains(local))) {
      throw new Bypass("it uses " + name.getDisplayName() + "()");
    }
    if ((call.getArity() > 1 && COLLATING_AFTER_ONE.contains(local))
        || (call.getArity() > 2 && COLLATING_AFTER_TWO.contains(local))) {
      throw new Bypass("it names a collation");
    }
  }

  private static void requireClauses(FLWORExpression flwor) {
    boolean sorted = false;
    boolean grouped = false;
    for (Clause clause : flwor.getClauseList()) {
      int kind = clause.getClauseKey();
      if (kind == Clause.COUNT || kind == Clause.WINDOW) {
        throw new Bypass("it uses a " + (kind == Clause.COUNT ? "count" : "window") + " clause");
      }
      boolean groups = kind == Clause.GROUPBYCLAUSE;
      if ((sorted && (groups || kind == Clause.ORDERBYCLAUSE)) || (grouped && groups)) {
        throw new Bypass("it sorts or groups a second time, which eXist does in its own way");
      }
      sorted |= kind == Clause.ORDERBYCLAUSE;
      grouped |= groups;
    }
  }
}
