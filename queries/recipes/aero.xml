<?xml version="1.0" encoding="UTF-8"?>
<!-- An invented airport, runway and control zone in AIXM 5.1. Not for navigation. -->
<message:AIXMBasicMessage xmlns:message="http://www.aixm.aero/schema/5.1/message" xmlns:aixm="http://www.aixm.aero/schema/5.1"
    xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xlink="http://www.w3.org/1999/xlink" gml:id="M1">
  <message:hasMember>
    <aixm:AirportHeliport gml:id="A1">
      <gml:identifier codeSpace="urn:uuid:">00000000-0000-4000-8000-000000000001</gml:identifier>
      <aixm:timeSlice><aixm:AirportHeliportTimeSlice gml:id="A1.1">
        <aixm:interpretation>BASELINE</aixm:interpretation>
        <aixm:name>RIVERSIDE</aixm:name>
        <aixm:ARP><aixm:ElevatedPoint gml:id="A1.P" srsName="urn:ogc:def:crs:EPSG::4326">
          <gml:pos>50.6 3.1</gml:pos><aixm:elevation uom="M">31</aixm:elevation>
        </aixm:ElevatedPoint></aixm:ARP>
      </aixm:AirportHeliportTimeSlice></aixm:timeSlice>
    </aixm:AirportHeliport>
  </message:hasMember>
  <message:hasMember>
    <aixm:Runway gml:id="R1">
      <gml:identifier codeSpace="urn:uuid:">00000000-0000-4000-8000-000000000002</gml:identifier>
      <aixm:timeSlice><aixm:RunwayTimeSlice gml:id="R1.1">
        <aixm:interpretation>BASELINE</aixm:interpretation>
        <aixm:designator>08/26</aixm:designator>
        <aixm:associatedAirportHeliport xlink:href="urn:uuid:00000000-0000-4000-8000-000000000001"/>
      </aixm:RunwayTimeSlice></aixm:timeSlice>
    </aixm:Runway>
  </message:hasMember>
  <message:hasMember>
    <aixm:Airspace gml:id="S1">
      <gml:identifier codeSpace="urn:uuid:">00000000-0000-4000-8000-000000000003</gml:identifier>
      <aixm:timeSlice><aixm:AirspaceTimeSlice gml:id="S1.1">
        <aixm:interpretation>BASELINE</aixm:interpretation>
        <aixm:name>RIVERSIDE CTR</aixm:name>
        <aixm:geometryComponent><aixm:AirspaceGeometryComponent gml:id="S1.C"><aixm:theAirspaceVolume><aixm:AirspaceVolume gml:id="S1.V">
          <aixm:upperLimit uom="FT">2500</aixm:upperLimit>
          <aixm:horizontalProjection><aixm:Surface gml:id="S1.G" srsName="urn:ogc:def:crs:EPSG::4326">
            <gml:patches><gml:PolygonPatch><gml:exterior><gml:Ring><gml:curveMember><gml:Curve gml:id="S1.R"><gml:segments>
              <gml:CircleByCenterPoint numArc="1"><gml:pos>50.6 3.1</gml:pos><gml:radius uom="[nmi_i]">5</gml:radius></gml:CircleByCenterPoint>
            </gml:segments></gml:Curve></gml:curveMember></gml:Ring></gml:exterior></gml:PolygonPatch></gml:patches>
          </aixm:Surface></aixm:horizontalProjection>
        </aixm:AirspaceVolume></aixm:theAirspaceVolume></aixm:AirspaceGeometryComponent></aixm:geometryComponent>
      </aixm:AirspaceTimeSlice></aixm:timeSlice>
    </aixm:Airspace>
  </message:hasMember>
</message:AIXMBasicMessage>
