package org.geocache.semantic.tree;

import org.geocache.warehouse.StoredLayer;
import org.jspecify.annotations.Nullable;

/**
 * The part of a layer's document that lies around its features. It is read only as far as needed.
 */
final class DocumentFrame {
  /** An element with more content than this is taken from one copy of the whole frame. */
  private static final int MAX_SEPARATE_BYTES = 4096;

  private static final int REMEMBERED = 64;

  /** Tokens, and where they start in the frame. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Slice(byte[] tokens, int base) {}

  private final LayerReader reader;
  private final TreeNode document;
  private final @Nullable TreeNode[] recent = new TreeNode[REMEMBERED];
  private volatile @Nullable Slice whole;

  DocumentFrame(LayerReader reader) {
    this.reader = reader;
    document = TreeNode.ofDocument(reader);
  }

  /** The element with a number; for -1, the document. */
  TreeNode element(int number) {
    if (number < 0) {
      return document;
    }
    StoredLayer layer = reader.layer();
    int offset = layer.frameOffset(number);
    TreeNode node = recent[number % REMEMBERED];
    if (node == null || node.position() != offset) {
      node =
          TreeNode.ofFrameTag(
              element(layer.parentOfFrameElement(number)), offset, layer.frameTag(number));
      recent[number % REMEMBERED] = node;
    }
    return node;
  }

  Slice whole() {
    if (whole == null) {
      whole = new Slice(reader.layer().frame(), 0);
      reader.noteIndexReads(1);
    }
    return whole;
  }

  /** Tokens that hold all of the element at an offset. */
  Slice around(int offset) {
    if (whole != null) {
      return whole;
    }
    byte[] own = reader.layer().frameElement(reader.layer().frameElementAt(offset));
    return own.length > MAX_SEPARATE_BYTES ? whole() : new Slice(own, offset);
  }
}
