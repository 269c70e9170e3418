package org.geocache.semantic.plan;

import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.expr.AndExpression;
import net.sf.saxon.expr.ContextItemExpression;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.FilterExpression;
import net.sf.saxon.expr.LocalVariableReference;
import net.sf.saxon.expr.parser.ExpressionTool;
import net.sf.saxon.expr.parser.RebindingMap;
import org.geocache.semantic.plan.Scope.Focus;
import org.geocache.semantic.plan.Scope.Placed;
import org.geocache.semantic.predicate.Condition;
import org.geocache.semantic.predicate.Conditions;
import org.geocache.semantic.saxon.Layers;
import org.jspecify.annotations.Nullable;

/**
 * Forms a {@link Group} from ranges and the tests on them, and leaves the rest as residual tests.
 */
final class Grouping {
  /** A test as written, and what is left of it for Saxon once a group has taken its share. */
  static final class Test {
    final Placed written;
    @Nullable Expression residual;

    /** Whether a group looks for its tuples by this test. */
    boolean taken;

    private Test(Placed written) {
      this.written = written;
      residual = written.expression();
    }

    static List<Test> of(Expression test, Focus focus) {
      List<Placed> conjuncts = new ArrayList<>();
      ConjunctReader.split(test, focus, conjuncts);
      return conjuncts.stream().map(Test::new).toList();
    }

    /** The conjunction of what is left, or null if nothing is. */
    static @Nullable Expression residual(List<Test> tests) {
      Expression all = null;
      for (Test test : tests) {
        Expression left = test.residual;
        if (left != null && all != null) {
          all = new AndExpression(all, left);
          ExpressionTool.copyLocationInfo(left, all);
        } else if (left != null) {
          all = left;
        }
      }
      return all;
    }
  }

  /** A range with the predicates of its path, whose context item it is. */
  static final class Source {
    final Range range;
    final Focus focus;
    final List<Test> predicates = new ArrayList<>();

    Source(Range range, List<Expression> tests) {
      this.range = range;
      focus = new Focus(range);
      for (Expression test : tests) {
        // A variable's path may be used in several places.
        predicates.addAll(Test.of(test.copy(new RebindingMap()), focus));
      }
    }
  }

  private final Scope scope;
  private final Layers layers;
  private final Focus focus;

  /** Forms groups at a place whose context item is {@code focus}. */
  Grouping(Scope scope, Layers layers, Focus focus) {
    this.scope = scope;
    this.layers = layers;
    this.focus = focus;
  }

  /** How many of the sources, from the first, the tests tie into one join. */
  int joinedPrefix(List<Source> sources, List<Test> tests, Hoisting hoisting) {
    if (sources.size() == 1) {
      return 1;
    }
    ConjunctReader reader =
        new ConjunctReader(scope, sources.stream().map(source -> source.range).toList(), hoisting);
    List<Integer> ties = new ArrayList<>();
    for (Test test : open(sources, tests)) {
      Conjunct conjunct = reader.read(test.written);
      if (conjunct != null) {
        ties.add(conjunct.variables());
      }
    }
    int length = sources.size();
    while (!connected(ties, (1 << length) - 1)) {
      length--;
    }
    return length;
  }

  static boolean connected(List<Integer> ties, int variables) {
    int reached = 1;
    for (int round = 0; round < Integer.bitCount(variables); round++) {
      for (int tie : ties) {
        reached |= (tie & ~variables) == 0 && (tie & reached) != 0 ? tie : 0;
      }
    }
    return reached == variables;
  }

  private static List<Test> open(List<Source> sources, List<Test> tests) {
    List<Test> open = new ArrayList<>();
    sources.forEach(source -> open.addAll(source.predicates));
    tests.stream().filter(test -> !test.taken).forEach(open::add);
    return open;
  }

  /**
   * Makes the group of some sources.
   *
   * @param outer the enclosing ranges, with one of which it may be correlated
   */
  Group form(List<Source> sources, List<Test> tests, Hoisting hoisting, List<Range> outer) {
    List<Range> ranges = new ArrayList<>(sources.stream().map(source -> source.range).toList());
    List<Test> open = open(sources, tests);
    Range partner = partner(ranges, open, hoisting, outer);
    if (partner != null) {
      ranges.add(0, partner);
    }
    Group group = new Group(ranges, partner != null, scope.session);
    ConjunctReader reader = new ConjunctReader(scope, ranges, hoisting);
    boolean residual = false;
    for (Test test : open) {
      Conjunct conjunct = reader.read(test.written);
      if (conjunct != null && !(group.correlated && conjunct.variables() == 1)) {
        take(test, conjunct, group);
      }
      residual |= test.residual != null && !test.taken;
    }
    for (Source source : sources) {
      source.range.narrowedOtherwise = residual || ranges.size() > 1 || !group.operands().isEmpty();
    }
    return group;
  }

  private @Nullable Range partner(
      List<Range> own, List<Test> tests, Hoisting hoisting, List<Range> outer) {
    for (int i = outer.size() - 1; i >= 0; i--) {
      Range candidate = outer.get(i);
      if (candidate.binding != null || candidate.equals(focus.range)) {
        List<Range> ranges = new ArrayList<>(List.of(candidate));
        ranges.addAll(own);
        ConjunctReader reader = new ConjunctReader(scope, ranges, hoisting);
        for (Test test : tests) {
          Conjunct conjunct = reader.read(test.written);
          if (conjunct != null && (conjunct.variables() & 1) == 1 && conjunct.variables() > 1) {
            return candidate;
          }
        }
      }
    }
    return null;
  }

  private static void take(Test test, Conjunct conjunct, Group group) {
    group.conjuncts.add(conjunct);
    test.taken = true;
    Condition fixed = conjunct.fixed();
    if (conjunct.exact()) {
      Expression written = test.written.expression();
      test.residual = fixed != null ? null : new Recheck(group, written).at(written);
    }
    for (Conjunct.Deferred operand : conjunct.operands()) {
      group.varies |=
          !Dependencies.freeVariables(operand.expression()).isEmpty()
              || Dependencies.readsFocus(operand.expression());
    }
    if (fixed != null && Integer.bitCount(conjunct.variables()) == 1) {
      int variable = Integer.numberOfTrailingZeros(conjunct.variables());
      group.ranges.get(variable).known.add(Conditions.rename(fixed, new int[variable + 1]));
    }
  }

  /** The expressions of a group's deferred operands, each planned in its turn. */
  static List<Expression> operands(Group group, Planner planner, Focus focus, List<Range> outer) {
    List<Expression> operands = new ArrayList<>();
    for (Conjunct.Deferred operand : group.operands()) {
      operands.add(planner.rewrite(operand.expression(), focus, outer));
    }
    return operands;
  }

  /** What takes the place of a source's path; {@code rows} gives its group's rows. */
  Expression scan(
      Group group,
      Source source,
      Expression rows,
      Expression path,
      Planner planner,
      List<Range> outer) {
    List<Expression> arguments = new ArrayList<>(List.of(rows));
    for (Range earlier : group.ranges.subList(0, group.ranges.indexOf(source.range))) {
      Expression node =
          earlier.binding == null
              ? new ContextItemExpression()
              : new LocalVariableReference(earlier.binding);
      ExpressionTool.copyLocationInfo(path, node);
      arguments.add(node);
    }
    Expression scan = new ScanExpression(group.ranges, layers, arguments).at(path);
    Expression residual = Test.residual(source.predicates);
    if (residual == null) {
      return scan;
    }
    // In its own predicates a range is the context item: its variable is not bound yet.
    Range item = new Range(source.range.scan, null);
    item.known.addAll(source.range.known);
    item.narrowedOtherwise = group.ranges.size() > 1 || !group.operands().isEmpty();
    List<Range> inside = new ArrayList<>(outer);
    inside.add(item);
    return filtered(scan, planner.rewrite(residual, new Focus(item), inside));
  }

  static Expression filtered(Expression base, Expression predicate) {
    Expression filter = new FilterExpression(base, predicate);
    ExpressionTool.copyLocationInfo(base, filter);
    return filter;
  }
}
