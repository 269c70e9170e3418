package org.geocache.etl.stage;

import java.io.IOException;
import org.geocache.etl.document.ElementCopies;
import org.geocache.etl.document.FeatureViews;
import org.geocache.etl.document.SelfContained;
import org.geocache.gml.Gml;
import org.geocache.gml.TreeView;
import org.geocache.warehouse.Load;
import org.geocache.warehouse.PathSummary;
import org.geocache.warehouse.StoredLayer;
import org.geocache.xml.Element;

/**
 * Adds a document's features to a layer. They leave their own frame behind, so each geometry is
 * given what it inherited from there.
 */
public final class FeatureAppender extends FeatureViews {
  private final Load load;
  private final boolean table;
  private final boolean dimensionAround;
  private long fid;

  public FeatureAppender(Load load, StoredLayer layer) {
    this.load = load;
    table = layer.info().table();
    fid = layer.info().features();
    dimensionAround = frameHasDimension(layer.paths());
  }

  @Override
  public void feature(Element feature) throws IOException {
    fid++;
    Element moved = SelfContained.copy(view(feature), dimensionAround);
    boolean numbered =
        feature.name().is("", "Object") && (table || feature.tag().attribute("", "fid") != null);
    load.append(numbered ? ElementCopies.with(moved, "fid", Long.toString(fid)) : moved);
  }

  /** Geometries outside the features are there to be linked to, so they must come too. */
  @Override
  protected void outside(TreeView view) throws IOException {
    if (Gml.id(view.element().tag()) != null && Gml.isGeometry(view) && !Gml.isBox(view)) {
      fid++;
      load.append(SelfContained.copy(view, dimensionAround));
    }
  }

  private static boolean frameHasDimension(PathSummary path) {
    return path.features() == 0
        && (path.local().equals("srsDimension")
            || path.children().stream().anyMatch(FeatureAppender::frameHasDimension));
  }
}
