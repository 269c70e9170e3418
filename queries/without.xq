(: The schools with no park within 500 m.
   The inner search uses the index once for each school. :)
for $p in doc("places.xml")/places/Object
where $p/kind = "school"
  and not(some $g in doc("parks.xml")/parks/Object satisfies geo:distance($p, $g) < 500)
return $p
