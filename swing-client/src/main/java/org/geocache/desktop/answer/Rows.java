package org.geocache.desktop.answer;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.geocache.desktop.widget.DisplayText;
import org.jspecify.annotations.Nullable;

/**
 * The items of an answer as a table.
 *
 * @param fields those of all items, in the order in which they first appear
 * @param labels each item's name for the map; none if the items have no such field
 */
public record Rows(List<Row> all, List<Field> fields, List<String> labels) {
  /** The table shows no more columns; the feature panel has every field. */
  private static final int MAX_FIELDS = 200;

  private static final int MAX_NUMBER_LENGTH = 64;
  private static final int MAX_LABEL_LENGTH = 32;
  private static final Pattern NAME = Pattern.compile("(?i)(.*[^a-z])?(name|title|label)");

  /**
   * A column.
   *
   * @param numbers each row's value if all are numbers, with null for a gap; else empty
   */
  record Field(String name, List<@Nullable BigDecimal> numbers) {
    boolean numeric() {
      return !numbers.isEmpty();
    }
  }

  static Rows of(List<String> items) {
    List<Row> all =
        IntStream.range(0, items.size()).mapToObj(i -> Row.of(i, items.get(i))).toList();
    List<Field> fields =
        all.stream()
            .flatMap(row -> row.values().keySet().stream())
            .distinct()
            .limit(MAX_FIELDS)
            .map(name -> new Field(name, numbers(all, name)))
            .toList();
    List<String> labels =
        fields.stream()
            .map(Field::name)
            .filter(NAME.asMatchPredicate())
            .min(Comparator.comparingInt(String::length))
            .map(
                name ->
                    all.stream()
                        .map(
                            row ->
                                DisplayText.brief(
                                    row.values().getOrDefault(name, ""), MAX_LABEL_LENGTH))
                        .toList())
            .orElse(List.of());
    return new Rows(all, fields, labels);
  }

  private static List<@Nullable BigDecimal> numbers(List<Row> rows, String name) {
    List<@Nullable BigDecimal> numbers = new ArrayList<>();
    for (Row row : rows) {
      String text = row.values().getOrDefault(name, "").strip();
      if (text.length() > MAX_NUMBER_LENGTH) {
        return List.of();
      }
      try {
        numbers.add(text.isEmpty() ? null : new BigDecimal(text));
      } catch (NumberFormatException words) {
        return List.of();
      }
    }
    return numbers.stream().allMatch(Objects::isNull) ? List.of() : numbers;
  }
}
