(: The streets in a window around the old town.
   A feature can stand for its geometry. The town's units are metres. :)
for $s in doc("streets.xml")/streets/Object
where geo:intersects($s, geo:box(499000, 5599000, 501000, 5601000))
return $s
