package org.geocache.query.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Operator.Count;
import org.geocache.query.algebra.Operator.For;
import org.geocache.query.algebra.Operator.Sort;
import org.geocache.query.algebra.Operator.Take;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Variable;
import org.geocache.query.algebra.Variables;
import org.geocache.query.analysis.Scope;
import org.geocache.query.analysis.SpatialComparison;
import org.geocache.query.normal.Rule;
import org.geocache.query.plan.IndexJoin;
import org.geocache.query.plan.Nearest;
import org.geocache.query.plan.Recheck;
import org.jspecify.annotations.Nullable;

/**
 * One loop that is sorted by distance, and of which only the start is taken, becomes a {@link
 * Nearest}.
 */
public final class NearestRule implements Rule.OnOperator {
  @Override
  public @Nullable Expr apply(Pipeline pipeline, int index, Scope scope) {
    Operator loop = pipeline.get(index);
    boolean single =
        (loop instanceof IndexJoin join && join.allScans().size() == 1)
            || (loop instanceof For each && !each.allowingEmpty());
    if (!single || pipeline.loopsBefore(index)) {
      return null;
    }
    int end = index + 1;
    while (end < pipeline.size() && pipeline.get(end).isTupleAtATime()) {
      end++;
    }
    Take take = null;
    for (int i = end + 1; i < pipeline.size() && take == null; i++) {
      if (pipeline.get(i) instanceof Take first) {
        take = first;
      } else if (!pipeline.get(i).isTupleAtATime() && !(pipeline.get(i) instanceof Count)) {
        return null;
      }
    }
    if (take == null
        || !(pipeline.get(end) instanceof Sort sort)
        || sort.keys().get(0).descending()) {
      return null;
    }
    Call distance = SpatialComparison.distance(sort.keys().get(0).value(), scope);
    LoopBody body = LoopBody.of(pipeline, index);
    Expr wanted = body.before(take.count());
    for (int side = 0; side < 2 && distance != null && wanted != null; side++) {
      Expr centre = body.before(distance.argument(1 - side));
      Nearest.Source source =
          centre == null ? null : source(loop, distance, side, centre, body, scope);
      if (centre != null && source != null) {
        List<Operator> ring = new ArrayList<>(pipeline.operators().subList(index + 1, end + 1));
        if (source instanceof Nearest.Items && loop instanceof IndexJoin join) {
          ring.removeIf(
              next ->
                  next instanceof Recheck recheck && recheck.unchecked().equals(join.unchecked()));
        }
        return pipeline.replace(
            index, end + 1, List.of(new Nearest(centre, wanted, source, List.copyOf(ring))));
      }
    }
    return null;
  }

  private static Nearest.@Nullable Source source(
      Operator loop, Call distance, int side, Expr centre, LoopBody body, Scope scope) {
    boolean geodesic = !distance.geoName().equals("distance");
    if (loop instanceof IndexJoin join && !geodesic) {
      SpatialReader.Located located =
          new SpatialReader(List.of(join.scans().get(0).variable()), scope)
              .locate(distance.argument(side), body);
      if (located != null && located.exact()) {
        return new Nearest.Layer(join, located.geometry());
      }
    }
    Expr measured = body.forItem(distance.argument(side));
    Expr key = body.forItem(distance);
    For items = loop instanceof For each ? each : asLoop((IndexJoin) loop, body);
    if (measured == null || key == null || items == null) {
      return null;
    }
    Set<Variable> roots = scope.roots(items.source());
    roots.addAll(scope.roots(measured));
    loop.variables().forEach(roots::remove);
    return JoinKeys.isProbedOften(centre, roots, scope)
        ? new Nearest.Items(List.copyOf(roots), items, measured, key, geodesic)
        : null;
  }

  /** The selection as a sequence of its own, with the filters that it has taken over. */
  private static @Nullable For asLoop(IndexJoin join, LoopBody body) {
    List<Operator> selection = new ArrayList<>(List.of(join));
    for (Operator operator : body.operators()) {
      if (operator instanceof Recheck recheck && recheck.unchecked().equals(join.unchecked())) {
        Expr test = body.forItem(recheck.test());
        if (test == null) {
          return null;
        }
        selection.add(new Recheck(join.unchecked(), test));
      }
    }
    Variable feature = join.scans().get(0).variable();
    return new For(feature, Variables.copy(Pipeline.of(selection, feature)));
  }
}
