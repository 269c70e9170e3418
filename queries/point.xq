(: The district that holds a point.
   A path predicate is planned just as a where clause is. :)
doc("districts.xml")/districts/Object[geo:contains(., geo:point(501200, 5601500))]
