package org.geocache.gml.split;

import java.io.IOException;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;

/** A document that is read a little at a time. */
public interface XmlEvents {
  /** Takes the pieces of a document in order. */
  interface Receiver {
    void start(Tag tag, int line);

    /** Text, a comment or an instruction. */
    void leaf(Node node);

    void end();
  }

  /** A document that can be read from its start, as often as is needed. */
  interface Source {
    <T> T read(Reading<T> reading) throws IOException;
  }

  /** What is done with a document while it is open. */
  interface Reading<T> {
    T apply(XmlEvents events) throws IOException;
  }

  /** Sends some more of the document, or returns false at its end. */
  boolean next(Receiver receiver) throws IOException;

  /** Says that what was read so far is no longer held, and so counts against no limit. */
  default void release() {}
}
