package org.geocache.semantic.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.ForExpression;
import net.sf.saxon.expr.Literal;
import net.sf.saxon.expr.LocalBinding;
import net.sf.saxon.expr.LocalVariableReference;
import net.sf.saxon.expr.flwor.Clause;
import net.sf.saxon.expr.flwor.FLWORExpression;
import net.sf.saxon.expr.flwor.ForClause;
import net.sf.saxon.expr.flwor.GroupByClause;
import net.sf.saxon.expr.flwor.LetClause;
import net.sf.saxon.expr.flwor.LocalVariableBinding;
import net.sf.saxon.expr.flwor.OrderByClause;
import net.sf.saxon.expr.flwor.WhereClause;
import net.sf.saxon.expr.instruct.Choose;
import net.sf.saxon.expr.parser.ExpressionTool;
import net.sf.saxon.expr.sort.SortKeyDefinition;
import net.sf.saxon.functions.SystemFunction;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.value.Int64Value;
import net.sf.saxon.value.SequenceType;
import org.geocache.semantic.answer.SortOrder;
import org.geocache.semantic.plan.Grouping.Source;
import org.geocache.semantic.plan.Grouping.Test;
import org.geocache.semantic.plan.Scope.Focus;
import org.geocache.semantic.plan.Scope.Placed;
import org.geocache.semantic.saxon.ExistOrderBy;
import org.geocache.semantic.saxon.Trees;
import org.jspecify.annotations.Nullable;

/** Plans one FLWOR expression: groups its for clauses into joins, and gives them its tests. */
final class FlworPlanner {
  private static final StructuredQName ROWS = new StructuredQName("", "urn:geocache:plan", "rows");
  private static final int MOST_JOINED = 12;

  /** The first ring, when it is not known how many items are taken. */
  private static final int FIRST_RING = 16;

  private final Planner planner;
  private final Scope scope;
  private final FLWORExpression flwor;
  private final Focus focus;
  private final List<Range> outer;
  private final Grouping grouping;
  private final List<Clause> clauses;

  /** By the index of their clause, in order. */
  private final Map<Integer, Source> sources = new LinkedHashMap<>();

  /** Those of the sources, and of loops that count positions and so can only be outer ranges. */
  private final Map<Integer, Range> ranges = new LinkedHashMap<>();

  private final Map<Integer, List<Test>> tests = new HashMap<>();
  private final Map<Integer, Group> groups = new HashMap<>();

  FlworPlanner(Planner planner, FLWORExpression flwor, Focus focus, List<Range> outer) {
    this.planner = planner;
    this.flwor = flwor;
    this.focus = focus;
    this.outer = outer;
    scope = planner.scope;
    grouping = new Grouping(scope, planner.layers, focus);
    clauses = flwor.getClauseList();
  }

  Expression rewrite() {
    liftIf();
    read();
    stopAtPositions();
    Expression nearest = nearest();
    if (nearest != null) {
      return nearest;
    }
    List<Integer> left = new ArrayList<>(sources.keySet());
    while (!left.isEmpty()) {
      int first = left.get(0);
      List<Source> next = new ArrayList<>();
      for (int i = 0;
          i < Math.min(MOST_JOINED, left.size()) && stretchEnd(left.get(i)) == stretchEnd(first);
          i++) {
        next.add(sources.get(left.get(i)));
      }
      Hoisting hoisting = new Hoisting(scope, focus, boundFrom(first), null);
      int length = grouping.joinedPrefix(next, testsAfter(first), hoisting);
      Group group =
          grouping.form(next.subList(0, length), testsAfter(first), hoisting, rangesBefore(first));
      for (int i = 0; i < length; i++) {
        groups.put(left.remove(0), group);
      }
    }
    rewriteClauses(null);
    return flwor;
  }

  /** Reads {@code return if (T) then X else ()} as {@code where T return X}. */
  private void liftIf() {
    if (flwor.getReturnClause() instanceof Choose choice
        && (choice.size() == 1
            || (choice.size() == 2 && Literal.isEmptySequence(choice.getAction(1))))
        && clauses.stream()
            .allMatch(
                c ->
                    c instanceof ForClause || c instanceof LetClause || c instanceof WhereClause)) {
      clauses.add(placed(new WhereClause(flwor, choice.getCondition(0))));
      flwor.returnClauseOp.setChildExpression(choice.getAction(0));
    }
  }

  private Clause placed(Clause clause) {
    clause.setLocation(flwor.getLocation());
    clause.setPackageData(scope.query.module().getPackageData());
    return clause;
  }

  private void read() {
    for (int i = 0; i < clauses.size(); i++) {
      Clause clause = clauses.get(i);
      if (clause instanceof LetClause let) {
        scope.define(let.getRangeVariable(), new Placed(let.getSequence(), focus));
      } else if (clause instanceof WhereClause where) {
        tests.put(i, Test.of(where.getPredicate(), focus));
      } else if (clause instanceof ForClause loop && !loop.isAllowingEmpty()) {
        Source source = scope.source(loop.getSequence(), loop.getRangeVariable());
        if (source != null) {
          ranges.put(i, source.range);
        }
        if (source != null && isPlain(loop)) {
          sources.put(i, source);
        }
      }
    }
  }

  /** Reads {@code for $x at $i in S where $i <= 9} as a loop over the first nine of S. */
  private void stopAtPositions() {
    for (int i = 0; i < clauses.size(); i++) {
      if (clauses.get(i) instanceof ForClause loop
          && loop.getPositionVariable() != null
          && !loop.isAllowingEmpty()) {
        for (Test test : testsAfter(i)) {
          int last =
              Prefix.lastPosition(
                  test.written.expression(), loop.getPositionVariable(), scope.constants);
          if (last != Prefix.UNKNOWN) {
            Expression first = Literal.makeLiteral(Int64Value.PLUS_ONE, flwor);
            Expression length = Literal.makeLiteral(new Int64Value(last), flwor);
            loop.setSequence(
                SystemFunction.makeCall(
                    "subsequence",
                    flwor.getRetainedStaticContext(),
                    loop.getSequence(),
                    first,
                    length));
          }
        }
      }
    }
  }

  /** Leaving items out of a loop would change their positions, or bring up the empty one. */
  private static boolean isPlain(ForClause loop) {
    return loop.getPositionVariable() == null && !loop.isAllowingEmpty();
  }

  /** The next {@code group by}, past which no test can be moved. */
  private int stretchEnd(int from) {
    int end = from;
    while (end < clauses.size() && !(clauses.get(end) instanceof GroupByClause)) {
      end++;
    }
    return end;
  }

  private List<Test> testsAfter(int clause) {
    List<Test> after = new ArrayList<>();
    for (int i = clause; i < stretchEnd(clause); i++) {
      after.addAll(tests.getOrDefault(i, List.of()));
    }
    return after;
  }

  private List<LocalBinding> boundFrom(int clause) {
    List<LocalBinding> variables = new ArrayList<>();
    clauses
        .subList(clause, clauses.size())
        .forEach(later -> variables.addAll(List.of(later.getRangeVariables())));
    return variables;
  }

  private List<Range> rangesBefore(int clause) {
    List<Range> before = new ArrayList<>(outer);
    ranges.forEach(
        (index, range) -> {
          if (index < clause && stretchEnd(index) >= clause) {
            before.add(range);
          }
        });
    return before;
  }

  /**
   * If only the first items of a sort by distance are taken, runs the FLWOR for each of its {@link
   * Rings}.
   */
  private @Nullable Expression nearest() {
    Integer wanted = planner.prefixes.get(flwor);
    OrderByClause order = null;
    for (Clause clause : clauses) {
      order = clause instanceof OrderByClause found ? found : order;
    }
    if (wanted == null
        || order == null
        || sources.size() != 1
        || stretchEnd(0) < clauses.size()
        || clauses.stream().filter(ForClause.class::isInstance).count() > 1) {
      return null;
    }
    SortKeyDefinition key = order.getSortKeyDefinitions().getSortKeyDefinition(0);
    Placed distance = scope.resolve(key.getSortKey(), focus);
    if (!ExistOrderBy.directionOf(key).equals(new SortOrder.Direction(false, false))
        || !Trees.geoFunction(distance.expression()).equals("distance")) {
      return null;
    }
    int index = sources.keySet().iterator().next();
    Source source = sources.values().iterator().next();
    Hoisting hoisting = new Hoisting(scope, focus, boundFrom(0), null);
    AtomReader atoms = new AtomReader(scope, List.of(source.range), hoisting, focus, true);
    List<Expression> pair = Trees.children(distance.expression());
    for (int side = 0; side < 2; side++) {
      AtomReader.Located measured = atoms.located(new Placed(pair.get(side), distance.focus()));
      Expression centre = hoisting.copy(new Placed(pair.get(1 - side), distance.focus()));
      if (measured != null && !measured.derived() && centre != null) {
        Group group = grouping.form(List.of(source), testsAfter(index), hoisting, List.of());
        groups.put(index, group);
        source.range.narrowedOtherwise = true;
        List<Expression> arguments = Grouping.operands(group, planner, focus, outer);
        arguments.add(planner.rewrite(centre, focus, outer));
        return forEachRing(
            new Rings(group, measured, wanted > 0 ? wanted : FIRST_RING, arguments).at(flwor));
      }
    }
    return null;
  }

  private Expression forEachRing(Expression rings) {
    ForExpression loop = new ForExpression();
    loop.setVariableQName(ROWS);
    loop.setRequiredType(SequenceType.SINGLE_ITEM);
    loop.setSequence(rings);
    rewriteClauses(loop);
    loop.setAction(flwor);
    ExpressionTool.copyLocationInfo(flwor, loop);
    return loop;
  }

  /**
   * Rewrites from the last clause to the first; {@code ring} holds the rows of a search by
   * distance.
   */
  private void rewriteClauses(@Nullable LocalBinding ring) {
    flwor.returnClauseOp.setChildExpression(
        planner.rewrite(flwor.getReturnClause(), focus, rangesBefore(clauses.size())));
    Map<Group, LocalVariableBinding> shared = new HashMap<>();
    List<Clause> rewritten = new ArrayList<>();
    for (int i = clauses.size() - 1; i >= 0; i--) {
      Clause clause = clauses.get(i);
      List<Range> enclosing = rangesBefore(i);
      if (clause instanceof WhereClause where) {
        Expression residual = Test.residual(tests.getOrDefault(i, List.of()));
        if (residual == null) {
          continue;
        }
        where.setPredicate(planner.rewrite(residual, focus, enclosing));
      } else if (clause instanceof LetClause let) {
        let.setSequence(planner.rewrite(let.getSequence(), focus, enclosing));
      } else if (clause instanceof OrderByClause order) {
        planner.rewrite(order.getSortKeyDefinitions(), focus, enclosing);
      }
      rewritten.addAll(
          0,
          clause instanceof ForClause loop ? rewriteLoop(loop, i, ring, shared) : List.of(clause));
    }
    clauses.clear();
    clauses.addAll(rewritten);
  }

  /** Returns the clauses that take the place of a loop. */
  private List<Clause> rewriteLoop(
      ForClause loop,
      int index,
      @Nullable LocalBinding ring,
      Map<Group, LocalVariableBinding> shared) {
    Expression path = loop.getSequence();
    List<Range> enclosing = rangesBefore(index);
    Group group = groups.get(index);
    Source source = sources.get(index);
    List<Clause> replacement = new ArrayList<>();
    Expression sequence;
    if (group == null || source == null) {
      sequence = planner.rewrite(path, focus, enclosing);
    } else {
      int first = group.correlated ? 1 : 0;
      boolean starts = ring == null && group.ranges.indexOf(source.range) == first;
      Expression rows =
          starts
              ? new GroupStart(group, Grouping.operands(group, planner, focus, enclosing)).at(path)
              : null;
      if (rows == null || group.ranges.size() > first + 1) {
        LocalVariableBinding variable =
            shared.computeIfAbsent(
                group, unused -> new LocalVariableBinding(ROWS, SequenceType.ANY_SEQUENCE));
        if (rows != null) {
          replacement.add(let(variable, rows));
        }
        rows = new LocalVariableReference(ring == null ? variable : ring);
      }
      sequence = grouping.scan(group, source, rows, path, planner, enclosing);
    }
    LocalVariableBinding item = loop.getRangeVariable();
    LocalVariableBinding position = loop.getPositionVariable();
    Narrower narrower = new Narrower(scope, planner, focus, enclosing, position != null);
    Expression narrowed =
        ring != null || loop.isAllowingEmpty()
            ? sequence
            : narrower.narrow(sequence, item, testsAfter(index), boundFrom(index));
    loop.setSequence(narrowed);
    replacement.add(loop);
    if (position != null && !narrowed.equals(sequence)) {
      LocalVariableBinding numbered = new LocalVariableBinding(ROWS, SequenceType.SINGLE_ITEM);
      loop.setRangeVariable(numbered);
      loop.setPositionVariable(null);
      replacement.add(
          let(item, new Numbered.Part(false, new LocalVariableReference(numbered)).at(path)));
      replacement.add(
          let(position, new Numbered.Part(true, new LocalVariableReference(numbered)).at(path)));
    }
    return replacement;
  }

  private Clause let(LocalVariableBinding variable, Expression value) {
    LetClause let = new LetClause();
    let.setRangeVariable(variable);
    let.initSequence(flwor, value);
    return placed(let);
  }
}
