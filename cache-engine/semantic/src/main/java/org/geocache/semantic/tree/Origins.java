package org.geocache.semantic.tree;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.geocache.answer.Item;
import org.geocache.geometry.Shape;
import org.geocache.gml.Gml;
import org.geocache.warehouse.Tokens;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.jspecify.annotations.Nullable;

/**
 * Tells which stored geometry a piece of an answer was copied from. A map needs that for the
 * layer's colour, and for a CRS that the copy no longer inherits. A copy in a constructed element
 * has no link to its source, so the two are matched by a hash of their coordinates' text.
 */
public final class Origins {
  private record Origin(LayerReader reader, int ordinal, int index, Name name) {}

  private final Map<Long, Origin> byText = new HashMap<>();
  private final Map<LayerReader, BitSet> probed = new HashMap<>();

  /** Notes that the cache supplied a tuple with this feature. */
  public void noteProbed(LayerReader reader, int ordinal) {
    probed.computeIfAbsent(reader, unused -> new BitSet()).set(ordinal);
  }

  void note(Feature feature, int index, Markup markup) {
    long hash = hash(0, markup.tokens, 0);
    if (hash != 0) {
      feature.need(Projection.SHAPES);
      Name name = markup.names.get(Tokens.argument(markup.tokens, 0));
      byText.put(hash, new Origin(feature.reader, feature.ordinal, index, name));
    }
  }

  /** The stored geometry that an element, or its list of coordinates, is a copy of. */
  public Item.@Nullable Located locate(Element copy) {
    Origin origin = byText.get(hash(0, copy));
    if (origin == null || (Gml.isGeometry(copy.name()) && !copy.name().equals(origin.name()))) {
      return null;
    }
    LayerReader reader = origin.reader();
    Shape shape = reader.feature(origin.ordinal()).need(Projection.SHAPES).shape(origin.index());
    boolean cached = probed.containsKey(reader) && probed.get(reader).get(origin.ordinal());
    return shape == null
        ? null
        : new Item.Located(shape, copy, reader.layer().info().name(), cached);
  }

  private static long hash(long seed, byte[] tokens, int at) {
    if (Tokens.kind(tokens, at) == Tokens.TEXT) {
      return hash(seed, Tokens.text(tokens, at));
    }
    long hash = seed;
    if (Tokens.kind(tokens, at) == Tokens.ELEMENT) {
      int end = Tokens.end(tokens, at);
      for (int child = Tokens.payload(tokens, at); child < end; child = Tokens.end(tokens, child)) {
        hash = hash(hash, tokens, child);
      }
    }
    return hash;
  }

  private static long hash(long seed, Element element) {
    long hash = seed;
    for (Node node : element.content()) {
      if (node instanceof Element child) {
        hash = hash(hash, child);
      } else if (node instanceof Node.Text text) {
        hash = hash(hash, text.value());
      }
    }
    return hash;
  }

  private static long hash(long seed, String text) {
    long hash = seed;
    if (!text.isBlank()) {
      for (int i = 0; i < text.length(); i++) {
        hash = (hash + text.charAt(i)) * 0x100000001B3L;
      }
    }
    return hash;
  }
}
