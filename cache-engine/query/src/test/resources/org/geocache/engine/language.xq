(: One query a line. $p is the features of a table layer, and $t a nested document. :)
(: Numbers :)
1 div 3, 10 div 4, 2 div 3, 1e0 div 3, 100 div 7, 1.5 * 1.25, 7 idiv 2, -7 mod 3, 7.5 mod 2
1e6, 1e-7, 123456.789e0, 1e21, 0.1e0 + 0.2e0, 1234567e0, -0e0, xs:float(1.1), 1e0 div 0, 0.000001e0, 5e-324, 2e23
avg((1, 2, 4)), avg($p/N), sum($p/N), sum(()), avg(()), sum($p/M), sum((1.5, 2)), sum((), 'none')
min($p/N), max($p/N), max($p/M), min($p/M), min(('b', 'a')), max(()), max((1, 2.5))
round(2.5), round(-2.5), round(2.5e0), round(-2.5e0), round(1.005, 2), round(1234.5678e0, 2), round(1250, -2), round(-0.4e0)
round-half-to-even(2.5), round-half-to-even(3.567812e0, 2), floor(-1.5), ceiling(1.2e0), abs(-3), abs($p[2]/N)
for $a in $p return round(geo:length($a), 2)
for $a in $p return round(geo:length($a) * 100) div 100
for $a in $p return format-number(geo:length($a), '0.00')
format-number(1234567.891, '#,##0.0'), format-number(0.256, '0.0%'), format-number(-5, '000'), format-number(2.5, '0'), format-integer(12, '0000')
number('x'), number(' 12 '), number(()), number('1e3'), number(''), number(true()), $p[1]/number(N)
xs:integer('05'), xs:decimal('1.50'), xs:double('1.50'), xs:integer(3.9), xs:string(1.0), xs:boolean('1'), 1.0 * 3, 100000000000 * 100000000000
for $a in $p return ($a/N + 1, -$a/N, $a/N div 2, $a/N * 1.5, $a/N mod 2, $a/N idiv 2)
for $a in $p return xs:integer($a/N) div 7
math:sqrt(2), math:pi(), math:pow(2, 10), math:log(10), math:sin(1), math:atan2(1, 2)
$p/N castable as xs:integer, '1.5' castable as xs:integer, 5 instance of xs:decimal, $p[1] instance of element(), $p[1]/@fid instance of attribute()
(: Strings :)
for $a in $p return concat(upper-case($a/T), '-', string-length($a/T), substring($a/T, 2), normalize-space($a/T))
substring('12345', 1.5, 2.6), substring('12345', 0, 3), substring-before('a|b', '|'), substring-after('a|b', '|'), translate('abc', 'ab', 'X')
$p[contains(T, 'a') or starts-with(T, '0') or ends-with(T, '<')]/string(@fid)
$p[matches(T, '^[a-b]$', 'i')]/replace(T, '(.)', '$1$1'), tokenize('a, b,c', ',\s*'), tokenize(' a  b ')
string-join($p/N, ','), string-join($p/@fid), string-join((1, 2.5, true()), ' '), 'a' || 1 || ()
compare('a', 'B'), string-to-codepoints('é𝄞'), codepoints-to-string((97, 233)), string-length('𝄞'), encode-for-uri('a b/é'), lower-case('É')
string($p[1]), data($p[2]), string($t), $p[3]/string(), data($p[1]/@fid) instance of xs:untypedAtomic
(: Sequences :)
distinct-values($p/T), distinct-values($p/N), distinct-values($p/number(N)), distinct-values((1, 1.0, 1e0, '1')), count(distinct-values($p/M))
reverse($p/N), subsequence($p, 3, 2), subsequence($p/@fid, 22), head($p), tail($p)[1], remove($p/N, 2)[2], insert-before((1, 2), 2, 'x'), index-of($p/N, '6')
$p[last()], $p[position() = (2, 4)]/@fid, $p[position() > 22]/@fid, ($p/M)[2], $p/M[2], $p[N][2]/@fid, $p[2][N]/@fid, $p[1.5], $p[last() - 1]/@fid
doc('p.xml')//Object[3], doc('p.xml')/p/Object[N > 3][2]/@fid, (doc('p.xml')//M)[3], doc('p.xml')//M[2], $t//app:Site[1]/@fid, ($t//app:Site)[2]/@fid
($p[5] | $p[2] | $p[5])/@fid, ($p except $p[N])/@fid, ($p[M] intersect $p[N])/@fid, $p[1]/(T, N), $p[1]/(T | N), ($p[3], $p[1])/@fid, ($p[3], $p[1]) ! string(@fid)
$p[1] is $p[1], $p[1] << $p[2], $p[2]/*[1] >> $p[2], $p[1]/.. is doc('p.xml')/p, root($p[1]) is doc('p.xml'), deep-equal($p[1], $p[1]), deep-equal($p[1], $p[2])
sort($p/T), sort($p/number(@fid))[last()], sort((3, 1, 2)), exactly-one($p[1])/@fid, zero-or-one(()), unordered((2, 1))
$p/N = 6, $p/N != 6, $p/T = ('a', 'x'), $p[1]/N = $p[2]/N, $p/N > $p/M, () = 1, (1, 2) = (2, 3), $p[1]/@fid eq '1', () eq 1
for $a in $p return ($a/M >= 4, $a/M != 4, 4 < $a/M, $a/N < number("x"), $a/M = number("x"))
(: Axes :)
$p[2]/following-sibling::*[1]/@fid, $p[3]/preceding-sibling::Object[1]/@fid, $p[3]/preceding-sibling::*/@fid, $p[2]/ancestor::*/name(), $p[2]/*[1]/ancestor-or-self::*/name()
$p[23]/following::*/name(), $p[2]/preceding::*/name(), $p[1]/descendant::node()/name(), $p[1]/self::Object/@*, $p[1]/*[1]/following-sibling::*/name()
$t/node(), $t/*/node()[position() < 5], count($t//node()), count($t//text()), $t//comment(), count($t//@*), $t/*/name(), $t//app:Site/../name()
$t//app:Site[1]/app:info/*/(name(), local-name(), namespace-uri()), node-name(($t//app:Site)[1]), has-children($p[1])
$t//*[local-name() = 'Site']/@fid, $t//*:shape/*/name(), $t//gml:pos/text(), $t/*/gml:featureMember[app:Site/app:info/app:N > 2]/*/@fid
for $g in $t//app:shape return geo:as-text($g), for $g in $t//app:label[geo:intersects(., geo:box(0, 0, 99, 99))] return $g/..[1]/@fid
doc('p.xml')//nothing, doc('p.xml')/wrong/Object, count(doc('p.xml')/p/Object/nothing), doc(concat('p', '.xml'))/*/name(), for $n in ('p', 'q') return count(doc($n || '.xml')//Object)
(: Constructors :)
$t, doc('q.xml')
<a>{$t//app:Site}</a>, <a xmlns:app="urn:app">{($t//app:info)[1]}</a>, <a xmlns="urn:x">{$p[1]}</a>, <app:a>{($t//app:info)[1]}</app:a>
<a b="{$p/N}" c="x{1, 2}y{()}" d="&quot;&lt;&#10;">{1, 2}{3}{'a', $p[1]/@fid/string()} t <b/> {''}</a>
<a>{$p[1]/@fid, $p[1]/N/text(), 'x', $p[2]/N/text()}</a>, <a>{$p[1]/@*}{$p[2]/*}</a>, <a> </a>, <a> {1} </a>, <a>&#32;</a>, <a><![CDATA[<&>]]></a>
element r {attribute k {1, 2}, text {'a', 'b'}, comment {'c'}, processing-instruction i {'d'}, element {'x'} {}}, element gml:Point {}, text {'a<'}, attribute a {'<'}, comment {'c'}
<a><!-- c --><?i d?></a>, document {<a/>}, <a>{document {<b/>, 'x'}}</a>, <a>{doc('q.xml')}</a>
let $r := <r>{$p[N > 5]}</r> return ($r/Object[1], count($r//gml:*), $r/Object/geo:length(.), $r/*[2]/@fid)
for $r in (for $a in $p return <r n="{$a/N}">{$a/gml:*}</r>) where geo:intersects($r, geo:box(0, 0, 5, 5)) return string($r/@n)
geo:point(1, 2.5), geo:box(0, 0, 1, 1), geo:buffer(geo:point(0, 0), 1), <a>{geo:centroid($p[2])}</a>, geo:point(1, 2, 4326), geo:point(1, 2)/gml:pos/text()
geo:intersects(<gml:Point><gml:pos>1 1</gml:pos></gml:Point>, geo:from-wkt('POINT (1 1)')), geo:area(()), geo:distance($p[1]/nothing, $p[2]), geo:x(geo:point($p[1]/@fid, 2))
for $a in doc('p.xml')/p/Object return <r k="{$a/M, $a/T}">{$a/N, ($a/T, ()), $a/gml:*}{string($a/T)}{string($a/N)} {$a/M/text()}</r>
for $a in doc('p.xml')/p/Object return (<r>{string($a/T), $a/M, string($a/N)}</r>, ($a/@fid, $a/T/text()), concat($a/T, '<'))
(: Clauses :)
for $a at $i in $p where $a/N > 4 return concat($i, ':', $a/@fid)
for $a in $p[position() < 3], $m allowing empty in $a/M return concat($a/@fid, ':', $m)
for $a in $p order by $a/T descending empty least, number($a/N) descending, $a/@fid return string($a/@fid)
for $a in $p stable order by geo:length($a) descending return string($a/@fid)
for $a in $p order by exists($a/N), count($a/M) where $a/T return string($a/@fid)
for $a in $p order by xs:integer($a/N) for $m in $a/M return concat($a/@fid, ':', $m)
for $a in $p «count $row» group by $k := $a/T «order by min($row)» return <g k="{$k}">{count($a), sum($a/N)}</g>
for $a in $p let $n := number($a/N), $e := exists($a/M) «count $row» group by $n, $e «order by min($row)» return string-join(($n, $e, $a/@fid), ' ')
for $a in $p group by $k := xs:integer($a/N) mod 3 let $c := count($a) where $c > 1 order by $c descending, $k return concat($k, ':', $c)
for $a in $p, $b in $p where geo:touches($a, $b) «count $row» group by $id := string($a/@fid) «order by min($row)» return concat($id, ':', count($b))
for $k in distinct-values($p/T) order by $k return <g k="{$k}">{count($p[T = $k])}</g>
some $a in $p, $b in $p satisfies geo:crosses($a, $b) and $a/N = $b/N, every $a in $p satisfies $a/@fid, every $a in () satisfies false()
for $a in $p return switch (string($a/T)) case 'a' case 'b' return 1 case '' return 2 default return 3
for $n in $p[1]/(node(), @*) return typeswitch ($n) case element(N) return 'n' case attribute() return 'a' case $e as element() return name($e) default return '?'
if ($p[1]/nothing) then 1 else if ('') then 2 else 3, $p ! (if (N > 5) then string(@fid) else ()), $p[1]/N => string() => concat('!')
declare function local:f($n as xs:integer) as xs:integer { if ($n < 2) then 1 else $n * local:f($n - 1) }; local:f(25)
declare function local:g($a as element(), $d as xs:double) { $p[geo:distance(., $a) < $d] }; for $a in $p[N] return count(local:g($a, $a/N))
declare function local:shape($a) { $a/gml:* }; for $a in $p, $b in $p where geo:intersects(local:shape($a), local:shape($b)) return concat($a/@fid, $b/@fid)
declare default element namespace 'urn:app'; count($t//Site), <a>{($t//info)[1]}</a>
declare boundary-space preserve; declare default order empty least; for $a in $p order by $a/T return <a> {$a/T} </a>
xs:date('2020-02-28') + xs:dayTimeDuration('P2D'), year-from-date(xs:date('2020-02-28')), xs:dateTime('2020-01-01T10:00:00Z') - xs:dateTime('2020-01-01T08:30:00Z'), format-date(xs:date('2020-02-03'), '[D01].[M01].[Y]')
(: Windows and counts :)
for tumbling window $w in $p start at $s when true() end at $e when $e - $s = 4 return sum($w/N)
for sliding window $w in $p/N start $s previous $before when $s > $before only end $e next $after when $after < $e return string-join($w, ' ')
for $a in $p where $a/N count $c order by $a/T count $d where $d < 5 return concat($c, ':', $d)
for $a at $i in $p, $b at $j in $p where geo:intersects($a, $b) and $i < $j return concat($i, ':', $j)
(: Functions, maps and arrays :)
for-each($p, geo:length#1), filter($p, function($a) { $a/N > 5 })/@fid, fold-left($p/N, 0, function($s, $n) { $s + $n }), for-each-pair($p, tail($p), geo:distance#2)
let $near := geo:distance(?, geo:point(3, 3)) return sort($p[gml:Point], (), $near)/string(@fid), function-lookup(xs:QName('geo:point'), 2)(1, 2), apply(concat#3, ['a', 'b', 'c'])
let $m := map:merge(for $a in $p return map { string($a/@fid): $a }) return ($m('3'), $m?('4')/N, map:size($m), geo:length($m('5')))
let $all := array { $p } return ($all(2)/@fid, array:size($all), $all?*[N = 6]/@fid, array:flatten([1, [2, 3]]), [$p[1]/N, 2] = 2)
for $a in $p return try { xs:integer($a/T) } catch err:FORG0001 { 'no' }, try { geo:from-wkt('POINT (') } catch * { 'bad' }, try { error(xs:QName('app:e'), 'why', 3) } catch app:* { $err:description, $err:value }
``[a `{$p[1]/N}` b]``, $p[1] => geo:centroid() => geo:as-text(), function-arity(geo:buffer#2), (function($x as xs:double) as item() { $x })($p[2]/@fid)
(: Collations, formats and JSON :)
for $a in $p order by $a/T collation 'http://www.w3.org/2013/collation/UCA?lang=en;strength=primary', $a/@fid return string($a/T)
declare default collation 'http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive'; count($p[T = 'A']), for $a in $p, $b in $p where $a/T = upper-case($b/T) return concat($a/@fid, ':', $b/@fid)
declare decimal-format de decimal-separator = ',' grouping-separator = '.'; format-number(1234.5, '#.##0,00', 'de')
serialize($p[1]/N), serialize(map { 'n': array { $p/N ! number() } }, map { 'method': 'json' }), parse-json('{"a": [1, null, "x"]}')?a?*, xml-to-json(json-to-xml('[1, {"b": true}]'), map { 'indent': false() })
parse-xml('<a><b>1</b></a>')//b, analyze-string('a1b22', '\d+')/*/string(), path($p[2]/*[1]), count(innermost($t//*)), outermost($t//app:info)[1]/name()
for $s in ('', 'a', 'b𝄞', 'B𝄞', 'x'), $t in ('', 'ab𝄞c'), $c in ('2005/xpath-functions/collation/codepoint', '2005/xpath-functions/collation/html-ascii-case-insensitive', '2013/collation/UCA?strength=primary') ! ('http://www.w3.org/' || .) return string-join((contains($t, $s, $c), substring-before($t, $s, $c), substring-after($t, $s, $c)), '|'), contains((), ()), substring-after('a', ())
