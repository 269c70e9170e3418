package org.geocache.semantic.tree;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.geocache.xml.Name;
import org.geocache.xml.XmlSink;

/** Receives a copy of stored nodes. It may take their text as it is stored, in UTF-8. */
public interface TreeSink extends XmlSink {
  default void attribute(Name name, byte[] utf8, int offset, int length) {
    attribute(name, new String(utf8, offset, length, UTF_8));
  }

  /** Receives text; {@code plain} says that XML needs none of it escaped. */
  default void text(byte[] utf8, int offset, int length, boolean plain) {
    text(new String(utf8, offset, length, UTF_8));
  }
}
