<?xml version="1.0" encoding="UTF-8"?>
<!-- Figure 6 of the GeoCache paper, with the gml prefix declared. -->
<Feature1 xmlns:gml="http://www.opengis.net/gml">
  <Object>
    <T1>a</T1>
    <T2>b</T2>
    <T3>c</T3>
    <gml:LineString>
      <gml:coordinates>12,3 15,8 20,320 30,50 40,13 78,80</gml:coordinates>
    </gml:LineString>
  </Object>
</Feature1>
