(: The best places to eat.
   Fields are indexed too, and a cached range answers every narrower one. :)
for $p in doc("places.xml")/places/Object
where $p/rating >= 4.8 and ($p/kind = "restaurant" or $p/kind = "cafe")
order by $p/name
return $p
