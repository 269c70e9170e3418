<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented addresses in the form of INSPIRE's. Their streets are in thoroughfares.gml. -->
<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs/2.0" xmlns:gml="http://www.opengis.net/gml/3.2"
    xmlns:ad="http://inspire.ec.europa.eu/schemas/ad/4.0" xmlns:xlink="http://www.w3.org/1999/xlink">
  <wfs:member>
    <ad:Address gml:id="AD.1">
      <ad:position><ad:GeographicPosition><ad:geometry>
        <gml:Point gml:id="AD.1.P" srsName="http://www.opengis.net/def/crs/EPSG/0/4258"><gml:pos>50.5402 3.0011</gml:pos></gml:Point>
      </ad:geometry></ad:GeographicPosition></ad:position>
      <ad:locator><ad:AddressLocator><ad:designator><ad:LocatorDesignator>
        <ad:designator>7</ad:designator>
      </ad:LocatorDesignator></ad:designator></ad:AddressLocator></ad:locator>
      <ad:component xlink:href="thoroughfares.gml#TN.1"/>
    </ad:Address>
  </wfs:member>
  <wfs:member>
    <ad:Address gml:id="AD.2">
      <ad:position><ad:GeographicPosition><ad:geometry>
        <gml:Point gml:id="AD.2.P" srsName="http://www.opengis.net/def/crs/EPSG/0/4258"><gml:pos>50.5405 3.0019</gml:pos></gml:Point>
      </ad:geometry></ad:GeographicPosition></ad:position>
      <ad:locator><ad:AddressLocator><ad:designator><ad:LocatorDesignator>
        <ad:designator>12</ad:designator>
      </ad:LocatorDesignator></ad:designator></ad:AddressLocator></ad:locator>
      <ad:component xlink:href="thoroughfares.gml#TN.1"/>
    </ad:Address>
  </wfs:member>
  <wfs:member>
    <ad:Address gml:id="AD.3">
      <ad:position><ad:GeographicPosition><ad:geometry>
        <gml:Point gml:id="AD.3.P" srsName="http://www.opengis.net/def/crs/EPSG/0/4258"><gml:pos>50.5431 3.0064</gml:pos></gml:Point>
      </ad:geometry></ad:GeographicPosition></ad:position>
      <ad:locator><ad:AddressLocator><ad:designator><ad:LocatorDesignator>
        <ad:designator>3</ad:designator>
      </ad:LocatorDesignator></ad:designator></ad:AddressLocator></ad:locator>
      <ad:component xlink:href="thoroughfares.gml#TN.2"/>
    </ad:Address>
  </wfs:member>
</wfs:FeatureCollection>
