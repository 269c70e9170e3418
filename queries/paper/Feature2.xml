<?xml version="1.0" encoding="UTF-8"?>
<!-- Figure 7 of the GeoCache paper, with the gml prefix declared, and no space inside a pair. -->
<Feature2 xmlns:gml="http://www.opengis.net/gml">
  <Object>
    <N1>i</N1>
    <N2>j</N2>
    <gml:LineString>
      <gml:coordinates>6,11 15,13 75,145 1458,6321 785,6831 45896,4526 256,745</gml:coordinates>
    </gml:LineString>
  </Object>
</Feature2>
