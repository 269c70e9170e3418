package org.geocache.warehouse.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.geocache.GeoCacheException;
import org.geocache.gml.Declarations;
import org.geocache.gml.GmlReader;
import org.geocache.gml.split.GmlSplitter;
import org.geocache.gml.split.XmlEvents;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.copy.CopyFile;
import org.geocache.warehouse.copy.EventReader;
import org.geocache.warehouse.copy.EventWriter;
import org.geocache.warehouse.copy.StoredEvents;
import org.geocache.warehouse.file.Folders;
import org.geocache.warehouse.file.ScratchFolder;
import org.geocache.warehouse.file.StableHash;
import org.geocache.warehouse.index.IndexFile;
import org.geocache.warehouse.index.LayerStatistics;
import org.geocache.xml.DocumentHandler;
import org.geocache.xml.Element;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;

/**
 * Gives the layers of an earlier release today's reading, when their warehouse is opened.
 *
 * <p>Each gets a new index, and the catalog what that shows. If a load would now find other
 * features in its document, or declare an axis order or heights there, it gets a new copy too. As
 * in a load, the catalog is replaced last. A layer for which any of this fails stays as it is until
 * next time.
 */
final class Rereading {
  private static final String EVENTS = "events";

  private final FolderLayout layout;
  private final GmlReader gml;
  private final List<String> changes = new ArrayList<>();
  private long version;

  Rereading(FolderLayout layout, GmlReader gml) {
    this.layout = layout;
    this.gml = gml;
  }

  /** What a user will find changed, and what could not be done. */
  List<String> changes() {
    return List.copyOf(changes);
  }

  Catalog apply(Catalog old) throws IOException {
    version = old.version();
    List<Catalog.Entry> entries = new ArrayList<>();
    for (Catalog.Entry entry : old.entries()) {
      try {
        entries.add(entry.reading() < IndexFile.FORMAT ? reread(entry) : entry);
      } catch (IOException | GeoCacheException e) {
        changes.add(
            "the layer "
                + entry.info().name()
                + " of an earlier release could not be read anew: "
                + e.getMessage());
        entries.add(entry);
      }
    }
    if (entries.equals(old.entries())) {
      return old;
    }
    Catalog current = new Catalog(version, entries);
    try {
      Folders.sync(layout.copies());
      current.write(layout.catalog());
    } catch (IOException e) {
      changes.clear();
      changes.add("the layers of an earlier release could not be read anew: " + e.getMessage());
      return old;
    }
    // The old copies go next, and a power cut must not bring back a catalog that needs them.
    Folders.sync(layout.root());
    return current;
  }

  private Catalog.Entry reread(Catalog.Entry entry) throws IOException {
    LayerInfo old = entry.info();
    CopyFile copy = new CopyFile(layout.copy(entry.stem()));
    copy.verify(old);
    String stem = entry.stem();
    String checksum = old.checksum();
    List<String> notes = new ArrayList<>();
    if (entry.reading() == Catalog.FIRST_READING && !old.table()) {
      FeaturePlaces before = new FeaturePlaces();
      FeaturePlaces after = new FeaturePlaces();
      Declarations trial = new Declarations(after, null, 0);
      // That release wrote this in each list that it reprojected, with x first. FME never does.
      boolean reprojected = split(copy, before, trial).listDeclaresDimension();
      if (trial.hasChanged() || before.hash != after.hash) {
        stem = FolderLayout.newStem(version + 1);
        checksum = rewrite(copy, old.name(), stem, reprojected, notes);
      }
    }
    LayerStatistics statistics = LayerVersion.derive(layout, stem, checksum, gml);
    LayerInfo info = statistics.toInfo(old.name(), old.version(), checksum);
    if (!info.equals(old)) {
      info = statistics.toInfo(old.name(), ++version, checksum);
      describe(old, info, notes);
    }
    return new Catalog.Entry(stem, info);
  }

  private static StoredEvents split(CopyFile copy, DocumentHandler asStored, DocumentHandler out)
      throws IOException {
    try (EventReader stored = new EventReader(copy.events())) {
      StoredEvents events = new StoredEvents(stored, asStored);
      new GmlSplitter(events, out, List.of(), new Again(copy)).split();
      return events;
    }
  }

  private String rewrite(
      CopyFile copy, String name, String stem, boolean reprojected, List<String> notes)
      throws IOException {
    try (ScratchFolder scratch = new ScratchFolder(layout.scratch(stem))) {
      EventWriter events = new EventWriter(scratch.create(EVENTS));
      Declarations declarations = new Declarations(events, null, 0);
      if (reprojected) {
        declarations.ignoreWriter();
      }
      split(copy, new FeaturePlaces(), declarations);
      events.finish();
      notes.addAll(declarations.notes());
      return new CopyFile(layout.copy(stem)).write(name, scratch.path(EVENTS), () -> false);
    }
  }

  private void describe(LayerInfo old, LayerInfo now, List<String> notes) {
    List<String> differences = new ArrayList<>();
    if (old.features() != now.features()) {
      differences.add("it has " + now.features() + " features, not " + old.features());
    }
    if (!Objects.equals(old.crs(), now.crs()) && now.crs() != null) {
      differences.add("its CRS is " + now.crs());
    }
    if (!Objects.equals(old.extent(), now.extent())) {
      differences.add("it has another extent");
    }
    differences.addAll(notes);
    if (!differences.isEmpty()) {
      changes.add(
          "the layer "
              + now.name()
              + " of an earlier release was read anew: "
              + String.join("; ", differences));
    }
  }

  private record Again(CopyFile copy) implements XmlEvents.Source {
    @Override
    public <T> T read(XmlEvents.Reading<T> reading) throws IOException {
      try (EventReader stored = new EventReader(copy.events())) {
        return reading.apply(new StoredEvents(stored, new FeaturePlaces()));
      }
    }
  }

  /** A hash of which elements of a document, counted in order, are its features. */
  private static final class FeaturePlaces implements DocumentHandler {
    long hash;
    private long elements;

    @Override
    public void open(Tag tag) {
      elements++;
    }

    @Override
    public void close() {}

    @Override
    public void content(Node node) {
      if (node instanceof Element element) {
        elements++;
        element.content().forEach(this::content);
      }
    }

    @Override
    public void feature(Element feature) {
      hash = StableHash.mix(hash, elements + 1);
      content(feature);
    }
  }
}
