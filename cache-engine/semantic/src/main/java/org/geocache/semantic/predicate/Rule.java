package org.geocache.semantic.predicate;

import static org.geocache.geometry.Relation.CONTAINS;
import static org.geocache.geometry.Relation.COVERED_BY;
import static org.geocache.geometry.Relation.COVERS;
import static org.geocache.geometry.Relation.DISJOINT;
import static org.geocache.geometry.Relation.INTERSECTS;
import static org.geocache.geometry.Relation.WITHIN;

import java.util.Set;
import org.geocache.geometry.Relation;
import org.geocache.semantic.predicate.Condition.Close;
import org.geocache.semantic.predicate.Condition.Exists;
import org.geocache.semantic.predicate.Condition.Far;
import org.geocache.semantic.predicate.Condition.Has;
import org.geocache.semantic.predicate.Condition.Near;
import org.geocache.semantic.predicate.Condition.Not;
import org.geocache.semantic.predicate.Condition.Related;
import org.geocache.semantic.predicate.Condition.Spatial;
import org.geocache.semantic.predicate.Term.Constant;

/**
 * The rules by which one atom implies another: Figure 8 of the GeoCache paper, and more. Swapped
 * operands need none, for {@link Conditions} puts them in order.
 *
 * <p>No rule leads from a distance to an intersection of the same operands: a computed distance of
 * 0 does not prove one.
 */
public enum Rule {
  STRONGER_PREDICATE("the predicate asked for implies the cached one"),
  MEETING_IS_CLOSE("geometries that meet are at distance 0"),
  TIGHTER_BOUND("a tighter bound on a distance implies a looser one"),
  FAR_IS_DISJOINT("geometries at a positive distance are disjoint"),
  SMALLER_AREA("what reaches an area reaches any area that covers it"),
  INSIDE_SMALLER_WINDOW("what lies in a window lies in any window that covers it"),
  CLEAR_OF_LARGER_AREA("what misses an area misses any part of it"),
  NARROWER_VALUES("the values asked for are among the cached ones"),
  VALUE_IS_PRESENT("a field that has a value exists"),
  OTHER_VALUE("a field that is never repeated has only one value"),
  OPPOSITE_PREDICATE("geometries cannot both meet and be disjoint, or be both close and far");

  private final String wording;

  Rule(String wording) {
    this.wording = wording;
  }

  /** The rule in plain words. */
  public String wording() {
    return wording;
  }

  /** What each predicate implies of the same operands, closed under transitivity. */
  private static Set<Relation> consequences(Relation relation) {
    return switch (relation) {
      case EQUALS -> Set.of(WITHIN, CONTAINS, COVERED_BY, COVERS, INTERSECTS);
      case WITHIN -> Set.of(COVERED_BY, INTERSECTS);
      case CONTAINS -> Set.of(COVERS, INTERSECTS);
      case COVERED_BY, COVERS, OVERLAPS, TOUCHES, CROSSES -> Set.of(INTERSECTS);
      case INTERSECTS, DISJOINT -> Set.of();
    };
  }

  /** Whether this rule alone leads from the fact to the goal. */
  public boolean proves(Condition fact, Condition goal) {
    return switch (this) {
      case STRONGER_PREDICATE ->
          fact instanceof Related f
              && goal instanceof Related g
              && consequences(f.relation()).contains(g.relation())
              && sameOperands(f, g);
      case MEETING_IS_CLOSE ->
          fact instanceof Related f
              && f.reach() == 0
              && goal instanceof Close g
              && sameOperands(f, g);
      case TIGHTER_BOUND ->
          fact instanceof Spatial f
              && goal instanceof Spatial g
              && tighter(f, g)
              && sameOperands(f, g);
      case FAR_IS_DISJOINT ->
          fact instanceof Far f
              && f.bound() >= 0
              && is(goal, DISJOINT)
              && sameOperands(f, (Spatial) goal);
      case SMALLER_AREA -> {
        Footprint f = Footprint.of(fact);
        Footprint g = Footprint.of(goal);
        yield f != null
            && g != null
            && g.sufficient()
            && f.field().equals(g.field())
            && g.covers(f);
      }
      case INSIDE_SMALLER_WINDOW ->
          (is(goal, COVERED_BY)
                  ? is(fact, COVERED_BY) || is(fact, WITHIN)
                  : is(goal, WITHIN) && is(fact, WITHIN))
              && isWindow((Spatial) fact)
              && isWindow((Spatial) goal)
              && encloses((Spatial) goal, (Spatial) fact);
      case CLEAR_OF_LARGER_AREA ->
          is(fact, DISJOINT) && is(goal, DISJOINT) && encloses((Spatial) fact, (Spatial) goal);
      case NARROWER_VALUES ->
          fact instanceof Has f
              && goal instanceof Has g
              && Conditions.comparable(f, g)
              && f.values().minus(g.values()).isEmpty();
      case VALUE_IS_PRESENT ->
          fact instanceof Has f && goal instanceof Exists g && f.field().equals(g.field());
      case OTHER_VALUE ->
          fact instanceof Has f
              && f.single()
              && goal instanceof Not not
              && not.part() instanceof Has g
              && Conditions.comparable(f, g)
              && f.values().intersection(g.values()).isEmpty();
      case OPPOSITE_PREDICATE ->
          fact instanceof Spatial f
              && goal instanceof Not not
              && not.part() instanceof Spatial g
              && (excludes(f, g) || excludes(g, f))
              && sameOperands(f, g);
    };
  }

  private static boolean is(Condition condition, Relation relation) {
    return condition instanceof Related related && related.relation() == relation;
  }

  private static boolean sameOperands(Spatial a, Spatial b) {
    return a.a().equals(b.a()) && a.b().equals(b.b());
  }

  private static boolean tighter(Spatial fact, Spatial goal) {
    if (fact instanceof Far f && goal instanceof Far g) {
      return f.bound() >= g.bound();
    }
    boolean alike =
        (fact instanceof Close && goal instanceof Close)
            || (fact instanceof Near && goal instanceof Near);
    return alike && fact.reach() <= goal.reach();
  }

  private static boolean excludes(Spatial apart, Spatial together) {
    if (apart instanceof Far far) {
      return !(together instanceof Near)
          && Double.isFinite(together.reach())
          && together.reach() <= far.bound();
    }
    return is(apart, DISJOINT) && together instanceof Related && together.reach() == 0;
  }

  private static boolean isWindow(Spatial condition) {
    return condition.b() instanceof Constant constant && constant.shape().isRectangle();
  }

  private static boolean encloses(Spatial outer, Spatial inner) {
    return outer.a().equals(inner.a())
        && outer.b() instanceof Constant large
        && inner.b() instanceof Constant small
        && large.shape().encloses(small.shape());
  }
}
