<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented street names in the form of INSPIRE's. -->
<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs/2.0" xmlns:gml="http://www.opengis.net/gml/3.2"
    xmlns:ad="http://inspire.ec.europa.eu/schemas/ad/4.0" xmlns:gn="http://inspire.ec.europa.eu/schemas/gn/4.0">
  <wfs:member>
    <ad:ThoroughfareName gml:id="TN.1">
      <ad:name><ad:ThoroughfareNameValue><ad:name><gn:GeographicalName>
        <gn:spelling><gn:SpellingOfName><gn:text>Mill Lane</gn:text></gn:SpellingOfName></gn:spelling>
      </gn:GeographicalName></ad:name></ad:ThoroughfareNameValue></ad:name>
    </ad:ThoroughfareName>
  </wfs:member>
  <wfs:member>
    <ad:ThoroughfareName gml:id="TN.2">
      <ad:name><ad:ThoroughfareNameValue><ad:name><gn:GeographicalName>
        <gn:spelling><gn:SpellingOfName><gn:text>Orchard Way</gn:text></gn:SpellingOfName></gn:spelling>
      </gn:GeographicalName></ad:name></ad:ThoroughfareNameValue></ad:name>
    </ad:ThoroughfareName>
  </wfs:member>
</wfs:FeatureCollection>
