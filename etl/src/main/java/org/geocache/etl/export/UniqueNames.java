package org.geocache.etl.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.geocache.column.Column;

/** Gives names that differ in more than letter case, as SQL and dBASE need them. */
final class UniqueNames {
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> lastNumber = new HashMap<>();
  private final int maxBytes;

  UniqueNames(Collection<String> reserved) {
    maxBytes = Integer.MAX_VALUE;
    reserved.forEach(this::claim);
  }

  UniqueNames(int maxBytes) {
    this.maxBytes = maxBytes;
  }

  /** A name for each column. Those that can stay as they are choose first. */
  List<String> takeAll(List<Column> columns) {
    List<String> names = new ArrayList<>();
    for (Column column : columns) {
      String name = column.name();
      names.add(cut(name, maxBytes).equals(name) && claim(name) ? name : "");
    }
    for (int i = 0; i < names.size(); i++) {
      names.set(i, names.get(i).isEmpty() ? take(columns.get(i).name()) : names.get(i));
    }
    return names;
  }

  String take(String wanted) {
    String base = cut(wanted, maxBytes);
    String name = base;
    while (!claim(name)) {
      String suffix = "_" + (lastNumber.merge(base, 1, Integer::sum) + 1);
      name = cut(base, maxBytes - suffix.length()) + suffix;
    }
    return name;
  }

  /** Each change as "old as new". */
  static List<String> changes(List<Column> columns, List<String> names) {
    return IntStream.range(0, names.size())
        .filter(i -> !names.get(i).equals(columns.get(i).name()))
        .mapToObj(i -> columns.get(i).name() + " as " + names.get(i))
        .toList();
  }

  private boolean claim(String name) {
    return taken.add(name.toLowerCase(Locale.ROOT));
  }

  /** The whole characters that fit in so many bytes of UTF-8. */
  static String cut(String text, int most) {
    byte[] bytes = text.getBytes(UTF_8);
    if (bytes.length <= most) {
      return text;
    }
    int end = most;
    while ((bytes[end] & 0xC0) == 0x80) {
      end--;
    }
    return new String(bytes, 0, end, UTF_8);
  }
}
