package org.geocache.mobile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.geocache.mobile.CrTree.Hosted;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The R*-tree, the partition trees over it, and the CR-tree made of it. */
class TreeTest {
  private static final Host HOST = (region, query) -> new CompletableFuture<>();
  private final Random random = new Random(1);

  private Hosted region(long time) {
    Box corner = Box.point(random.nextInt(100), random.nextInt(100), random.nextInt(100));
    return new Hosted(HOST, time, corner.grown(random.nextInt(5)), time);
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 10, 50})
  void staysBalancedFilledAndTightThroughInsertionsAndRemovals(int capacity) {
    RStarTree<Hosted> tree = new RStarTree<>(capacity);
    List<Hosted> expected = new ArrayList<>();
    for (int round = 0; round < 12; round++) {
      for (int i = 0; i < 300; i++) {
        expected.add(region(round * 300L + i));
        tree.insert(expected.get(expected.size() - 1));
      }
      Box cleared = region(0).box().grown(30);
      tree.remove(node -> node.box().intersects(cleared), entry -> cleared.contains(entry.box()));
      expected.removeIf(region -> cleared.contains(region.box()));
      List<Bounded> leaves = new ArrayList<>();
      check(tree.root(), 1, capacity, leaves);
      assertThat(leaves).hasSameSizeAs(expected).containsOnlyOnceElementsOf(expected.subList(0, 9));
      Box window = region(0).box().grown(15);
      List<Hosted> found = new ArrayList<>();
      tree.search(entry -> entry.box().intersects(window), found::add);
      assertThat(found)
          .containsExactlyInAnyOrderElementsOf(
              expected.stream().filter(region -> region.box().intersects(window)).toList());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 10, 11, 101, 3001})
  void packingKeepsEveryItemAndOverfillsNoNode(int count) {
    List<Hosted> items = random.longs(count).mapToObj(this::region).toList();
    List<Bounded> leaves = new ArrayList<>();
    check(RStarTree.packed(items, 10).root(), 1, 10, leaves);
    assertThat(Set.copyOf(leaves)).isEqualTo(Set.copyOf(items));
  }

  private static void check(RStarTree.Node node, int least, int capacity, List<Bounded> leaves) {
    assertThat(node.entries().size()).isBetween(least, capacity);
    assertThat(node.box()).isEqualTo(Bounded.around(node.entries()));
    assertThat(node.timestamp())
        .isEqualTo(node.entries().stream().mapToLong(Bounded::timestamp).max().orElseThrow());
    for (Bounded entry : node.entries()) {
      if (node.level == 0) {
        leaves.add(entry);
      } else {
        RStarTree.Node child = (RStarTree.Node) entry;
        assertThat(child.level).isEqualTo(node.level - 1);
        check(child, (int) (capacity * RStarSplit.MINIMUM_FILL), capacity, leaves);
      }
    }
  }

  /** Clients keep refs across restarts. If this changes, raise IndexedLayer.INDEX_FORMAT. */
  @Test
  void theSameFeaturesAlwaysGiveTheSameRefs() {
    LayerIndex index = new World(0).index("a");
    List<Integer> refs = new ArrayList<>();
    collect(index, index.entry(Entry.ROOT), refs);
    assertThat(refs).doesNotHaveDuplicates();
    assertThat(refs.hashCode()).isEqualTo(1035730202);
  }

  private static void collect(LayerIndex index, Entry entry, List<Integer> refs) {
    refs.add(entry.ref());
    assertThat(index.entry(entry.ref())).isEqualTo(entry);
    if (!entry.isFeature()) {
      assertThat(index.children(entry)).hasSizeBetween(1, 2);
      for (Entry child : index.children(entry)) {
        assertThat(entry.box().contains(child.box())).isTrue();
        collect(index, child, refs);
      }
    }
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

  @Test
  void theCacheableCubeOfNeighboursHasTheSideTwoDOverRootN() {
    Query query = new Query.Nearest("a", Box.point(1, 1, 1), 3);
    Box cube =
        new Region(1, 1, query, Region.knownBy(query, 6), List.of(), 0, new Usage(1)).cacheable();
    assertThat(cube.high(2) - cube.low(2)).isStrictlyBetween(6.9282, 12 / Math.sqrt(3));
  }
}
