package org.geocache.mobile.link;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.StringTokenizer;
import java.util.function.Function;
import org.geocache.GeoCacheException;
import org.geocache.geometry.Shape;
import org.geocache.mobile.model.AttributeFilter;
import org.geocache.mobile.model.IndexEntry;
import org.geocache.mobile.model.LayerFeature;
import org.geocache.mobile.model.LayerQuery;
import org.geocache.mobile.model.Server;
import org.geocache.mobile.model.Traversal;
import org.geocache.mobile.rtree.Box;
import org.geocache.soap.Message;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;

/** Requests and replies as the elements of {@code mobile.xsd}, and back. */
public final class MessageCodec {
  public static final String RESUME = "resumeQuery";
  public static final String FETCH = "fetchFeatures";

  private MessageCodec() {}

  public static Message write(Server.Request request) {
    Message message = Message.of(request instanceof Server.Resume ? RESUME : FETCH);
    message.add(write("ask", request.query()));
    for (Server.Holding holding : request.holdings()) {
      List<Integer> refs = holding.refs().stream().sorted().toList();
      message.add(Message.of("holding").add("version", holding.version()).add("refs", list(refs)));
    }
    if (request instanceof Server.Resume resume) {
      message.add("queue", list(resume.queue().stream().map(IndexEntry::ref).toList()));
      return message.add("wanted", resume.wanted()).add("level", resume.level());
    }
    Server.Fetch fetch = (Server.Fetch) request;
    fetch.known().forEach(range -> message.add(write("known", range)));
    fetch.pieces().forEach(piece -> message.add("piece", corners(piece)));
    return fetch.tolerance() > 0 ? message.add("tolerance", fetch.tolerance()) : message;
  }

  /** Reads a request. Without holdings or a queue, it asks for the whole answer. */
  public static Server.Request request(Message message) {
    LayerQuery query = query(message.child("ask"));
    List<Server.Holding> holdings = new ArrayList<>();
    for (Message holding : message.children("holding")) {
      List<Integer> refs = bounded(integers(holding, "refs"), "refs");
      holdings.add(new Server.Holding(holding.longValue("version"), new HashSet<>(refs)));
    }
    if (holdings.isEmpty()) {
      holdings = Server.Fetch.whole(query).holdings();
    }
    require(holdings.size() == query.layers().size(), "each layer needs one <holding>");
    if (message.name().equals(RESUME)) {
      // The server looks the boxes up.
      Box unknown = Box.everything(2);
      List<IndexEntry> queue =
          bounded(integers(message, "queue"), "queue").stream()
              .map(ref -> new IndexEntry(ref, unknown))
              .toList();
      require(
          queue.size() % Traversal.roots(query).size() == 0,
          "the <queue> of a join must hold pairs");
      int wanted = message.intValue("wanted", Traversal.wanted(query));
      require(wanted >= 0 && wanted <= Traversal.wanted(query), "<wanted> must be from 0 to k");
      int level = message.intValue("level", 0);
      require(level >= 0, "<level> must not be negative");
      return new Server.Resume(
          query, holdings, message.has("queue") ? queue : Traversal.roots(query), wanted, level);
    }
    List<LayerQuery.Range> known = new ArrayList<>();
    for (Message each : bounded(message.children("known"), "known")) {
      LayerQuery range = query(each);
      require(range instanceof LayerQuery.Range, "<known> must be a window or a circle");
      known.add((LayerQuery.Range) range);
    }
    List<Box> pieces =
        bounded(message.texts("piece"), "piece").stream().map(MessageCodec::box).toList();
    return new Server.Fetch(query, holdings, known, pieces, message.longValue("tolerance", 0));
  }

  public static Message write(String name, LayerQuery query) {
    Message message = Message.of(name).add("layer", query.layer);
    if (query instanceof LayerQuery.Join join) {
      message.add("window", corners(join.window.bounds()));
      return message.add("other", join.other).add("distance", join.distance);
    }
    if (query instanceof LayerQuery.Window window) {
      return message.add("window", corners(window.bounds()));
    }
    message.add("x", query.position().low(0)).add("y", query.position().low(1));
    if (query instanceof LayerQuery.Circle circle) {
      AttributeFilter filter = circle.filter();
      message.add("radius", circle.radius());
      return filter == null ? message : message.add("filter", filter.toString());
    }
    return message.add("k", ((LayerQuery.Nearest) query).k);
  }

  public static LayerQuery query(Message message) {
    String layer = message.text("layer");
    if (message.has("window")) {
      LayerQuery window = new LayerQuery.Window(layer, box(message.text("window")));
      return message.has("other")
          ? LayerQuery.join(window, message.text("other"), message.doubleValue("distance"))
          : window;
    }
    double x = message.doubleValue("x");
    double y = message.doubleValue("y");
    if (message.has("k")) {
      return LayerQuery.nearest(layer, x, y, message.intValue("k"));
    }
    return message.has("filter")
        ? LayerQuery.circle(layer, x, y, message.doubleValue("radius"), message.text("filter"))
        : LayerQuery.circle(layer, x, y, message.doubleValue("radius"));
  }

  public static Message write(String operation, Server.Reply reply) {
    Message message = Message.of(operation + "Response");
    reply.deliveries().forEach(delivery -> message.add(write(delivery)));
    message.add("results", list(reply.keys()));
    return reply.reach() > 0 ? message.add("reach", reply.reach()) : message;
  }

  static Message write(Server.Delivery delivery) {
    Message part = Message.of("delivery").add("version", delivery.version());
    add(delivery.features(), part);
    for (Server.Split split : delivery.splits()) {
      List<Object> numbers = new ArrayList<>(List.of(split.ref()));
      for (IndexEntry child : split.children()) {
        numbers.add(child.ref());
        for (double ordinate : child.box().corners()) {
          numbers.add((float) ordinate);
        }
      }
      part.add("split", list(numbers));
    }
    return delivery.refused().isEmpty() ? part : part.add("refused", list(delivery.refused()));
  }

  static Server.Delivery delivery(Message part, String layer) {
    return new Server.Delivery(
        part.longValue("version"),
        features(part, layer),
        part.texts("split").stream().map(MessageCodec::split).toList(),
        integers(part, "refused"));
  }

  public static Server.Reply reply(Message message, LayerQuery query) {
    List<Server.Delivery> deliveries = new ArrayList<>();
    List<Message> parts = message.children("delivery");
    require(parts.size() == query.layers().size(), "each layer needs one <delivery>");
    for (Message part : parts) {
      deliveries.add(delivery(part, query.layers().get(deliveries.size())));
    }
    return new Server.Reply(
        deliveries,
        integers(message, "results"),
        message.has("reach") ? message.doubleValue("reach") : 0,
        message.longValue("age", 0),
        !message.has("unreachable"));
  }

  private static Server.Split split(String text) {
    List<String> words = numbers(text, "split", word -> word);
    require(words.size() % 5 == 1, "a <split> is a ref, then five numbers for each child");
    List<IndexEntry> children = new ArrayList<>();
    for (int at = 1; at < words.size(); at += 5) {
      double[] corners = new double[4];
      for (int i = 0; i < 4; i++) {
        corners[i] = number(words.get(at + 1 + i), "split", Float::valueOf);
      }
      children.add(
          new IndexEntry(number(words.get(at), "split", Integer::valueOf), Box.of(corners)));
    }
    return new Server.Split(number(words.get(0), "split", Integer::valueOf), children);
  }

  /** Adds features to a message, and returns it. */
  public static Message add(List<LayerFeature> features, Message message) {
    WKBWriter wkb = new WKBWriter();
    if (!features.isEmpty()) {
      message.add("crs", features.get(0).shape().crs());
    }
    for (LayerFeature feature : features) {
      Message element = Message.of("feature").add("key", feature.key());
      element.add("wkb", wkb.write(feature.shape().geometry()));
      feature
          .attributes()
          .forEach(
              (name, value) ->
                  element.add(Message.of("field").add("name", name).add("value", value)));
      message.add(element);
    }
    return message;
  }

  public static List<LayerFeature> features(Message message, String layer) {
    String crs = message.optionalText("crs");
    List<LayerFeature> features = new ArrayList<>();
    for (Message element : message.children("feature")) {
      Map<String, String> attributes = new LinkedHashMap<>();
      for (Message field : element.children("field")) {
        attributes.put(field.text("name"), field.text("value"));
      }
      Shape shape = shape(element.bytes("wkb"), crs);
      features.add(LayerFeature.of(layer, element.intValue("key"), shape, attributes));
    }
    return features;
  }

  private static Shape shape(byte[] wkb, @Nullable String crs) {
    try {
      return Shape.of(new WKBReader().read(wkb), crs);
    } catch (ParseException | IllegalArgumentException e) {
      throw new GeoCacheException(
          GeoCacheException.Kind.INPUT, "<wkb> is not a geometry: " + e.getMessage(), e);
    }
  }

  public static String corners(Box box) {
    return list(List.of(box.low(0), box.low(1), box.high(0), box.high(1)));
  }

  public static Box box(String text) {
    List<Double> corners = numbers(text, "window", Double::valueOf);
    require(
        corners.size() == 4
            && corners.stream().allMatch(Double::isFinite)
            && corners.get(0) <= corners.get(2)
            && corners.get(1) <= corners.get(3),
        "a box must be four finite numbers: minx miny maxx maxy");
    return Box.of(corners.stream().mapToDouble(Double::doubleValue).toArray());
  }

  static String list(Collection<?> numbers) {
    StringJoiner list = new StringJoiner(" ");
    numbers.forEach(number -> list.add(number.toString()));
    return list.toString().replace("Infinity", "INF");
  }

  static List<Integer> integers(Message message, String child) {
    return message.has(child) ? numbers(message.text(child), child, Integer::valueOf) : List.of();
  }

  private static <T> List<T> numbers(String text, String element, Function<String, T> parser) {
    List<T> numbers = new ArrayList<>();
    for (StringTokenizer words = new StringTokenizer(text); words.hasMoreTokens(); ) {
      numbers.add(number(words.nextToken(), element, parser));
    }
    return numbers;
  }

  private static <T> T number(String word, String element, Function<String, T> parser) {
    try {
      return parser.apply(word.replace("INF", "Infinity"));
    } catch (NumberFormatException e) {
      String quote = word.substring(0, Math.min(40, word.length()));
      throw new GeoCacheException(
          GeoCacheException.Kind.INPUT, "<" + element + "> cannot hold \"" + quote + "\"", e);
    }
  }

  private static <T> List<T> bounded(List<T> items, String element) {
    if (items.size() > Server.MAX_HANDED_OVER) {
      throw new GeoCacheException(
          GeoCacheException.Kind.LIMIT,
          "a request may have at most " + Server.MAX_HANDED_OVER + " of <" + element + ">");
    }
    return items;
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new GeoCacheException(GeoCacheException.Kind.INPUT, message);
    }
  }
}
