package org.geocache.registry.derive;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.geocache.registry.Fact;
import org.geocache.registry.derive.RegistryTables.Source;

/** Derives the registry's tables from the EPSG dataset and from {@code esri.tsv}. */
public final class RegistryWriter {
  private static final String PACKAGE = "org/geocache/registry";
  private static final String ESRI = "src/main/registry/esri.tsv";

  /** It is written last, so its time is that of a whole set of tables. */
  private static final String TERMS = "EPSG-TERMS-OF-USE.txt";

  private RegistryWriter() {}

  /** Takes the module's folder and that of its classes. */
  public static void main(String[] args) throws IOException, SQLException {
    Path module = Path.of(args[0]);
    Path folder = Path.of(args[1], PACKAGE);
    if (isCurrent(module, folder.resolve(TERMS))) {
      return;
    }
    RegistryTables tables = new RegistryTables();
    try (EpsgDatabase database = new EpsgDatabase()) {
      new EpsgReader(database, tables).read();
    }
    List<String[]> esri =
        Files.readAllLines(module.resolve(ESRI)).stream()
            .map(line -> line.split("\t", -1))
            .toList();
    // A row refers only to rows of the kinds before its own.
    for (String kind : List.of("datum", "datum-name", "name", "system", "twin", "shift")) {
      esri.stream().filter(row -> row[0].equals(kind)).forEach(row -> add(row, tables));
    }
    tables.write(folder);
    try (InputStream terms =
        EpsgDatabase.resource("org/apache/sis/resources/embedded/LICENSE.txt")) {
      Files.copy(terms, folder.resolve(TERMS), StandardCopyOption.REPLACE_EXISTING);
    }
  }

  private static boolean isCurrent(Path module, Path written) throws IOException {
    long time = written.toFile().lastModified();
    try (Stream<Path> sources = Files.walk(module.resolve("src/main/java/" + PACKAGE))) {
      return Stream.concat(sources, Stream.of(module.resolve(ESRI), module.resolve("pom.xml")))
          .allMatch(source -> source.toFile().lastModified() < time);
    }
  }

  private static void add(String[] row, RegistryTables tables) {
    int code = Integer.parseInt(row[1]);
    switch (row[0]) {
      case "datum" -> tables.datum(code, row[2], false, Arrays.copyOfRange(row, 3, row.length));
      case "datum-name" -> tables.datumName(code, row[2], Source.ESRI);
      case "name" -> tables.systemName(code, row[2], Source.ESRI);
      case "twin" -> tables.twin(code, Integer.parseInt(row[2]), row[3]);
      case "shift" ->
          tables.shift(code, Integer.parseInt(row[2]), Arrays.copyOfRange(row, 3, row.length));
      default -> tables.system(system(code, row));
    }
  }

  private static RegistryTables.SystemRow system(int code, String[] row) {
    Set<Fact> facts = EnumSet.of(Fact.EXISTS);
    if (row[6].isEmpty()) {
      facts.addAll(Set.of(Fact.GEOGRAPHIC, Fact.NORTH_FIRST));
    } else if (row[5].equals("1")) {
      facts.add(Fact.IN_METRES);
    }
    return new RegistryTables.SystemRow(
        code,
        row[2],
        code,
        Integer.parseInt(row[3]),
        Integer.parseInt(row[4]),
        "en",
        row[5],
        row[6],
        row[7],
        row[8],
        row[9].equals("1"),
        facts);
  }
}
