package org.geocache.mobile.rtree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RStarTreeTest {
  private record Item(Box box, long timestamp) implements Bounded {}

  private final Random random = new Random(1);

  private Item region(long time) {
    Box corner = Box.point(random.nextInt(100), random.nextInt(100), random.nextInt(100));
    return new Item(corner.grown(random.nextInt(5)), time);
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 10, 50})
  void staysBalancedFilledAndTightThroughInsertionsAndRemovals(int capacity) {
    RStarTree<Item> tree = new RStarTree<>(capacity);
    List<Item> expected = new ArrayList<>();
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
      List<Item> found = new ArrayList<>();
      tree.search(entry -> entry.box().intersects(window), found::add);
      assertThat(found)
          .containsExactlyInAnyOrderElementsOf(
              expected.stream().filter(region -> region.box().intersects(window)).toList());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 10, 11, 101, 3001})
  void packingKeepsEveryItemAndOverfillsNoNode(int count) {
    List<Item> items = random.longs(count).mapToObj(this::region).toList();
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
}
