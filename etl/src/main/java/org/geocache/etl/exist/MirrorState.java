package org.geocache.etl.exist;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Properties;
import java.util.UUID;
import org.geocache.GeoCacheException;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.file.FileOutput;
import org.geocache.warehouse.file.Folders;
import org.geocache.warehouse.file.NewerFormatException;
import org.geocache.warehouse.store.StoreOfRecord;
import org.jspecify.annotations.Nullable;

/**
 * The file that names a warehouse's collection, and the revision that each layer was made from. It
 * is written after the catalog, so a crash between the two only has a layer fetched again.
 */
final class MirrorState {
  private static final int FORMAT = 1;
  private static final String COPIED = "copied.";
  private static final String REFUSED = "refused.";

  private final Path file;
  private final Properties values = new Properties();

  MirrorState(Path folder) throws IOException {
    file = folder.resolve(StoreOfRecord.FILE);
    if (Files.exists(file)) {
      try (InputStream in = Files.newInputStream(file)) {
        values.load(in);
      } catch (IllegalArgumentException damaged) {
        values.clear();
      }
    }
    String format = values.getProperty("format", "");
    if (format.matches("\\d{1,9}") && Integer.parseInt(format) > FORMAT) {
      throw new NewerFormatException(file, Integer.parseInt(format), FORMAT);
    }
    values.setProperty("format", Integer.toString(FORMAT));
    values.putIfAbsent("id", UUID.randomUUID().toString());
  }

  boolean exists() {
    return Files.exists(file);
  }

  ExistAddress address() {
    String url = values.getProperty("url");
    if (url == null) {
      throw new GeoCacheException(
          GeoCacheException.Kind.STORAGE,
          file + " is damaged; name eXist's collection again with --exist");
    }
    return ExistAddress.parse(url);
  }

  boolean isOf(ExistAddress address) {
    return address.url().equals(values.getProperty("url"));
  }

  /** Starts the names of this warehouse's drafts. */
  String draftPrefix() {
    return ExistCollection.UNFINISHED + values.getProperty("id").replaceAll("[^\\w-]", "") + "-";
  }

  synchronized void remember(ExistAddress address) {
    if (!address.url().equals(values.setProperty("url", address.url()))) {
      values
          .keySet()
          .removeIf(key -> key.toString().startsWith(COPIED) || key.toString().startsWith(REFUSED));
      save();
    }
  }

  boolean isCopy(LayerInfo local, RemoteLayer remote) {
    return (local.version() + " " + remote.revision())
        .equals(values.getProperty(COPIED + local.name()));
  }

  /** Why this revision is no layer, if it has been tried. */
  @Nullable String refusal(RemoteLayer remote) {
    String entry = values.getProperty(REFUSED + remote.name(), "");
    String start = remote.revision() + " ";
    return entry.startsWith(start) ? entry.substring(start.length()) : null;
  }

  synchronized void copied(LayerInfo local, RemoteLayer remote) {
    values.remove(REFUSED + remote.name());
    values.setProperty(COPIED + local.name(), local.version() + " " + remote.revision());
    save();
  }

  synchronized void refused(RemoteLayer remote, String why) {
    values.setProperty(REFUSED + remote.name(), remote.revision() + " " + why);
    save();
  }

  private void save() {
    Path next = file.resolveSibling(StoreOfRecord.FILE + ".new");
    try {
      try (FileOutput out = new FileOutput(next)) {
        values.store(out, "The eXist collection that holds this warehouse's layers");
        out.sync();
      }
      Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
      Folders.sync(file.resolveSibling("."));
    } catch (IOException e) {
      throw new GeoCacheException(
          GeoCacheException.Kind.STORAGE, "cannot write " + file + ": " + e.getMessage(), e);
    }
  }
}
