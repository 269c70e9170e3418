package org.geocache.warehouse.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geocache.gml.GmlReader;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.copy.CopyFile;

/** Makes a catalog from the copies, where the real one is lost. */
final class CatalogRecovery {
  private CatalogRecovery() {}

  /** Takes the newest whole copy of each layer, and moves every other copy to {@code lost}. */
  static Catalog fromCopies(FolderLayout layout, GmlReader gml) throws IOException {
    // The count of commits is lost. The clock is past it, so no client's old version comes back.
    long version = Instant.now().getEpochSecond();
    Map<String, Catalog.Entry> entries = new LinkedHashMap<>();
    List<String> unused = new ArrayList<>();
    for (String stem : layout.storedStems()) {
      CopyFile copy = new CopyFile(layout.copy(stem));
      if (!copy.isWhole()) {
        unused.add(stem);
        continue;
      }
      version = Math.max(version, FolderLayout.order(stem)) + 1;
      String checksum = copy.checksum();
      LayerInfo info =
          LayerVersion.derive(layout, stem, checksum, gml).toInfo(copy.layer(), version, checksum);
      Catalog.Entry older = entries.put(info.name(), new Catalog.Entry(stem, info));
      if (older != null) {
        unused.add(older.stem());
      }
    }
    for (String stem : unused) {
      Path lost = Files.createDirectories(layout.root().resolve("lost"));
      Path file = layout.copy(stem);
      Files.move(file, lost.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
    }
    return new Catalog(version, List.copyOf(entries.values()));
  }
}
