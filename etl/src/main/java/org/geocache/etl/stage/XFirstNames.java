package org.geocache.etl.stage;

import java.io.IOException;
import org.geocache.gml.AxisLabels;
import org.geocache.gml.TreeView;
import org.geocache.warehouse.StoredLayer;
import org.geocache.xml.DocumentHandler;
import org.geocache.xml.Element;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.jspecify.annotations.Nullable;

/**
 * Spells out short names of CRSs in a layer that FME's namespace is in. After staging they mean x
 * before y, but whoever read the layer's export would take them as FME means them.
 */
public final class XFirstNames implements DocumentHandler {
  private final DocumentHandler out;
  private boolean fmes;
  private int depth;

  public XFirstNames(DocumentHandler out, @Nullable StoredLayer extended) {
    this.out = out;
    fmes = extended != null && extended.names().stream().anyMatch(AxisLabels::isFmes);
  }

  @Override
  public void open(Tag tag) throws IOException {
    fmes |= depth++ == 0 && AxisLabels.isFmes(tag);
    out.open(fmes ? AxisLabels.unmistakable(tag) : tag);
  }

  @Override
  public void close() throws IOException {
    depth--;
    out.close();
  }

  @Override
  public void content(Node node) throws IOException {
    out.content(fmes && node instanceof Element element ? spelt(TreeView.of(element)) : node);
  }

  @Override
  public void feature(Element feature) throws IOException {
    fmes |= depth == 0 && AxisLabels.isFmes(feature.tag());
    out.feature(fmes ? spelt(TreeView.of(feature)) : feature);
  }

  private static Element spelt(TreeView view) {
    return new Element(
        AxisLabels.unmistakable(view.element().tag()),
        view.withChildren(XFirstNames::spelt).content());
  }
}
