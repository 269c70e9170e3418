package org.geocache.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Generates queries over the layers of {@link AwkwardLayers} from a grammar. Each production gives
 * an expression of one kind, and may read the variables around it.
 */
final class QueryGrammar {
  static final String PROLOG =
      """
      declare namespace app = 'urn:app';
      declare namespace xlink = 'http://www.w3.org/1999/xlink';
      declare variable $d external;
      declare variable $wide := geo:box(2, 2, 9, 9);
      declare function local:near($x, $y) { geo:distance($x, $y) < 3 };
      declare function local:meet($x as node()*, $y as element()*) as xs:boolean { geo:intersects($x, $y) };
      declare function local:around($all as element()*, $g, $r as xs:double) { $all[geo:distance(., $g) <= $r] };
      declare function local:same($x, $y) { $x = $y };
      declare function local:hops($g, $n as xs:integer) as xs:integer {
        if ($n = 0) then 0
        else count(doc('q.xml')//Object[geo:intersects(., $g)]) + local:hops(geo:buffer(geo:envelope($g), 1), $n - 1)
      };
      """;

  /**
   * Stock Saxon gives groups in no fixed order, so the reference gets what stands between these.
   */
  private static final Pattern FOR_THE_REFERENCE = Pattern.compile("«([^»]*)»");

  /**
   * Something to loop over.
   *
   * @param down the path from an item to its feature
   * @param field what goes before a field's name
   */
  private record Source(List<String> paths, String down, String field, List<String> geometries) {}

  private static final List<Source> SOURCES =
      List.of(
          new Source(
              List.of(
                  "doc('p.xml')/p/Object",
                  "doc('p.xml')//Object",
                  "doc('p' || '.xml')/*/*",
                  "doc('p.xml')//*[local-name() = 'Object']"),
              "",
              "/",
              List.of("", "", "/gml:*", "//gml:posList")),
          new Source(
              List.of(
                  "doc('q.xml')/q/Object",
                  "doc('q.xml')/descendant::Object",
                  "(doc('q.xml')/q ! Object)"),
              "",
              "/",
              List.of("")),
          new Source(
              List.of("doc('town.xml')//app:Site", "doc('town.xml')/*/gml:featureMember/*"),
              "",
              "/app:info/app:",
              List.of("", "/app:shape", "/app:label/gml:Point", "/app:shape[1]")),
          new Source(
              List.of("doc('town.xml')/*/gml:featureMember"),
              "/app:Site",
              "//app:",
              List.of("", "/app:shape/*")),
          new Source(
              List.of("doc('town.xml')//app:info"),
              "/..",
              "/app:info/app:",
              List.of("", "/app:label")),
          new Source(
              List.of("doc('net.xml')//app:Node", "doc('net.xml')//app:member/*[self::app:Node]"),
              "",
              "/app:",
              List.of("", "/app:at")),
          new Source(
              List.of(
                  "doc('net.xml')//app:Link",
                  "doc('net.xml')/*/app:member/app:Link",
                  "doc('net.xml')//app:member/*"),
              "",
              "/app:",
              List.of("", "/app:start", "/app:end", "/app:via[1]")),
          new Source(
              List.of("doc('net.xml')/*/app:member"),
              "/*",
              "/app:",
              List.of("", "/app:at", "/app:end")));

  /** A variable, or the context item, that is an item of a source. */
  private record Bound(String name, Source source) {}

  private final Random random;
  private final List<Bound> features = new ArrayList<>();
  private final List<String> numbers = new ArrayList<>();
  private int names;
  private int loops;

  QueryGrammar(Random random) {
    this.random = random;
  }

  static String forEngine(String query) {
    return FOR_THE_REFERENCE.matcher(query).replaceAll("");
  }

  static String forReference(String query) {
    return FOR_THE_REFERENCE.matcher(query).replaceAll("$1");
  }

  String next() {
    names = 0;
    loops = 0;
    return PROLOG + items(3);
  }

  private String any(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String fresh() {
    return "$v" + names++;
  }

  /** Fills in a pattern. Each letter after a % names a production; %1 to %9 are the given parts. */
  private String fill(int depth, String pattern, String... given) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < pattern.length(); i++) {
      if (pattern.charAt(i) != '%') {
        text.append(pattern.charAt(i));
        continue;
      }
      char production = pattern.charAt(++i);
      text.append(
          switch (production) {
            case 'I' -> "(" + items(depth - 1) + ")";
            case 'T' -> "(" + test(depth - 1) + ")";
            case 'N' -> "(" + number(depth - 1) + ")";
            case 'S' -> "(" + string(depth - 1) + ")";
            case 'G' -> geometry();
            case 'k' -> any("1", "1", "2", "3", "$d", "30");
            case 'c' -> any("=", "=", "!=", "<", "<=", ">", ">=");
            case 'r' ->
                any(
                    "intersects",
                    "intersects",
                    "within",
                    "contains",
                    "touches",
                    "crosses",
                    "disjoint",
                    "equals",
                    "covered-by");
            case 'n' -> String.valueOf(random.nextInt(10));
            default -> given[production - '1'];
          });
    }
    return text.toString();
  }

  /** Generates a part in which one more item is in scope. A new context item hides the last. */
  private String with(Bound item, Supplier<String> part) {
    List<Bound> outside = List.copyOf(features);
    features.removeIf(bound -> bound.name().equals(item.name()));
    features.add(item);
    String text = part.get();
    features.clear();
    features.addAll(outside);
    return text;
  }

  private String inFunction(Bound parameter, Supplier<String> body) {
    return with(
        parameter,
        () -> {
          features.removeIf(bound -> bound.name().equals("."));
          return body.get();
        });
  }

  /** An item in scope, mostly one of the innermost. */
  private Bound near() {
    return features.get(Math.max(0, features.size() - 1 - random.nextInt(5) / 2));
  }

  private static String feature(Bound item) {
    return item.name() + item.source().down();
  }

  private static String field(Bound item, String name) {
    return feature(item) + item.source().field() + name;
  }

  private String geometryOf(Bound item) {
    return feature(item) + any(item.source().geometries());
  }

  /** Items of a source, in any spelling of a selection. */
  private String selection(Source source, int depth) {
    loops++;
    String path = any(source.paths());
    if (depth <= 0) {
      return path;
    }
    Bound item = new Bound(fresh(), source);
    Supplier<String> test = () -> test(depth - 1);
    return switch (random.nextInt(16)) {
      case 0, 1, 2 ->
          path
              + "["
              + with(new Bound(".", source), test)
              + "]"
              + any("", "", "", "[1]", "[last()]");
      case 3 ->
          "(" + selection(source, depth - 1) + ")[" + with(new Bound(".", source), test) + "]";
      case 4 ->
          "filter("
              + path
              + ", function("
              + item.name()
              + any("", " as element()")
              + ") { boolean("
              + inFunction(item, test)
              + ") })";
      case 5 ->
          "(for "
              + item.name()
              + " in "
              + path
              + " where "
              + with(item, test)
              + " return "
              + item.name()
              + ")";
      case 6 ->
          prefix(
              depth,
              "for "
                  + item.name()
                  + " in "
                  + selection(source, depth - 1)
                  + " order by "
                  + with(item, () -> key(item, depth))
                  + " return "
                  + item.name());
      case 7 ->
          prefix(
              depth,
              "sort("
                  + path
                  + ", (), function("
                  + item.name()
                  + ") { "
                  + inFunction(item, () -> distance(item, depth))
                  + " })");
      case 8 -> fill(depth, "local:around(%1, %G, %n)", path);
      case 9 ->
          fill(
              depth,
              any(
                  "reverse(%1)",
                  "(%1, %1)",
                  "tail(%1)",
                  "(%1)[position() > %k]",
                  "array { %1 }?*",
                  "(%1 except (%1)[%k])"),
              path);
      default -> path;
    };
  }

  private String prefix(int depth, String sorted) {
    return fill(
        depth,
        any(
            "(%1)[1]",
            "head(%1)",
            "(%1)[position() <= %k]",
            "subsequence(%1, %k, %k)",
            "(%1)[%k]",
            "(%1)[position() = 1 to %k]",
            "(%1)[position() lt %k]",
            "(%1)"),
        sorted);
  }

  private String distance(Bound item, int depth) {
    features.remove(item);
    String from = geometry();
    features.add(item);
    String own = any("%1", "%1", "%1", "%1", "geo:centroid(%1)");
    return fill(
        depth,
        any(
                "geo:distance(" + own + ", %2)",
                "geo:distance(%2, " + own + ")",
                "geo:geodesic-distance(%1, %2)")
            .replace("geodesic-", random.nextInt(4) == 0 ? "geodesic-" : ""),
        geometryOf(item),
        from);
  }

  private String key(Bound item, int depth) {
    String key =
        random.nextBoolean()
            ? distance(item, depth)
            : any(field(item, "T"), "number(" + field(item, "N") + ")", number(depth - 1));
    return key
        + any("", "", "", " descending", " empty least", " descending empty least")
        + (random.nextInt(4) == 0 ? ", " + string(0) + " descending" : "");
  }

  private String items(int depth) {
    if (depth <= 0 || loops > 3) {
      return result(depth);
    }
    Source source = any(SOURCES);
    Bound item = new Bound(fresh(), source);
    return switch (random.nextInt(features.isEmpty() ? 14 : 24)) {
      case 0 ->
          selection(source, depth)
              + " ! ("
              + with(new Bound(".", source), () -> items(depth - 1))
              + ")";
      case 1 ->
          "("
              + selection(source, depth)
              + ")/("
              + with(
                  new Bound(".", source),
                  () -> any(string(depth - 1), field(new Bound(".", source), "M"), "@fid", ".."))
              + ")/"
              + any("name()", "string()");
      case 2 ->
          "for-each("
              + selection(source, depth)
              + ", function("
              + item.name()
              + ") { "
              + inFunction(item, () -> items(depth - 1))
              + " })";
      case 3 ->
          fill(
              depth + 1,
              any(
                  "<all>{%I}</all>",
                  "try { %I } catch * { 'failed' }",
                  "count(%I)",
                  "map { 'k': %I }?k",
                  "let $f := function() { 1 } return ($f(), %I)"));
      case 4 ->
          fill(
              depth,
              "for tumbling window $w in %1 start at $s when true() end at $e when $e - $s = %n return count($w)",
              selection(source, depth));
      case 5, 6, 7, 8, 9, 10, 11, 12, 13 -> flwor(depth);
      default -> result(depth);
    };
  }

  private String flwor(int depth) {
    List<Bound> outerFeatures = List.copyOf(features);
    List<String> outerNumbers = List.copyOf(numbers);
    StringBuilder text = new StringBuilder();
    Bound last = loop(text, depth);
    for (int clauses = random.nextInt(5); clauses > 0; clauses--) {
      String name = fresh();
      switch (random.nextInt(12)) {
        case 0, 1, 2 -> last = loops > 3 ? last : loop(text, depth - 1);
        case 3 -> {
          text.append(" let " + name + " := " + number(depth - 1));
          numbers.add(name);
        }
        case 4 -> {
          text.append(
              " count " + name + (random.nextBoolean() ? fill(0, " where %1 %c %k", name) : ""));
          numbers.add(name);
        }
        case 5 -> text.append(" order by " + key(last, depth));
        default -> text.append(" where " + test(depth - 1));
      }
    }
    if (random.nextInt(7) == 0) {
      String first = fresh();
      text.append(
          " «count "
              + first
              + "» group by $k := "
              + any(string(depth - 1), number(depth - 1), "boolean(" + test(0) + ")"));
      text.append(" «order by min(" + first + ")» return ");
      text.append(
          fill(
              0,
              any(
                  "concat($k, ':', count(%1))",
                  "<g k='{$k}'>{%1 ! string(.//@fid)}</g>",
                  "geo:as-text(geo:envelope(geo:collect(%1)))"),
              last.name()));
    } else {
      text.append(
          " return "
              + (random.nextInt(8) == 0
                  ? fill(depth, "if (%T) then %I else ()")
                  : items(depth - 1)));
    }
    features.clear();
    features.addAll(outerFeatures);
    numbers.retainAll(outerNumbers);
    return text.toString();
  }

  private Bound loop(StringBuilder text, int depth) {
    Source source = any(SOURCES);
    Bound item = new Bound(fresh(), source);
    String items = selection(source, depth - 1);
    if (random.nextInt(6) == 0) {
      String all = fresh();
      text.insert(
          features.isEmpty() && numbers.isEmpty() ? 0 : text.length(),
          " let " + all + " := " + items);
      items = all;
    }
    String position = random.nextInt(6) == 0 ? fresh() : null;
    text.append(
        " for "
            + item.name()
            + any("", "", "", "", "", "", "", " as element()", " allowing empty"));
    text.append((position == null ? "" : " at " + position) + " in " + items);
    numbers.addAll(position == null ? List.of() : List.of(position));
    features.add(item);
    return item;
  }

  private String result(int depth) {
    if (features.isEmpty()) {
      return number(depth + 1);
    }
    Bound item = near();
    return fill(
        depth,
        any(
            "string(%1/@fid)",
            "string-join((%1/@fid, %4), '|')",
            "%3",
            "<r k='{%1/@fid}'>{%2}-{%S}</r>",
            "%N",
            "%S",
            "%1",
            "geo:as-text(%G)",
            "<r>{%1/*[1]}</r>/*/name()",
            "boolean(%T)",
            "[%N, %2]",
            "%1/following-sibling::*[1]/@fid/string()",
            "count(%1/ancestor::*[1]/preceding-sibling::*)",
            "element e { %1/@fid, %2/text() }",
            "(%2, %3)",
            "geo:area(<c>{%G}</c>[not(.//@xlink:href)])"),
        feature(item),
        field(item, any("T", "M")),
        field(item, "N"),
        feature(near()) + "/@fid");
  }

  private String geometry() {
    if (features.isEmpty() || random.nextInt(4) == 0) {
      return fill(
          0,
          any(
              "geo:box(%n, %n, %n, 11)",
              "geo:point(%n, %n)",
              "$wide",
              "geo:point(%N + 1, 3)".replace("%N", "%n"),
              "geo:from-wkt('LINESTRING(%n 0, %n 9)')"));
    }
    return fill(
        0,
        any(
            "%1",
            "%1",
            "%1",
            "%1",
            "%1",
            "%1",
            "geo:buffer(geo:envelope(%1), %k)",
            "geo:centroid(%1)",
            "geo:envelope(%1)",
            "geo:from-wkt(geo:as-text(%1))"),
        geometryOf(near()));
  }

  private String number(int depth) {
    if (depth > 0 && loops <= 3 && random.nextInt(3) == 0) {
      Source source = any(SOURCES);
      Bound item = new Bound(fresh(), source);
      String items = selection(source, depth);
      return random.nextBoolean()
          ? fill(
              0,
              any("count(%1)", "sum(%1" + source.down() + source.field() + "N)"),
              "(" + items + ")")
          : "min(for "
              + item.name()
              + " in "
              + items
              + " return "
              + with(item, () -> distance(item, depth))
              + ")";
    } else if (!numbers.isEmpty() && random.nextBoolean()) {
      return any(numbers);
    } else if (features.isEmpty()) {
      return fill(0, any("%n", "%k", "%n div 2"));
    }
    Bound item = near();
    return fill(
        depth,
        any(
            "%n",
            "%k",
            "number(%1)",
            "%1 + 1",
            "count(%2)",
            "geo:distance(%G, %G)",
            "xs:integer(%1)",
            "geo:length(%G)",
            "%1 div 2",
            "local:hops(%G, 2)"),
        field(item, "N"),
        field(item, "M"));
  }

  private String string(int depth) {
    if (features.isEmpty()) {
      return any("'a'", "'02'", "'n3'");
    }
    Bound item = near();
    return fill(
        depth,
        any(
            "'a'",
            "string(%1)",
            "concat('#', %2/@gml:id)",
            "substring-after(%2/app:from/@xlink:href, '#')",
            "upper-case(%1)",
            "'n' || %3",
            "string(%2/@gml:id)",
            "string(%3)",
            "name(%2)"),
        field(item, "T"),
        feature(item),
        field(item, "N"));
  }

  private String test(int depth) {
    if (depth > 0 && random.nextInt(3) == 0) {
      return fill(
          depth,
          any(
              "%T and %T",
              "%T and %T",
              "%T or %T",
              "not(%T)",
              "if (%T) then %T else false()",
              "boolean(%T) = true()",
              "try { %T } catch * { false() }"));
    } else if (depth > 0 && loops <= 3 && random.nextInt(4) == 0) {
      Source source = any(SOURCES);
      Bound item = new Bound(fresh(), source);
      return random.nextBoolean()
          ? any("some ", "every ")
              + item.name()
              + " in "
              + selection(source, depth - 1)
              + " satisfies "
              + with(item, () -> test(depth - 1))
          : fill(
              depth,
              any(
                  "exists(%1)",
                  "empty(%1)",
                  "%1",
                  "count(%1) > 0",
                  "count(%1) = 0",
                  "%S = (%1)" + source.down() + source.field() + "T",
                  "%N = (%1)/@fid"),
              selection(source, depth));
    } else if (features.isEmpty()) {
      return fill(depth, "%N %c %N");
    }
    Bound a = features.get(features.size() - 1);
    Bound b = features.size() > 1 ? features.get(random.nextInt(features.size() - 1)) : a;
    String other = a.equals(b) ? geometry() : any(geometryOf(b), geometryOf(b), geometry());
    return fill(
        depth,
        any(
            "geo:%r(%1, %2)",
            "geo:%r(%1, %2)",
            "geo:%r(%2, %1)",
            "geo:distance(%1, %2) %c %k",
            "%N >= geo:distance(%2, %1)",
            "geo:distance(%1, %2) < %5",
            "geo:distance(%1, %2) le %n",
            "geo:distance(%1, %2) div 10 < 0.%n",
            "geo:%r(%G, %G)",
            "local:near(%1, %2)",
            "local:meet(%2, %1)",
            "geo:relate(%1, %2, 'T********')",
            "geo:geodesic-distance(%1, %2) < %n00000",
            "some $g in %3/(app:start | app:end) satisfies geo:distance($g, %2) <= %k",
            "some $g in %3//gml:Point satisfies geo:%r(%2, $g)",
            "some $g in %3/app:via satisfies geo:intersects($g, %2)",
            "for-each-pair(%3, %4, geo:intersects#2) = true()",
            "%5 %c %n",
            "%5 %c %N",
            "%7 %c %6",
            "%7 = (%n, %n, 1.5)",
            "%5 = %6",
            "%8 %c %S",
            "%8 eq %9",
            "%S = %S",
            "%N = %N",
            "%N eq %N",
            "local:same(%8, %9)",
            "%8",
            "not(%7)",
            "number(%5) %c %n",
            "string(%8) = ''",
            "%3 is %4",
            "root(%3) is root(%4) and %3 << %4",
            "contains(%8, 'a')",
            "%3/app:from/@xlink:href = concat('#', %4/@gml:id)",
            "substring-after(%4/app:from/@xlink:href, '#') = %3/@gml:id",
            "some $h in %3/app:to/@xlink:href satisfies substring($h, 2) = %4/@gml:id",
            "doc('net.xml')//*[@gml:id = 'n%n']/app:N = %5",
            "let $id := substring(%3/app:from/@xlink:href, 2) return doc('net.xml')//*[@gml:id = $id]/app:T = 'a'",
            "%5 castable as xs:integer and xs:integer(%5) = %6"),
        geometryOf(a),
        other,
        feature(a),
        feature(b),
        field(a, "N"),
        field(b, "N"),
        field(a, "M"),
        field(a, "T"),
        field(b, "T"));
  }
}
