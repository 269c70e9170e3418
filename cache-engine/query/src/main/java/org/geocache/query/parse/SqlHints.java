package org.geocache.query.parse;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geocache.functions.GeoFunction;
import org.geocache.query.algebra.Names;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/** Says, in the message of a static error, how XQuery spells what was written as SQL. */
final class SqlHints {
  private static final Pattern STATEMENT =
      Pattern.compile(
          "(?is)\\s*+(?:--[^\\n]*+\\s*+){0,50}+(?:select\\s|with\\s++\\w++\\s++as\\s*+\\()");
  private static final Pattern TABLE = Pattern.compile("(?i)\\bfrom\\s++(?:\\w++\\.)?\"?(\\w++)");
  private static final Pattern WORD = Pattern.compile("\\p{L}++");

  /** PostGIS's names, without {@code ST_}, where ours is another. */
  private static final Map<String, String> SPATIAL =
      table(
          """
      dwithin: geo:within-distance
      geomfromtext geometryfromtext geomfromewkt wkttosql pointfromtext linefromtext polygonfromtext: geo:from-wkt
      geomfromwkb geomfromewkb: geo:from-wkb
      geomfromgeojson: geo:from-geojson
      asewkt: geo:as-text
      aswkb asewkb: geo:as-binary
      makepoint: geo:point
      makeenvelope makebox2d: geo:box
      setsrid: a CRS as the last argument of geo:point, geo:box or geo:from-wkt
      npoints: geo:num-points
      numinteriorrings: geo:num-interior-ring
      coorddim ndims: geo:coordinate-dimension
      xmin: geo:min-x
      ymin: geo:min-y
      xmax: geo:max-x
      ymax: geo:max-y
      perimeter length2d: geo:length
      distancesphere distancespheroid: geo:geodesic-distance
      lengthspheroid: geo:geodesic-length
      unaryunion: geo:union
      symmetricdifference: geo:sym-difference
      dump: geo:geometry-n for each of 1 to geo:num-geometries
      asgml geomfromgml: the geometry itself, which is GML
      """);

  private static final Map<String, String> FUNCTIONS =
      table(
          """
      lower: lower-case
      upper: upper-case
      length len charlength: string-length, or geo:length of a geometry
      trim btrim: normalize-space
      substr left: substring
      stringagg groupconcat: string-join
      coalesce nvl ifnull: ($a, $b)[1]
      distinct: distinct-values
      now: current-dateTime
      ceil: ceiling
      sqrt: math:sqrt
      power pow: math:pow
      regexpreplace: replace
      tonumber: number
      """);

  private static final Map<String, String> KEYWORDS =
      table(
          """
      limit offset top fetch: subsequence(…, 1, 10), around the whole expression
      desc: descending
      asc: ascending
      like ilike: matches($text, "^pattern$"), contains or starts-with
      between: $x >= 1 and $x <= 2
      having: a where clause after group by
      join on: a second for clause, with the condition in where
      in: $x = ("a", "b")
      """);

  private SqlHints() {}

  private static Map<String, String> table(String lines) {
    Map<String, String> table = new HashMap<>();
    lines
        .lines()
        .forEach(
            line -> {
              int colon = line.indexOf(": ");
              for (String key : line.substring(0, colon).split(" ", -1)) {
                table.put(key, line.substring(colon + 2));
              }
            });
    return Map.copyOf(table);
  }

  /** The whole message for a text that does not parse, if it is SQL. */
  static @Nullable String forStatement(String text) {
    if (!STATEMENT.matcher(text).lookingAt()) {
      return null;
    }
    Matcher table = TABLE.matcher(text);
    return "this is SQL, and a query is XQuery: for $f in geo:features(\"%s\") where … return …; docs/from-sql.md has both side by side"
        .formatted(table.find() ? table.group(1) : "LAYER");
  }

  /** What to add to the message that something else was expected at an offset. */
  static String forSyntax(String text, int at) {
    Matcher word = WORD.matcher(text).region(Math.min(at, text.length()), text.length());
    String instead =
        word.lookingAt()
            ? KEYWORDS.get(word.group().toLowerCase(Locale.ROOT))
            : text.startsWith("<>", at - 1)
                ? "!="
                : text.startsWith("==", at - 1)
                    ? "="
                    : text.startsWith("<->", at - 2)
                        ? "geo:distance($a, $b)"
                        : text.startsWith("&&", at)
                            ? "and, or geo:intersects for geometries"
                            : text.startsWith("::", at)
                                ? "a constructor, such as xs:integer($x)"
                                : null;
    return instead == null ? "" : "; XQuery has " + instead;
  }

  /** What to add to the message that there is no such function. */
  static String forFunction(Name name, QueryParser.Library library) {
    String lower = name.local().toLowerCase(Locale.ROOT);
    boolean spatial = lower.startsWith("st_") || name.namespace().equals(GeoFunction.NAMESPACE);
    String bare = Typos.folded(lower.startsWith("st_") ? lower.substring(3) : lower);
    String instead = spatial ? null : FUNCTIONS.get(bare);
    String standard = lower.replace('_', '-');
    if (instead == null && !spatial && library.has(new Name("", Names.FN, standard), -1)) {
      instead = standard;
    }
    instead = instead == null ? SPATIAL.get(bare) : instead;
    if (instead == null) {
      instead =
          library.geoNames().stream()
              .filter(
                  each ->
                      Typos.between(bare, each) == 0 || (spatial && Typos.between(bare, each) > 0))
              .min(Comparator.comparingInt(each -> Typos.between(bare, each)))
              .map(each -> "geo:" + each)
              .orElse(null);
    }
    return instead != null
        ? "; use " + instead
        : spatial ? "; docs/query-language.md lists the geo: functions" : "";
  }
}
