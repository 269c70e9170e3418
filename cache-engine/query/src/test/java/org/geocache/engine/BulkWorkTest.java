package org.geocache.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.geocache.semantic.execution.Tuning;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Columns, shared loops and spills give what stock Saxon gives, on values that are easy to get
 * wrong.
 */
class BulkWorkTest {
  private static final int FEATURES = 200;
  private static final List<String> NUMBERS =
      List.of(
          "1",
          "01",
          " 7 ",
          "-0",
          "0",
          "2.50",
          "1e2",
          "INF",
          "-INF",
          "NaN",
          "9007199254740993",
          "0.1",
          "-3.5");
  private static final List<String> TIMES =
      List.of(
          "2024-02-29T23:30:00Z",
          "2024-03-01T00:30:00+01:00",
          "2024-03-01T00:00:00.000000Z",
          "2024-02-29T23:59:59.999999Z",
          "9999-12-31T23:59:59Z",
          "1969-12-31T23:59:59.999Z",
          "2024-03-01T00:00:00.0000001Z",
          " 2025-01-01T00:00:00-14:00 ",
          "0001-01-01T00:00:00Z");
  private static final List<String> ODD_TIMES =
      List.of(
          "2024-02-29T24:00:00Z",
          "2024-03-01T00:00:00",
          "-0044-03-15T12:00:00Z",
          "2024-03-01T00:00:00Z");
  private static final List<String> DAYS =
      List.of("2024-02-29Z", "2024-03-01+14:00", "2024-02-29-10:00", "1900-01-01Z");
  private static final List<String> WORDS =
      List.of("", "a", "A", "a b", "ß", "\uD834\uDD1E#x", "\uFF21", "a#", "1");

  @TempDir static Path folder;
  private static Rig rig;

  @BeforeAll
  static void load() {
    Random random = new Random(13);
    StringBuilder xml = new StringBuilder("<t xmlns:gml='http://www.opengis.net/gml'>");
    for (int fid = 0; fid < FEATURES; fid++) {
      xml.append(
          "<Object fid='%d'>%s<pay>%s%s</pay>%s%s%s<gml:Point><gml:pos>%d %d</gml:pos></gml:Point></Object>"
              .formatted(
                  fid,
                  field("W", WORDS, random),
                  field("N", NUMBERS, random),
                  field("K", List.of("1", "2", "3.25", "0.1"), random),
                  field("At", TIMES, random) + field("Odd", ODD_TIMES, random),
                  field("On", DAYS, random),
                  "<R>1</R>".repeat(random.nextInt(3)),
                  random.nextInt(50),
                  random.nextInt(50)));
    }
    rig = new Rig(folder);
    rig.load("t", xml + "</t>");
  }

  private static String field(String name, List<String> values, Random random) {
    return random.nextInt(8) == 0
        ? ""
        : "<%s>%s</%s>".formatted(name, values.get(random.nextInt(values.size())), name);
  }

  @AfterAll
  static void close() {
    rig.close();
  }

  private static void check(String query) {
    for (Tuning tuning :
        List.of(Rig.EAGER, new Tuning(2, 20_000, 4, 20_000, 1_000), Tuning.standard())) {
      rig.restart("bb-gdsf", 1 << 20, tuning);
      assertThat(rig.checked(query.replace("#T", "doc('t.xml')/t/Object")).text()).isNotEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "$f/pay/N + 1",
        "(xs:dateTime($f/At) - xs:dateTime('2024-03-01T00:00:00Z')) div xs:dayTimeDuration('PT30M')",
        "$f/pay/N * $f/pay/K",
        "-$f/pay/N div 0",
        "$f/pay/K idiv 2",
        "$f/pay/N mod 3",
        "$f/@fid - 0.5",
        "xs:integer($f/@fid) div 7",
        "xs:integer($f/@fid) * 92233720368547758",
        "number($f/pay/N)",
        "number($f/W)",
        "string($f/pay/N)",
        "floor($f/pay/N)",
        "round($f/pay/K, 1)",
        "abs($f/pay/N)",
        "xs:decimal($f/pay/K) * 3",
        "$f/pay/N = $f/pay/K",
        "$f/pay/N != 0",
        "$f/pay/N < $f/R",
        "$f/W lt 'a'",
        "$f/W > '\uFF21'",
        "string-length($f/W)",
        "upper-case($f/W)",
        "substring-after($f/W, '#')",
        "substring-before($f/W, '')",
        "contains($f/W, '')",
        "concat($f/W, $f/pay/N, 1e0)",
        "string-join(($f/R, $f/W), '|')",
        "sum($f/R)",
        "xs:dateTime($f/At)",
        "xs:date($f/On)",
        "year-from-dateTime($f/At)",
        "day-from-dateTime($f/At)",
        "hours-from-dateTime($f/At)",
        "month-from-date($f/On)",
        "xs:dateTime($f/At) - xs:dateTime('2024-01-01T00:00:00+05:30')",
        "(xs:dateTime($f/At) - xs:dateTime('2024-01-01T00:00:00Z')) div xs:dayTimeDuration('PT7S')",
        "if ($f/pay/K > 1) then $f/W else $f/On",
        "geo:x($f) + geo:distance($f, geo:point(3, 4))",
        "try { xs:integer($f/pay/N) } catch * { $err:code }"
      })
  void aValueOfEachFeature(String value) {
    check("for $f in #T return <v>{" + value + "}</v>");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "xs:dateTime(At) >= xs:dateTime('2024-03-01T00:00:00Z')",
        "xs:dateTime(At) gt xs:dateTime('2024-03-01T00:00:00Z')",
        "At = xs:dateTime('2024-02-29T18:30:00-05:00')",
        "xs:dateTime('1970-01-01T00:00:00Z') > At",
        "At != xs:dateTime('2024-03-01T00:00:00Z')",
        "not(At < xs:dateTime('2024-03-01T00:00:00.00000005Z'))",
        "xs:date(On) = xs:date('2024-02-29-10:00')",
        "On <= xs:date('2024-02-29') and On > xs:date('1900-01-01')",
        "At >= '2024-03'",
        "xs:dateTime(Odd) = xs:dateTime('2024-03-01T00:00:00Z')",
        "At <= xs:dateTime('2024-03-01T00:00:00')"
      })
  void aRangeOfTimes(String test) {
    check("#T[" + test + "]/string(@fid)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "for $f in #T order by number($f/pay/N) descending empty greatest, $f/W return string($f/@fid)",
        "for $f in #T let $w := <w>{$f/W}</w> order by xs:dateTime($f/At), $f/pay/K * 1 descending count $n return ($n, $w)",
        "(for $f in #T order by number($f/pay/N) descending, $f/W return string($f/@fid))[position() <= 9]",
        "(for $f in #T order by number($f/pay/N) return string($f/@fid))[position() <= 50]",
        "(for $f in #T[pay/K > 1] order by number($f/pay/N) empty greatest return string($f/@fid))[1]",
        "(for $f in #T order by number($f/pay/K) descending empty greatest return string($f/@fid))[position() <= 60]",
        "(for $f in #T order by number($f/pay/N) descending return ($f, $f/pay, <pay K='1'><K/></pay>[$f/@fid < 0]))/K",
        "(for $f in #T order by $f/pay/K * 2 return string($f/@fid))[position() <= 37]",
        "for $f in #T let $k := $f/pay/K «count $i» group by $w := string($f/W) «order by $i[1]» return string-join(($w, count($f), sum($k), avg($k), max($k)), '|')",
        "for $f in #T «count $i» group by $x := geo:x($f), $t := xs:dateTime($f/At) «order by $i[1]» return <g x='{$x}'>{$f/W}</g>",
        "sum(#T/pay/K), avg(for $f in #T return $f/pay/K div 3), min(#T/pay/N), count(#T/R)",
        "for $a in #T[@fid < 12], $b in #T where geo:distance($a, $b) < 3 and $a/W = $b/W return concat($a/@fid, ' ', $b/@fid)",
        "for $a in #T return count(#T[upper-case(W) = $a/W])",
        "for $a in #T[@fid < 8] return (for $b in #T order by geo:distance($a, $b) return string($b/@fid))[position() <= 3]"
      })
  void aWholeLayer(String query) {
    check(query);
  }

  @Test
  void aSharedLoopFailsWhereALoneThreadWould() {
    String query =
        "for $f in doc('t.xml')/t/Object return if ($f/@fid > 150) then error((), string($f/@fid)) else 1";
    rig.restart("bb-gdsf", 1 << 20, Rig.EAGER);
    assertThatThrownBy(() -> rig.run(query)).hasMessageContaining("151");
  }

  @Test
  void aRangeOfTimesReadsLittleOfTheLayer() {
    Query query =
        Query.of(
            "count(doc('t.xml')/t/Object[xs:dateTime(At) < xs:dateTime('1000-01-01T00:00:00Z')])",
            Query.Mode.NO_CACHE);
    rig.restart("bb-gdsf", 1 << 20);
    Rig.Outcome outcome = rig.run(query);
    assertThat(outcome.report().warehouseReads())
        .isLessThan(FEATURES / 2)
        .isGreaterThanOrEqualTo(Long.parseLong(outcome.text().strip()));
  }
}
