package org.geocache.etl.stage;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.geocache.GeoCacheException;
import org.geocache.etl.document.Ancestors;
import org.geocache.etl.document.ElementCopies;
import org.geocache.etl.document.XmlText;
import org.geocache.etl.extract.gml.GmlSplitter;
import org.geocache.etl.extract.gml.XmlCursor;
import org.geocache.etl.job.SourceFaults;
import org.geocache.gml.AxisOrder;
import org.geocache.gml.Gml;
import org.geocache.gml.GmlException;
import org.geocache.gml.GmlReader;
import org.geocache.gml.Referenced;
import org.geocache.gml.TreeView;
import org.geocache.xml.DocumentHandler;
import org.geocache.xml.Element;
import org.geocache.xml.ElementView;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Stages a GML document. What no option touches is passed on as it came. */
public final class GmlStage implements DocumentHandler {
  private static final GmlReader READER = new GmlReader(AxisOrder.EPSG);

  private final Staging staging;
  private final GmlRewriter rewriter;
  private final EmptyMemberFilter out;

  /** The frame as the source has it, and as it is stored. */
  private final Ancestors source = new Ancestors();

  private final Ancestors stored = new Ancestors();
  private @Nullable GmlSplitter splitter;
  private boolean sawFeature;
  private boolean sawGeometry;

  public GmlStage(Staging staging, DocumentHandler out) {
    this.staging = staging;
    this.out = new EmptyMemberFilter(out);
    rewriter = new GmlRewriter(staging.crs);
  }

  public void run(Reader text) throws IOException {
    splitter = new GmlSplitter(new XmlCursor(text, staging.warnings), this);
    splitter.split();
    if (sawFeature && !sawGeometry) {
      staging.warnings.add(
          "no feature has a geometry in the namespace " + Gml.GML + " or " + Gml.GML32);
    }
  }

  @Override
  public void open(Tag tag) throws IOException {
    Tag changed = rewriter.frame(tag);
    source.open(tag);
    stored.open(changed);
    out.open(changed);
  }

  @Override
  public void close() throws IOException {
    source.close();
    stored.close();
    out.close();
  }

  @Override
  public void content(Node node) throws IOException {
    if (!(node instanceof Element element)) {
      out.content(node);
      return;
    }
    Element changed;
    try {
      changed = rewriter.rewrite(source.view(element));
    } catch (GeoCacheException fault) {
      throw SourceFaults.at(place(element), fault);
    }
    stored.view(changed);
    out.content(changed);
  }

  @Override
  public void feature(Element feature) throws IOException {
    staging.countRead();
    sawFeature = true;
    Element staged = null;
    try {
      staged = new Inspection(place(feature)).stage(source.view(feature));
    } catch (GeoCacheException fault) {
      staging.reject(place(feature), fault, () -> ElementCopies.serialize(feature));
    }
    if (staged != null) {
      out.feature(staged);
    } else {
      out.drop();
    }
  }

  private String place(Element element) {
    String id = Gml.id(element.tag());
    id = id == null ? element.tag().attribute("", "fid") : id;
    String line = "line " + (splitter == null ? 1 : splitter.line());
    return id == null ? line : line + " (" + id + ")";
  }

  /** The staging of one feature. */
  private final class Inspection {
    private final String place;
    private final List<Geometry> geometries = new ArrayList<>(1);
    private final List<String> names = new ArrayList<>();
    private final List<@Nullable String> values = new ArrayList<>();
    private @Nullable String flaw;

    Inspection(String place) {
      this.place = place;
    }

    @Nullable Element stage(TreeView original) {
      FieldRules fields = staging.fields;
      if (fields.readsValues() || fields.changesFields()) {
        gatherValues(original.element());
        fields.see(names);
        if (!staging.passes(names, values)) {
          return null;
        }
      }
      TreeView view = stored.view(rewriter.rewrite(original));
      Element feature = check(view);
      if (fields.changesFields() && !Gml.isGeometry(feature.name())) {
        feature = ElementCopies.mapChildren(TreeView.of(feature), this::chosen);
      }
      if (!staging.passes(geometries)
          || staging.repeats(
              staging.dedupesWhole ? ElementCopies.identity(feature) : fields.key(names, values))) {
        return null;
      }
      staging.countStored(place, flaw);
      return feature;
    }

    /** Every element outside geometries is a field, by its local name; so is every attribute. */
    private void gatherValues(Element element) {
      for (Tag.Attribute attribute : element.tag().attributes()) {
        names.add(attribute.name().local());
        values.add(attribute.value());
      }
      for (Element child : element.children()) {
        if (!Gml.isGeometry(child.name())) {
          names.add(child.name().local());
          values.add(child.children().isEmpty() ? child.text().strip() : null);
          gatherValues(child);
        }
      }
    }

    /** A property stays if it is selected, or holds a selected field, a geometry or a link. */
    private @Nullable Element chosen(TreeView property) {
      Name name = property.name();
      if (Gml.isGeometry(name) || Gml.is(name, "boundedBy")) {
        return property.element();
      }
      return isWanted(property.element()) ? renamed(property) : null;
    }

    private boolean isWanted(Element element) {
      String href = element.tag().attribute(Gml.XLINK, "href");
      return staging.fields.isSelected(element.name().local())
          || Gml.isGeometry(element.name())
          || (href != null && href.startsWith("#"))
          || element.children().stream().anyMatch(this::isWanted);
    }

    private Element renamed(TreeView view) {
      if (Gml.isGeometry(view.name())) {
        return view.element();
      }
      Tag tag = view.element().tag();
      String local = XmlText.name(staging.fields.renamed(tag.name().local()));
      Name name = new Name(tag.name().prefix(), tag.name().namespace(), local);
      return new Element(
          new Tag(name, tag.declarations(), tag.attributes()),
          ElementCopies.mapChildren(view, this::renamed).content());
    }

    /** Reads every geometry, and returns the element with those mended that need it. */
    private Element check(TreeView view) {
      if (Gml.isGeometry(view.name())) {
        return checkGeometry(view);
      }
      if (Gml.is(view.name(), "boundedBy")) {
        return view.element();
      }
      ElementView parent = view.parent();
      if (Gml.isPositions(view.name()) && parent != null) {
        String type = parent.name().qualified();
        staging.warnings.add("positions in " + type, place + ": cannot compute with " + type);
      }
      if (staging.repairs) {
        return ElementCopies.mapChildren(view, this::check);
      }
      view.children().forEach(this::check);
      return view.element();
    }

    private Element checkGeometry(TreeView view) {
      sawGeometry = true;
      Referenced read;
      boolean closed = false;
      try {
        try {
          read = READER.readWithHeights(view);
        } catch (GmlException e) {
          if (!staging.repairs) {
            throw e;
          }
          read = READER.readClosingRings(view);
          closed = true;
        }
      } catch (GmlException e) {
        switch (e.reason()) {
          case MALFORMED -> throw e;
          case UNSUPPORTED ->
              staging.warnings.add(
                  "features that " + e.getMessage().replace("cannot compute with", "have"),
                  place + ": " + e.getMessage() + "; it is stored as it came");
          case UNRESOLVED_LINK -> warnOfRemoteLinks(view);
        }
        return view.element();
      }
      Geometry geometry = read.geometry();
      if (!staging.crs.rewrites() && !geometry.isEmpty()) {
        staging.crs.route(read.crs());
      }
      String invalid = Staging.flaw(geometry);
      String found = invalid == null && closed ? Staging.OPEN_RING : invalid;
      flaw = flaw == null ? found : flaw;
      if (found == null || !staging.repairs) {
        geometries.add(geometry);
        return view.element();
      }
      Geometry mended = invalid == null ? geometry : Staging.mend(geometry);
      geometries.add(mended);
      return GmlRewriter.replacement(view, mended, read.crs());
    }

    /** A local link may lead to another feature, which the warehouse resolves once it has all. */
    private void warnOfRemoteLinks(TreeView view) {
      String href = view.attribute(Gml.XLINK, "href");
      if (href != null && !href.startsWith("#")) {
        staging.warnings.add(
            "remote links in geometries",
            place
                + ": the link "
                + SourceFaults.quote(href)
                + " is not followed, so there is no shape");
      }
      view.children().forEach(this::warnOfRemoteLinks);
    }
  }
}
