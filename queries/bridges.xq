(: The bridges.
   Each is the part of a main road that lies over the river. :)
for $r in doc("roads.xml")/roads/Object
for $w in doc("river.xml")/river/Object
where geo:intersects($r, $w)
return <Bridge>{$r/name, geo:intersection($r, $w)}</Bridge>
