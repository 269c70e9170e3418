package org.geocache.warehouse;

import java.io.IOException;
import org.geocache.xml.DocumentHandler;
import org.geocache.xml.Element;
import org.geocache.xml.Node;
import org.jspecify.annotations.Nullable;

/**
 * The transaction that makes a new version of a layer. Nothing of it is seen before {@link
 * #commit}, and closing it without a commit leaves the warehouse as it was.
 *
 * <p>A failure to write is a {@link org.geocache.GeoCacheException} of the kind {@code STORAGE}.
 */
public interface Load extends AutoCloseable {
  /** What a load does if the layer exists. Each makes the layer if it does not. */
  enum Mode {
    /** Refuses. */
    CREATE,
    REPLACE,
    /** Keeps its document, and takes more features through {@link Load#append}. */
    APPEND
  }

  /** The version that this load follows, or null if the layer is new. */
  @Nullable StoredLayer previous();

  /**
   * Takes the whole new document. A namespace that a name needs and no tag declares is declared.
   * When appending to a layer that exists, use either this or {@link #append}.
   */
  DocumentHandler document();

  /**
   * Adds a feature after the last one of {@link #previous}, in a member element like that one's.
   */
  void append(Element feature) throws IOException;

  /** Ends the document with an instruction. In an append, it replaces those of its target. */
  void endWith(Node.Instruction instruction);

  /** Builds the indexes, and makes the version durable and visible. */
  LayerInfo commit();

  /** Ends the transaction, and discards it unless it was committed. */
  @Override
  void close();
}
