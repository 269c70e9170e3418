package org.geocache.semantic.region;

import java.util.BitSet;
import org.geocache.semantic.tree.LayerReader;
import org.geocache.semantic.tree.Parts;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** The features of one layer whose fragments a region holds, each once. */
public final class HeldFeatures {
  /** Fewer features are as quickly tested one by one. */
  private static final int FEWEST_WITH_BOXES = 256;

  private final long version;
  private final int[] ordinals;

  /** For each feature: minX, minY, maxX, maxY, rounded outwards. Made when first wanted. */
  private volatile float @Nullable [] boxes;

  HeldFeatures(long version, int[] ordinals) {
    this.version = version;
    this.ordinals = ordinals;
  }

  public long version() {
    return version;
  }

  int size() {
    return ordinals.length;
  }

  int ordinal(int index) {
    return ordinals[index];
  }

  /**
   * The features that are certainly outside a window. Boxes in one array are scanned far faster
   * than fragments are visited.
   */
  public BitSet outside(Envelope window, LayerReader reader) {
    BitSet outside = new BitSet();
    if (ordinals.length >= FEWEST_WITH_BOXES) {
      float[] all = boxes(reader);
      double west = window.getMinX();
      double south = window.getMinY();
      double east = window.getMaxX();
      double north = window.getMaxY();
      for (int i = ordinals.length - 1; i >= 0; i--) {
        if (all[4 * i] > east
            || all[4 * i + 1] > north
            || all[4 * i + 2] < west
            || all[4 * i + 3] < south) {
          outside.set(ordinals[i]);
        }
      }
    }
    return outside;
  }

  private float[] boxes(LayerReader reader) {
    float[] all = boxes;
    if (all == null) {
      all = new float[4 * ordinals.length];
      for (int i = 0; i < ordinals.length; i++) {
        Envelope box = reader.feature(ordinals[i]).box();
        all[4 * i] = Math.nextDown((float) box.getMinX());
        all[4 * i + 1] = Math.nextDown((float) box.getMinY());
        all[4 * i + 2] = Math.nextUp((float) box.getMaxX());
        all[4 * i + 3] = Math.nextUp((float) box.getMaxY());
      }
      boxes = all;
    }
    return all;
  }

  long bytes() {
    long boxBytes =
        ordinals.length < FEWEST_WITH_BOXES ? 0 : Parts.arrayBytes(16L * ordinals.length);
    return 32 + Parts.arrayBytes(4L * ordinals.length) + boxBytes;
  }
}
