package org.geocache.query.answer;

import net.sf.saxon.event.PipelineConfiguration;
import net.sf.saxon.event.SequenceReceiver;
import net.sf.saxon.om.AttributeMap;
import net.sf.saxon.om.NamespaceMap;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.s9api.Location;
import net.sf.saxon.str.UnicodeString;
import net.sf.saxon.type.SchemaType;
import org.geocache.query.node.Origin;

/**
 * Takes an element from Saxon while it is being constructed, so that one around a large join
 * streams.
 */
public final class AnswerReceiver extends SequenceReceiver {
  private final Answer answer;
  private int depth;

  /** How deep the events are in a copy that has been written from its origin already. */
  private int skipped;

  public AnswerReceiver(PipelineConfiguration pipeline, Answer answer) {
    super(pipeline);
    this.answer = answer;
  }

  @Override
  public void append(net.sf.saxon.om.Item item, Location location, int properties) {
    answer.item(item);
  }

  @Override
  public void startElement(
      NodeName name,
      SchemaType type,
      AttributeMap attributes,
      NamespaceMap namespaces,
      Location location,
      int properties) {
    depth++;
    if (skipped > 0) {
      skipped++;
    } else if (location instanceof Origin origin) {
      answer.copy(origin.element());
      skipped = 1;
    } else {
      answer.startTag(Answer.nameOf(name), namespaces, attributes);
    }
  }

  @Override
  public void endElement() {
    if (skipped > 0) {
      skipped--;
    } else {
      answer.endElement();
    }
    if (--depth == 0) {
      answer.endItem(true);
    }
  }

  @Override
  public void characters(UnicodeString text, Location location, int properties) {
    if (skipped == 0) {
      answer.text(text.toString());
    }
  }

  @Override
  public void processingInstruction(
      String target, UnicodeString data, Location location, int properties) {
    if (skipped == 0) {
      answer.instruction(target, data.toString());
    }
  }

  @Override
  public void comment(UnicodeString text, Location location, int properties) {
    if (skipped == 0) {
      answer.comment(text.toString());
    }
  }

  @Override
  public void startDocument(int properties) {}

  @Override
  public void endDocument() {}

  @Override
  public void close() {}
}
