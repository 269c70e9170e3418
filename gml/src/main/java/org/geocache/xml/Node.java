package org.geocache.xml;

/** A child of an element or of a document. Adjacent text is always one node, and never empty. */
public sealed interface Node permits Element, Node.Text, Node.Comment, Node.Instruction {
  /** Character data, CDATA sections included. */
  record Text(String value) implements Node {}

  /** An XML comment. */
  record Comment(String value) implements Node {}

  /** A processing instruction. */
  record Instruction(String target, String data) implements Node {}
}
