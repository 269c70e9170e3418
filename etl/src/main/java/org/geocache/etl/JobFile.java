package org.geocache.etl;

import static org.geocache.etl.job.SourceFaults.bad;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.geocache.GeoCacheException;
import org.geocache.etl.extract.SourceFile;
import org.geocache.etl.extract.TextReader;
import org.geocache.etl.extract.csv.CsvRows;
import org.geocache.etl.job.LoadOptions;
import org.geocache.etl.job.Setting;
import org.geocache.etl.job.SourceFaults;
import org.jspecify.annotations.Nullable;

/**
 * A load that can be repeated: lines of {@code name = value}, with the names of {@link Setting},
 * "source" and "rejects". Paths are relative to the file.
 *
 * @param sources paths and JDBC URLs
 */
public record JobFile(List<String> sources, LoadOptions options, @Nullable Path rejects) {
  public static JobFile read(Path file) throws IOException {
    List<String> sources = new ArrayList<>();
    Map<Setting, List<String>> settings = new EnumMap<>(Setting.class);
    Path rejects = null;
    String place = file.toString();
    try {
      List<String> lines = TextReader.readAll(new SourceFile(file, null)).lines().toList();
      for (int i = 0; i < lines.size(); i++) {
        place = file + ": line " + (i + 1);
        String line = CsvRows.trimmed(lines.get(i));
        if (line.isEmpty() || line.startsWith("#")) {
          continue;
        }
        String[] parts = line.split("=", 2);
        String key = CsvRows.trimmed(parts[0]).toLowerCase(Locale.ROOT);
        String value = parts.length == 1 ? null : unquoted(CsvRows.trimmed(parts[1]));
        if (key.equals("source")) {
          String source = required(key, value);
          sources.add(source.startsWith("jdbc:") ? source : file.resolveSibling(source).toString());
        } else if (key.equals("rejects")) {
          rejects = file.resolveSibling(required(key, value));
        } else {
          Setting setting = LoadOptions.setting(key);
          String given = value == null && setting.isFlag() ? "true" : required(key, value);
          settings
              .computeIfAbsent(setting, unused -> new ArrayList<>())
              .add(setting == Setting.DRIVER ? file.resolveSibling(given).toString() : given);
        }
      }
      place = file.toString();
      LoadOptions options = new LoadOptions(settings);
      options.validate();
      return new JobFile(List.copyOf(sources), options, rejects);
    } catch (GeoCacheException e) {
      throw SourceFaults.at(place, e);
    }
  }

  private static String required(String key, @Nullable String value) {
    if (value == null || value.isEmpty()) {
      throw bad(key + " needs a value, as in " + key + " = …");
    }
    return value;
  }

  private static String unquoted(String value) {
    return value.matches("\"[^\"]*\"") ? value.substring(1, value.length() - 1) : value;
  }
}
