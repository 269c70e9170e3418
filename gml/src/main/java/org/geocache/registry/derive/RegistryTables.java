package org.geocache.registry.derive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.geocache.registry.Fact;
import org.geocache.registry.NameKey;
import org.geocache.registry.Registry;

/** Gathers the rows of the registry, and writes the tables that {@link Registry} reads. */
final class RegistryTables {
  /** Where a name comes from. If two things share a name, the lower rank wins. */
  enum Source {
    OFFICIAL(0),
    ESRI(1),
    ALIAS(2);

    private final int rank;

    Source(int rank) {
      this.rank = rank;
    }
  }

  record SystemRow(
      int code,
      String name,
      int horizontal,
      int base,
      int datum,
      String axes,
      String unit,
      String method,
      String parameters,
      String area,
      boolean deprecated,
      Set<Fact> facts) {}

  private final TreeMap<Integer, SystemRow> systems = new TreeMap<>();
  private final Map<Integer, List<String>> datums = new TreeMap<>();
  private final Set<Integer> deprecatedDatums = new HashSet<>();
  private final Map<Integer, String> esriSystemNames = new HashMap<>();
  private final Map<Integer, String> esriDatumNames = new HashMap<>();
  private final Map<String, Map<Integer, Integer>> systemRanks = new HashMap<>();
  private final Map<String, Map<Integer, Integer>> datumRanks = new HashMap<>();
  private final Map<Integer, Set<Integer>> systemsOn = new HashMap<>();
  private final Map<Integer, Set<Integer>> neighbours = new HashMap<>();
  private final Map<Integer, Set<Integer>> members = new HashMap<>();
  private final Set<String> shifts = new HashSet<>();
  private final List<String> methods = new ArrayList<>();
  private final List<String> twins = new ArrayList<>();

  /** Adds a datum, whose figure is its ellipsoid's three fields and its prime meridian's two. */
  void datum(int code, String name, boolean deprecated, String... figure) {
    datums.putIfAbsent(code, List.of(name, String.join("\t", figure)));
    if (deprecated) {
      deprecatedDatums.add(code);
    }
    datumName(code, name, code < Registry.FIRST_ESRI_CODE ? Source.OFFICIAL : Source.ESRI);
  }

  void datumName(int code, String name, Source source) {
    if (source == Source.ESRI) {
      esriDatumNames.putIfAbsent(code, name);
    }
    rankDatum(code, name, source.rank);
  }

  private void rankDatum(int code, String name, int rank) {
    if (datums.containsKey(code)) {
      boolean last = deprecatedDatums.contains(code) || code >= Registry.FIRST_ESRI_CODE;
      rank(datumRanks, name, code, rank + (last ? 10 : 0));
    }
  }

  void system(SystemRow row) {
    systems.put(row.code, row);
    if (!row.facts.contains(Fact.HAS_HEIGHT)) {
      link(systemsOn, row.datum, row.code);
    }
    systemName(
        row.code, row.name, row.code < Registry.FIRST_ESRI_CODE ? Source.OFFICIAL : Source.ESRI);
  }

  void systemName(int code, String name, Source source) {
    SystemRow row = systems.get(code);
    if (row == null) {
      return;
    }
    if (source == Source.ESRI) {
      esriSystemNames.putIfAbsent(code, name);
    }
    boolean height = row.facts.contains(Fact.HAS_HEIGHT);
    boolean esri = code >= Registry.FIRST_ESRI_CODE;
    rank(
        systemRanks,
        name,
        code,
        source.rank + (height ? 3 : 0) + (row.deprecated ? 6 : 0) + (esri ? 12 : 0));
    if (row.method.isEmpty() && !height) {
      rankDatum(row.datum, name, 1 + source.rank);
    }
  }

  void twin(int esri, int epsg, String name) {
    twins.add(line(esri, epsg));
    systemName(epsg, name, Source.ALIAS);
  }

  void method(int code, String name) {
    methods.add(line(code, name));
  }

  void member(int ensemble, int datum) {
    link(members, ensemble, datum);
  }

  /** Adds a shift, by its code, variant, method, accuracy, area, parameters and file. */
  void shift(int source, int target, String... fields) {
    String pair = Math.min(source, target) + " " + Math.max(source, target);
    shifts.add(line(pair, source, target, String.join("\t", fields)));
    String file = fields[fields.length - 1];
    if (!file.isEmpty()) {
      shifts.add(line("file", file));
    }
    link(neighbours, source, target);
    link(neighbours, target, source);
  }

  void write(Path folder) throws IOException {
    Files.createDirectories(folder);
    write(folder, "systems", systems.values().stream().map(this::systemLine).toList());
    write(folder, "methods", methods);
    write(folder, "twins", twins);
    write(folder, "shifts", shifts);
    write(folder, "names", nameLines(systemRanks));
    write(folder, "datum-names", nameLines(datumRanks));
    List<String> figures = new ArrayList<>();
    List<String> links = new ArrayList<>();
    datums.forEach(
        (code, datum) -> {
          figures.add(
              line(code, datum.get(0), esriDatumNames.getOrDefault(code, ""), datum.get(1)));
          links.add(
              line(code, linked(systemsOn, code), linked(neighbours, code), linked(members, code)));
        });
    write(folder, "datums", figures);
    write(folder, "links", links);
    byte[] facts = new byte[systems.lastKey() + 1];
    systems.forEach(
        (code, row) -> facts[code] = (byte) row.facts.stream().mapToInt(Fact::bit).sum());
    Files.write(folder.resolve("facts.bin"), facts);
  }

  private String systemLine(SystemRow row) {
    return line(
        row.code,
        row.name,
        esriSystemNames.getOrDefault(row.code, ""),
        row.horizontal,
        row.base,
        row.datum,
        row.axes,
        row.unit,
        row.method,
        row.parameters,
        row.area,
        row.deprecated ? 1 : 0);
  }

  /** For each name, its codes by rank, and then the first of them if no other ranks with it. */
  private static List<String> nameLines(Map<String, Map<Integer, Integer>> names) {
    List<String> lines = new ArrayList<>();
    names.forEach(
        (key, ranks) -> {
          List<Integer> codes = new ArrayList<>(ranks.keySet());
          codes.sort(Comparator.comparingInt(code -> ranks.getOrDefault(code, 0)));
          boolean sure =
              codes.size() == 1
                  || !Objects.equals(ranks.get(codes.get(0)), ranks.get(codes.get(1)));
          lines.add(line(key, spaced(codes), sure ? codes.get(0) : ""));
        });
    return lines;
  }

  private static void rank(
      Map<String, Map<Integer, Integer>> ranks, String name, int code, int rank) {
    String key = NameKey.of(name);
    // Some aliases are another register's numbers.
    if (!key.isEmpty() && !name.chars().allMatch(Character::isDigit)) {
      ranks.computeIfAbsent(key, unused -> new TreeMap<>()).merge(code, rank, Math::min);
    }
  }

  private static void link(Map<Integer, Set<Integer>> links, int from, int to) {
    links.computeIfAbsent(from, unused -> new TreeSet<>()).add(to);
  }

  private static String linked(Map<Integer, Set<Integer>> links, int from) {
    return spaced(links.getOrDefault(from, Set.of()));
  }

  private static String spaced(Collection<Integer> codes) {
    return codes.stream().map(Object::toString).collect(Collectors.joining(" "));
  }

  private static String line(Object... fields) {
    return Arrays.stream(fields).map(Object::toString).collect(Collectors.joining("\t"));
  }

  private static void write(Path folder, String table, Collection<String> lines)
      throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    lines.stream()
        .map(line -> (line + "\n").getBytes(UTF_8))
        .sorted(Arrays::compareUnsigned)
        .forEach(text::writeBytes);
    Files.write(folder.resolve(table + ".tsv"), text.toByteArray());
  }
}
