package org.geocache.semantic.predicate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.geocache.geometry.Relation.CONTAINS;
import static org.geocache.geometry.Relation.COVERED_BY;
import static org.geocache.geometry.Relation.COVERS;
import static org.geocache.geometry.Relation.CROSSES;
import static org.geocache.geometry.Relation.DISJOINT;
import static org.geocache.geometry.Relation.EQUALS;
import static org.geocache.geometry.Relation.INTERSECTS;
import static org.geocache.geometry.Relation.OVERLAPS;
import static org.geocache.geometry.Relation.TOUCHES;
import static org.geocache.geometry.Relation.WITHIN;
import static org.geocache.semantic.predicate.Comparison.EQ;
import static org.geocache.semantic.predicate.Comparison.GE;
import static org.geocache.semantic.predicate.Comparison.GT;
import static org.geocache.semantic.predicate.Comparison.LE;
import static org.geocache.semantic.predicate.Comparison.LT;
import static org.geocache.semantic.predicate.Comparison.NE;
import static org.geocache.semantic.predicate.Conditions.not;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geocache.geometry.Relation;
import org.geocache.geometry.Shape;
import org.geocache.semantic.predicate.Term.Field;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Each rule proves what it should, and not the nearest thing that is false. */
class InferenceTest {
  private static final Field A = Field.feature(0);
  private static final Field B = Field.feature(1);
  private static final Field AGE = new Field(0, List.of(new Step(Step.Axis.CHILD, "", "Age")));

  private static Term wkt(String text) {
    try {
      return new Term.Constant(Shape.of(new WKTReader().read(text), null));
    } catch (ParseException e) {
      throw new AssertionError(e);
    }
  }

  private static Term square(double low, double high) {
    return wkt(
        "POLYGON ((l l, h l, h h, l h, l l))".replace("l", "" + low).replace("h", "" + high));
  }

  private static Condition pair(Relation relation) {
    return Conditions.related(relation, A, B);
  }

  private static Condition to(Relation relation, Term constant) {
    return Conditions.related(relation, A, constant);
  }

  private static Condition distance(Comparison comparison, double bound) {
    return Conditions.distance(A, B, comparison, bound);
  }

  private static Condition disc(double centre, double radius) {
    return Conditions.distance(A, wkt("POINT (" + centre + " " + centre + ")"), LE, radius);
  }

  private static Condition age(Comparison comparison, Object value) {
    return Conditions.has(AGE, ValueSet.of(comparison, value), false);
  }

  private static Condition onlyAge(Comparison comparison, double value) {
    return Conditions.has(AGE, ValueSet.of(comparison, value), true);
  }

  private static boolean implies(Condition fact, Condition goal) {
    return new Inference().implies(Conditions.conjuncts(List.of(fact)), goal);
  }

  private static void proves(Rule rule, Condition fact, Condition goal) {
    assertThat(rule.proves(fact, goal)).as("%s from %s", goal, fact).isTrue();
  }

  private static void unproven(Condition fact, Condition goal) {
    assertThat(implies(fact, goal)).as("%s from %s", goal, fact).isFalse();
  }

  @Test
  void thePredicatesImplyEachOtherAsInTheCorrectedFigure() {
    Map<Relation, Set<Relation>> implied =
        Map.of(
            EQUALS, Set.of(WITHIN, CONTAINS, COVERS, COVERED_BY, INTERSECTS),
            WITHIN, Set.of(COVERED_BY, INTERSECTS),
            CONTAINS, Set.of(COVERS, INTERSECTS),
            COVERS, Set.of(INTERSECTS),
            COVERED_BY, Set.of(INTERSECTS),
            OVERLAPS, Set.of(INTERSECTS),
            TOUCHES, Set.of(INTERSECTS),
            CROSSES, Set.of(INTERSECTS));
    for (Relation fact : Relation.values()) {
      for (Relation goal : Relation.values()) {
        assertThat(implies(pair(fact), pair(goal)))
            .as("%s from %s", goal, fact)
            .isEqualTo(fact == goal || implied.getOrDefault(fact, Set.of()).contains(goal));
      }
    }
    unproven(pair(WITHIN), Conditions.related(INTERSECTS, A, Field.feature(2)));
  }

  @Test
  void swappedOperandsAreTheConverse() {
    assertThat(Conditions.related(CONTAINS, B, A)).isEqualTo(pair(WITHIN));
    assertThat(Conditions.rename(pair(COVERS), new int[] {1, 0})).isEqualTo(pair(COVERED_BY));
    assertThat(Conditions.distance(B, A, LT, 5)).isEqualTo(distance(LT, 5));
    unproven(Conditions.related(WITHIN, B, A), pair(WITHIN));
  }

  @Test
  void meetingImpliesDistanceZeroButNotTheReverse() {
    proves(Rule.MEETING_IS_CLOSE, pair(TOUCHES), distance(LE, 0));
    proves(Rule.MEETING_IS_CLOSE, pair(INTERSECTS), distance(LT, 1e-9));
    unproven(pair(INTERSECTS), distance(LT, 0));
    unproven(pair(DISJOINT), distance(LT, 9));
    unproven(distance(EQ, 0), pair(INTERSECTS));
  }

  @Test
  void boundsOnADistanceMindTheirStrictness() {
    proves(Rule.TIGHTER_BOUND, distance(LT, 5), distance(LE, 5));
    proves(Rule.TIGHTER_BOUND, distance(GT, 5), distance(GE, 5));
    unproven(distance(LE, 5), distance(LT, 5));
    unproven(distance(GE, 5), distance(GT, 5));
    unproven(distance(LE, 5), Conditions.near(A, B, 1));
  }

  @Test
  void onlyAPositiveDistanceIsDisjoint() {
    proves(Rule.FAR_IS_DISJOINT, distance(GT, 0), pair(DISJOINT));
    unproven(distance(GE, 0), pair(DISJOINT));
    unproven(pair(DISJOINT), distance(GT, 0));
  }

  @Test
  void windowsAndDiscsCoverEachOther() {
    proves(Rule.SMALLER_AREA, to(WITHIN, square(0, 5)), to(INTERSECTS, square(0, 9)));
    proves(Rule.SMALLER_AREA, disc(5, 3), to(INTERSECTS, square(0, 9)));
    proves(Rule.SMALLER_AREA, to(INTERSECTS, square(0, 2)), disc(1, 1.5));
    proves(Rule.SMALLER_AREA, disc(1, 1), disc(0, 2.5));
    proves(
        Rule.SMALLER_AREA,
        to(INTERSECTS, square(1, 2)),
        to(INTERSECTS, wkt("POLYGON ((0 0, 9 0, 0 9, 0 0))")));
    unproven(to(INTERSECTS, square(0, 9)), to(INTERSECTS, square(0, 5)));
    unproven(to(INTERSECTS, square(0, 5)), to(WITHIN, square(0, 9)));
    unproven(disc(5, 4.1), to(INTERSECTS, square(0, 9)));
    unproven(to(INTERSECTS, square(0, 2)), disc(1, 1.4));
    unproven(disc(1, 1), disc(0, 2.4));
    unproven(to(INTERSECTS, square(5, 6)), to(INTERSECTS, wkt("POLYGON ((0 0, 9 0, 0 9, 0 0))")));
    unproven(to(INTERSECTS, square(0, 5)), Conditions.related(INTERSECTS, B, square(0, 9)));
  }

  @Test
  void lyingInAWindowCarriesOverToALargerOne() {
    proves(Rule.INSIDE_SMALLER_WINDOW, to(WITHIN, square(0, 5)), to(WITHIN, square(0, 9)));
    unproven(to(WITHIN, square(0, 9)), to(WITHIN, square(0, 5)));
    unproven(to(COVERED_BY, square(0, 5)), to(WITHIN, square(0, 9)));
  }

  @Test
  void missingAnAreaCarriesOverToASmallerOne() {
    proves(Rule.CLEAR_OF_LARGER_AREA, to(DISJOINT, square(0, 9)), to(DISJOINT, square(0, 5)));
    unproven(to(DISJOINT, square(0, 5)), to(DISJOINT, square(0, 9)));
  }

  @Test
  void aMissingGeometryIsNeitherDisjointNorIntersecting() {
    proves(Rule.OPPOSITE_PREDICATE, pair(DISJOINT), not(pair(TOUCHES)));
    proves(Rule.OPPOSITE_PREDICATE, distance(LE, 5), not(distance(GT, 5)));
    unproven(not(pair(INTERSECTS)), pair(DISJOINT));
    unproven(distance(LE, 5), not(distance(GE, 5)));
    unproven(pair(DISJOINT), not(distance(LE, 0)));
    assertThat(
            implies(
                Conditions.all(List.of(not(pair(INTERSECTS)), distance(LT, 9))), pair(DISJOINT)))
        .isTrue();
  }

  @Test
  void rangesNestAndNumbersAreNotText() {
    proves(Rule.NARROWER_VALUES, age(GT, 38.0), age(GE, 38.0));
    proves(Rule.NARROWER_VALUES, age(EQ, "b"), age(NE, "a"));
    unproven(age(GE, 38.0), age(GT, 38.0));
    unproven(age(EQ, 2.0), age(EQ, "2"));
    unproven(age(NE, 5.0), Conditions.any(List.of(age(LT, 5.0), age(GT, 5.0))));
    assertThat(implies(not(age(GT, 24.0)), not(age(GT, 38.0)))).isTrue();
    unproven(not(age(GT, 38.0)), not(age(GT, 24.0)));
  }

  @Test
  void aFieldMayBeMissing() {
    proves(Rule.VALUE_IS_PRESENT, age(NE, 1.0), new Condition.Exists(AGE));
    unproven(not(onlyAge(GT, 35)), new Condition.Exists(AGE));
    unproven(not(onlyAge(GT, 35)), onlyAge(LE, 35));
  }

  @Test
  void aFieldMayBeRepeated() {
    proves(Rule.OTHER_VALUE, onlyAge(LE, 35), not(onlyAge(GT, 35)));
    unproven(onlyAge(LE, 36), not(onlyAge(GT, 35)));
    unproven(age(LE, 35.0), not(age(GT, 35.0)));
    assertThat(Conditions.all(List.of(onlyAge(GT, 40), onlyAge(LT, 30))))
        .isEqualTo(Conditions.FALSE);
    assertThat(Conditions.all(List.of(age(GT, 40.0), age(LT, 30.0))))
        .isInstanceOf(Condition.All.class);
  }

  @Test
  void everyBranchOfAnOrMustLeadToTheGoal() {
    assertThat(implies(Conditions.any(List.of(pair(TOUCHES), pair(WITHIN))), pair(INTERSECTS)))
        .isTrue();
    assertThat(implies(pair(WITHIN), Conditions.any(List.of(age(GT, 1.0), pair(INTERSECTS)))))
        .isTrue();
    unproven(Conditions.any(List.of(pair(TOUCHES), age(GT, 1.0))), pair(INTERSECTS));
  }
}
