package org.geocache.etl.document;

import java.io.IOException;
import org.geocache.gml.Ancestors;
import org.geocache.gml.TreeView;
import org.geocache.xml.DocumentHandler;
import org.geocache.xml.Element;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;

/** Takes a document, and sees only its features, each with what it inherits from the frame. */
public abstract class FeatureViews implements DocumentHandler {
  private final Ancestors frame = new Ancestors();

  public final TreeView view(Element feature) {
    return frame.view(feature);
  }

  @Override
  public final void open(Tag tag) {
    frame.open(tag);
  }

  @Override
  public final void close() {
    frame.close();
  }

  @Override
  public final void content(Node node) throws IOException {
    if (node instanceof Element element) {
      outside(frame.view(element));
    }
  }

  /** Sees an element that is no feature and holds none. */
  protected void outside(TreeView view) throws IOException {}
}
