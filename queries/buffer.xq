(: The land within 200 m of each park.
   Made geometries are GML too, so every format can write them. :)
for $g in doc("parks.xml")/parks/Object
return
  <Catchment>
    {$g/name}
    <hectares>{round(geo:area($g) div 10000)}</hectares>
    {geo:buffer($g, 200)}
  </Catchment>
