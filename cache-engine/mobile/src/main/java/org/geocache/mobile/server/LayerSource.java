package org.geocache.mobile.server;

import java.util.Map;
import org.geocache.geometry.Shape;
import org.jspecify.annotations.Nullable;

/** One immutable version of a layer, as the server side and the simulator read it. */
public interface LayerSource {
  String name();

  /** Text that differs between any two contents that the name has had, such as a checksum. */
  String version();

  /** The number of features. Their keys count from 0. */
  int size();

  /** A feature's geometry, or null if it has none. */
  @Nullable Shape shape(int key);

  Map<String, String> attributes(int key);
}
