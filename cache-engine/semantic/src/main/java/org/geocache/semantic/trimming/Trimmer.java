package org.geocache.semantic.trimming;

import java.util.ArrayList;
import java.util.List;
import org.geocache.semantic.execution.Remainder;
import org.geocache.semantic.predicate.Condition;
import org.geocache.semantic.predicate.Condition.Any;
import org.geocache.semantic.predicate.Condition.Has;
import org.geocache.semantic.predicate.Conditions;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.semantic.predicate.Footprint;
import org.geocache.semantic.predicate.Inference;
import org.geocache.semantic.predicate.Term;
import org.geocache.semantic.predicate.ValueSet;
import org.geocache.semantic.region.Region;
import org.geocache.semantic.region.Regions;
import org.geocache.semantic.tree.LayerReader;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Horizontal query trimming: chooses the regions to probe, and works out the remainder.
 *
 * <p>It tries, in this order: one region that contains the query; regions that differ from the
 * query only by their area, which are cut out of its own; regions that differ only by a field's
 * values, likewise; one region for each branch of an {@code or}; and any regions that share tuples
 * with the query, which the remainder then skips. Vertical trimming needs no planning: a field that
 * a fragment lacks is fetched by key when the query touches it.
 */
public final class Trimmer {
  private static final int MAX_PROBES = 8;
  private static final int MAX_SHARING_PROBES = 3;

  /** Filtering this many cached tuples takes about a millisecond, which is not worth weighing. */
  private static final int FEW_TUPLES = 20_000;

  /** The like, where each tuple's fields must be fetched first. */
  private static final int FEW_FETCHES = 500;

  /** About how many cached tuples are rejected in the time that the warehouse yields one. */
  private static final int FILTER_ADVANTAGE = 16;

  /** The share of a layer that is taken to have one given value. */
  private static final double SHARE_OF_A_VALUE = 0.02;

  private final Descriptor query;
  private final LayerReader[] readers;
  private final List<Probe> partial = new ArrayList<>();
  private @Nullable Region passedOver;

  private Trimmer(Descriptor query, LayerReader[] readers) {
    this.query = query;
    this.readers = readers;
  }

  public static Trimming trim(Descriptor query, LayerReader[] readers, Regions regions) {
    Footprint footprint = Footprint.smallest(query.conditions());
    List<Region> candidates =
        regions.candidates(query, footprint == null ? null : footprint.bounds());
    return candidates.isEmpty()
        ? Trimming.miss()
        : new Trimmer(query, readers).trim(candidates, footprint);
  }

  private Trimming trim(List<Region> candidates, @Nullable Footprint footprint) {
    List<Probe> containing = new ArrayList<>();
    for (Region region : candidates) {
      for (Probe probe : Probe.of(region, query)) {
        (probe.open.isEmpty() ? containing : partial).add(probe);
      }
    }
    Probe best = null;
    for (Probe probe : containing) {
      if (!pays(probe)) {
        passedOver = probe.region;
      } else if (best == null || effort(probe) < effort(best)) {
        best = probe;
      }
    }
    if (best != null) {
      return new Trimming(List.of(best), null, null);
    }
    Trimming trimming = footprint == null ? null : byArea(footprint);
    trimming = trimming != null ? trimming : byValues();
    trimming = trimming != null ? trimming : byBranches();
    return trimming != null ? trimming : bySharedTuples(footprint);
  }

  private double effort(Probe probe) {
    double tuples = probe.region.tuples.size();
    return probe.filter().isEmpty()
        ? -1
        : tuples * (probe.keptFilterParts(readers) ? 1 : FILTER_ADVANTAGE);
  }

  /** Whether filtering the region costs less than finding the same tuples through the indexes. */
  private boolean pays(Probe probe) {
    int size = probe.region.tuples.size();
    if (size <= FEW_FETCHES || probe.filter().isEmpty()) {
      return true;
    }
    double wanted = size * share(probe);
    // A cached pair saves a search and a predicate, so a join pays even if fields must be fetched.
    boolean cheap = query.arity() > 1 || probe.keptFilterParts(readers);
    return cheap
        ? size <= FEW_TUPLES + FILTER_ADVANTAGE * wanted
        : size <= FEW_FETCHES + 2 * wanted;
  }

  /** The share of a region's tuples that an index would have to look at. */
  private double share(Probe probe) {
    double share = 1;
    for (Condition condition : probe.filter()) {
      Footprint footprint = Footprint.of(condition);
      if (condition instanceof Condition.Near near && near.b() instanceof Term.Constant centre) {
        footprint = new Footprint(near.a(), centre.shape(), near.reach(), true, false);
      }
      if (footprint != null) {
        Envelope extent = readers[footprint.field().variable()].layer().info().extent();
        Envelope whole = probe.region.bounds;
        whole = whole == null ? extent : extent == null ? whole : whole.intersection(extent);
        if (whole != null && whole.getArea() > 0) {
          share =
              Math.min(share, whole.intersection(footprint.bounds()).getArea() / whole.getArea());
        }
      } else if (condition instanceof Has has
          && has.values().intervals().stream().allMatch(i -> i.point() != null)) {
        share = Math.min(share, SHARE_OF_A_VALUE * has.values().intervals().size());
      }
    }
    return share;
  }

  private @Nullable Trimming byArea(Footprint footprint) {
    Envelope bounds = footprint.bounds();
    partial.sort((a, b) -> Double.compare(b.region.overlap(bounds), a.region.overlap(bounds)));
    UncoveredArea uncovered = new UncoveredArea(footprint);
    List<Probe> used = new ArrayList<>();
    for (int i = 0; i < partial.size() && used.size() < MAX_PROBES && !uncovered.isEmpty(); i++) {
      Probe probe = partial.get(i);
      Footprint area = probe.open.size() == 1 ? Footprint.of(probe.open.get(0)) : null;
      if (area != null
          && area.sufficient()
          && area.field().equals(footprint.field())
          && uncovered.meets(area)
          && pays(probe)
          && uncovered.remove(area)) {
        used.add(probe);
      }
    }
    int variable = footprint.field().variable();
    return trimming(used, uncovered.isEmpty() ? null : Remainder.in(variable, uncovered.pieces()));
  }

  private @Nullable Trimming byValues() {
    for (Condition condition : query.conditions()) {
      if (condition instanceof Has wanted) {
        ValueSet left = wanted.values();
        List<Probe> used = new ArrayList<>();
        for (Probe probe : partial) {
          if (used.size() < MAX_PROBES
              && probe.open.size() == 1
              && probe.open.get(0) instanceof Has cached
              && Conditions.comparable(wanted, cached)
              && !left.intersection(cached.values()).isEmpty()
              && pays(probe)) {
            left = left.minus(cached.values());
            used.add(probe);
          }
        }
        if (!used.isEmpty()) {
          return trimming(
              used,
              left.isEmpty()
                  ? null
                  : Remainder.with(new Has(wanted.field(), left, wanted.single())));
        }
      }
    }
    return null;
  }

  private @Nullable Trimming byBranches() {
    for (Condition condition : query.conditions()) {
      if (condition instanceof Any any && any.parts().size() <= MAX_PROBES) {
        List<Probe> used = new ArrayList<>();
        boolean complete = true;
        for (Condition branch : any.parts()) {
          Probe probe = containing(query.and(branch));
          complete &= probe != null;
          if (probe != null && !used.contains(probe)) {
            used.add(probe);
          }
        }
        if (!used.isEmpty()) {
          return trimming(used, complete ? null : Remainder.everywhere());
        }
      }
    }
    return null;
  }

  private @Nullable Probe containing(Descriptor branch) {
    for (Probe probe : partial) {
      if (new Inference().unproven(branch.conditions(), probe.open).isEmpty() && pays(probe)) {
        return probe;
      }
    }
    return null;
  }

  private Trimming bySharedTuples(@Nullable Footprint footprint) {
    List<Probe> used = new ArrayList<>();
    partial.sort((a, b) -> Integer.compare(b.region.tuples.size(), a.region.tuples.size()));
    for (Probe probe : partial) {
      if (used.size() < MAX_SHARING_PROBES
          && probe.region.tuples.size() > 0
          && probe.filter().isEmpty()) {
        used.add(probe);
      }
    }
    for (int i = 0; i < partial.size() && used.isEmpty(); i++) {
      Probe probe = partial.get(i);
      boolean near =
          footprint == null
              || probe.region.bounds == null
              || probe.region.overlap(footprint.bounds()) > 0;
      if (near && probe.region.tuples.size() <= FEW_FETCHES && probe.keptFilterParts(readers)) {
        used.add(probe);
      }
    }
    return new Trimming(used, Remainder.everywhere(), passedOver);
  }

  private @Nullable Trimming trimming(List<Probe> used, @Nullable Remainder remainder) {
    return used.isEmpty() ? null : new Trimming(used, remainder, passedOver);
  }
}
