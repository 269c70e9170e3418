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
 */
public interface StoredLayer {
  LayerInfo info();

  /** The names that tokens refer to by position. */
  List<Name> names();

  /** The document node's children as {@link Tokens}, with a reference in place of each feature. */
  byte[] frame();

  /** The root of the summary of paths. It stands for the document node. */
  PathSummary paths();

  /** The {@link PathSummary#id} of the feature's own element. */
  int pathOf(int ordinal);

  /** The feature's element as {@link Tokens}, with a reference in place of each geometry. */
  byte[] record(int ordinal);

  /** How many geometry references the feature's record has. */
  int geometryCount(int ordinal);

  /** The reference that a {@code geo:} function reads when given the feature itself, or -1. */
  int defaultGeometry(int ordinal);

  /** The referenced element as {@link Tokens}. */
  byte[] geometryTokens(int ordinal, int index);

  /** The referenced geometry, or null if it cannot be computed with; reading its GML says why. */
  @Nullable Shape shape(int ordinal, int index);

  /** A hash of the referenced element's names and text that is the same in every layer. */
  long geometryHash(int ordinal, int index);

  /**
   * Visits, in any order, each feature whose box meets {@code window}, edges included. A feature's
   * box covers all of its geometries; a feature with none is not in the index.
   *
   * @return the number of index entries read
   */
  int search(Envelope window, IntConsumer ordinals);

  /** The features of the index by rising distance of their box from {@code from}. */
  Nearest nearest(Envelope from);

  /**
   * Visits, in any order and perhaps repeatedly, each feature with a value in a closed range at an
   * {@link PathSummary#indexed} and {@link PathSummary#numeric} path. NaN is in no range.
   *
   * @return false, having visited nothing, if there are more than {@code max} such values
   */
  boolean searchNumbers(PathSummary path, double low, double high, int max, IntConsumer ordinals);

  /** Like {@link #searchNumbers}, for a string value at any indexed path; may visit others too. */
  boolean searchText(PathSummary path, String value, int max, IntConsumer ordinals);

  /** The feature that is or holds the first element with this {@code gml:id} or gid, or -1. */
  int featureWithId(String id);

  /** Streams the document as it was loaded. */
  void read(DocumentHandler handler) throws IOException;

  /** A best-first walk of the index. */
  interface Nearest {
    /** Moves to the next feature and returns its ordinal, or -1 at the end. */
    int next();

    /** The distance to the box of the feature last returned. */
    double boxDistance();

    int entriesRead();
  }
}
