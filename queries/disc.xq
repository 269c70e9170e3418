(: The places within a walk of the centre.
   Change the distance with --var metres=500. A cached disc answers every smaller one. :)
declare variable $metres as xs:decimal external := 300;

for $p in doc("places.xml")/places/Object
where geo:distance($p, geo:point(500000, 5600000)) <= $metres
return $p
