package org.geocache.warehouse.index;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geocache.geometry.Shape;
import org.geocache.gml.GmlException;
import org.geocache.gml.GmlReader;
import org.geocache.warehouse.Tokens;
import org.geocache.warehouse.file.ByteSink;
import org.geocache.warehouse.file.FileOutput;
import org.geocache.warehouse.file.ScratchFolder;
import org.geocache.warehouse.index.GeometryReference.WrittenShape;
import org.geocache.xml.ElementView;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Writes the features' section and table of an {@link IndexFile}, and packs their geometries'
 * boxes. A feature takes two calls, because its geometries' paths are found in between.
 */
final class FeatureWriter {
  private static final String TABLE = "features";

  private final GmlReader gml;
  private final FileOutput out;
  private final ScratchFolder scratch;
  private final FileOutput table;
  private final HilbertPacker boxes;
  private final UnusableCounter unusable;
  private final GeometryWriter geometries;
  private final ByteSink record = new ByteSink();
  private final Map<String, Integer> crsNumbers = new LinkedHashMap<>();
  private final Envelope extent = new Envelope();
  private boolean anyShape;
  private @Nullable String commonCrs;

  FeatureWriter(
      MappedDocument document,
      GmlReader gml,
      FileOutput out,
      ScratchFolder scratch,
      HilbertPacker boxes,
      UnusableCounter unusable)
      throws IOException {
    this.gml = gml;
    this.out = out;
    this.scratch = scratch;
    this.boxes = boxes;
    this.unusable = unusable;
    table = scratch.create(TABLE);
    geometries = new GeometryWriter(document, gml, out);
  }

  /** Writes the next feature's geometries, and returns them in document order. */
  List<GeometryReference> writeGeometries(TokenView feature) throws IOException {
    List<ElementView> outermost = gml.outermost(feature);
    Map<ElementView, GmlReader.Measured> read = new HashMap<>(2 * outermost.size());
    for (ElementView geometry : outermost) {
      try {
        read.put(geometry, gml.measure(geometry));
      } catch (GmlException e) {
        unusable.add(feature, e);
      }
    }
    ElementView byDefault = outermost.size() == 1 ? outermost.get(0) : null;
    if (outermost.size() > 1) {
      GmlReader.Found found = gml.find(feature, geometry -> shapeOf(read.get(geometry)));
      byDefault = found == null ? null : found.element();
    }
    List<GeometryReference> references = new ArrayList<>(outermost.size());
    for (ElementView geometry : outermost) {
      references.add(
          geometries.write((TokenView) geometry, read.get(geometry), geometry.equals(byDefault)));
    }
    return references;
  }

  private static @Nullable Shape shapeOf(GmlReader.@Nullable Measured read) {
    return read == null ? null : read.shape();
  }

  /** Writes the rest of that feature, given the id of its path and of each geometry's. */
  void writeRecord(
      TokenView feature, int path, List<GeometryReference> references, int[] geometryPaths)
      throws IOException {
    long rowsAt = out.position();
    int defaultGeometry = -1;
    for (int i = 0; i < references.size(); i++) {
      GeometryReference reference = references.get(i);
      writeRow(reference, geometryPaths[i]);
      WrittenShape shape = reference.shape();
      if (shape != null && reference.isLocated()) {
        boxes.add(shape.box(), feature.ordinal(), geometryPaths[i], reference.isDefault());
        extent.expandToInclude(shape.box());
        if (reference.isDefault()) {
          noteCrs(shape.crs());
        }
      }
      defaultGeometry = reference.isDefault() ? i : defaultGeometry;
    }
    record.clear();
    putRecord(feature.tokens(), 0, references, 0);
    record.writeTo(out);

    table.writeLong(rowsAt);
    table.writeInt(references.size());
    table.writeInt(record.size());
    table.writeInt(defaultGeometry);
    table.writeInt(path);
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

  private void writeRow(GeometryReference reference, int path) throws IOException {
    WrittenShape shape = reference.shape();
    String crs = shape == null ? null : shape.crs();
    out.writeLong(shape == null ? -1 : shape.position());
    out.writeInt(crs == null ? -1 : crsNumbers.computeIfAbsent(crs, name -> crsNumbers.size()));
    out.writeInt(reference.tokensLength());
    out.writeLong(reference.tokensPosition());
    out.writeLong(reference.hash());
    out.writeInt(path);
  }

  /** Copies a token with references in place of geometries; returns how many have been passed. */
  private int putRecord(byte[] tokens, int at, List<GeometryReference> references, int passed) {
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
      done = putRecord(tokens, child, references, done);
    }
    record.endToken(payload);
    return done;
  }

  private void noteCrs(@Nullable String crs) {
    commonCrs = !anyShape || Objects.equals(commonCrs, crs) ? crs : null;
    anyShape = true;
  }
}
