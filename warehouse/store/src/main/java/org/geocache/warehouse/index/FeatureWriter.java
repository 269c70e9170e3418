package org.geocache.warehouse.index;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geocache.GeoCacheException;
import org.geocache.geometry.Shape;
import org.geocache.gml.Gml;
import org.geocache.gml.GmlReader;
import org.geocache.warehouse.Tokens;
import org.geocache.warehouse.file.ByteSink;
import org.geocache.warehouse.file.FileOutput;
import org.geocache.warehouse.file.ScratchFolder;
import org.geocache.warehouse.file.StableHash;
import org.geocache.warehouse.index.GeometryReference.WrittenShape;
import org.geocache.xml.ElementView;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Writes the features' section and table of an {@link IndexFile}, and packs their boxes. */
final class FeatureWriter {
  private static final String TABLE = "features";

  /** Many features may link to one large geometry. It is stored once, within this much memory. */
  private static final int MAX_LINKED_BYTES = 32 << 20;

  private static final int BYTES_PER_LINK = 256;

  private final GmlReader gml;
  private final FileOutput out;
  private final ScratchFolder scratch;
  private final FileOutput table;
  private final HilbertPacker boxes;
  private final long[] nameHashes;
  private final ByteSink record = new ByteSink();
  private final Map<Shape, WrittenShape> linked = new HashMap<>();
  private final Map<String, Integer> crsNumbers = new LinkedHashMap<>();
  private final Envelope extent = new Envelope();
  private long linkedBytes;
  private boolean anyShape;
  private @Nullable String commonCrs;

  FeatureWriter(
      MappedDocument document,
      GmlReader gml,
      FileOutput out,
      ScratchFolder scratch,
      HilbertPacker boxes)
      throws IOException {
    this.gml = gml;
    this.out = out;
    this.scratch = scratch;
    this.boxes = boxes;
    table = scratch.create(TABLE);
    nameHashes = new long[document.names().size()];
    for (int i = 0; i < nameHashes.length; i++) {
      Name name = document.names().get(i);
      nameHashes[i] =
          StableHash.of(
              StableHash.of(StableHash.of(0, name.prefix()), name.namespace()), name.local());
    }
  }

  /** Writes the next feature, and returns its geometries in document order. */
  List<GeometryReference> write(TokenView feature, int path) throws IOException {
    byte[] tokens = feature.tokens();
    List<ElementView> geometries = gml.outermost(feature);
    int standard = geometries.isEmpty() ? -1 : geometries.indexOf(gml.locate(feature));
    long tokensAt = out.position();
    for (ElementView geometry : geometries) {
      int at = ((TokenView) geometry).at();
      out.write(tokens, at, Tokens.end(tokens, at) - at);
    }
    List<GeometryReference> references = new ArrayList<>(geometries.size());
    for (ElementView geometry : geometries) {
      references.add(new GeometryReference(((TokenView) geometry).at(), shapeOf(geometry)));
    }
    long rowsAt = out.position();
    for (GeometryReference reference : references) {
      tokensAt += writeRow(tokens, reference, tokensAt);
    }
    record.clear();
    writeRecord(tokens, 0, references, 0);
    record.writeTo(out);

    table.writeLong(rowsAt);
    table.writeInt(references.size());
    table.writeInt(record.size());
    table.writeInt(standard);
    table.writeInt(path);
    noteBox(references, feature.ordinal());
    if (standard >= 0) {
      noteCrs(references.get(standard).shape());
    }
    return references;
  }

  void writeTable() throws IOException {
    table.flush();
    out.append(scratch.path(TABLE));
  }

  /** The CRSs that the geometries' rows refer to by position. */
  List<String> crsNames() {
    return List.copyOf(crsNumbers.keySet());
  }

  @Nullable String commonCrs() {
    return commonCrs;
  }

  @Nullable Envelope extent() {
    return extent.isNull() ? null : extent;
  }

  private @Nullable WrittenShape shapeOf(ElementView geometry) throws IOException {
    Shape shape;
    try {
      shape = gml.read(geometry);
    } catch (GeoCacheException unusable) {
      return null;
    }
    boolean link = !Gml.isGeometry(geometry.name());
    if (link && linked.containsKey(shape)) {
      return linked.get(shape);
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

  /** Returns the length of the geometry's tokens. */
  private int writeRow(byte[] tokens, GeometryReference reference, long tokensAt)
      throws IOException {
    WrittenShape shape = reference.shape();
    String crs = shape == null ? null : shape.crs();
    int length = Tokens.end(tokens, reference.at()) - reference.at();
    out.writeLong(shape == null ? -1 : shape.position());
    out.writeInt(crs == null ? -1 : crsNumbers.computeIfAbsent(crs, name -> crsNumbers.size()));
    out.writeInt(length);
    out.writeLong(tokensAt);
    out.writeLong(hash(0, tokens, reference.at()));
    return length;
  }

  /** Copies a token with references in place of geometries; returns how many have been passed. */
  private int writeRecord(byte[] tokens, int at, List<GeometryReference> references, int passed) {
    int end = Tokens.end(tokens, at);
    int next = passed < references.size() ? references.get(passed).at() : end;
    if (next >= end) {
      record.put(tokens, at, end);
      return passed;
    }
    if (next == at) {
      record.putReference(Tokens.GEOMETRY, Tokens.argument(tokens, at), passed);
      return passed + 1;
    }
    int payload = record.startToken(Tokens.ELEMENT, Tokens.argument(tokens, at));
    int done = passed;
    for (int child = Tokens.payload(tokens, at); child < end; child = Tokens.end(tokens, child)) {
      done = writeRecord(tokens, child, references, done);
    }
    record.endToken(payload);
    return done;
  }

  private long hash(long seed, byte[] tokens, int at) {
    int kind = Tokens.kind(tokens, at);
    boolean named = kind != Tokens.TEXT && kind != Tokens.COMMENT;
    long hash = StableHash.mix(seed, kind + (named ? nameHashes[Tokens.argument(tokens, at)] : 0));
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

  private void noteBox(List<GeometryReference> references, int ordinal) throws IOException {
    Envelope box = new Envelope();
    for (GeometryReference reference : references) {
      WrittenShape shape = reference.shape();
      if (shape != null) {
        box.expandToInclude(shape.box());
      }
    }
    if (!box.isNull()) {
      boxes.add(box, ordinal);
      extent.expandToInclude(box);
    }
  }

  private void noteCrs(@Nullable WrittenShape shape) {
    if (shape != null && !shape.box().isNull()) {
      commonCrs = !anyShape || Objects.equals(commonCrs, shape.crs()) ? shape.crs() : null;
      anyShape = true;
    }
  }
}
