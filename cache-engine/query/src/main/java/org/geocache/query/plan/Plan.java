package org.geocache.query.plan;

import java.util.List;
import org.geocache.gxq.Advice;
import org.geocache.query.algebra.Parameter;
import org.geocache.query.algebra.Program;
import org.geocache.query.analysis.Assumptions;
import org.geocache.query.parse.QueryText;

/**
 * A compiled query.
 *
 * @param program its body, and every operand of an operator, is evaluated by the engine itself or
 *     is {@link Delegated}; its functions and variables are Saxon's
 * @param parameters its external variables
 * @param fragments how many delegated expressions it has
 * @param needsSaxon false if Saxon has nothing to do unless an index declines an operand
 * @param advice what is probably a mistake in it
 */
public record Plan(
    QueryText text,
    Program program,
    List<Parameter> parameters,
    Assumptions.Made assumptions,
    int fragments,
    boolean needsSaxon,
    List<Advice> advice) {

  /** The plan in words, an operator to a line. */
  public List<String> describe() {
    return new PlanPrinter().lines(program);
  }
}
