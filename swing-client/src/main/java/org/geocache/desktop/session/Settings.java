package org.geocache.desktop.session;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import org.geocache.AtomicFile;
import org.jspecify.annotations.Nullable;

/**
 * What the client remembers between runs, in one properties file. A token is never among it.
 *
 * <p>A file that cannot be read, or that a newer version wrote, is left as it is: the client runs
 * with its defaults and says so.
 */
public final class Settings {
  private static final int VERSION = 1;

  private final Path file;
  private final Object saving = new Object();
  private final Properties values = new Properties();
  private @Nullable String problem;

  private Settings(Path file) {
    this.file = file;
  }

  public static Settings read(Path file) {
    Settings settings = new Settings(file);
    if (Files.exists(file)) {
      try (InputStream in = Files.newInputStream(file)) {
        settings.values.load(in);
        if (settings.number("version", VERSION) > VERSION) {
          settings.refuse("a newer GeoCache wrote it");
        } else if (!settings.values.isEmpty() && settings.number("version", 0) < 1) {
          settings.refuse("it has no version, so it is in another encoding or another's file");
        }
      } catch (IOException | IllegalArgumentException e) {
        settings.refuse("it cannot be read (" + e.getMessage() + ")");
      }
    }
    return settings;
  }

  private void refuse(String cause) {
    values.clear();
    problem = "The settings in " + file + " are neither used nor changed: " + cause + ".";
  }

  /** Why the file was not used, if it was not. */
  public @Nullable String problem() {
    return problem;
  }

  public String text(String key, String fallback) {
    return values.getProperty(key, fallback);
  }

  public int number(String key, int fallback) {
    try {
      return Integer.parseInt(text(key, "").strip());
    } catch (NumberFormatException e) {
      return fallback;
    }
  }

  public boolean flag(String key, boolean fallback) {
    return Boolean.parseBoolean(text(key, String.valueOf(fallback)).strip());
  }

  public List<String> list(String key) {
    List<String> list = new ArrayList<>();
    while (values.containsKey(key + "." + list.size())) {
      list.add(text(key + "." + list.size(), ""));
    }
    return list;
  }

  public void put(String key, Object value) {
    values.setProperty(key, value.toString());
  }

  public synchronized void putList(String key, List<String> list) {
    for (int i = list(key).size() - 1; i >= list.size(); i--) {
      values.remove(key + "." + i);
    }
    for (int i = 0; i < list.size(); i++) {
      put(key + "." + i, list.get(i));
    }
  }

  /** Replaces the file in one step, and tells whether it did. Any thread may call it. */
  public boolean save() throws IOException {
    if (problem != null) {
      return false;
    }
    put("version", VERSION);
    synchronized (saving) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      synchronized (this) {
        values.store(bytes, "GeoCache desktop client");
      }
      Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
      AtomicFile.write(file, bytes::writeTo);
    }
    return true;
  }
}
