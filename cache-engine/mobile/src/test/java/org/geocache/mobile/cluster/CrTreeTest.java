package org.geocache.mobile.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.geocache.mobile.cluster.CrTree.Hosted;
import org.geocache.mobile.rtree.Box;
import org.junit.jupiter.api.Test;

class CrTreeTest {
  private static final RegionHost HOST = (region, query) -> new CompletableFuture<>();
  private final Random random = new Random(1);

  private Hosted region(long time) {
    Box corner = Box.point(random.nextInt(100), random.nextInt(100), random.nextInt(100));
    return new Hosted(HOST, time, corner.grown(random.nextInt(5)), time);
  }

  @Test
  void expiredRegionsAreNotFoundAndLeaveAtTheNextAdmission() {
    CrTree tree = new CrTree(1000, 10_000);
    for (int time = 0; time < 500; time++) {
      tree.admit(region(time));
    }
    Box all = Box.everything(3);
    assertThat(tree.search(all, 1000)).hasSize(500);
    assertThat(tree.search(all, 1400)).hasSize(100);
    tree.admit(new Hosted(HOST, 7, Box.point(-50, -50, -50), 1500));
    assertThat(tree.stored()).extracting(region -> region.id).containsExactly(7L);
  }

  @Test
  void anOldRegionThatANewOneCoversLeavesEarlyUnlessItIsHot() {
    CrTree tree = new CrTree(1000, 100);
    Box box = Box.of(0, 0, 10, 10);
    Hosted hot = new Hosted(HOST, 1, box, 0);
    hot.accesses = CrTree.HOT;
    tree.admit(hot);
    tree.admit(new Hosted(HOST, 2, box, 0));
    tree.admit(new Hosted(HOST, 3, Box.of(5, 0, 15, 10), 0));
    tree.admit(new Hosted(HOST, 4, box, 500));
    tree.admit(new Hosted(HOST, 5, Box.of(0, 1, 10, 11), 800));
    assertThat(tree.stored()).extracting(region -> region.id).containsOnly(1L, 3L, 4L, 5L);
  }

  @Test
  void aFullTreeGivesUpItsLeastUsedOldestRegion() {
    CrTree tree = new CrTree(1000, 3);
    for (int time = 0; time < 5; time++) {
      Hosted region = region(time);
      region.accesses = time == 0 ? 1 : 0;
      tree.admit(region);
    }
    assertThat(tree.stored()).extracting(region -> region.id).containsOnly(0L, 3L, 4L);
  }
}
