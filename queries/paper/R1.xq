(: R1, from Box 1 of the GeoCache paper, in its own spelling: the pairs closer than 1200. :)
For $b in doc(“Feature1.xml”)/Feature1/Object
For $c in doc(“Feature2.xml”)/Feature2/Object
Where Distance($b/gml:LineString/gml:coordinates, $c/gml:LineString/gml:coordinates) < 1200
Return
  <Result>
    { $b/T1 } { $b/T3 } { $b/gml:LineString/gml:coordinates }
    { $c/N2 } { $c/gml:LineString/gml:coordinates }
  </Result>
