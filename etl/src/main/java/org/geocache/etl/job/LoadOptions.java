package org.geocache.etl.job;

import static org.geocache.etl.job.SourceFaults.bad;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.geocache.crs.Crs;
import org.geocache.gml.Decimals;
import org.geocache.warehouse.Load;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * How a source is read, staged and loaded. Start from {@link #DEFAULT}.
 *
 * @param settings the values as a user gives them; a flag that is set has the value {@code true}
 */
public record LoadOptions(Map<Setting, List<String>> settings) {
  public static final LoadOptions DEFAULT = new LoadOptions(Map.of());

  public LoadOptions {
    Map<Setting, List<String>> copy = new EnumMap<>(Setting.class);
    settings.forEach((setting, values) -> copy.put(setting, List.copyOf(values)));
    copy.values().removeIf(List::isEmpty);
    settings = Collections.unmodifiableMap(copy);
  }

  /** Reads what {@link #toNames} gives. */
  public static LoadOptions fromNames(Map<String, List<String>> named) {
    Map<Setting, List<String>> settings = new EnumMap<>(Setting.class);
    named.forEach((key, values) -> settings.put(setting(key), values));
    return new LoadOptions(settings);
  }

  /** The values by {@link Setting#key}. */
  public Map<String, List<String>> toNames() {
    Map<String, List<String>> named = new LinkedHashMap<>();
    settings.forEach((setting, values) -> named.put(setting.key(), values));
    return named;
  }

  /** These options with a setting's values replaced. A flag needs none. */
  public LoadOptions with(Setting setting, String... values) {
    Map<Setting, List<String>> changed = new LinkedHashMap<>(settings);
    changed.put(
        setting, setting.isFlag() && values.length == 0 ? List.of("true") : List.of(values));
    return new LoadOptions(changed);
  }

  public @Nullable String get(Setting setting) {
    List<String> values = settings.get(setting);
    return values == null ? null : values.get(0);
  }

  public boolean is(Setting flag) {
    return "true".equalsIgnoreCase(get(flag));
  }

  /**
   * Checks all that can be checked without a source.
   *
   * @throws org.geocache.GeoCacheException if a value is wrong, or two settings conflict
   */
  public void validate() {
    settings.forEach(
        (setting, values) -> {
          if (values.size() > 1 && !setting.isRepeatable()) {
            throw bad("--" + setting.key() + " is given twice");
          }
          if (setting.isFlag() && !is(setting) && !values.get(0).equalsIgnoreCase("false")) {
            throw bad(setting.key() + " is true or false, not \"" + values.get(0) + "\"");
          }
        });
    exclude(Setting.REPLACE, Setting.APPEND);
    exclude(Setting.DEDUPE, Setting.DEDUPE_ON);
    exclude(Setting.TABLE, Setting.SQL);
    exclude(Setting.TABLE, Setting.HQL);
    exclude(Setting.SQL, Setting.HQL);
    exclude(Setting.GEOMETRY, Setting.X);
    if (has(Setting.X) != has(Setting.Y)) {
      throw bad("--x and --y go together");
    }
    crs(Setting.CRS);
    crs(Setting.TO_CRS);
    northFirst();
    dimension();
    for (String name : list(Setting.FEATURES)) {
      if (!name.matches("[^\\s?>/]+")) {
        throw bad("--features needs names of elements, not \"" + name + "\"");
      }
    }
    renames();
    conditions();
    box();
    encoding();
    separator();
    decimalMark();
  }

  public static Setting setting(String key) {
    for (Setting setting : Setting.values()) {
      if (setting.key().equalsIgnoreCase(key)) {
        return setting;
      }
    }
    throw bad("there is no option \"" + key + "\"");
  }

  public Load.Mode mode() {
    if (is(Setting.APPEND)) {
      return Load.Mode.APPEND;
    }
    return is(Setting.REPLACE) ? Load.Mode.REPLACE : Load.Mode.CREATE;
  }

  public @Nullable String crs(Setting which) {
    String name = get(which);
    return name == null ? null : Crs.require(name);
  }

  /** Whether the source has y before x, or null if that is for its CRS to say. */
  public @Nullable Boolean northFirst() {
    String order = get(Setting.AXIS_ORDER);
    if (order != null && !order.matches("(?i)xy|yx")) {
      throw bad("--axis-order needs xy or yx, not \"" + order + "\"");
    }
    return order == null ? null : order.equalsIgnoreCase("yx");
  }

  /** The numbers in a position, or 0 if that is for the source to say. */
  public int dimension() {
    String given = get(Setting.DIMENSION);
    if (given != null && !given.matches("[23]")) {
      throw bad("--dimension needs 2 or 3, not \"" + given + "\"");
    }
    return given == null ? 0 : Integer.parseInt(given);
  }

  /** The comma-separated items of all of a setting's values. */
  public List<String> list(Setting setting) {
    List<String> items = new ArrayList<>();
    for (String value : settings.getOrDefault(setting, List.of())) {
      for (String item : value.split(",", -1)) {
        items.add(item.strip());
      }
    }
    return items;
  }

  public Map<String, String> renames() {
    Map<String, String> renames = new LinkedHashMap<>();
    for (String pair : list(Setting.RENAME)) {
      int equals = pair.lastIndexOf('=');
      String name = pair.substring(equals + 1).strip();
      if (equals < 1 || name.isEmpty()) {
        throw bad("--rename needs OLD=NEW, not \"" + pair + "\"");
      }
      renames.put(pair.substring(0, equals).strip(), name);
    }
    return renames;
  }

  public List<WhereCondition> conditions() {
    return settings.getOrDefault(Setting.WHERE, List.of()).stream()
        .map(WhereCondition::parse)
        .toList();
  }

  public @Nullable Envelope box() {
    if (!has(Setting.BBOX)) {
      return null;
    }
    double[] n =
        list(Setting.BBOX).stream()
            .mapToDouble(t -> Decimals.parse(t, 0, t.length(), '.'))
            .toArray();
    if (n.length != 4 || !(n[0] <= n[2] && n[1] <= n[3])) {
      throw bad("--bbox needs MINX,MINY,MAXX,MAXY, not \"" + get(Setting.BBOX) + "\"");
    }
    return new Envelope(n[0], n[2], n[1], n[3]);
  }

  public @Nullable Charset encoding() {
    String name = get(Setting.ENCODING);
    Charset charset = name == null ? null : Encodings.named(name);
    if (name != null && charset == null) {
      throw bad("unknown encoding \"" + name + "\"");
    }
    return charset;
  }

  public @Nullable Character separator() {
    String given = get(Setting.SEPARATOR);
    if (given == null) {
      return null;
    }
    return switch (given.toLowerCase(Locale.ROOT)) {
      case "tab", "\\t" -> '\t';
      case "space" -> ' ';
      default -> {
        if (given.length() != 1 || "\"\r\n".contains(given)) {
          throw bad("--separator needs one character, 'tab' or 'space', not \"" + given + "\"");
        }
        yield given.charAt(0);
      }
    };
  }

  public @Nullable Character decimalMark() {
    String given = get(Setting.DECIMAL);
    if (given != null && !given.equals(".") && !given.equals(",")) {
      throw bad("--decimal needs . or , not \"" + given + "\"");
    }
    return given == null ? null : given.charAt(0);
  }

  private boolean has(Setting setting) {
    return setting.isFlag() ? is(setting) : settings.containsKey(setting);
  }

  private void exclude(Setting one, Setting other) {
    if (has(one) && has(other)) {
      throw bad("--" + one.key() + " and --" + other.key() + " exclude each other");
    }
  }
}
