package org.geocache.query.saxon;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Names;
import org.geocache.query.algebra.Program;
import org.geocache.query.plan.Callback;
import org.geocache.query.plan.Delegated;
import org.geocache.query.plan.Plan;

/**
 * The XQuery module that Saxon compiles for a plan. Its body gives a function for each outermost
 * fragment. It holds no operand of an index, so queries that differ only in those share one module.
 *
 * @param offsets for each line, its place in the user's text
 * @param callbacks by their number
 */
public record ModuleText(String text, List<Integer> offsets, List<Callback> callbacks) {
  /** What makes a variable's name unique. A user's name is unlikely to end so. */
  static final String NUMBER_MARK = "·";

  public static ModuleText of(Plan plan) {
    return new ModulePrinter().print(plan.program());
  }

  /** A module of one fragment, which depends on no prolog. */
  public static ModuleText of(Delegated fragment) {
    return new ModulePrinter()
        .print(
            new Program(
                Map.of(),
                List.of(),
                Names.CODEPOINT_COLLATION,
                false,
                List.of(),
                List.of(),
                fragment));
  }

  /** The delegated expressions in one of the engine's, without those inside them. */
  public static List<Delegated> fragmentsOf(Expr own) {
    if (own instanceof Delegated fragment) {
      return List.of(fragment);
    }
    List<Delegated> all = new ArrayList<>();
    own.operands().forEach(operand -> all.addAll(fragmentsOf(operand)));
    return all;
  }

  int offsetOf(int line) {
    return line < 1 || line > offsets.size() ? -1 : offsets.get(line - 1);
  }

  /** A message of Saxon's, without what only the module has. */
  static String inUsersTerms(String message) {
    return message
        .replaceAll(NUMBER_MARK + "\\d+", "")
        .replaceAll(" (on|at) line \\d+", "")
        .replace("Q{}", "")
        .strip();
  }
}
