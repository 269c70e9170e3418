package org.geocache.semantic.saxon;

import java.util.Iterator;
import java.util.List;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.Operand;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.expr.flwor.Clause;
import net.sf.saxon.expr.flwor.FLWORExpression;
import net.sf.saxon.expr.flwor.GroupByClause;
import net.sf.saxon.expr.flwor.LocalVariableBinding;
import net.sf.saxon.expr.flwor.OperandProcessor;
import net.sf.saxon.expr.flwor.OrderByClause;
import net.sf.saxon.expr.flwor.TuplePull;
import net.sf.saxon.expr.flwor.TuplePush;
import net.sf.saxon.expr.parser.PathMap;
import net.sf.saxon.expr.parser.RebindingMap;
import net.sf.saxon.trace.ExpressionPresenter;
import net.sf.saxon.trans.XPathException;
import org.jspecify.annotations.Nullable;

/**
 * An {@code order by} or {@code group by} that behaves as eXist's does. It takes the place of
 * Saxon's clause once the tree is optimised, and keeps that clause's operands and variables.
 */
abstract class BlockingClause<R> extends Clause {
  /** Gathers the incoming tuples of one evaluation. */
  interface Gathering<R> {
    void add(XPathContext context) throws XPathException;

    /** The outgoing tuples. */
    Iterator<R> finish();
  }

  private final Clause original;

  BlockingClause(Clause original) {
    this.original = original;
  }

  static void replaceAll(Expression tree) {
    for (Operand operand : tree.operands()) {
      replaceAll(operand.getChildExpression());
    }
    if (tree instanceof FLWORExpression flwor) {
      List<Clause> clauses = flwor.getClauseList();
      for (int i = 0; i < clauses.size(); i++) {
        if (clauses.get(i) instanceof OrderByClause orderBy) {
          clauses.set(i, new ExistOrderBy(orderBy));
        } else if (clauses.get(i) instanceof GroupByClause groupBy) {
          clauses.set(i, new ExistGroupBy(groupBy));
        }
      }
    }
  }

  abstract Gathering<R> start();

  /** Binds the variables of an outgoing tuple. */
  abstract void bind(R row, XPathContext context) throws XPathException;

  @Override
  public final TuplePull getPullStream(TuplePull base, XPathContext outer) {
    return new TuplePull() {
      private @Nullable Iterator<R> rows;

      @Override
      public boolean nextTuple(XPathContext context) throws XPathException {
        if (rows == null) {
          Gathering<R> gathering = start();
          while (base.nextTuple(context)) {
            gathering.add(context);
          }
          rows = gathering.finish();
        }
        if (!rows.hasNext()) {
          return false;
        }
        bind(rows.next(), context);
        return true;
      }
    };
  }

  @Override
  public final TuplePush getPushStream(TuplePush destination, XPathContext outer) {
    Gathering<R> gathering = start();
    return new TuplePush() {
      @Override
      public void processTuple(XPathContext context) throws XPathException {
        gathering.add(context);
      }

      @Override
      public void close() throws XPathException {
        for (Iterator<R> rows = gathering.finish(); rows.hasNext(); ) {
          bind(rows.next(), outer);
          destination.processTuple(outer);
        }
        destination.close();
      }
    };
  }

  @Override
  public final int getClauseKey() {
    return original.getClauseKey();
  }

  @Override
  public final LocalVariableBinding[] getRangeVariables() {
    return original.getRangeVariables();
  }

  @Override
  public final void processOperands(OperandProcessor processor) throws XPathException {
    original.processOperands(processor);
  }

  @Override
  public final void explain(ExpressionPresenter out) throws XPathException {
    original.explain(out);
  }

  @Override
  public final Clause copy(FLWORExpression flwor, RebindingMap rebindings) {
    throw new UnsupportedOperationException("an optimised tree is not copied");
  }

  @Override
  public final void addToPathMap(PathMap map, PathMap.PathMapNodeSet nodes) {
    original.addToPathMap(map, nodes);
  }
}
