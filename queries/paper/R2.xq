(: R2, from Box 1: the pairs that intersect. After R1, the cache alone answers it. :)
For $b in doc(“Feature1.xml”)/Feature1/Object
For $c in doc(“Feature2.xml”)/Feature2/Object
Where Intersect($b/gml:LineString/gml:coordinates, $c/gml:LineString/gml:coordinates)
Return
  <Result>
    { $b/T1 } { $b/gml:LineString/gml:coordinates }
    { $c/N2 } { $c/gml:LineString/gml:coordinates }
  </Result>
