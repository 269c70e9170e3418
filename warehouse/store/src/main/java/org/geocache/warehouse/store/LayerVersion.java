package org.geocache.warehouse.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.concurrent.atomic.AtomicInteger;
import org.geocache.GeoCacheException;
import org.geocache.functions.GeoFunctions;
import org.geocache.gml.GmlReader;
import org.geocache.warehouse.CheckReport;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.StoredLayer;
import org.geocache.warehouse.copy.CopyFile;
import org.geocache.warehouse.file.FileOutput;
import org.geocache.warehouse.file.Folders;
import org.geocache.warehouse.file.ScratchFolder;
import org.geocache.warehouse.index.IndexFile;
import org.geocache.warehouse.index.LayerStatistics;
import org.geocache.warehouse.index.MappedLayer;
import org.jspecify.annotations.Nullable;

/** One committed version of a layer. It is mapped when first used, and derived again if need be. */
public final class LayerVersion {
  /** How many {@link Generation}s that are still in use have this version. */
  final AtomicInteger holders = new AtomicInteger();

  private final FolderLayout layout;
  private final Catalog.Entry entry;
  private final GeoFunctions functions;
  private volatile @Nullable StoredLayer layer;

  LayerVersion(FolderLayout layout, Catalog.Entry entry, GeoFunctions functions) {
    this.layout = layout;
    this.entry = entry;
    this.functions = functions;
  }

  Catalog.Entry entry() {
    return entry;
  }

  /** What the names of its files start with. No other version has the same. */
  public String stem() {
    return entry.stem();
  }

  public LayerInfo info() {
    return entry.info();
  }

  CopyFile copy() {
    return new CopyFile(layout.copy(entry.stem()));
  }

  public StoredLayer layer() {
    StoredLayer known = layer;
    return known != null ? known : map();
  }

  private synchronized StoredLayer map() {
    if (layer == null) {
      try {
        IndexFile index = openIndex();
        layer = new MappedLayer(info(), copy(), index != null ? index : rebuild());
      } catch (IOException e) {
        throw layout.cannot("open the layer " + info().name(), e);
      }
    }
    return layer;
  }

  synchronized CheckReport check() {
    try {
      copy().verify(info());
    } catch (GeoCacheException e) {
      return new CheckReport(info(), CheckReport.Outcome.DAMAGED, e.getMessage());
    } catch (IOException e) {
      String detail = layout.cannot("read the copy of " + info().name(), e).getMessage();
      return new CheckReport(info(), CheckReport.Outcome.DAMAGED, detail);
    }
    try {
      IndexFile index = openIndex();
      if (index != null && index.isIntact()) {
        return new CheckReport(info(), CheckReport.Outcome.SOUND, "");
      }
      String detail =
          Files.exists(layout.index(entry.stem()))
              ? "its index was damaged or of another format"
              : "its index was missing";
      layer = new MappedLayer(info(), copy(), rebuild());
      return new CheckReport(info(), CheckReport.Outcome.REBUILT, detail);
    } catch (IOException e) {
      throw layout.cannot("rebuild the index of " + info().name(), e);
    }
  }

  /** The layer, once its copy is verified and its index verified or rebuilt. */
  public StoredLayer verifiedLayer() {
    CheckReport report = check();
    if (report.outcome() == CheckReport.Outcome.DAMAGED) {
      throw new GeoCacheException(GeoCacheException.Kind.STORAGE, report.detail());
    }
    return layer();
  }

  public long indexBytes() throws IOException {
    layer();
    return Files.size(layout.index(entry.stem()));
  }

  void discard() {
    Folders.discard(layout.index(entry.stem()));
    Folders.discard(layout.copy(entry.stem()));
  }

  private @Nullable IndexFile openIndex() throws IOException {
    return IndexFile.open(layout.index(entry.stem()), info().checksum());
  }

  private IndexFile rebuild() throws IOException {
    copy().verify(info());
    derive(layout, entry.stem(), info().checksum(), functions.reader());
    IndexFile index = openIndex();
    if (index == null) {
      throw new IOException("its index does not read back as it was written");
    }
    return index;
  }

  /** Makes the index of a copy that is on disk. */
  static LayerStatistics derive(FolderLayout layout, String stem, String checksum, GmlReader gml)
      throws IOException {
    try (ScratchFolder scratch = new ScratchFolder(layout.scratch(stem));
        InputStream compressed = new CopyFile(layout.copy(stem)).events()) {
      FileOutput events = scratch.create("events");
      compressed.transferTo(events);
      events.flush();
      IndexFile.Builder index = new IndexFile.Builder(scratch.map("events"), gml, scratch);
      index.finish(checksum, layout.index(stem));
      return index.statistics();
    }
  }
}
