package org.geocache.warehouse;

import java.io.IOException;
import java.util.List;
import java.util.function.IntConsumer;
import org.geocache.geometry.Shape;
import org.geocache.xml.DocumentHandler;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * One immutable version of a layer, memory-mapped. Threads may share it, and all snapshots of a
 * version give the same instance. A feature's key is its ordinal: its place in the document, from
 * 0.
 *
 * <p>The frame is all that is outside the features. Its elements are numbered from 0 in document
 * order, and each is reached without reading the others.
 */
public interface StoredLayer {
  LayerInfo info();

  /**
   * Brings its index into memory, unless that has more than so many bytes. Returns those that it
   * took.
   */
  long preload(long maxBytes);

  /** The names that tokens refer to by position. */
  List<Name> names();

  /** The document node's children as {@link Tokens}, with a reference in place of each feature. */
  byte[] frame();

  /** The number of the frame element that holds the feature, or -1 for the document node. */
  int parentOfFeature(int ordinal);

  /** Where the feature's reference starts in the {@link #frame}. */
  int frameOffsetOfFeature(int ordinal);

  /** The number of a frame element's parent, or -1 for the document node. */
  int parentOfFrameElement(int number);

  /** Where a frame element's token starts in the {@link #frame}. It rises with the number. */
  int frameOffset(int number);

  /** A frame element's whole token. */
  byte[] frameElement(int number);

  /** A frame element's token with only its declarations and attributes. */
  byte[] frameTag(int number);

  /** The number of the frame element whose token starts there, or -1. It is a binary search. */
  int frameElementAt(int frameOffset);

  /** The root of the summary of paths. It stands for the document node. */
  PathSummary paths();

  /** The features with a geometry that cannot be computed with, or null if there are none. */
  @Nullable Unusable unusable();

  /** The {@link PathSummary#id} of the feature's own element. */
  int pathOf(int ordinal);

  /** The feature's element as {@link Tokens}, with a reference in place of each geometry. */
  byte[] record(int ordinal);

  /** How many geometry references the feature's record has. */
  int geometryCount(int ordinal);

  /** The reference that a {@code geo:} function reads when given the feature itself, or -1. */
  int defaultGeometry(int ordinal);

  /**
   * The referenced element as {@link Tokens}. What it needs to stand alone, by {@link
   * org.geocache.gml.GmlReader#inheritedAttributes}, is among them as default attributes.
   */
  byte[] geometryTokens(int ordinal, int index);

  /** The referenced geometry, or null if it cannot be computed with; reading its GML says why. */
  @Nullable Shape shape(int ordinal, int index);

  /** A hash of the referenced element's names and text that is the same in every layer. */
  long geometryHash(int ordinal, int index);

  /** The {@link PathSummary#id} of the referenced element. */
  int geometryPath(int ordinal, int index);

  /**
   * Visits, in any order, the feature of each selected geometry whose box meets {@code window},
   * edges included. So a feature may be visited more than once, unless the selection is {@link
   * GeometrySelection#DEFAULT}. A geometry whose shape is missing or empty is not in the R-tree.
   *
   * @return the number of index entries read
   */
  int search(Envelope window, GeometrySelection selection, IntConsumer ordinals);

  /**
   * The features of the selected geometries, by rising distance of the geometry's box from {@code
   * from}. As in {@link #search}, a feature comes once for each of them.
   */
  Nearest nearest(Envelope from, GeometrySelection selection);

  /**
   * Visits, in any order and perhaps repeatedly, each feature with a value in a closed range at an
   * {@link PathSummary#indexed} and {@link PathSummary#numeric} path. NaN is in no range.
   *
   * @return false, having visited nothing, if there are more than {@code max} such values
   */
  boolean searchNumbers(PathSummary path, double low, double high, int max, IntConsumer ordinals);

  /** Like {@link #searchNumbers}, for a string value at any indexed path; may visit others too. */
  boolean searchText(PathSummary path, String value, int max, IntConsumer ordinals);

  /** The values on a path by feature, if they are stored so too. */
  @Nullable Column column(PathSummary path);

  /** The feature that is or holds the first element with this {@code gml:id} or gid, or -1. */
  int featureWithId(String id);

  /** The place of every element with this {@code gml:id} or gid, in document order. */
  List<IdPlace> placesOfId(String id);

  /** Streams the document as it was loaded, without default attributes. */
  void read(DocumentHandler handler) throws IOException;

  /** A best-first walk of the index. */
  interface Nearest {
    /** Moves to the next geometry and returns its feature's ordinal, or -1 at the end. */
    default int next() {
      return next(Double.POSITIVE_INFINITY);
    }

    /**
     * Like {@link #next()}, but the walk ends at a distance, which must never rise from call to
     * call.
     */
    int next(double reach);

    /** The distance to the box of that geometry. */
    double boxDistance();

    int entriesRead();
  }
}
