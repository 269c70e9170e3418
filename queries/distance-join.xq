(: The streets within 100 m of each main road.
   This is the GeoCache paper's query R1, for the demo town. :)
for $s in doc("streets.xml")/streets/Object
for $r in doc("roads.xml")/roads/Object
where geo:distance($s, $r) < 100
return
  <Result>
    <Street>{$s/name, $s/kind, $s/gml:LineString}</Street>
    <Road>{$r/name, $r/gml:LineString}</Road>
  </Result>
