package org.geocache.semantic.tree;

import org.geocache.warehouse.Tokens;
import org.jspecify.annotations.Nullable;

/** The part of a layer's document that lies around its features. Few queries look at it. */
final class Frame {
  private final LayerReader reader;
  private final TreeNode document;
  private byte @Nullable [] tokens;
  private TreeNode @Nullable [] parents;
  private int[] positions = {};

  Frame(LayerReader reader) {
    this.reader = reader;
    document = TreeNode.ofDocument(reader);
  }

  TreeNode document() {
    return document;
  }

  byte[] tokens() {
    if (tokens == null) {
      tokens = reader.layer().frame();
      reader.noteIndexReads(1);
    }
    return tokens;
  }

  TreeNode parentOf(int ordinal) {
    return parents()[ordinal];
  }

  /** A feature's place among the tokens of its parent. */
  int positionOf(int ordinal) {
    parents();
    return positions[ordinal];
  }

  private TreeNode[] parents() {
    if (parents == null) {
      TreeNode[] found = new TreeNode[reader.size()];
      positions = new int[found.length];
      place(document, 0, tokens().length, found);
      parents = found;
    }
    return parents;
  }

  private void place(TreeNode parent, int start, int end, TreeNode[] found) {
    byte[] frame = tokens();
    for (int at = start, position = 0; at < end; at = Tokens.end(frame, at), position++) {
      if (Tokens.kind(frame, at) == Tokens.FEATURE) {
        found[Tokens.reference(frame, at)] = parent;
        positions[Tokens.reference(frame, at)] = position;
      } else if (Tokens.kind(frame, at) == Tokens.ELEMENT) {
        TreeNode element = parent.child(frame, at, reader.names, position);
        place(element, Tokens.payload(frame, at), Tokens.end(frame, at), found);
      }
    }
  }
}
