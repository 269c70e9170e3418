package org.geocache.etl.stage;

import java.io.IOException;
import org.geocache.gml.Gml;
import org.geocache.xml.DocumentHandler;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.jspecify.annotations.Nullable;

/** Passes a document on, less the member elements and indentation of features that were dropped. */
final class EmptyMemberFilter implements DocumentHandler {
  private final DocumentHandler out;

  /** The text before the waiting tag, that tag, and the text since. */
  private final StringBuilder before = new StringBuilder();

  private @Nullable Tag waiting;
  private final StringBuilder text = new StringBuilder();
  private boolean dropped;
  private int depth;

  EmptyMemberFilter(DocumentHandler out) {
    this.out = out;
  }

  /** Stands in for {@link #feature}. If that was the root, an empty collection takes its place. */
  void drop() throws IOException {
    if (depth == 0) {
      out.open(Tag.of(new Name("gml", Gml.GML, "FeatureCollection")));
      out.close();
    }
    dropped = true;
    dropBlank(text);
  }

  @Override
  public void open(Tag tag) throws IOException {
    if (waiting != null || depth == 0) {
      flush();
    }
    if (depth++ == 0) {
      out.open(tag);
      return;
    }
    before.append(text);
    text.setLength(0);
    waiting = tag;
    dropped = false;
  }

  @Override
  public void close() throws IOException {
    depth--;
    if (waiting != null && dropped) {
      waiting = null;
      dropBlank(before);
      text.setLength(0);
      text.append(before);
      before.setLength(0);
    } else {
      flush();
      out.close();
    }
  }

  @Override
  public void content(Node node) throws IOException {
    if (node instanceof Node.Text more) {
      text.append(more.value());
    } else {
      flush();
      out.content(node);
    }
  }

  @Override
  public void feature(Element feature) throws IOException {
    flush();
    out.feature(feature);
  }

  private void flush() throws IOException {
    if (waiting != null) {
      pass(before);
      out.open(waiting);
      waiting = null;
    }
    pass(text);
  }

  private void pass(StringBuilder held) throws IOException {
    if (!held.isEmpty()) {
      out.content(new Node.Text(held.toString()));
      held.setLength(0);
    }
  }

  private static void dropBlank(StringBuilder held) {
    if (held.toString().isBlank()) {
      held.setLength(0);
    }
  }
}
