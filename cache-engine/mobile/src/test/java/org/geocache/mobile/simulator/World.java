package org.geocache.mobile.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.geocache.GeoCacheException;
import org.geocache.geometry.Relation;
import org.geocache.geometry.Shape;
import org.geocache.gml.Wkt;
import org.geocache.mobile.link.MessageCodec;
import org.geocache.mobile.model.LayerFeature;
import org.geocache.mobile.model.LayerQuery;
import org.geocache.mobile.model.LinkMeter;
import org.geocache.mobile.model.Outcome;
import org.geocache.mobile.model.Server;
import org.geocache.mobile.rtree.Box;
import org.geocache.mobile.server.IndexServer;
import org.geocache.mobile.server.IndexedLayer;
import org.geocache.mobile.server.LayerIndex;
import org.geocache.mobile.server.LayerSource;
import org.geocache.soap.Message;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * A server of random layers that change, with a clock, and brute force to judge answers by. All
 * lies on a small grid, so ties, touching edges and equal geometries are common. Every message is
 * sent as XML text and read back.
 */
public final class World implements Server {
  static final int GRID = 24;
  static final List<String> LAYERS = List.of("a", "b");
  private static final XMLInputFactory XML = XMLInputFactory.newDefaultFactory();

  /** A feature's {@code kind} is its key modulo 3, and its {@code edition} names the version. */
  public record Edition(String name, String version, List<Shape> shapes) implements LayerSource {
    @Override
    public int size() {
      return shapes.size();
    }

    @Override
    public Shape shape(int key) {
      return shapes.get(key);
    }

    @Override
    public Map<String, String> attributes(int key) {
      return Map.of("kind", "" + key % 3, "edition", version);
    }

    String label(int key) {
      return version + "#" + key;
    }
  }

  private record Retired(Edition edition, long at) {}

  final Random random;
  public long now;
  public volatile boolean offline;
  public volatile int trips;

  /** Grid units are scaled and shifted, so that rounding plays a part for some seeds. */
  private final double scale;

  private final double origin;
  private final Map<String, Edition> current = new HashMap<>();
  private final Map<String, LayerIndex> indexes = new HashMap<>();
  private final List<Retired> retired = new ArrayList<>();
  private int editions;
  private int x = GRID / 2;
  private int y = GRID / 2;

  public World(long seed) {
    random = new Random(seed * 7919 + 1);
    scale = seed % 3 == 2 ? 0.1 : 1;
    origin = seed % 3 == 2 ? 4_500_000.3 : 0;
    LAYERS.forEach(layer -> change(layer, 150));
  }

  void change(String layer) {
    change(layer, random.nextInt(8) == 0 ? random.nextInt(3) : 40 + random.nextInt(160));
  }

  public synchronized void change(String layer, int size) {
    drop(layer);
    List<Shape> shapes = IntStream.range(0, size).mapToObj(key -> shape()).toList();
    Edition edition = new Edition(layer, layer + ++editions, shapes);
    current.put(layer, edition);
    indexes.put(layer, IndexedLayer.of(edition, 4 + random.nextInt(12)).index());
  }

  public synchronized void drop(String layer) {
    indexes.remove(layer);
    if (current.containsKey(layer)) {
      retired.add(new Retired(current.remove(layer), now));
    }
  }

  private Shape shape() {
    int i = random.nextInt(GRID);
    int j = random.nextInt(GRID);
    int w = 1 + random.nextInt(4);
    int h = 1 + random.nextInt(4);
    String wkt =
        switch (random.nextInt(20)) {
          case 0 -> "POINT EMPTY";
          case 1, 2, 3 -> "LINESTRING(%s,%s)".formatted(xy(i, j), xy(i + w, j - h + 2));
          case 4, 5 -> "POLYGON((%s,%s,%s,%1$s))".formatted(xy(i, j), xy(i + w, j), xy(i, j + h));
          case 6 -> "MULTIPOINT((%s),(%s))".formatted(xy(i, j), xy(i + 2 * w, j + 2 * h));
          default -> "POINT(%s)".formatted(xy(i, j));
        };
    return Shape.of(Wkt.read(wkt).geometry(), null);
  }

  private String xy(int i, int j) {
    return at(i) + " " + at(j);
  }

  double at(int step) {
    return origin + scale * step;
  }

  /** A query near the last one. */
  public LayerQuery query() {
    x = Math.floorMod(x + random.nextInt(3) - 1, GRID);
    y = Math.floorMod(y + random.nextInt(3) - 1, GRID);
    String layer = random.nextInt(5) == 0 ? "b" : "a";
    LayerQuery window =
        LayerQuery.window(
            layer,
            at(x - random.nextInt(4)),
            at(y - random.nextInt(4)),
            at(x + random.nextInt(4)),
            at(y + random.nextInt(4)));
    double radius = scale * random.nextInt(6);
    return switch (random.nextInt(9)) {
      case 0, 1, 2 -> window;
      case 3 -> LayerQuery.circle(layer, at(x), at(y), radius);
      case 4 -> LayerQuery.circle(layer, at(x), at(y), radius, "kind = " + random.nextInt(2));
      case 5 -> LayerQuery.join(window, LAYERS.get(random.nextInt(2)), scale * random.nextInt(3));
      default ->
          LayerQuery.nearest(
              layer, at(x), at(y), random.nextInt(40) == 0 ? 500 : 1 + random.nextInt(7));
    };
  }

  @Override
  public synchronized Reply answer(Request request, LinkMeter meter) {
    if (offline) {
      throw new Unreachable("the link is down", null);
    }
    trips++;
    Message asked = overTheWire(MessageCodec.write(request));
    Reply reply = new IndexServer(this::index).answer(MessageCodec.request(asked), meter);
    meter.sent += ModelledLink.bytes(request);
    meter.received += ModelledLink.bytes(reply);
    return MessageCodec.reply(
        overTheWire(MessageCodec.write(asked.name(), reply)), request.query());
  }

  public LayerIndex index(String layer) {
    if (!indexes.containsKey(layer)) {
      throw new GeoCacheException(GeoCacheException.Kind.UNKNOWN_LAYER, "no layer " + layer);
    }
    return indexes.get(layer);
  }

  public Edition edition(String layer) {
    return current.get(layer);
  }

  private static Message overTheWire(Message message) {
    try {
      XMLStreamReader reader = XML.createXMLStreamReader(new StringReader(message.toString()));
      reader.nextTag();
      return Message.read(reader);
    } catch (XMLStreamException e) {
      throw new AssertionError(e);
    }
  }

  /** Asserts that an answer is what its status promises, given how stale it may be. */
  public synchronized void judge(LayerQuery query, Outcome answer, long staleness) {
    if (answer.status() == Outcome.Status.COMPLETE) {
      assertThat(truths(query, staleness)).as("%s", query).contains(labels(answer));
    } else if (!(query instanceof LayerQuery.Nearest)) {
      long age = answer.status() == Outcome.Status.EXPIRED ? Long.MAX_VALUE : staleness;
      assertThat(truths(query, age))
          .as("%s", query)
          .anyMatch(truth -> truth.containsAll(labels(answer)));
    }
  }

  static List<String> labels(Outcome answer) {
    return answer.pairs().isEmpty()
        ? answer.features().stream().map(World::label).toList()
        : answer.pairs().stream().map(p -> label(p.first()) + " " + label(p.second())).toList();
  }

  private static String label(LayerFeature feature) {
    return feature.attributes().get("edition") + "#" + feature.key();
  }

  private List<List<String>> truths(LayerQuery query, long staleness) {
    List<List<String>> truths = new ArrayList<>();
    for (Edition first : editions(query.layer, staleness)) {
      if (query instanceof LayerQuery.Join join) {
        for (Edition second :
            join.other.equals(join.layer) ? List.of(first) : editions(join.other, staleness)) {
          truths.add(bruteForce(join, first, second));
        }
      } else {
        truths.add(bruteForce(query, first).stream().map(first::label).toList());
      }
    }
    return truths;
  }

  private List<Edition> editions(String layer, long staleness) {
    List<Edition> editions = new ArrayList<>(List.of(current.get(layer)));
    retired.stream()
        .filter(old -> old.edition.name.equals(layer) && now - old.at <= staleness && staleness > 0)
        .forEach(old -> editions.add(old.edition));
    return editions;
  }

  private static List<Integer> bruteForce(LayerQuery query, Edition layer) {
    List<Integer> keys =
        IntStream.range(0, layer.size()).filter(k -> !layer.shape(k).isEmpty()).boxed().toList();
    if (query instanceof LayerQuery.Window window) {
      Shape area = shape(window.bounds());
      return keys.stream().filter(k -> Relation.INTERSECTS.holds(layer.shape(k), area)).toList();
    }
    Shape centre = shape(query.position());
    double[] distances = new double[layer.size()];
    keys.forEach(key -> distances[key] = layer.shape(key).distance(centre));
    List<Integer> outward = keys.stream().sorted(Comparator.comparing(k -> distances[k])).toList();
    if (query instanceof LayerQuery.Circle circle) {
      return outward.stream()
          .filter(key -> distances[key] <= circle.radius())
          .filter(key -> circle.filter() == null || key % 3 == (int) circle.filter().number())
          .toList();
    }
    return outward.stream().limit(((LayerQuery.Nearest) query).k).toList();
  }

  private static List<String> bruteForce(LayerQuery.Join join, Edition first, Edition second) {
    List<String> pairs = new ArrayList<>();
    for (int a : bruteForce(join.window, first)) {
      for (int b = 0; b < second.size(); b++) {
        if (!second.shape(b).isEmpty()
            && !first.label(a).equals(second.label(b))
            && first.shape(a).distance(second.shape(b)) <= join.distance) {
          pairs.add(first.label(a) + " " + second.label(b));
        }
      }
    }
    return pairs;
  }

  private static Shape shape(Box box) {
    Envelope envelope = new Envelope(box.low(0), box.high(0), box.low(1), box.high(1));
    return Shape.of(new GeometryFactory().toGeometry(envelope), null);
  }
}
