package org.geocache.cli.demo;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.geocache.GeoCacheException;
import org.geocache.gml.Gml;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.locationtech.jts.geom.Coordinate;

/**
 * A year of deliveries from the first town's restaurants and bakeries, and the zone that each
 * serves. The zones overlap; a delivery is nested GML, with two points, times, and a link to its
 * zone.
 */
final class Deliveries {
  private static final String NAMESPACE = "urn:geocache:demo";
  static final List<Tag.Declaration> PREFIXES =
      List.of(new Tag.Declaration("d", NAMESPACE), new Tag.Declaration("xlink", Gml.XLINK));

  private static final List<String> SENDERS = List.of("restaurant", "bakery");
  private static final List<String> GOODS = Names.words("bread cake coffee curry pizza salad soup");
  private static final Instant NEW_YEAR = Instant.parse("2024-01-01T00:00:00Z");
  private static final int ZONE_VERTICES = 180;

  private record Zone(int place, Coordinate door, double radius, Noise outline) {
    /** The point that lies a share of the way from the door to the zone's edge. */
    Coordinate at(double angle, double share) {
      double east = StrictMath.cos(angle);
      double north = StrictMath.sin(angle);
      double bulge = 0.35 * outline.at(2 * east, 2 * north) + 0.1 * outline.at(9 * east, 9 * north);
      double reach = share * radius * (1 + bulge);
      return Plane.point(door.x + reach * east, door.y + reach * north);
    }
  }

  private final Random random;
  private final List<Zone> zones = new ArrayList<>();
  private int places;

  Deliveries(long seed) {
    random = new Random(seed);
  }

  /** Takes each of the town's places, in order. */
  void meet(Coordinate door, Object kind) {
    places++;
    if (SENDERS.contains(kind.toString())) {
      zones.add(new Zone(places, door, 250 + random.nextInt(650), new Noise(random.nextLong())));
    }
  }

  void write(int count, TownLayer zoneLayer, TownLayer deliveryLayer) throws IOException {
    if (zones.isEmpty()) {
      throw new GeoCacheException(
          GeoCacheException.Kind.INPUT,
          "this town has no restaurant or bakery to deliver from; give it more streets");
    }
    for (Zone zone : zones) {
      List<Coordinate> ring = new ArrayList<>();
      for (int i = 0; i < ZONE_VERTICES; i++) {
        ring.add(zone.at(2 * Math.PI * i / ZONE_VERTICES, 1));
      }
      Object[] fields = {"place", zone.place(), "fee", 50 * (2 + random.nextInt(8))};
      zoneLayer.add(Plane.polygon(ring), DemoTown.CENTRE_X, DemoTown.CENTRE_Y, fields);
    }
    for (int number = 1; number <= count; number++) {
      deliveryLayer.addMember(delivery(number));
    }
  }

  private Element delivery(int number) {
    // Some senders are much busier than others, and a few deliveries leave their zone.
    int index = (int) (random.nextDouble() * random.nextDouble() * zones.size());
    Zone zone = zones.get(index);
    Coordinate home =
        zone.at(2 * Math.PI * random.nextDouble(), 1.03 * Math.sqrt(random.nextDouble()));
    Tag.Attribute link =
        new Tag.Attribute(new Name("xlink", Gml.XLINK, "href"), "zones.xml#" + (index + 1));
    return new Element(
        Tag.of(own("Delivery"), new Tag.Attribute(gml("id"), "d" + number)),
        List.of(
            Element.of(own("number"), Integer.toString(number)),
            new Element(Tag.of(own("zone"), link), List.of()),
            property("period", period(zone.door().distance(home))),
            property("order", order()),
            property("origin", point(zone.door())),
            property("destination", point(home))));
  }

  private Element period(double metres) {
    long day = random.nextInt(366);
    long second = 7 * 3600L + random.nextInt(8 * 3600) + random.nextInt(8 * 3600);
    Instant ordered = NEW_YEAR.plusSeconds(day * 86_400 + second);
    Instant arrived = ordered.plusSeconds(300L + random.nextInt(1500) + (long) (metres / 3));
    return new Element(
        Tag.of(gml("TimePeriod")),
        List.of(
            Element.of(gml("beginPosition"), ordered.toString()),
            Element.of(gml("endPosition"), arrived.toString())));
  }

  private Element order() {
    List<Node> content = new ArrayList<>();
    int cents = 0;
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      content.add(Element.of(own("item"), GOODS.get(random.nextInt(GOODS.size()))));
      cents += 250 + random.nextInt(1500);
    }
    content.add(Element.of(own("cents"), Integer.toString(cents)));
    return new Element(Tag.of(own("Order")), content);
  }

  private static Element point(Coordinate at) {
    return TownLayer.placed(Plane.FACTORY.createPoint(at), DemoTown.CENTRE_X, DemoTown.CENTRE_Y);
  }

  private static Element property(String name, Element value) {
    return new Element(Tag.of(own(name)), List.of(value));
  }

  private static Name own(String local) {
    return new Name("d", NAMESPACE, local);
  }

  private static Name gml(String local) {
    return new Name("gml", Gml.GML, local);
  }
}
