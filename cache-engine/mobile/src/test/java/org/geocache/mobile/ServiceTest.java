package org.geocache.mobile;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.StringReader;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.geocache.Cancellation;
import org.geocache.GeoCacheException;
import org.geocache.geometry.Shape;
import org.geocache.mobile.cluster.ClusterCache;
import org.geocache.mobile.link.MessageCodec;
import org.geocache.mobile.model.LayerQuery;
import org.geocache.mobile.model.Server;
import org.geocache.mobile.rtree.Box;
import org.geocache.mobile.server.IndexServer;
import org.geocache.mobile.server.MobileService;
import org.geocache.mobile.simulator.World;
import org.geocache.soap.Message;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServiceTest {
  private final World world = new World(2);
  private final MobileService service = new MobileService();

  private Message call(Message request) {
    return service.answer(request, world::edition, new Cancellation());
  }

  @Test
  void everyMessageIsValidByTheSchema() throws Exception {
    Validator schema =
        SchemaFactory.newDefaultInstance()
            .newSchema(Message.class.getResource("mobile.xsd"))
            .newValidator();
    Stream.Builder<Message> messages = Stream.builder();
    Server recorded =
        (request, meter) -> {
          Message reply = call(MessageCodec.write(request));
          messages.add(MessageCodec.write(request)).add(reply);
          return MessageCodec.reply(reply, request.query());
        };
    Server gateway = new ClusterCache(recorded, new ClusterCache.Limits(1, 1, 1), () -> 0);
    for (Strategy strategy : MobileCacheTest.strategies().toList()) {
      for (Server server : List.of(recorded, gateway)) {
        MobileCache cache = new MobileCache.Builder(server).strategy(strategy).build();
        for (Query query : Stream.generate(world::query).map(Query::new).limit(60).toList()) {
          world.judge(query.model, cache.ask(query).model, 0);
        }
      }
    }
    for (Message message : messages.build().toList()) {
      schema.validate(new StreamSource(new StringReader(message.toString())));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "queue, 255999, has no entry 255999",
    "queue, -9999, has no entry -9999",
    "queue, 0 x, cannot hold \"x\"",
    "wanted, 4, from 0 to k",
    "level, -1, must not be negative"
  })
  void aWrongRemainderIsRefusedByName(String element, String value, String message) {
    Message request =
        Message.of(MessageCodec.RESUME)
            .add(MessageCodec.write("ask", LayerQuery.nearest("a", 0, 0, 3)))
            .add(Message.of("holding").add("version", world.index("a").version))
            .add(element, value);
    assertThatThrownBy(() -> call(request))
        .isInstanceOf(GeoCacheException.class)
        .hasMessageContaining(message);
  }

  @Test
  void layersOfDifferentSystemsAreNotJoined() {
    Shape point = Box.point(0, 0).shape();
    Query join = Query.join(Query.window("4326", 0, 0, 1, 1), "3067", 1);
    assertThatThrownBy(
            () ->
                service.answer(
                    MessageCodec.write(Server.Fetch.whole(join.model)),
                    name -> new World.Edition(name, "1", List.of(point.withCrs("EPSG:" + name))),
                    new Cancellation()))
        .hasMessage("cannot join 4326 in EPSG:4326 with 3067 in EPSG:3067");
  }

  @Test
  void anAnswerPastTheLimitIsRefused() {
    Server small = new IndexServer(world::index, 10, new Cancellation());
    Query all = Query.window("a", 0, 0, 1e7, 1e7);
    for (Query query : List.of(all, Query.nearest("a", 0, 0, 50), Query.join(all, "b", 9))) {
      for (Strategy strategy : MobileCacheTest.strategies().toList()) {
        MobileCache cache = new MobileCache.Builder(small).strategy(strategy).build();
        assertThatThrownBy(() -> cache.ask(query)).hasMessageContaining("more than 10 results");
      }
    }
  }

  @Test
  void theClassPathHasNothingOfTheServer() {
    for (String name :
        List.of(
            "org.exist.storage.BrokerPool",
            "org.hibernate.Session",
            "org.eclipse.jetty.server.Server",
            "org.apache.cxf.Bus")) {
      assertThatThrownBy(() -> Class.forName(name)).isInstanceOf(ClassNotFoundException.class);
    }
  }
}
