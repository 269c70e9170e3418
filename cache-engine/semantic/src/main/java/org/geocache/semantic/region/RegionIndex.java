package org.geocache.semantic.region;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.geocache.semantic.predicate.Condition;
import org.geocache.semantic.predicate.Condition.Has;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.semantic.predicate.Footprint;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Finds the regions that may help a query, in time that does not grow with their number.
 *
 * <p>Regions over the same layers share a shelf. One with a window or disc is filed in a grid whose
 * cells are as large as it is, under the cell of its corner; one that asks for a single value,
 * under that value; any other, in a common list. A look-up reads only the newest few of each list,
 * and only the cells near the query, so it may miss a region that would have helped, but never one
 * that is the query itself.
 */
final class RegionIndex {
  private static final int MAX_CANDIDATES = 32;
  private static final int MAX_OF_A_CELL = 24;
  private static final int MAX_CELLS_A_SIDE = 6;
  private static final int MAX_UNFILED = 48;
  private static final int MAX_RECENT = 8;
  private static final String UNFILED = "unfiled";

  private final Map<Descriptor, Region> byDescriptor = new HashMap<>();
  private final Map<List<Long>, Shelf> shelves = new HashMap<>();

  @Nullable Region get(Descriptor descriptor) {
    return byDescriptor.get(descriptor);
  }

  Collection<Region> all() {
    return byDescriptor.values();
  }

  void add(Region region) {
    byDescriptor.put(region.descriptor, region);
    shelves.computeIfAbsent(layersOf(region.descriptor), unused -> new Shelf()).add(region);
  }

  void remove(Region region) {
    byDescriptor.remove(region.descriptor);
    List<Long> layers = layersOf(region.descriptor);
    Shelf shelf = shelves.get(layers);
    if (shelf != null && shelf.remove(region)) {
      shelves.remove(layers);
    }
  }

  /** Regions over the query's layers: near {@code area} if it has one, and those that span them. */
  List<Region> candidates(Descriptor query, @Nullable Envelope area) {
    Shelf shelf = shelves.get(layersOf(query));
    return shelf == null ? List.of() : shelf.candidates(query, area);
  }

  private static List<Long> layersOf(Descriptor descriptor) {
    List<Long> versions = new ArrayList<>();
    for (Descriptor.Source source : descriptor.sources()) {
      versions.add(source.version());
    }
    versions.sort(null);
    return versions;
  }

  private static @Nullable Object soleValue(Condition condition) {
    return condition instanceof Has has
            && has.values().cuts().size() == 2
            && !has.values().fromStart()
        ? has.values().intervals().get(0).point()
        : null;
  }

  private static final class Shelf {
    /** Each list has its newest region last. */
    private final Map<Object, List<Region>> lists = new HashMap<>();

    /** How many regions each grid has; a grid's cells are 2^level wide. */
    private final TreeMap<Integer, Integer> levels = new TreeMap<>();

    private final List<Region> recent = new ArrayList<>();

    void add(Region region) {
      lists.computeIfAbsent(keyOf(region), unused -> new ArrayList<>(2)).add(region);
      if (region.footprint != null) {
        levels.merge(levelOf(region.footprint.bounds()), 1, Integer::sum);
      }
      recent.add(region);
      if (recent.size() > MAX_RECENT) {
        recent.remove(0);
      }
    }

    /** Returns whether the shelf is now empty. */
    boolean remove(Region region) {
      lists.computeIfPresent(
          keyOf(region), (key, list) -> list.remove(region) && list.isEmpty() ? null : list);
      if (region.footprint != null) {
        levels.computeIfPresent(
            levelOf(region.footprint.bounds()), (level, n) -> n == 1 ? null : n - 1);
      }
      recent.remove(region);
      return lists.isEmpty();
    }

    private static Object keyOf(Region region) {
      if (region.footprint != null) {
        Envelope box = region.footprint.bounds();
        int level = levelOf(box);
        return cell(level, index(box.getMinX(), level), index(box.getMinY(), level));
      }
      for (Condition condition : region.descriptor.conditions()) {
        Object value = soleValue(condition);
        if (value != null) {
          return value;
        }
      }
      return UNFILED;
    }

    private static int levelOf(Envelope box) {
      return Math.max(-24, Math.getExponent(box.maxExtent()) + 1);
    }

    private static long index(double ordinate, int level) {
      return (long) Math.max(-1e15, Math.min(1e15, Math.floor(Math.scalb(ordinate, -level))));
    }

    /** Cells whose keys collide share a list, which costs only time. */
    private static Long cell(int level, long column, long row) {
      return (column * 1_000_003 + row) * 0x9E3779B97F4A7C15L + level;
    }

    List<Region> candidates(Descriptor query, @Nullable Envelope area) {
      Set<Region> found = new LinkedHashSet<>();
      if (area == null) {
        found.addAll(recent);
      } else {
        nearby(area, found);
      }
      for (Condition condition : query.conditions()) {
        Object value = soleValue(condition);
        if (value != null) {
          newest(lists.get(value), MAX_OF_A_CELL, null, found);
        }
        Footprint other = Footprint.of(condition);
        if (other != null && !other.bounds().equals(area)) {
          nearby(other.bounds(), found);
        }
      }
      newest(lists.get(UNFILED), MAX_UNFILED, null, found);
      return new ArrayList<>(found);
    }

    private void nearby(Envelope area, Set<Region> found) {
      Set<Region> meeting = new LinkedHashSet<>();
      for (int level : levels.keySet()) {
        long west = index(area.getMinX(), level) - 1;
        long south = index(area.getMinY(), level) - 1;
        long east = index(area.getMaxX(), level);
        long north = index(area.getMaxY(), level);
        if (east - west < MAX_CELLS_A_SIDE && north - south < MAX_CELLS_A_SIDE) {
          for (long column = west; column <= east; column++) {
            for (long row = south; row <= north; row++) {
              newest(lists.get(cell(level, column, row)), MAX_OF_A_CELL, area, meeting);
            }
          }
        }
      }
      newest(recent, MAX_RECENT, area, meeting);
      List<Region> best = new ArrayList<>(meeting);
      if (best.size() > MAX_CANDIDATES) {
        best.sort((a, b) -> Double.compare(b.overlap(area), a.overlap(area)));
      }
      found.addAll(best.subList(0, Math.min(MAX_CANDIDATES, best.size())));
    }

    private static void newest(
        @Nullable List<Region> list, int most, @Nullable Envelope area, Set<Region> found) {
      for (int i = 1; list != null && i <= Math.min(most, list.size()); i++) {
        Region region = list.get(list.size() - i);
        if (area == null || region.overlap(area) >= 0) {
          found.add(region);
        }
      }
    }
  }
}
