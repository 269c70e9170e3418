(: The whole town.
   Write it as a map with -o town.svg. :)
declare variable $town := geo:box(494600, 5594600, 505400, 5605400);

doc("parks.xml")/parks/Object[geo:intersects(., $town)],
doc("river.xml")/river/Object[geo:intersects(., $town)],
doc("streets.xml")/streets/Object[geo:intersects(., $town)],
doc("roads.xml")/roads/Object[geo:intersects(., $town)]
