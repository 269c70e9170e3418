package org.geocache.xml;

import java.io.IOException;

/** Receives a layer's document in order: whole features, and the frame that holds them. */
public interface DocumentHandler {
  /** Opens an element of the frame, such as the root or a {@code gml:featureMember}. */
  void open(Tag tag) throws IOException;

  /** Closes the frame element opened last. */
  void close() throws IOException;

  /** Adds what is no feature and holds none: whitespace, a comment, a {@code gml:boundedBy}. */
  void content(Node node) throws IOException;

  /** Adds a feature. A lone feature is the document's root. */
  void feature(Element feature) throws IOException;
}
