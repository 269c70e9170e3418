package org.geocache.engine;

import java.util.List;
import java.util.Random;
import org.geocache.geometry.Relation;

/**
 * Queries over the layers p, q and town of {@link AwkwardLayers}, alike enough to share regions.
 */
final class SimilarQueries {
  /** How a layer's features, their fields and their geometries are written. */
  private record Layer(String path, String down, String field, List<String> geometries) {}

  private static final List<Layer> LAYERS =
      List.of(
          new Layer("doc('p.xml')/p/Object", "", "/", List.of("", "", "/gml:*")),
          new Layer("doc('p.xml')//Object", "", "/", List.of("", "/gml:LineString/gml:posList")),
          new Layer("doc('q.xml')/*/*", "", "/", List.of("")),
          new Layer(
              "doc('town.xml')//app:Site",
              "",
              "/app:info/app:",
              List.of("", "/app:shape", "/app:label/gml:Point")),
          new Layer(
              "doc('town.xml')/*/gml:featureMember",
              "/app:Site",
              "//app:",
              List.of("", "/app:shape/*")));

  private record Variable(String name, Layer layer) {
    String feature() {
      return name + layer.down();
    }

    String field(String field) {
      return feature() + layer.field() + field;
    }

    String id() {
      return feature() + "/@fid";
    }

    Variable as(String other) {
      return new Variable(other, layer);
    }
  }

  private final Random random;

  SimilarQueries(Random random) {
    this.random = random;
  }

  @SafeVarargs
  private <T> T any(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private Variable variable(String name) {
    return new Variable(name, LAYERS.get(random.nextInt(LAYERS.size())));
  }

  String next() {
    Variable a = variable("$a");
    Variable b = variable("$b");
    String body =
        switch (random.nextInt(10)) {
          case 0, 1, 2, 3 -> selection(a);
          case 4, 5, 6 -> join(a, b);
          case 7, 8 -> correlated(a, b);
          default -> nearest(a, b);
        };
    return "declare namespace app = 'urn:app';\ndeclare variable $d := 2;\n" + body;
  }

  private String loop(Variable v) {
    return "for " + v.name() + " in " + v.layer().path() + " ";
  }

  private String selection(Variable a) {
    String test = test(a, 2);
    return switch (random.nextInt(7)) {
      case 0 -> "count(" + loop(a) + "where " + test + " return $a)";
      case 1 ->
          "for $a in " + a.layer().path() + "[" + test(a.as("."), 2) + "] return " + result(a);
      case 2 ->
          loop(a)
              + "where "
              + test
              + " order by "
              + a.field("T")
              + any("", " descending")
              + ", number("
              + a.field("N")
              + ")"
              + any("", " empty least")
              + " return "
              + result(a);
      case 3 ->
          "<all>{" + loop(a) + "return if (" + test + ") then " + result(a) + " else ()}</all>";
      case 4 ->
          "for $r in (1, 3) "
              + loop(a)
              + "where geo:distance("
              + geometry(a)
              + ", "
              + point()
              + ") <= $r and "
              + test
              + " return "
              + result(a);
      default -> loop(a) + "where " + test + " return " + result(a);
    };
  }

  private String join(Variable a, Variable b) {
    String test =
        pair(a, b) + any("", "", " and " + test(a, 1), " and " + test(b, 1), " or " + pair(a, b));
    String loops = any(loop(a) + loop(b), loop(b) + loop(a));
    String ids = "string-join((" + a.id() + ", " + b.id() + "), '|')";
    Variable c = new Variable("$c", LAYERS.get(2));
    return switch (random.nextInt(9)) {
      case 0 -> "count(" + loops + "where " + test + " return 1)";
      case 1 ->
          loops
              + "where "
              + test
              + " «count $c» group by $k := string("
              + b.field("T")
              + ") «order by min($c)» return concat($k, ':', count($a))";
      case 2 ->
          loops
              + "let $t := "
              + test
              + " where $t order by number("
              + b.id()
              + ") descending return "
              + ids;
      case 3 ->
          loops
              + loop(c)
              + "where ("
              + test
              + ") and geo:equals("
              + geometry(c)
              + ", "
              + any(geometry(a), geometry(b))
              + ") return concat("
              + ids
              + ", '|', "
              + c.id()
              + ")";
      case 4 ->
          loops
              + "where "
              + a.field(any("N", "M"))
              + " = "
              + b.field("N")
              + " and "
              + test(a, 0)
              + " return "
              + ids;
      case 5 ->
          "let $some := ("
              + loop(b)
              + "return $b)[position() > 1] "
              + loop(a)
              + "for $b in $some where "
              + test
              + " return "
              + ids;
      default ->
          loops
              + "where "
              + test
              + " return "
              + any(ids, "<r>{" + result(a) + "}{" + result(b) + "}</r>");
    };
  }

  private String correlated(Variable a, Variable b) {
    String outer = loop(a) + any("", "where " + test(a, 1) + " ");
    String id = " return string(" + a.id() + ")";
    return switch (random.nextInt(6)) {
      case 0 ->
          outer
              + "let $n := count("
              + b.layer().path()
              + "["
              + pair(a, b.as("."))
              + "]) return concat("
              + a.id()
              + ", ':', $n)";
      case 1 ->
          outer
              + "where "
              + any("", "not")
              + "(some $b in "
              + b.layer().path()
              + " satisfies "
              + pair(a, b)
              + " and "
              + test(b, 0)
              + ")"
              + id;
      case 2 ->
          outer
              + "where every $b in "
              + b.layer().path()
              + " satisfies "
              + any("", "not")
              + "("
              + pair(a, b)
              + ")"
              + id;
      case 3 ->
          "for $a in "
              + a.layer().path()
              + "[some $b in "
              + b.layer().path()
              + " satisfies "
              + pair(a.as("."), b)
              + "]"
              + id;
      case 4 ->
          outer
              + "return <r>{"
              + loop(b)
              + "where geo:distance("
              + geometry(a)
              + ", "
              + geometry(b)
              + ") < "
              + a.field("N")
              + " return string("
              + b.id()
              + ")}</r>";
      default ->
          outer
              + "return <r>{"
              + loop(b)
              + "where "
              + pair(a, b)
              + " return "
              + result(b)
              + "}</r>";
    };
  }

  private String nearest(Variable a, Variable b) {
    int k = any(1, 2, 5, 40);
    boolean correlated = random.nextInt(4) == 0;
    String sorted =
        loop(a)
            + any("", "", "where " + test(a, 0), "where string-length(" + a.field("T") + ") = 1")
            + " order by geo:distance("
            + geometry(a)
            + ", "
            + (correlated ? geometry(b) : point())
            + ")"
            + any("", ", number(" + a.id() + ") descending")
            + " return "
            + result(a);
    String first =
        any(
            "(" + sorted + ")[position() <= " + k + "]",
            "(" + sorted + ")[" + k + "]",
            "subsequence(" + sorted + ", 1, " + k + ")",
            "let $s := " + sorted + " return $s[position() lt " + k + "]");
    return correlated ? loop(b) + "return <near>{" + first + "}</near>" : first;
  }

  private String result(Variable v) {
    return any(
        "string(" + v.id() + ")",
        "string(" + v.id() + ")",
        v.name(),
        v.field("M"),
        "<R k=\"{"
            + v.id()
            + "} {"
            + v.field("M")
            + "}\">{"
            + v.field("T")
            + "}{"
            + v.feature()
            + "//gml:*[not(..[self::gml:*])]}</R>",
        "<R k=\"{" + v.id() + "}\">{" + v.field("N") + "}{" + v.feature() + "/gml:*}</R>",
        "geo:length(" + geometry(v) + ")");
  }

  private String geometry(Variable v) {
    List<String> paths = v.layer().geometries();
    String path = paths.get(random.nextInt(paths.size()));
    return path.isEmpty() ? v.name() : v.feature() + path;
  }

  private String pair(Variable a, Variable b) {
    String first = geometry(a);
    if (random.nextInt(10) == 0) {
      first = any("geo:buffer(" + first + ", 1)", "geo:centroid(" + first + ")");
    }
    return spatial(first, geometry(b));
  }

  private String spatial(String first, String second) {
    String operands = any("(" + first + ", " + second + ")", "(" + second + ", " + first + ")");
    return switch (random.nextInt(7)) {
      case 0, 1 -> "geo:intersects" + operands;
      case 2, 3 ->
          "geo:distance"
              + operands
              + any(" < ", " <= ", " <= ", " le ", " > ", " = ")
              + any("0", "1", "$d", "2.5", "4");
      default -> "geo:" + any(Relation.values()).functionName() + operands;
    };
  }

  private String test(Variable v, int depth) {
    int kind = random.nextInt(depth == 0 ? 9 : 13);
    String operator = any(" = ", " != ", " < ", " <= ", " > ", " >= ");
    return switch (kind) {
      case 0, 1 -> "geo:intersects(" + geometry(v) + ", " + box() + ")";
      case 2 -> spatial(geometry(v), any(box(), box(), "geo:buffer(" + point() + ", 4)"));
      case 3 ->
          "geo:distance("
              + geometry(v)
              + ", "
              + point()
              + ")"
              + any(" < ", " <= ")
              + any(1, 2, 3, 5, 9);
      case 4, 5 -> v.field(any("N", "M")) + operator + random.nextInt(10);
      case 6 -> v.field(any("T", "N")) + operator + any("'a'", "'b'", "'02'", "''", "('a', 'c')");
      case 7 ->
          any(
              "number(" + v.field("N") + ")" + operator + "4",
              "string(" + v.field("T") + ")" + operator + "'a'",
              v.field("T") + " eq 'b'");
      case 8 -> any("exists", "empty", "boolean") + "(" + v.field(any("N", "M", "T")) + ")";
      case 9 -> "not(" + test(v, depth - 1) + ")";
      case 10 -> "(" + test(v, depth - 1) + " or " + test(v, depth - 1) + ")";
      default -> test(v, depth - 1) + " and " + test(v, depth - 1);
    };
  }

  private String box() {
    int x = 3 * random.nextInt(4) - 3;
    int y = 6 * random.nextInt(2) - 3;
    return "geo:box(%d, %d, %d, %d)"
        .formatted(x, y, x + 3 * (1 + random.nextInt(5)), y + 6 * (1 + random.nextInt(3)));
  }

  private String point() {
    return "geo:point(%d, %d)".formatted(3 * random.nextInt(4), 3 + 3 * random.nextInt(2));
  }
}
