package org.geocache.etl.stage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.geocache.GeoCacheException;
import org.geocache.crs.Crs;
import org.geocache.etl.document.SelfContained;
import org.geocache.etl.job.LoadOptions;
import org.geocache.etl.job.Setting;
import org.geocache.etl.job.SourceFaults;
import org.geocache.functions.GeoFunctions;
import org.geocache.gml.Ancestors;
import org.geocache.gml.TreeView;
import org.geocache.xml.DocumentHandler;
import org.geocache.xml.Element;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Moves what is being written to another CRS, as a load would have. A geometry that cannot be moved
 * does not stop the others.
 */
public final class Reprojector {
  private final CrsRules rules;
  private final GmlRewriter rewriter;
  private final String target;
  private long unmoved;
  private String firstCause = "";
  private boolean leftOut;

  public Reprojector(GeoFunctions functions, String crs) {
    target = Crs.require(crs);
    rules = new CrsRules(functions.crs(), LoadOptions.DEFAULT.with(Setting.TO_CRS, target), null);
    rewriter = new GmlRewriter(rules, functions.reader());
  }

  public String target() {
    return target;
  }

  /** A moved copy, or null if a position has no image. */
  public @Nullable Geometry apply(Geometry geometry, @Nullable String crs) {
    if (geometry.isEmpty()) {
      return geometry;
    }
    try {
      return rules.route(crs).apply(geometry);
    } catch (CrsRules.Conflict conflict) {
      throw refusal(conflict);
    } catch (GeoCacheException outside) {
      note(outside);
      leftOut = true;
      return null;
    }
  }

  /** The element with its geometries moved; if that fails, with each naming its old CRS. */
  public Element apply(TreeView view) {
    try {
      return rewriter.rewrite(view);
    } catch (CrsRules.Conflict conflict) {
      throw refusal(conflict);
    } catch (GeoCacheException unusable) {
      note(unusable);
      return SelfContained.copy(view, false);
    }
  }

  /** Passes a document on with its geometries moved. */
  public DocumentHandler document(DocumentHandler handler) {
    DocumentHandler out = new XFirstNames(handler, null);
    Ancestors frame = new Ancestors();
    return new DocumentHandler() {
      @Override
      public void open(Tag tag) throws IOException {
        frame.open(tag);
        out.open(rewriter.frame(tag));
      }

      @Override
      public void close() throws IOException {
        frame.close();
        out.close();
      }

      @Override
      public void content(Node node) throws IOException {
        out.content(node instanceof Element element ? apply(frame.view(element)) : node);
      }

      @Override
      public void feature(Element feature) throws IOException {
        out.feature(apply(frame.view(feature)));
      }
    };
  }

  public List<String> warnings() {
    List<String> all = new ArrayList<>(rules.remarks());
    if (unmoved > 0) {
      all.add(
          "%s %s, since %s could not be reprojected; the first: %s"
              .formatted(
                  unmoved == 1 ? "1 geometry is" : unmoved + " geometries are",
                  leftOut ? "left out" : "left in the old CRS",
                  unmoved == 1 ? "it" : "they",
                  firstCause));
    }
    return all;
  }

  private void note(GeoCacheException failure) {
    firstCause = unmoved++ == 0 ? failure.getMessage() : firstCause;
  }

  /** Here there is no --crs to add. */
  private GeoCacheException refusal(CrsRules.Conflict conflict) {
    return SourceFaults.bad(
        conflict
            .getMessage()
            .replace(
                CrsRules.NEEDS_CRS, ", so it cannot be reprojected; load the layer with --crs"),
        conflict);
  }
}
