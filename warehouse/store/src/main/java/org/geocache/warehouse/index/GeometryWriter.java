package org.geocache.warehouse.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geocache.geometry.Shape;
import org.geocache.gml.GmlReader;
import org.geocache.warehouse.Tokens;
import org.geocache.warehouse.file.ByteSink;
import org.geocache.warehouse.file.FileOutput;
import org.geocache.warehouse.file.StableHash;
import org.geocache.warehouse.index.GeometryReference.WrittenShape;
import org.geocache.xml.Name;
import org.geocache.xml.Tag;
import org.jspecify.annotations.Nullable;

/**
 * Writes a geometry into an {@link IndexFile}: its tokens, with default attributes, and its shape.
 */
final class GeometryWriter {
  /** Many features may link to one large geometry. It is stored once, within this much memory. */
  private static final int MAX_LINKED_BYTES = 32 << 20;

  private static final int BYTES_PER_LINK = 256;

  private final MappedDocument document;
  private final GmlReader gml;
  private final FileOutput out;
  private final ByteSink completed = new ByteSink();
  private final Map<Name, Integer> defaultNames = new HashMap<>();
  private final Map<Shape, WrittenShape> linked = new HashMap<>();
  private long[] nameHashes = {};
  private long linkedBytes;

  GeometryWriter(MappedDocument document, GmlReader gml, FileOutput out) {
    this.document = document;
    this.gml = gml;
    this.out = out;
  }

  GeometryReference write(TokenView geometry, GmlReader.@Nullable Measured read, boolean isDefault)
      throws IOException {
    List<Tag.Attribute> defaults = gml.inheritedAttributes(geometry);
    byte[] tokens = geometry.tokens();
    int at = geometry.at();
    List<Name> added = List.of();
    if (!defaults.isEmpty()) {
      tokens = withDefaults(tokens, at, defaults);
      at = 0;
      added = new ArrayList<>(defaults.size());
      for (Tag.Attribute attribute : defaults) {
        if (geometry.attribute("", attribute.name().local()) == null) {
          added.add(attribute.name());
        }
      }
    }
    long position = out.position();
    int length = Tokens.end(tokens, at) - at;
    out.write(tokens, at, length);
    return new GeometryReference(
        geometry.at(),
        length,
        position,
        hash(0, tokens, at),
        added,
        read == null ? null : write(read.shape(), geometry.children(1).isEmpty()),
        read != null && read.boundsItsParts(),
        isDefault);
  }

  private byte[] withDefaults(byte[] tokens, int element, List<Tag.Attribute> defaults) {
    completed.clear();
    int payload = completed.startToken(Tokens.ELEMENT, Tokens.argument(tokens, element));
    int end = Tokens.end(tokens, element);
    int at = Tokens.payload(tokens, element);
    for (; at < end && Tokens.isInTag(tokens, at); at = Tokens.end(tokens, at)) {
      if (!isAmong(document.name(tokens, at), defaults)) {
        completed.put(tokens, at, Tokens.end(tokens, at));
      }
    }
    for (Tag.Attribute attribute : defaults) {
      int name = defaultNames.computeIfAbsent(attribute.name(), document::number);
      completed.putToken(Tokens.ATTRIBUTE, name, attribute.value().getBytes(UTF_8));
    }
    completed.put(tokens, at, end);
    completed.endToken(payload);
    return completed.toArray();
  }

  private static boolean isAmong(Name name, List<Tag.Attribute> attributes) {
    for (Tag.Attribute attribute : attributes) {
      if (attribute.name().equals(name)) {
        return true;
      }
    }
    return false;
  }

  private WrittenShape write(Shape shape, boolean link) throws IOException {
    WrittenShape earlier = link ? linked.get(shape) : null;
    if (earlier != null) {
      return earlier;
    }
    WrittenShape written = new WrittenShape(out.position(), shape.crs(), shape.envelope());
    out.write(shape.encode());
    if (link) {
      if (linkedBytes > MAX_LINKED_BYTES) {
        linked.clear();
        linkedBytes = 0;
      }
      linked.put(shape, written);
      linkedBytes += BYTES_PER_LINK + out.position() - written.position();
    }
    return written;
  }

  private long hash(long seed, byte[] tokens, int at) {
    int kind = Tokens.kind(tokens, at);
    boolean named = kind != Tokens.TEXT && kind != Tokens.COMMENT;
    long hash = StableHash.mix(seed, kind + (named ? nameHash(Tokens.argument(tokens, at)) : 0));
    int start = Tokens.payload(tokens, at);
    int end = Tokens.end(tokens, at);
    if (kind != Tokens.ELEMENT) {
      return StableHash.of(hash, tokens, start, end);
    }
    for (int child = start; child < end; child = Tokens.end(tokens, child)) {
      hash = hash(hash, tokens, child);
    }
    return StableHash.mix(hash, -1);
  }

  private long nameHash(int number) {
    if (number >= nameHashes.length) {
      nameHashes = document.names().stream().mapToLong(GeometryWriter::hash).toArray();
    }
    return nameHashes[number];
  }

  private static long hash(Name name) {
    return StableHash.of(
        StableHash.of(StableHash.of(0, name.prefix()), name.namespace()), name.local());
  }
}
