package org.geocache.semantic.plan;

import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.flwor.Clause;
import net.sf.saxon.expr.flwor.FLWORExpression;
import net.sf.saxon.expr.flwor.ForClause;
import net.sf.saxon.expr.flwor.LetClause;
import net.sf.saxon.expr.flwor.OrderByClause;
import net.sf.saxon.expr.flwor.WhereClause;
import net.sf.saxon.expr.instruct.GlobalVariable;
import net.sf.saxon.expr.sort.SortKeyDefinition;
import net.sf.saxon.value.SequenceType;
import org.geocache.semantic.answer.DirectPlan;
import org.geocache.semantic.answer.SortOrder;
import org.geocache.semantic.answer.Template;
import org.geocache.semantic.plan.Grouping.Source;
import org.geocache.semantic.plan.Grouping.Test;
import org.geocache.semantic.plan.Scope.Focus;
import org.geocache.semantic.plan.Scope.Placed;
import org.geocache.semantic.predicate.Condition;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.semantic.predicate.Term;
import org.geocache.semantic.saxon.ExistOrderBy;
import org.geocache.semantic.saxon.Trees;
import org.jspecify.annotations.Nullable;

/** Recognises a query that a {@link DirectPlan} can answer whole. It leaves the tree as it is. */
final class DirectPlanner {
  private static final int MOST_RANGES = 8;

  private final Scope scope;
  private final Focus focus = new Focus(null);
  private final Hoisting hoisting;
  private final List<Range> ranges = new ArrayList<>();
  private final List<Test> tests = new ArrayList<>();
  private final List<DirectPlan.Key> keys = new ArrayList<>();
  private final AtomReader atoms;

  DirectPlanner(Scope scope) {
    this.scope = scope;
    hoisting = new Hoisting(scope, focus, List.of(), null);
    atoms = new AtomReader(scope, ranges, hoisting, focus, true);
  }

  @Nullable DirectPlan plan() {
    Expression body = scope.query.body();
    if (!scope.query.functions().isEmpty()
        || !scope.query.globals().stream().allMatch(this::isHarmless)) {
      return null;
    }
    boolean counts = Trees.function(body).equals("count");
    Prefix prefix = Prefix.of(body, scope.constants);
    if (prefix != null && !prefix.whole()) {
      return null;
    }
    Expression main =
        counts ? Trees.children(body).get(0) : prefix != null ? prefix.sequence() : body;
    if (!(main instanceof FLWORExpression flwor)
        || !flwor.getClauseList().stream().allMatch(this::take)) {
      return null;
    }
    Descriptor descriptor = descriptor();
    TemplateReader templates = new TemplateReader(atoms, focus);
    List<Template> items = descriptor == null ? null : templates.items(flwor.getReturnClause());
    if (descriptor == null || items == null) {
      return null;
    }
    if ((counts || prefix != null)
        && !(items.size() == 1 && templates.isOneItem(flwor.getReturnClause(), items.get(0)))) {
      return null;
    }
    return new DirectPlan(
        descriptor,
        List.copyOf(keys),
        counts ? null : items,
        prefix == null ? DirectPlan.NO_LIMIT : prefix.length());
  }

  /** Whether a variable can be ignored where it is not used: nothing in it can be wrong. */
  private boolean isHarmless(GlobalVariable global) {
    Expression value = global.getSelectExpression();
    return scope.query.externals().containsKey(global.getVariableQName())
        || (value != null && isHarmless(value, global.getRequiredType()));
  }

  private boolean isHarmless(Expression value, SequenceType declared) {
    if (!declared.equals(SequenceType.ANY_SEQUENCE)) {
      return false;
    }
    if (Trees.geoFunction(value).equals("distance")) {
      return distanceKey(new Placed(value, focus), new SortOrder.Direction(false, false)) != null;
    }
    Scope.LayerPath path = scope.layerPath(value);
    return scope.constants.of(value) != null
        || scope.place(value, focus) != null
        || (path != null && path.tests().isEmpty() && path.positional().isEmpty());
  }

  private boolean take(Clause clause) {
    if (clause instanceof LetClause let) {
      scope.define(let.getRangeVariable(), new Placed(let.getSequence(), focus));
      return isHarmless(let.getSequence(), let.getRangeVariable().getRequiredType());
    } else if (clause instanceof WhereClause where) {
      return tests.addAll(Test.of(where.getPredicate(), focus));
    } else if (clause instanceof OrderByClause order) {
      for (SortKeyDefinition definition : order.getSortKeyDefinitions()) {
        DirectPlan.Key key =
            key(
                scope.resolve(definition.getSortKey(), focus),
                ExistOrderBy.directionOf(definition));
        if (key == null) {
          return false;
        }
        keys.add(key);
      }
      return true;
    }
    if (!(clause instanceof ForClause loop)
        || loop.getPositionVariable() != null
        || loop.isAllowingEmpty()
        || !loop.getRangeVariable().getRequiredType().equals(SequenceType.SINGLE_ITEM)
        || ranges.size() == MOST_RANGES) {
      return false;
    }
    Source source = scope.source(loop.getSequence(), loop.getRangeVariable());
    if (source == null || !source.range.scan.selectsFeatures()) {
      return false;
    }
    tests.addAll(source.predicates);
    return ranges.add(source.range);
  }

  private @Nullable Descriptor descriptor() {
    ConjunctReader reader = new ConjunctReader(scope, ranges, hoisting);
    List<Condition> conditions = new ArrayList<>();
    for (Test test : tests) {
      Conjunct conjunct = reader.read(test.written);
      Condition condition = conjunct == null || !conjunct.exact() ? null : conjunct.fixed();
      if (condition == null) {
        return null;
      }
      conditions.add(condition);
    }
    List<Descriptor.Source> sources = new ArrayList<>();
    for (Range range : ranges) {
      sources.add(range.scan.source());
    }
    return ranges.isEmpty() ? null : Descriptor.of(sources, conditions);
  }

  private DirectPlan.@Nullable Key key(Placed key, SortOrder.Direction direction) {
    Expression expression = key.expression();
    if (Trees.geoFunction(expression).equals("distance")) {
      return distanceKey(key, direction);
    }
    boolean numeric = Trees.function(expression).equals("number");
    AtomReader.Known known =
        atoms.field(
            new Placed(numeric ? Trees.children(expression).get(0) : expression, focus), false);
    return known == null || !known.facts().single() || (numeric && !known.facts().numeric())
        ? null
        : new DirectPlan.Key(known.field(), null, numeric, direction);
  }

  private DirectPlan.@Nullable Key distanceKey(Placed distance, SortOrder.Direction direction) {
    List<Expression> pair = Trees.children(distance.expression());
    for (int side = 0; side < 2; side++) {
      AtomReader.Located own = atoms.located(new Placed(pair.get(side), focus));
      if (own != null && !own.derived()) {
        AtomReader.Located other = atoms.located(new Placed(pair.get(1 - side), focus));
        Term from =
            other == null
                ? AtomReader.constant(scope.constants.of(pair.get(1 - side)), own.crs())
                : !other.derived() && AtomReader.compatible(own.crs(), other.crs())
                    ? other.field()
                    : null;
        return from == null ? null : new DirectPlan.Key(own.field(), from, true, direction);
      }
    }
    return null;
  }
}
