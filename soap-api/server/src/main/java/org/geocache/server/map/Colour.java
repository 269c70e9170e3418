package org.geocache.server.map;

import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A layer's colour, from which its fill and its outline are mixed. */
record Colour(int rgb) {
  // Neighbours differ in lightness as well as hue, for readers who confuse red and green.
  private static final List<Integer> PALETTE =
      List.of(
          0x2b7bba, 0xe0702a, 0x3f9b5c, 0x8e5ea8, 0xcf4553, 0x1fa3a3, 0xb8902a, 0x8c6048, 0xd46aa6,
          0x66788a);

  static Colour number(int index) {
    Colour base = new Colour(PALETTE.get(index % PALETTE.size()));
    return switch (index / PALETTE.size() % 3) {
      case 0 -> base;
      case 1 -> base.darker(0.35);
      default -> base.lighter(0.35);
    };
  }

  /** The first colour not yet taken. Areas start with earth tones, since blue reads as water. */
  static Colour unused(int dimension, Collection<Colour> taken) {
    List<Integer> suitable =
        switch (dimension) {
          case 2 -> List.of(6, 2, 3, 1);
          case 1 -> List.of(0, 1, 3, 7);
          default -> List.of(4, 3, 5, 0);
        };
    return Stream.concat(suitable.stream(), IntStream.range(0, 3 * PALETTE.size()).boxed())
        .map(Colour::number)
        .filter(colour -> !taken.contains(colour))
        .findFirst()
        .orElse(number(taken.size()));
  }

  Colour lighter(double share) {
    return towards(255, share);
  }

  Colour darker(double share) {
    return towards(0, share);
  }

  private Colour towards(int level, double share) {
    int mixed = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int channel = (rgb >> shift) & 0xFF;
      mixed |= (int) Math.round(channel + (level - channel) * share) << shift;
    }
    return new Colour(mixed);
  }

  String hex() {
    return "#" + Integer.toHexString(0x1000000 | (rgb & 0xFFFFFF)).substring(1);
  }
}
