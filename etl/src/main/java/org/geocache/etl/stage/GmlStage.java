package org.geocache.etl.stage;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.geocache.GeoCacheException;
import org.geocache.etl.document.ElementCopies;
import org.geocache.etl.extract.gml.XmlCursor;
import org.geocache.etl.job.LoadOptions;
import org.geocache.etl.job.Setting;
import org.geocache.etl.job.SourceFaults;
import org.geocache.gml.Ancestors;
import org.geocache.gml.Declarations;
import org.geocache.gml.Gml;
import org.geocache.gml.GmlException;
import org.geocache.gml.GmlReader;
import org.geocache.gml.TreeView;
import org.geocache.gml.split.GmlSplitter;
import org.geocache.gml.split.XmlEvents;
import org.geocache.xml.DocumentHandler;
import org.geocache.xml.Element;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.jspecify.annotations.Nullable;

/** Stages the GML documents of one load. What no option touches is passed on as it came. */
public final class GmlStage {
  private static final int MAX_TYPES_SHOWN = 100;

  private final Staging staging;
  private final GmlReader reader;
  private final LoadOptions options;
  private final GmlRewriter rewriter;
  private final GeometryChoice choice;
  private final Pages pages = new Pages();
  private final List<String> featureNames;
  private final Map<String, Long> types = new LinkedHashMap<>();

  /** The names of {@code --features} that no feature has had, and some that were passed over. */
  private final Set<String> unseen;

  private final Set<String> passedOver = new LinkedHashSet<>();
  private boolean sawFeature;
  private boolean sawGeometry;

  public GmlStage(Staging staging, GmlReader reader, LoadOptions options) {
    this.staging = staging;
    this.reader = reader;
    this.options = options;
    rewriter = new GmlRewriter(staging.crs, reader);
    choice =
        new GeometryChoice(
            options.list(Setting.GEOMETRY).stream().map(staging.fields::renamed).toList());
    featureNames = options.list(Setting.FEATURES);
    unseen = new LinkedHashSet<>(featureNames);
  }

  public void run(Reader text, XmlEvents.Source again, DocumentHandler out) throws IOException {
    new Document(new XmlCursor(text, staging.warnings), again, out).stage();
  }

  /** Reports on all the documents, and throws if an option has named what none of them has. */
  public void finish() {
    if (!unseen.isEmpty() && (sawFeature || !passedOver.isEmpty())) {
      throw SourceFaults.bad(
          "there is no feature called %s; the elements are %s"
              .formatted(
                  SourceFaults.quote(unseen.iterator().next()), String.join(", ", passedOver)));
    }
    if (!types.isEmpty()) {
      String counts =
          types.entrySet().stream()
              .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
              .map(type -> type.getValue() + " " + type.getKey())
              .collect(Collectors.joining(", "));
      staging.lead("feature types: " + counts);
    }
    if (sawFeature && !sawGeometry) {
      staging.warnings.add(
          "no feature has a geometry in the namespace " + Gml.GML + " or " + Gml.GML32);
    }
    choice.finish(staging.warnings);
    pages.warn(staging.warnings);
  }

  /** The staging of one document. */
  private final class Document implements DocumentHandler {
    private final EmptyMemberFilter out;
    private final Declarations declarations;
    private final GmlSplitter splitter;

    /** The frame as the source has it, and as it is stored. */
    private final Ancestors source = new Ancestors();

    private final Ancestors stored = new Ancestors();
    private @Nullable Tag root;
    private long features;

    Document(XmlCursor xml, XmlEvents.Source again, DocumentHandler out) {
      this.out = new EmptyMemberFilter(out);
      declarations = new Declarations(this, options.northFirst(), options.dimension());
      splitter = new GmlSplitter(xml, declarations, featureNames, again);
    }

    void stage() throws IOException {
      splitter.split();
      for (String note : declarations.notes()) {
        staging.warnings.add(
            note.replaceFirst("^\\d+ lists? of positions \\w+", "files with lists that have"),
            staging.at(note));
      }
      if (root != null && featureNames.isEmpty()) {
        pages.add(staging.at(""), root, features);
      }
    }

    @Override
    public void open(Tag tag) throws IOException {
      root = root == null ? tag : root;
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
        out.content(ColumnRecord.staged(node, staging.fields));
        return;
      }
      Element changed;
      try {
        changed = rewriter.rewrite(source.view(element));
      } catch (GeoCacheException fault) {
        throw SourceFaults.at(place(element), fault);
      }
      TreeView view = stored.view(changed);
      notePassedOver(view);
      out.content(Gml.id(changed.tag()) != null && Gml.isGeometry(view) ? shared(view) : changed);
    }

    /** A geometry outside the features, for them to link to, is judged and mended like theirs. */
    private Element shared(TreeView geometry) {
      String place = place(geometry.element());
      GeometryCheck check = new GeometryCheck(staging, reader, staging.at(place));
      sawGeometry = true;
      try {
        Element checked = check.check(geometry);
        staging.countFlaw(place, check.flaw(), check.isMended());
        return checked;
      } catch (GmlException e) {
        staging.warnings.add(
            "geometries that cannot be computed with",
            staging.at(place) + ": " + e.getMessage() + "; it is stored as it came");
        return geometry.element();
      }
    }

    private void notePassedOver(TreeView view) {
      if (!featureNames.isEmpty()) {
        addNames(view.element());
      } else if (!Gml.isAside(view.name())
          && Gml.id(view.element().tag()) == null
          && reader.outermost(view).stream().anyMatch(geometry -> !Gml.isBox(geometry))) {
        staging.warnings.add(
            "geometries outside the features",
            staging.at(
                place(view.element())
                    + ": "
                    + view.name().qualified()
                    + " has a geometry but is taken for no feature; --features names the features"));
      }
    }

    private void addNames(Element element) {
      if (passedOver.size() < MAX_TYPES_SHOWN / 4
          && !element.children().isEmpty()
          && !Gml.isGeometry(element)) {
        passedOver.add(element.name().local());
        element.children().forEach(this::addNames);
      }
    }

    @Override
    public void feature(Element feature) throws IOException {
      staging.countRead();
      features++;
      sawFeature = true;
      unseen.removeIf(name -> GmlSplitter.isCalled(feature.name(), name));
      Element staged = null;
      try {
        staged = staged(source.view(feature), place(feature));
      } catch (GeoCacheException fault) {
        staging.reject(place(feature), fault, () -> ElementCopies.serialize(feature));
      }
      if (staged == null) {
        out.drop();
        return;
      }
      String type = feature.name().local();
      boolean shown = types.size() < MAX_TYPES_SHOWN || types.containsKey(type);
      types.merge(shown ? type : "of other types", 1L, Long::sum);
      out.feature(staged);
    }

    private String place(Element element) {
      String id = Gml.id(element.tag());
      id = id == null ? element.tag().attribute("", "fid") : id;
      String line = "line " + splitter.line();
      return id == null ? line : line + " (" + id + ")";
    }

    /** The feature as it is stored, or null if it is filtered out. */
    private @Nullable Element staged(TreeView original, String place) {
      FieldRules fields = staging.fields;
      List<String> names = new ArrayList<>();
      List<@Nullable String> values = new ArrayList<>();
      if (fields.readsValues() || fields.changesFields()) {
        GmlFields.gather(original.element(), names, values);
        fields.see(names);
        if (!staging.passes(names, values)) {
          return null;
        }
      }
      TreeView view = stored.view(rewriter.rewrite(original));
      GeometryCheck check = new GeometryCheck(staging, reader, staging.at(place));
      Element feature = check.check(view);
      sawGeometry |= check.sawGeometry;
      if (fields.changesFields()) {
        feature = new GmlFields(fields).changed(feature);
      }
      if (!staging.passes(check.geometries)
          || staging.repeats(
              staging.dedupesWhole ? ElementCopies.identity(feature) : fields.key(names, values))) {
        return null;
      }
      staging.countStored(place, check.flaw(), check.isMended());
      return choice.applied(feature, view, check.usable);
    }
  }
}
