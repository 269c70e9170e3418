(: One join a line. #A and #B are tables, #N and #L the nodes and links of the network #D. :)
(: Equality :)
for $a in #A, $b in #B where $a/T = $b/T return $b
for $a in #A, $b in #B where $b/N eq $a/N return $b
for $a in #A return #B[M = $a/M]
for $a in #A, $b in #B where number($a/N) + 1 = number($b/N) return $b
for $a in #A, $b in #B where upper-case($a/T) = upper-case($b/T) and $a/N != $b/N return $b
for $k in distinct-values(#A/T) return count(#B[T = $k])
for $a in #A where $a/T = #B/T return $a
#A[not(T = #B/T)]
for $a in #A where empty(#B[T = $a/T]) return $a
for $a in #A where some $b in #B satisfies $b/T = $a/T return $a
for $a in #A where every $b in #B satisfies not($b/T = $a/T) return $a
for $a in #A, $b allowing empty in #B[T = $a/T] return count($b)
for $a in #A let $same := #B[T = $a/T] where count($same) > 1 return $same[last()]
for $a in #A return filter(#B, function($b) { $b/T = $a/T })
for $a at $i in #A, $b at $j in #B where $i = $j return $b
let $rows := #B ! map { 't': string(T), 'id': string(@fid) } for $a in #A, $r in $rows where $r?t = $a/T return $r?id
(: Links :)
for $l in #L, $n in #N where concat('#', $n/@gml:id) = $l/app:from/@xlink:href return $n
for $l in #L, $n in #N where '#' || $n/@gml:id = $l/app:to/@xlink:href return $n
for $l in #L return #N[@gml:id = substring-after($l/app:from/@xlink:href, '#')]
for $n in #N return #L[substring-after(app:from/@xlink:href, '#') = $n/@gml:id]
for $l in #L let $x := substring($l/app:from/@xlink:href, 2) return #D//*[@gml:id = $x]/name()
for $l in #L return root($l)//*[@gml:id = substring-after($l/app:start/@xlink:href, '#')]/name()
#L/(let $x := substring(app:from/@xlink:href, 2) return //*[@gml:id = $x]) ! name()
declare function local:target($link) { #D//*[@gml:id = substring($link/@xlink:href, 2)] }; #L/app:to ! local:target(.)/name()
(: Several geometries :)
for $n in #N, $l in #L where some $g in $l/app:via satisfies geo:distance($g, $n) < 3 return $l
for $n in #N, $l in #L where $l/app:via[geo:distance(., $n) < 3] return $l
for $n in #N, $l in #L where geo:distance($l/app:end, $n) < 3 or geo:distance($l/app:start, $n) < 3 return $l
for $n in #N, $g in #L/app:via where geo:distance($g, $n/app:at) < 3 return $g/../@fid/string()
(: Semi- and anti-joins :)
for $a in #A where not(#B[geo:intersects(., $a)]) return $a
for $a in #A where count(#B[geo:intersects(., $a)]) = 0 return $a
for $a in #A where (for $b in #B return geo:intersects($a, $b)) = true() return $a
(: Nearest :)
for $a in #A return min(for $b in #B return geo:distance($a, $b))
for $a in #A return min(#B ! geo:distance(., $a))
for $a in #A return min(#B/geo:distance(., $a))
for $n in #N return head(sort(#L, (), function($l) { geo:distance($n, $l/app:end) }))
for $a in #A return (for $b in #B order by geo:distance($a, $b) return $b)[position() <= 2]
for $a in #A return for $b in #B order by geo:distance($a, $b) count $rank where $rank <= 2 return $b
(: Computed geometries :)
for $n in #N, $l in #L where geo:distance(geo:transform($l/app:end, 3857), geo:transform($n, 3857)) < 300000 return $l
for $n in #N return #L[geo:geodesic-distance(app:end, geo:transform($n, 3857)) < 300000]
for $a in #A return #B[position() > 2][geo:intersects(., $a)]
