package org.geocache.warehouse.exist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javax.xml.transform.stream.StreamSource;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XQueryEvaluator;
import net.sf.saxon.s9api.XdmItem;
import org.geocache.GeoCacheException;
import org.geocache.warehouse.TestLayers;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** eXist's shortcuts must not change an answer. Saxon, over the same text, is the judge. */
class ConformanceTest extends PlainWarehouse {
  /** Tests of the item {@code %}; they may use {@code $v}, another feature. */
  private static final List<String> CONDITIONS =
      """
      %/A
      %/A = 2
      %/A > 1 and %/B = 'b1'
      %/A = 1 or %/@k = 7
      %/A = 1 or true()
      %/A = 1 or not(%/B)
      not(%/A = 2)
      not(%/A) or %/@k > 9
      %/A != %/C
      %/A = %/C
      %/A = $v/A
      $v/A = %/A
      $v/A = 2
      $v/A
      $v/A = 2 and %/A = 1
      $v/B or %/C = 3
      %/@k < $v/@k
      %/A = (1, 3)
      %/A = ()
      2 = %/A
      %/* = 'b1'
      %/*:A = 2
      %//D = 1
      %/N[D = 1]
      %/N/D[2] = 1
      %/N[D = 2]/D = 1
      %/A/text() = '2'
      %/../@n = 12
      %/(A | C) = 3
      %/A[. > 1]
      %/following-sibling::f[1]/A = 2
      %/preceding-sibling::f[1]/A = 2
      contains(%/B, '1')
      contains(%/B, '')
      not(contains(%/B, '1'))
      starts-with(%/B, 'b')
      ends-with(%/B, $v/A)
      matches(%/B, '[12]')
      empty(%/C)
      exists(%/A[. = 2])
      count(%/N/D) = 2
      string(%/B) = ''
      number(%/A) + 1 = 3
      %/A = 1 to 2
      %/@k = 2 to xs:integer(%/A) + 4
      (some $d in %/N/D satisfies $d = %/A)
      (every $d in %/N/D satisfies $d > 1)
      (if (%/A = 1) then %/B else %/C)
      (for $d in %/N/D where $d > 1 return $d)
      """
          .lines()
          .toList();

  /** Ways to use a condition: {@code W} has it for {@code $x}, {@code P} for the context item. */
  private static final List<String> FORMS =
      """
      let $v := $d/t/f[3] for $x in $d/t/f where W return $x/@k
      let $v := $d/t/f[3] for $x in reverse($d/t/f) where W return $x/@k
      let $v := $d/t/f[4] for $x in ($d/t/f, $d/t/f) where W return $x/@k
      for $v in $d/t/f for $x in $d/t/f where W return $v/@k || '-' || $x/@k
      for $x in $d/t/f let $v := $x/../f[2] where W order by -$x/@k return $x/@k
      for $v in $d/t/f return count(for $x in $d//f where W return $x)
      for $v in $d/t/f return count($d/t/f[P])
      let $v := $d/t/f[3] return $d//f[P]/@k
      let $v := $d/t/f[5] return $d/t/*[P][2]/@k
      let $v := $d/t/f[5] return reverse($d/t/f)[P] ! @k
      for $v in $d/t/f return some $x in $d/t/f[position() < 4] satisfies W
      """
          .lines()
          .toList();

  private static final List<String> OTHERS =
      """
      outermost($d//(N | D))/name(), innermost($d//(N | D))/name(), count(outermost(()))
      $d/t/f/N/D[1]
      $d/t/f/N/D[last()]
      $d/t/f/N/D[last() - 1]
      $d/t/f/N/D[position() > 1]
      $d/t/f/N/D[position() = last()]
      $d/t/f/N/D[. = 1][1]
      $d/t/f/N/D[2 * 1]
      $d//D[1]
      $d//D[last()]
      $d//D[position() = 2]
      $d//D[. = 1][1]
      $d//D[. > 1]
      ($d//D)[3]
      ($d//D)[position() = (2, 5)]
      for $i in 1 to 3 return $d/t/f[$i + 1]/@k
      for $i in 1 to 3 return $d//D[$i]
      $d/t/f[number(A)]/@k
      $d/t/f[count($d/t/f) idiv 2]/@k
      $d/t/f[A = 2 and position() > 3]/@k
      $d/t/f[N/D = 1 and position() < last()]/@k
      $d/t/f[5]/preceding-sibling::f[position() < 3]/@k
      $d/t/f[5]/preceding-sibling::f[A][1]/@k
      $d//D/ancestor::*[position() = 2]/@k
      $d/t/f[/t/@n = 12]/@k
      $d/t/f[A = //f[1]/A]/@k
      $d/t/f/string(@k)
      <a>[{'', 1}|{'', ''}|{1, '', <b>x</b>, '', '', 2}|{()}|{1 to 3}|{1, [2, 3], 4}]</a>
      $d/t/f[@k < 4]/<r>{@k, position(), A, string(none), 1}</r>, <r>{$d/t/f/A, 1}</r>
      7.5 mod 2, -7.5 mod 2, 7 mod 2.5, 7 mod -2, 7.5 mod 2e0, () mod 2, $d/t/@n mod 5, 7 mod 4 mod 2
      (7 mod 2) instance of xs:integer, 1e0 mod 0, (5, 7)[2] mod (3, 4)[2]
      $d/t/f[@k mod 3 = 0]/@k, $d/t/f[@k mod 5]/@k, (1 to 9)[5 mod 3]
      for $x at $i in $d/t/f where $x/C order by $x/A return $i
      $d//*/*[. != '1']/name()
      $d//*/*[1] ! name()
      $d//*//*[. = '1'] ! name()
      $d//*/exactly-one(.)/*[last()] ! name()
      $d//D/ancestor::*[1] ! name()
      $d/t/f/following-sibling::f[2] ! @k
      $d/t/f[(C, A)[1] = 3]/@k
      $d/t/f ! (C, A)[last()]
      let $s := reverse($d/t/f) return $d/t/f[A = $s[1]/A]/@k
      let $s := $d/t/f[A] return ($s[last()]/@k, $s[2][C]/@k, $s[0], $s[99], $s[1.5])
      ($d//D)[last() - 1]/../../@k
      $d//(A | C)[1]
      for $x in $d/t/f order by $x/A descending empty least, $x/C empty greatest return $x/@k
      for $x in $d/t/f stable order by ($x/N/D)[1], number($x/C) empty least return $x/@k
      for $x in $d/t/f let $s := $x/* order by $s[2] descending, -$x/@k return $x/@k
      for $m in (map { 'a': 2 }, map { 'a': 1 }) order by $m?a, $m('a') return $m?a
      for $x in (2, 1.5, 1e0) order by $x return $x
      for $x in ('b', 'A', 'a') order by $x collation 'http://www.w3.org/2005/xpath-functions/collation/codepoint', 1 return $x
      ($d/t/f[1], <f><A>9</A></f>) ! A
      count(($d/t/f[1], <f><A>9</A></f>)/A), count($d/t/f | <f/>), count($d/t/f except <f/>)
      let $e := <r>{$d/t/f}</r> return ($e/f[A = 2]/@k, $e//D[2], $e//*[last()]/name())
      $d/t/f[1]/(C, A, @k, A)
      $d/t/f/(N/D, A)[1]
      $d/t/f[1]/(N, A)/D
      $d/t/f/(1, string(@k))
      $d/t/f[1]/(/)/t/@n
      $d/t/f[/t//N[2 = D]/D[1] = A]/@k
      $d/t/f[@k = //@n]/@k
      $d//*[2]/name()
      $d//child::D[last()]
      $d/t//*:D[1]
      $d//@*[1]
      $d//text()[1]
      $d//f[A][2]/N//D[position() = 1]
      let $i := 2 return $d/t/f[$i]/@k
      for $i in (2.0, 2.5, 0, -1, 99) return $d/t/f[$i]/@k
      for $s in ('', 'x') return count($d/t/f[$s])
      for $b in (true(), false()) return count((1 to 3)[$b])
      (1 to 9)[last() - 1]
      -$d/t/f[2]/@k, +$d/t/@n, - - $d/t/@n, -(1 to 3)[2]
      $d/t/f/A/..[C]/@k
      $d/t/f ! position(), $d/t/f/last()
      $d/t/f/N/D/position()
      for $x in $d/t/f, $y in $x/N/D where $y = 2 order by $x/@k descending return $x/@k
      for $x in $d/t/f let $n := count($x/*) where $n > 2 order by $n return $x/@k
      for $x in $d/t/f where $x/A where $x/B return $x/@k
      for $x in $d/t/f order by $x/A empty least return $x/@k
      for $x in $d/t/f order by $x/A descending return $x/@k
      for $x in $d/t/f return (for $y in $x/N/D order by $y descending return $y)
      for $x in $d/t/f return <r>{$x/A, $x/C}</r>/*[last()]
      for $x in $d/t/f return <r a="{$x/N/D}">{$x/B}</r>/(@a, B)
      (for $x in $d/t/f order by number($x/@k) descending return $x)[position() <= 3]/@k
      (for $x in $d/t/f order by number($x/@k) descending return $x)[position() <= 3] ! @k
      for $x in subsequence(reverse($d/t/f), 2, 3) return $x/@k
      let $s := (for $x in $d/t/f order by -$x/@k return $x) return ($s[1]/@k, $s[A][1]/@k)
      let $s := reverse($d/t/f) return ($s/@k, $s ! @k)
      $d/t/f/(A, B)
      $d/t/f[1]/*/name()
      for $v in $d/t/f return count($d/t/f[$v])
      for $v in $d/t/f let $a := $v/A return count($d/t/f[$a])
      (1 to 9)[. mod 2 = 0]
      (1 to 9)[position() > 6]
      ('a', '', 'b')[.]
      (3, 2, 1)[.]
      <a><b>1</b><b>2</b></a>/b[. = 2]
      for $x at $i in $d/t/f where $x/A = 2 return $i
      for $x in $d/t/f group by $a := string($x/A) order by $a return $a || ':' || count($x)
      for $x in $d/t/f order by $x/A, $x/B descending return $x/@k
      for $x in $d/t/f order by number($x/A) descending return $x/@k
      $d/t/f[A = 1] union $d/t/f[B] except $d/t/f[C]
      distinct-values($d//D)
      sum($d//D), avg($d/t/f/A), max($d/t/f/@k)
      """
          .lines()
          .toList();

  /** Saxon's groups come in no fixed order, so for it a {@code ~} sorts by first appearance. */
  private static final List<String> GROUPINGS =
      """
      for $x at $i in $d/t/f group by $a := $x/A ~ return $a || ':' || string-join($x/@k, ',')
      for $x at $i in $d/t/f group by $a := $x/A = 2, $b := $x/B ~ return $a || $b || count($x)
      for $x at $i in $d/t/f let $a := $x/C group by $a ~ return ($a instance of node(), $x[1]/@k)
      for $x at $i in $d/t/f group by $a := number($x/A) where count($x) > 2 ~ return sum($i)
      for $x in $d/t/f group by $a := $x/A let $n := count($x) order by $n, $a return $a || $n
      for $x at $i in $d//D where $x > 1 group by $x, $c := $x + 1 ~ return $c || count($i)
      for $x at $i in $d/t/f group by $a := $x/A ~ for $y in $x[C] return $a || $y/@k
      for $n in (3, 6) return for $x at $i in $d/t/f[@k > $n] group by $a := $x/A ~ return $n * count($x)
      for $x at $i in $d/t/f group by $a := $x/A ~ return for $y at $i in $x group by $b := $y/B ~ return $a || $b
      let $n := 5 for $x at $i in $d/t/f group by $a := $x/A ~ return sum($n)
      for $x in $d/t/none group by $a := $x/A return 1
      for $x at $i in (1, 2, 1.0, 1e0, '1', $d/t/@n, '12', 12) group by $x ~ return count($i)
      for $x at $i in ('b', 'a', 'B') group by $x collation 'http://www.w3.org/2013/collation/UCA?strength=primary' ~ return count($i)
      """
          .lines()
          .toList();

  private static final List<String> REGULAR_EXPRESSIONS =
      """
      $d/t/f[matches(B, '^B[12]$', 'i')]/@k, $d/t/f ! matches(B, ''), matches((), '^$')
      for $p in ('1', '2', '1') return count($d//B[matches(., $p)]), matches#2('𝄞', '^.$')
      replace('a.b', '.', '$', 'q'), replace('a𝄞bc', '(.)(b)', '$2$1'), replace((), 'a', 'b')
      tokenize(' a  b '), count(tokenize('', 'a')), tokenize(',a,,b,', ',') ! ('[' || . || ']')
      tokenize('aXbxc', 'x', 'i'), tokenize('a.b', '.', 'q'), tokenize('a1b', '[\\w-[a-z]]')
      analyze-string('a12-b3', '([a-z])(\\d(x)?)')//*/(namespace-uri() || name() || @nr || .)
      count(analyze-string('', 'a')/*), count(analyze-string((), 'a')/..)
      for $f in ('z', 'iy') return try { matches('a', 'a', $f) } catch err:FORX0001 { 1 }
      for $p in ('(', '[') return try { matches('a', $p) } catch err:FORX0002 { 2 }
      for $s in ('a', '') return try { tokenize($s, $s || 'b?|') } catch err:FORX0003 { 3 }
      for $s in ('a', '') return try { replace($s, $s || 'b?|', 'c') } catch err:FORX0003 { 3 }
      for $r in ('$', '$1') return try { replace('a', '(a)', $r) } catch err:FORX0004 { 4 }
      """
          .lines()
          .toList();

  private static final List<String> CONSTRUCTORS =
      """
      element a { '', 1 }, element a {}, count(document { $d/t/f[1], <b/> }/*)
      element a { attribute b { 1 }, $d/t/f[1]/@k, $d/t/f[2]/* } ! (@*, *)
      for $f in $d/t/f[B] return element { $f/B } { $f/A[1] } ! (name(), .)
      for $n in <n k='x'/> return $n/element { @k } { string(@k) } ! (name(), .)
      let $s := ('a', 'b') return element { $s[2] } { $s[1] } ! (name(), .)
      in-scope-prefixes(element a { namespace p { 'urn:p' } })[. = 'p']
      """
          .lines()
          .toList();

  /** The standard leaves this to the engine, and it is what eXist does. */
  private static final String EMPTY_LAST = "declare default order empty greatest; ";

  private final Processor saxon = new Processor(false);
  private String xml;

  @BeforeAll
  void loadFeatures() {
    Random random = new Random(3);
    StringBuilder text = new StringBuilder("<t n='12'>");
    for (int k = 1; k <= 12; k++) {
      text.append("<f k='").append(k).append("'>");
      for (String field :
          List.of("<A>%d</A>", "<B>b%d</B>", "<C>%d</C>", "<N><D>%d</D><D>%d</D></N>")) {
        if (random.nextInt(4) > 0) {
          text.append(field.formatted(1 + random.nextInt(3), 1 + random.nextInt(3)));
        }
      }
      text.append("</f>");
    }
    xml = text.append("</t>").toString();
    TestLayers.load(warehouse, "t", xml);
  }

  private static String fill(String form, String condition) {
    return form.replace("W", condition.replace("%", "$x"))
        .replace("P", condition.replace("%/(", "./(").replace("%//", ".//").replace("%/", ""));
  }

  @Test
  void conditionsSelectWhatTheStandardSays() throws SaxonApiException {
    assertAgree(FORMS.stream().flatMap(form -> CONDITIONS.stream().map(test -> fill(form, test))));
  }

  @Test
  void positionsAndOrderAreWhatTheStandardSays() throws SaxonApiException {
    assertAgree(OTHERS.stream());
  }

  @Test
  void groupsAreTheStandardsAndComeAsTheyFirstAppear() throws SaxonApiException {
    assertAgree(GROUPINGS.stream());
  }

  @Test
  void regularExpressionsAreTheStandards() throws SaxonApiException {
    assertAgree(REGULAR_EXPRESSIONS.stream());
  }

  @Test
  void computedConstructorsAreTheStandards() throws SaxonApiException {
    assertAgree(CONSTRUCTORS.stream());
  }

  private void assertAgree(Stream<String> queries) throws SaxonApiException {
    List<String> differences = new ArrayList<>();
    for (String query : queries.toList()) {
      String joined = "string-join((" + query + ") ! string(.), ' ')";
      XQueryEvaluator judge =
          saxon
              .newXQueryCompiler()
              .compile(EMPTY_LAST + "let $d := . return " + joined.replace("~", "order by $i[1]"))
              .load();
      judge.setSource(new StreamSource(new StringReader(xml)));
      XdmItem expected = judge.evaluateSingle();
      String actual;
      try {
        actual = ask("let $d := doc('t.xml') return " + joined.replace("~", "")).get(0);
      } catch (GeoCacheException e) {
        actual = e.getMessage();
      }
      if (!actual.equals(expected.getStringValue())) {
        differences.add(
            "\n%s\n  %.120s\n  %.120s".formatted(query, expected.getStringValue(), actual));
      }
    }
    assertThat(differences.size() + String.join("", differences)).isEqualTo("0");
  }
}
