package org.geocache.etl.stage;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geocache.etl.document.XmlText;
import org.geocache.etl.job.LoadOptions;
import org.geocache.etl.job.Setting;
import org.geocache.etl.job.SourceFaults;
import org.geocache.etl.job.WhereCondition;
import org.jspecify.annotations.Nullable;

/**
 * The options that name fields. They use the source's names, in any letter case, or the XML names
 * that those become.
 */
final class FieldRules {
  private static final int MAX_REMEMBERED = 10_000;

  private final List<String> selected;
  private final Map<String, String> renames;
  private final List<WhereCondition> conditions;
  private final List<String> key;
  private final Set<String> unseen = new LinkedHashSet<>();
  private final Set<String> seen = new LinkedHashSet<>();

  FieldRules(LoadOptions options) {
    selected = options.list(Setting.SELECT);
    renames = options.renames();
    conditions = options.conditions();
    key = options.list(Setting.DEDUPE_ON);
    unseen.addAll(selected);
    unseen.addAll(renames.keySet());
    unseen.addAll(key);
    conditions.forEach(condition -> unseen.add(condition.field()));
  }

  boolean changesFields() {
    return !selected.isEmpty() || !renames.isEmpty();
  }

  boolean readsValues() {
    return !conditions.isEmpty() || !key.isEmpty();
  }

  /** Notes that the source has these fields. */
  void see(Collection<String> fields) {
    for (String field : fields) {
      if (!unseen.isEmpty() && (seen.size() >= MAX_REMEMBERED || seen.add(field))) {
        unseen.removeIf(wanted -> matches(wanted, field));
      }
    }
  }

  /** Throws if an option names a field that was never seen, as a misspelt one would not be. */
  void requireAllSeen() {
    if (!unseen.isEmpty()) {
      throw SourceFaults.bad(
          "there is no field %s; the fields are %s"
              .formatted(
                  SourceFaults.quote(unseen.iterator().next()),
                  String.join(", ", seen.stream().limit(100).toList())));
    }
  }

  boolean isSelected(String field) {
    return selected.isEmpty() || selected.stream().anyMatch(wanted -> matches(wanted, field));
  }

  String renamed(String field) {
    String name = renames.get(field);
    for (Map.Entry<String, String> rename : renames.entrySet()) {
      name = name == null && matches(rename.getKey(), field) ? rename.getValue() : name;
    }
    return name == null ? field : name;
  }

  /** Whether every condition holds, of some value if its field is repeated. */
  boolean accepts(List<String> names, List<@Nullable String> values) {
    for (WhereCondition condition : conditions) {
      List<@Nullable String> found = valuesOf(condition.field(), names, values);
      if (found.isEmpty() ? !condition.holds(null) : found.stream().noneMatch(condition::holds)) {
        return false;
      }
    }
    return true;
  }

  /** What {@code --dedupe-on} compares, or null if the feature has no value in those fields. */
  @Nullable List<String> key(List<String> names, List<@Nullable String> values) {
    List<String> parts = new ArrayList<>();
    for (String field : key) {
      for (String value : valuesOf(field, names, values)) {
        if (value != null) {
          parts.add(field);
          parts.add(value);
        }
      }
    }
    return parts.isEmpty() ? null : parts;
  }

  private static List<@Nullable String> valuesOf(
      String field, List<String> names, List<@Nullable String> values) {
    boolean exact = names.contains(field);
    List<@Nullable String> found = new ArrayList<>(1);
    for (int i = 0; i < names.size(); i++) {
      if (exact ? field.equals(names.get(i)) : matches(field, names.get(i))) {
        found.add(values.get(i));
      }
    }
    return found;
  }

  private static boolean matches(String wanted, String field) {
    return wanted.equalsIgnoreCase(field) || wanted.equalsIgnoreCase(XmlText.name(field));
  }
}
