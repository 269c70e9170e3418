package org.geocache.warehouse.index;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.geocache.geometry.Shape;
import org.geocache.warehouse.Column;
import org.geocache.warehouse.GeometrySelection;
import org.geocache.warehouse.IdPlace;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.PathSummary;
import org.geocache.warehouse.StoredLayer;
import org.geocache.warehouse.Unusable;
import org.geocache.warehouse.copy.CopyFile;
import org.geocache.warehouse.copy.EventReader;
import org.geocache.warehouse.file.ByteSource;
import org.geocache.warehouse.file.MappedFile;
import org.geocache.xml.DocumentHandler;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** A layer read in place from its {@link IndexFile}. Opening it reads only names and paths. */
public final class MappedLayer implements StoredLayer {
  private final LayerInfo info;
  private final CopyFile copy;
  private final IndexFile index;
  private final FeatureTable features;
  private final Map<Integer, Column> columns;
  private final List<Name> names;

  private final PathSummary paths;
  private final @Nullable Unusable unusable;
  private final FrameIndex frame;
  private final HilbertTree tree;
  private final IdIndex ids;
  private final ValueIndex values;

  public MappedLayer(LayerInfo info, CopyFile copy, IndexFile index) {
    this.info = info;
    this.copy = copy;
    this.index = index;
    MappedFile file = index.file;
    IndexFile.Contents at = index.contents;

    ByteSource dictionary = new ByteSource(index.section(at.names(), at.paths()), 0);
    Name[] all = new Name[dictionary.getInt()];
    for (int i = 0; i < all.length; i++) {
      all[i] = dictionary.getName();
    }
    names = List.of(all);
    features =
        new FeatureTable(
            file,
            at.table(),
            info.features(),
            dictionary.getStrings().stream().map(String::intern).toList());
    ByteSource summary = new ByteSource(index.section(at.paths(), at.end()), 0);
    paths = PathStatistics.read(summary);
    unusable = UnusableCounter.read(summary);
    frame = new FrameIndex(file, at.frame(), at.frameIndex(), at.tree(), info.features());
    tree = new HilbertTree(file, at.tree(), index.leaves);
    ids = new IdIndex(file, at.ids(), at.values());
    values = new ValueIndex(file, at.columns());
    columns = MappedColumn.readAll(file, at.names());
  }

  @Override
  public LayerInfo info() {
    return info;
  }

  @Override
  public long preload(long maxBytes) {
    if (index.file.size() > maxBytes) {
      return 0;
    }
    index.file.load();
    return index.file.size();
  }

  @Override
  public List<Name> names() {
    return names;
  }

  @Override
  public byte[] frame() {
    return index.section(index.contents.frame(), index.contents.frameIndex());
  }

  @Override
  public int parentOfFeature(int ordinal) {
    return frame.featureParent(ordinal);
  }

  @Override
  public int frameOffsetOfFeature(int ordinal) {
    return frame.featureOffset(ordinal);
  }

  @Override
  public int parentOfFrameElement(int number) {
    return frame.parent(number);
  }

  @Override
  public int frameOffset(int number) {
    return frame.offset(number);
  }

  @Override
  public byte[] frameElement(int number) {
    return frame.element(number);
  }

  @Override
  public byte[] frameTag(int number) {
    return frame.tag(number);
  }

  @Override
  public int frameElementAt(int frameOffset) {
    return frame.elementAt(frameOffset);
  }

  @Override
  public PathSummary paths() {
    return paths;
  }

  @Override
  public @Nullable Unusable unusable() {
    return unusable;
  }

  @Override
  public int pathOf(int ordinal) {
    return features.pathOf(ordinal);
  }

  @Override
  public byte[] record(int ordinal) {
    return features.record(ordinal);
  }

  @Override
  public int geometryCount(int ordinal) {
    return features.geometryCount(ordinal);
  }

  @Override
  public int defaultGeometry(int ordinal) {
    return features.defaultGeometry(ordinal);
  }

  @Override
  public byte[] geometryTokens(int ordinal, int index) {
    return features.geometryTokens(ordinal, index);
  }

  @Override
  public @Nullable Shape shape(int ordinal, int index) {
    return features.shape(ordinal, index);
  }

  @Override
  public long geometryHash(int ordinal, int index) {
    return features.geometryHash(ordinal, index);
  }

  @Override
  public int geometryPath(int ordinal, int index) {
    return features.geometryPath(ordinal, index);
  }

  @Override
  public @Nullable Column column(PathSummary path) {
    return columns.get(path.id());
  }

  @Override
  public int search(Envelope window, GeometrySelection selection, IntConsumer ordinals) {
    return tree.search(window, selection, ordinals);
  }

  @Override
  public Nearest nearest(Envelope from, GeometrySelection selection) {
    return tree.nearest(from, selection);
  }

  @Override
  public boolean searchNumbers(
      PathSummary path, double low, double high, int max, IntConsumer ordinals) {
    if (!path.indexed() || !path.numeric()) {
      throw new IllegalArgumentException(path.local() + " has no index of numbers");
    }
    return values.searchNumbers(path.id(), low, high, max, ordinals);
  }

  @Override
  public boolean searchText(PathSummary path, String value, int max, IntConsumer ordinals) {
    if (!path.indexed()) {
      throw new IllegalArgumentException(path.local() + " has no index");
    }
    return values.searchText(path.id(), value, max, ordinals);
  }

  @Override
  public int featureWithId(String id) {
    IdIndex.Place place = ids.find(id);
    return place == null ? -1 : place.ordinal();
  }

  @Override
  public List<IdPlace> placesOfId(String id) {
    List<IdPlace> places = new ArrayList<>(1);
    for (IdIndex.Place place : ids.find(id, Integer.MAX_VALUE)) {
      places.add(new IdPlace(place.ordinal(), place.ordinal() < 0 ? place.at() : -1));
    }
    return places;
  }

  @Override
  public void read(DocumentHandler handler) throws IOException {
    try (EventReader events = copy.read(info)) {
      events.sendRestTo(handler);
    }
  }
}
