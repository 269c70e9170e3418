package org.geocache.gml;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.geocache.xml.DocumentHandler;
import org.geocache.xml.Element;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.jspecify.annotations.Nullable;

/**
 * Passes a document on with its axis order and dimension declared, wherever the standard's reading
 * would not be its writer's. What is declared so holds in every index, copy and export, and for
 * other programs too.
 */
public final class Declarations implements DocumentHandler {
  private final DocumentHandler out;
  private final Ancestors source = new Ancestors();
  private final AxisLabels axes;
  private final Heights heights;
  private boolean pastRoot;
  private boolean changed;

  /**
   * Declares what the user says, or else what the document shows.
   *
   * @param northFirst whether positions have y before x; null to go by the document
   * @param dimension the numbers in a position of a list; 0 to go by the document
   */
  public Declarations(DocumentHandler out, @Nullable Boolean northFirst, int dimension) {
    this.out = out;
    axes = new AxisLabels(northFirst);
    heights = new Heights(dimension);
  }

  /** Takes short names of CRSs by the usual rule, whoever wrote the document. */
  public void ignoreWriter() {
    pastRoot = true;
  }

  public boolean hasChanged() {
    return changed;
  }

  /** What was guessed, and what looks wrong. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(axes.notes());
    notes.addAll(heights.notes());
    return notes;
  }

  @Override
  public void open(Tag tag) throws IOException {
    enter(tag);
    source.open(tag);
    Tag labelled = axes.labelled(tag);
    changed |= !labelled.equals(tag);
    out.open(labelled);
  }

  @Override
  public void close() throws IOException {
    source.close();
    out.close();
  }

  @Override
  public void content(Node node) throws IOException {
    out.content(node instanceof Element element ? declared(element) : node);
  }

  @Override
  public void feature(Element feature) throws IOException {
    enter(feature.tag());
    out.feature(declared(feature));
  }

  private void enter(Tag tag) {
    if (!pastRoot) {
      axes.seeRoot(tag);
      pastRoot = true;
    }
  }

  private Element declared(Element element) {
    TreeView view = source.view(element);
    try {
      TreeView measured = TreeView.of(heights.declared(view), view.parent(), null);
      Element declared = axes.declared(measured);
      changed |= !view.isOf(declared);
      return declared;
    } catch (GmlException malformed) {
      // Whoever reads the geometry says what is wrong with it, and where.
      return element;
    }
  }
}
