package org.geocache.mobile.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.geocache.mobile.model.IndexEntry;
import org.geocache.mobile.simulator.World;
import org.junit.jupiter.api.Test;

class LayerIndexTest {

  /** Clients keep refs across restarts. If this changes, raise IndexedLayer.INDEX_FORMAT. */
  @Test
  void theSameFeaturesAlwaysGiveTheSameRefs() {
    LayerIndex index = new World(0).index("a");
    List<Integer> refs = new ArrayList<>();
    collect(index, index.entry(IndexEntry.ROOT), refs);
    assertThat(refs).doesNotHaveDuplicates();
    assertThat(refs.hashCode()).isEqualTo(1035730202);
  }

  private static void collect(LayerIndex index, IndexEntry entry, List<Integer> refs) {
    refs.add(entry.ref());
    assertThat(index.entry(entry.ref())).isEqualTo(entry);
    if (!entry.isFeature()) {
      assertThat(index.children(entry)).hasSizeBetween(1, 2);
      for (IndexEntry child : index.children(entry)) {
        assertThat(entry.box().contains(child.box())).isTrue();
        collect(index, child, refs);
      }
    }
  }
}
