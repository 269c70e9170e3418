(: The streets that meet each main road.
   This is the paper's R2. Lines that intersect are closer than 100 m, so after
   distance-join.xq the cache holds every candidate, and the warehouse is not read. :)
for $s in doc("streets.xml")/streets/Object
for $r in doc("roads.xml")/roads/Object
where geo:intersects($s, $r)
return
  <Result>
    <Street>{$s/name, $s/gml:LineString}</Street>
    <Road>{$r/name, $r/gml:LineString}</Road>
  </Result>
