(: The five nearest cafes.
   Ask for something else with --var kind=bakery. :)
declare variable $kind as xs:string external := "cafe";

(for $p in doc("places.xml")/places/Object
 where $p/kind = $kind
 order by geo:distance($p, geo:point(500800, 5600900))
 return <Place>{$p/name, $p/street, $p/rating, $p/gml:Point}</Place>
)[position() <= 5]
