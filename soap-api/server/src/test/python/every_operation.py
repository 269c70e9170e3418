"""Calls every operation of a GeoCache server with zeep, which knows only the WSDL.

Usage: GEOCACHE_TOKEN=... every_operation.py WSDL

WSDL is a URL or a file, and holds the address of the server.
"""

import json
import os
import sys

import requests
import zeep
from zeep.exceptions import Fault

NAMESPACE = "{urn:geocache:soap:1}"
WELLS = "name,depth,x,y\nÑandú,10,100,100\nB & <C>,20,200,250\nfar,30,9000,9000\n".encode()
NEAR = """
declare variable $reach external;
for $w in doc("wells.xml")/wells/Object
where geo:distance($w, geo:point(0, 0)) < $reach
return $w"""
REACH = [{"name": "reach", "value": "500", "type": "integer"}]


class Recorder:
    """A port that remembers which of its operations were called."""

    def __init__(self, service):
        self.service = service
        self.called = set()

    def __getattr__(self, operation):
        self.called.add(operation)
        return self.service[operation]


def failure_of(call, **arguments):
    try:
        call(**arguments)
    except Fault as fault:
        failure = fault.detail.find(NAMESPACE + "failure")
        return {child.tag.removeprefix(NAMESPACE): child.text for child in failure}
    raise AssertionError("the call did not fail")


def exercise(port, operations):
    port.ping()
    loaded = port.load(
        file=[{"name": "wells.csv", "data": WELLS}],
        crs="EPSG:26912",
        option=[{"name": "select", "value": "name,depth"}],
    ).loaded[0]
    assert (loaded.layer.name, loaded.stored) == ("wells", 3), loaded
    assert port.loadProgress(ticket="none").phase is None
    wells = next(layer for layer in port.layers() if layer.name == "wells")
    assert (wells.crs, wells.extent.maxX, wells.field[1].type) == ("EPSG:26912", 9000, "number")
    if "describe" in operations:  # the WSDL of the first release lacks it
        assert port.describe(layer="wells").featureType[0].path == wells.featurePath[0]
    assert "geo:buffer" in [function.name for function in port.functions()]

    assert port.query(xquery="1 + 1").answer == "2\n"
    port.clearCache()
    first = port.query(xquery=NEAR, variable=REACH)
    assert (first.match, first["items"]) == ("disjoint", 2), first
    assert "<name>Ñandú</name>" in first.answer
    again = port.query(xquery=NEAR, variable=REACH, format="geojson", offset=1, limit=1)
    assert (again.match, again.coverage) == ("exact", 1), again
    assert json.loads(again.answer)["features"][0]["properties"]["name"] == "B & <C>"
    assert port.explain(xquery=NEAR, variable=REACH).explanation
    drawn = port.query(xquery=NEAR, variable=REACH, itemized=True, map={"width": 300})
    assert len(drawn.item) == 2 and drawn.svg.startswith("<svg")
    assert 'width="640"' in port.redraw(drawing=drawn.drawing, map={"width": 640})
    assert port.cacheStatistics().hits >= 2
    assert port.cachedRegions()[0].layer == ["wells"]
    assert port.export(layer="wells", format="csv").answer.count("\n") == 4

    nearest = {"layer": "wells", "x": 0, "y": 0, "k": 2}
    for reply in port.resumeQuery(ask=nearest), port.fetchFeatures(ask=nearest):
        assert {0, 1} <= {feature.key for feature in reply.delivery[0].feature}, reply

    broken = failure_of(port.query, xquery="\n1 +* ]")
    assert (broken["kind"], broken["line"]) == ("query", "2"), broken
    port.drop(layer="wells")
    assert failure_of(port.export, layer="wells")["kind"] == "unknown-layer"


def main(wsdl):
    session = requests.Session()
    session.trust_env = False
    client = zeep.Client(wsdl, transport=zeep.Transport(session=session))
    assert failure_of(client.service.clearCache)["kind"] == "unauthorized"
    session.headers["Authorization"] = "Bearer " + os.environ["GEOCACHE_TOKEN"]
    for name, definition in client.wsdl.services["GeoCacheService"].ports.items():
        port = Recorder(client.bind("GeoCacheService", name))
        operations = set(definition.binding.all())
        exercise(port, operations)
        assert port.called == operations, operations - port.called
        print(f"{name}: called all {len(operations)} operations")


if __name__ == "__main__":
    main(sys.argv[1])
