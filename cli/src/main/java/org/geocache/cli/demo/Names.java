package org.geocache.cli.demo;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Makes up names, none of them twice in a town. */
final class Names {
  private static final List<String> STEMS =
      words(
          """
          Abbey Acorn Alder Anchor Apple Archer Ash Aspen Badger Baker Barley Beacon Beech Bell
          Birch Bishop Bramble Brewer Bridge Brook Candle Canal Castle Cedar Chalk Chapel Cherry
          Chestnut Church Clay Clover College Cooper Copper Corn Crown Curlew Dove Draper Dyer
          Elder Elm Falcon Fern Ferry Finch Flax Flint Forge Fountain Fox Friar Garden Glover
          Granary Harbour Harvest Hawthorn Hazel Heather Heron Holly Honey Iris Ivy Juniper Kestrel
          Kiln King Lantern Lark Laurel Lavender Lilac Linden Malt Manor Maple Market Mason Meadow
          Mill Mint Mulberry Oak Orchard Otter Pear Pilgrim Pine Plover Poplar Potter Primrose Priory
          Quarry Queen Raven Reed Robin Rope Rose Rowan Saddler Salt School Shepherd Silver Sorrel
          Spring Station Stone Swallow Swan Tanner Thistle Tower Vine Violet Walnut Weaver Well
          Wheat Willow Windmill Wool Wren Yew""");
  private static final List<String> QUALIFIERS =
      words("Upper Lower Old New North South East West Little Great");
  private static final List<String> SETTLEMENTS =
      words("field ton bury wood side gate ham dale stead worth");

  private final Random random;
  private final Set<String> used = new HashSet<>();

  Names(Random random) {
    this.random = random;
  }

  static List<String> words(String text) {
    return List.of(text.split("\\s+"));
  }

  /** A name such as {@code Mill Lane}, with one of the given last words. */
  String ending(List<String> endings) {
    String name = pick(STEMS) + " " + pick(endings);
    for (int tries = 0; !used.add(name); tries++) {
      name = (tries < 3 ? pick(STEMS) + " " + pick(endings) : pick(QUALIFIERS) + " " + name);
    }
    return name;
  }

  /** A name such as {@code Ashfield}. */
  String settlement() {
    String name;
    do {
      name = pick(STEMS) + pick(SETTLEMENTS);
    } while (name.length() > 10 || !used.add(name));
    return name;
  }

  private String pick(List<String> words) {
    return words.get(random.nextInt(words.size()));
  }
}
