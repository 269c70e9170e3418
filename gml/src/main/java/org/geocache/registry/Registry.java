package org.geocache.registry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Looks things up in the tables, each of which is read when it is first needed. */
public final class Registry {
  /** EPSG's codes of CRSs lie below this, and Esri's from here on. */
  public static final int FIRST_ESRI_CODE = 32768;

  private static final class Systems {
    static final SortedRows ROWS = new SortedRows("systems");
  }

  private static final class Twins {
    static final SortedRows ROWS = new SortedRows("twins");
  }

  private static final class Names {
    static final SortedRows ROWS = new SortedRows("names");
  }

  private static final class Datums {
    static final SortedRows ROWS = new SortedRows("datums");
    static final SortedRows LINKS = new SortedRows("links");
  }

  private static final class DatumNames {
    static final SortedRows ROWS = new SortedRows("datum-names");
  }

  private static final class Shifts {
    static final SortedRows ROWS = new SortedRows("shifts");
  }

  private static final class Methods {
    static final SortedRows ROWS = new SortedRows("methods");
  }

  private Registry() {}

  /** The geographic or projected CRS of a code, or null. */
  public static @Nullable CrsEntry system(int code) {
    List<String[]> rows = Systems.ROWS.find(Integer.toString(code));
    if (rows.isEmpty()) {
      return null;
    }
    String[] row = rows.get(0);
    return new CrsEntry(
        code,
        row[1],
        row[2],
        Integer.parseInt(row[3]),
        Integer.parseInt(row[4]),
        Integer.parseInt(row[5]),
        row[6],
        Double.parseDouble(row[7]),
        row[8],
        parameters(row[9]),
        area(row[10]),
        row[11].equals("1"));
  }

  /** EPSG's code for a CRS of Esri's that it has too; else the same code. */
  public static int twin(int code) {
    List<String[]> rows =
        code < FIRST_ESRI_CODE ? List.of() : Twins.ROWS.find(Integer.toString(code));
    return rows.isEmpty() ? code : Integer.parseInt(rows.get(0)[1]);
  }

  /** The systems that have this name or alias, the likeliest first. */
  public static List<Integer> systemsNamed(String name) {
    return codes(Names.ROWS, NameKey.of(name), 1);
  }

  /** The system that a name stands for, or 0 if there is none or it is in doubt. */
  public static int systemNamed(String name) {
    List<Integer> sure = codes(Names.ROWS, NameKey.of(name), 2);
    return sure.isEmpty() ? 0 : sure.get(0);
  }

  /** The datum of a code that another entry gives. */
  public static DatumEntry datum(int code) {
    String[] row = Datums.ROWS.find(Integer.toString(code)).get(0);
    return new DatumEntry(
        code,
        row[1],
        row[2],
        row[3],
        Double.parseDouble(row[4]),
        Double.parseDouble(row[5]),
        row[6],
        Double.parseDouble(row[7]));
  }

  /** The datums that have this name or alias, or whose geographic CRS has; the likeliest first. */
  public static List<Integer> datumsNamed(String name) {
    return codes(DatumNames.ROWS, NameKey.of(name), 1);
  }

  /** The systems without a height on a datum. */
  public static List<Integer> systemsOn(int datum) {
    return codes(Datums.LINKS, Integer.toString(datum), 1);
  }

  /** The datums that a shift joins to this one. */
  public static List<Integer> neighbours(int datum) {
    return codes(Datums.LINKS, Integer.toString(datum), 2);
  }

  /** The members of an ensemble, such as the national realisations of ETRS89. */
  public static List<Integer> members(int datum) {
    return codes(Datums.LINKS, Integer.toString(datum), 3);
  }

  /** The shifts between two datums, in either direction. */
  public static List<ShiftEntry> shifts(int datum, int other) {
    List<ShiftEntry> shifts = new ArrayList<>();
    for (String[] row : Shifts.ROWS.find(Math.min(datum, other) + " " + Math.max(datum, other))) {
      shifts.add(
          new ShiftEntry(
              Integer.parseInt(row[3]),
              Integer.parseInt(row[4]),
              Integer.parseInt(row[1]),
              Integer.parseInt(row[2]),
              Integer.parseInt(row[5]),
              row[6].isEmpty() ? Double.NaN : Double.parseDouble(row[6]),
              area(row[7]),
              parameters(row[8]),
              row[9]));
    }
    return shifts;
  }

  /** EPSG's name for the code of a projection; any other text stays as it is. */
  public static String methodName(String code) {
    List<String[]> rows = Methods.ROWS.find(code);
    return rows.isEmpty() ? code : rows.get(0)[1] + " (EPSG:" + code + ")";
  }

  /** The names of all the grid files that shifts need. */
  public static List<String> gridFiles() {
    List<String> files = new ArrayList<>();
    for (String[] row : Shifts.ROWS.find("file")) {
      files.add(row[1]);
    }
    return files;
  }

  private static List<Integer> codes(SortedRows table, String key, int field) {
    List<Integer> codes = new ArrayList<>();
    for (String[] row : table.find(key)) {
      for (String code : words(row[field])) {
        codes.add(Integer.valueOf(code));
      }
    }
    return codes;
  }

  private static Map<String, Double> parameters(String field) {
    Map<String, Double> values = new HashMap<>();
    for (String pair : words(field)) {
      int sign = pair.indexOf('=');
      values.put(pair.substring(0, sign), Double.valueOf(pair.substring(sign + 1)));
    }
    return values;
  }

  private static Area area(String field) {
    String[] sides = words(field);
    return sides.length == 0
        ? Area.WORLD
        : new Area(
            Double.parseDouble(sides[0]),
            Double.parseDouble(sides[1]),
            Double.parseDouble(sides[2]),
            Double.parseDouble(sides[3]));
  }

  private static String[] words(String field) {
    return field.isEmpty() ? new String[0] : field.split(" ", -1);
  }
}
