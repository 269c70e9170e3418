package org.geocache.semantic.region;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The fragments of all regions, each once, counted by the regions that hold it. Queries read the
 * tables freely; everything else needs the cache's lock.
 */
public final class FragmentStore {
  /** A layer's version is unique in the warehouse, so it names the layer too. */
  private final Map<Long, FragmentTable> byVersion = new ConcurrentHashMap<>();

  private final GeometryStore geometries = new GeometryStore();
  private long fragmentBytes;

  @Nullable FragmentTable find(long version) {
    return byVersion.get(version);
  }

  FragmentTable table(long version) {
    return byVersion.computeIfAbsent(version, unused -> new FragmentTable());
  }

  /** Holds features for one more region, widening a fragment if the offered one has more. */
  void hold(HeldFeatures holding, Fragment[] offered) {
    FragmentTable table = table(holding.version());
    int fresh = 0;
    for (Fragment fragment : offered) {
      fresh += fragment.holders == 0 ? 1 : 0;
    }
    table.entries.reserve(fresh);
    geometries.byContent.reserve(fresh);
    for (Fragment fragment : offered) {
      Fragment current = table.get(fragment.hash());
      if (current == null) {
        enter(fragment);
        fragment.holders = 1;
        table.entries.add(fragment);
      } else if (current.has(fragment.projection()) || !fragment.has(current.projection())) {
        current.holders++;
      } else {
        enter(fragment);
        fragment.holders = current.holders + 1;
        table.entries.replace(current, fragment);
        leave(current);
      }
    }
    table.entries.trim();
    geometries.byContent.trim();
  }

  /** The non-spatial part goes with its last region, whether or not its geometries are shared. */
  void release(HeldFeatures holding) {
    FragmentTable table = table(holding.version());
    for (int i = 0; i < holding.size(); i++) {
      Fragment fragment = table.held(holding.ordinal(i));
      if (--fragment.holders == 0) {
        table.entries.remove(fragment);
        leave(fragment);
      }
    }
    if (table.entries.isEmpty()) {
      byVersion.remove(holding.version());
    }
  }

  private void enter(Fragment fragment) {
    fragmentBytes += fragment.ownBytes();
    @Nullable SharedGeometry[] references = fragment.geometries;
    for (int i = 0; i < references.length; i++) {
      SharedGeometry geometry = references[i];
      if (geometry != null) {
        references[i] = geometries.hold(geometry);
      }
    }
  }

  private void leave(Fragment fragment) {
    fragmentBytes -= fragment.ownBytes();
    for (SharedGeometry geometry : fragment.geometries) {
      if (geometry != null) {
        geometries.release(geometry);
      }
    }
  }

  /**
   * What evicting some of up to 32 regions would free. Each key is a set of them, as bits, and its
   * value is the bytes that go when exactly those regions, which alone hold them, have all gone.
   */
  public Map<Integer, Long> lots(List<? extends Resident> regions) {
    Lots lots = new Lots();
    List<Fragment> held = new ArrayList<>();
    for (int i = 0; i < regions.size(); i++) {
      lots.add(1 << i, regions.get(i).ownBytes);
      for (HeldFeatures holding : regions.get(i).holdings) {
        FragmentTable table = table(holding.version());
        for (int j = 0; j < holding.size(); j++) {
          Fragment fragment = table.held(holding.ordinal(j));
          if (fragment.victims == 0) {
            held.add(fragment);
          }
          fragment.victims |= 1 << i;
        }
      }
    }
    List<SharedGeometry> referred = new ArrayList<>();
    for (Fragment fragment : held) {
      if (Integer.bitCount(fragment.victims) == fragment.holders) {
        lots.add(fragment.victims, fragment.ownBytes());
        markGeometries(fragment, referred);
      }
      fragment.victims = 0;
    }
    for (SharedGeometry geometry : referred) {
      if (geometry.victimReferences == geometry.holders) {
        lots.add(geometry.victims, geometry.bytes);
      }
      geometry.victims = 0;
      geometry.victimReferences = 0;
    }
    return lots.finish();
  }

  private static void markGeometries(Fragment fragment, List<SharedGeometry> referred) {
    for (SharedGeometry geometry : fragment.geometries) {
      if (geometry != null) {
        if (geometry.victimReferences++ == 0) {
          referred.add(geometry);
        }
        geometry.victims |= fragment.victims;
      }
    }
  }

  long bytes() {
    return fragmentBytes + geometries.bytes();
  }

  List<Fragment> fragments() {
    List<Fragment> all = new ArrayList<>();
    byVersion.values().forEach(table -> all.addAll(table.entries.entries()));
    return all;
  }

  Collection<SharedGeometry> geometries() {
    return geometries.all();
  }

  /** Sums bytes by set. Neighbouring features mostly have the same holders. */
  private static final class Lots {
    private final Map<Integer, Long> bytesBySet = new HashMap<>();
    private int set;
    private long bytes;

    void add(int regions, long more) {
      if (regions != set) {
        finish();
        set = regions;
      }
      bytes += more;
    }

    Map<Integer, Long> finish() {
      if (bytes > 0) {
        bytesBySet.merge(set, bytes, Long::sum);
        bytes = 0;
      }
      return bytesBySet;
    }
  }
}
