package org.geocache.semantic.saxon;

import net.sf.saxon.event.PipelineConfiguration;
import net.sf.saxon.event.SequenceReceiver;
import net.sf.saxon.expr.parser.Location;
import net.sf.saxon.om.AxisInfo;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.NamespaceBinding;
import net.sf.saxon.om.NamespaceBindingSet;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.tree.iter.AxisIterator;
import net.sf.saxon.type.SchemaType;
import net.sf.saxon.type.SimpleType;
import net.sf.saxon.type.Type;
import org.geocache.semantic.answer.AnswerWriter;
import org.geocache.xml.Name;

/** Writes Saxon's results: whole items, or elements as they are being constructed. */
final class Printer extends SequenceReceiver {
  private final AnswerWriter answer;
  private int depth;

  Printer(PipelineConfiguration pipeline, AnswerWriter answer) {
    super(pipeline);
    this.answer = answer;
  }

  @Override
  @SuppressWarnings("rawtypes") // as Saxon declares it
  public void append(Item item, Location location, int properties) {
    print(item);
  }

  void print(Item<?> item) {
    if (item instanceof NodeInfo node
        && node.getNodeKind() != Type.ATTRIBUTE
        && node.getNodeKind() != Type.TEXT) {
      copy(node);
      answer.endItem(true);
    } else {
      answer.atomic(item.getStringValue());
    }
  }

  private void copy(NodeInfo node) {
    if (node instanceof StoredNode stored) {
      stored.node().copyTo(answer);
      return;
    }
    switch (node.getNodeKind()) {
      case Type.ELEMENT -> {
        answer.startElement(Trees.name(node));
        for (NamespaceBinding binding : node.getDeclaredNamespaces(null)) {
          if (binding != null) {
            answer.declaration(binding.getPrefix(), binding.getURI());
          }
        }
        copyAll(node.iterateAxis(AxisInfo.ATTRIBUTE));
        copyAll(node.iterateAxis(AxisInfo.CHILD));
        answer.endElement();
      }
      case Type.DOCUMENT -> copyAll(node.iterateAxis(AxisInfo.CHILD));
      case Type.ATTRIBUTE -> answer.xml().attribute(Trees.name(node), node.getStringValue());
      case Type.COMMENT -> answer.comment(node.getStringValue());
      case Type.PROCESSING_INSTRUCTION ->
          answer.instruction(node.getLocalPart(), node.getStringValue());
      default -> answer.xml().text(node.getStringValue());
    }
  }

  private void copyAll(AxisIterator nodes) {
    for (NodeInfo node = nodes.next(); node != null; node = nodes.next()) {
      copy(node);
    }
  }

  @Override
  public void startElement(NodeName name, SchemaType type, Location location, int properties) {
    depth++;
    answer.startElement(new Name(name.getPrefix(), name.getURI(), name.getLocalPart()));
  }

  @Override
  public void namespace(NamespaceBindingSet bindings, int properties) {
    for (NamespaceBinding binding : bindings) {
      answer.declaration(binding.getPrefix(), binding.getURI());
    }
  }

  @Override
  public void attribute(
      NodeName name, SimpleType type, CharSequence value, Location location, int properties) {
    answer
        .xml()
        .attribute(
            new Name(name.getPrefix(), name.getURI(), name.getLocalPart()), value.toString());
  }

  @Override
  public void endElement() {
    answer.endElement();
    if (--depth == 0) {
      answer.endItem(true);
    }
  }

  @Override
  public void characters(CharSequence text, Location location, int properties) {
    answer.xml().text(text.toString());
  }

  @Override
  public void processingInstruction(
      String target, CharSequence data, Location location, int properties) {
    answer.instruction(target, data.toString());
  }

  @Override
  public void comment(CharSequence text, Location location, int properties) {
    answer.comment(text.toString());
  }

  @Override
  public void startContent() {}

  @Override
  public void startDocument(int properties) {}

  @Override
  public void endDocument() {}

  @Override
  public void close() {}
}
