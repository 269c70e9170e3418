package org.geocache.semantic.tree;

import org.geocache.xml.Name;

/** Receives a copy of stored nodes. */
public interface TreeSink {
  void startElement(Name name);

  void declaration(String prefix, String namespace);

  void attribute(Name name, byte[] utf8, int offset, int length);

  /** Receives text; {@code plain} says that XML needs none of it escaped. */
  void text(byte[] utf8, int offset, int length, boolean plain);

  void comment(String value);

  void instruction(String target, String data);

  void endElement();
}
