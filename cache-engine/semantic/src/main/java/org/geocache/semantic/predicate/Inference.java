package org.geocache.semantic.predicate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.geocache.geometry.Relation;
import org.geocache.semantic.predicate.Condition.All;
import org.geocache.semantic.predicate.Condition.Any;
import org.geocache.semantic.predicate.Condition.Near;
import org.geocache.semantic.predicate.Condition.Not;
import org.geocache.semantic.predicate.Condition.Related;
import org.geocache.semantic.predicate.Condition.Spatial;

/**
 * Proves a goal from a conjunction of facts, with {@link Rule} for the atoms and case analysis for
 * {@code or}. It is sound but not complete, and it gives up after a fixed number of steps.
 */
public final class Inference {
  private static final int STEPS = 2_000;
  private static final List<Rule> RULES = List.of(Rule.values());

  private final Set<Rule> used = EnumSet.noneOf(Rule.class);
  private int stepsLeft = STEPS;

  /** The rules that took part in proofs so far. */
  public Set<Rule> rulesUsed() {
    return used;
  }

  /** The goals that do not follow from the facts. */
  public List<Condition> unproven(Collection<Condition> facts, Collection<Condition> goals) {
    List<Condition> open = new ArrayList<>(goals.size());
    for (Condition goal : goals) {
      if (!implies(facts, goal)) {
        open.add(goal);
      }
    }
    return open;
  }

  public boolean implies(Collection<Condition> facts, Condition goal) {
    if (goal instanceof All all) {
      return unproven(facts, all.parts()).isEmpty();
    }
    for (Condition fact : facts) {
      if (--stepsLeft < 0) {
        return false;
      }
      if (fact.equals(goal) || leadsTo(fact, goal)) {
        return true;
      }
    }
    if (goal instanceof Any any) {
      for (Condition branch : any.parts()) {
        if (implies(facts, branch)) {
          return true;
        }
      }
    }
    return disjointByNegation(facts, goal) || byCases(facts, goal);
  }

  private boolean leadsTo(Condition fact, Condition goal) {
    if (fact instanceof Not f) {
      return goal instanceof Not g && leadsTo(g.part(), f.part());
    }
    for (Rule rule : RULES) {
      if (rule.proves(fact, goal)) {
        used.add(rule);
        return true;
      }
    }
    return false;
  }

  /** Not intersecting is being disjoint only if other facts show that both geometries are there. */
  private boolean disjointByNegation(Collection<Condition> facts, Condition goal) {
    if (goal instanceof Related related
        && related.relation() == Relation.DISJOINT
        && facts.contains(new Not(new Related(Relation.INTERSECTS, related.a(), related.b())))
        && present(facts, related.a())
        && present(facts, related.b())) {
      used.add(Rule.OPPOSITE_PREDICATE);
      return true;
    }
    return false;
  }

  private static boolean present(Collection<Condition> facts, Term term) {
    for (Condition fact : facts) {
      if (fact instanceof Spatial spatial
          && !(spatial instanceof Near)
          && (spatial.a().equals(term) || spatial.b().equals(term))) {
        return true;
      }
    }
    return term instanceof Term.Constant;
  }

  private boolean byCases(Collection<Condition> facts, Condition goal) {
    for (Condition fact : facts) {
      if (fact instanceof Any cases) {
        List<Condition> others = new ArrayList<>(facts);
        others.remove(fact);
        for (Condition branch : cases.parts()) {
          List<Condition> assumed = new ArrayList<>(others);
          assumed.add(branch);
          if (stepsLeft < 0 || !implies(Conditions.conjuncts(assumed), goal)) {
            return false;
          }
        }
        return true;
      }
    }
    return false;
  }
}
