package org.geocache.mobile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.geocache.GeoCacheException;
import org.geocache.mobile.cluster.ClusterCache;
import org.geocache.mobile.link.Channel;
import org.geocache.mobile.simulator.World;
import org.geocache.soap.Message;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A gateway and its clients over loopback sockets. */
@Timeout(120)
class GatewayTest {
  private static final Query WINDOW = Query.window("a", 4, 4, 20, 20);
  private final World world = new World(0);
  private final List<MobileCache> clients = new ArrayList<>();
  private Gateway gateway;

  @BeforeEach
  void start() throws IOException {
    start(30_000);
  }

  private void start(long patience) throws IOException {
    gateway =
        Gateway.start(
            world,
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
            new ClusterCache.Limits(600_000, 1000, patience),
            line -> {});
  }

  @AfterEach
  void stop() throws IOException {
    clients.forEach(MobileCache::close);
    gateway.close();
  }

  private MobileCache client() {
    clients.add(new MobileCache.Builder(world).gateway(gateway.address()).capacity(9000).build());
    return clients.get(clients.size() - 1);
  }

  @Test
  void aSlowHostCostsATripToTheServer() throws Exception {
    gateway.close();
    start(50);
    MobileCache first = client();
    first.ask(WINDOW);
    first.close();
    CountDownLatch probed = new CountDownLatch(1);
    try (Channel slow = new Channel(socket())) {
      Channel.daemon(() -> slow.serve(probe -> stall(probed))).start();
      Message host = Message.of("host").add("region", 1).add("layer", "a");
      slow.call(host.add("version", world.index("a").version).add("box", "0 0 30 30")).get();
      world.judge(WINDOW.model, client().ask(WINDOW).model, 0);
      probed.await();
      assertThat(world.trips).isEqualTo(2);
    }
  }

  private static Message stall(CountDownLatch probed) {
    probed.countDown();
    try {
      new CountDownLatch(1).await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return Message.of("probeResponse");
  }

  @Test
  void withoutTheGatewayAClientAsksTheServer() throws IOException {
    MobileCache client = client();
    client.ask(WINDOW);
    gateway.close();
    Query other = Query.window("b", 0, 0, 9, 9);
    Answer answer = client.ask(other);
    world.judge(other.model, answer.model, 0);
    assertThat(answer.status()).isEqualTo(Answer.Status.COMPLETE);
    assertThat(answer.linkFailure()).startsWith("no gateway at");
  }

  @Test
  void withoutTheServerTheClusterGivesWhatItHas() {
    List<Feature> known = client().ask(WINDOW).features();
    world.offline = true;
    assertThat(client().ask(Query.window("a", 5, 5, 9, 9)).status())
        .isEqualTo(Answer.Status.COMPLETE);
    Answer wider = client().ask(Query.window("a", 0, 0, 30, 30));
    assertThat(wider.status()).isEqualTo(Answer.Status.PARTIAL);
    assertThat(wider.features()).isEqualTo(known);
    assertThat(client().ask(Query.window("b", 0, 0, 1, 1)).linkFailure())
        .isEqualTo("the link is down");
  }

  @Test
  void theServersRefusalReachesTheClient() {
    assertThatThrownBy(() -> client().ask(Query.nearest("nowhere", 0, 0, 1)))
        .isInstanceOfSatisfying(
            GeoCacheException.class,
            e -> assertThat(e.kind()).isEqualTo(GeoCacheException.Kind.UNKNOWN_LAYER));
  }

  @Test
  void clientsThatAskAtOnceServeEachOther() throws Exception {
    List<Callable<Integer>> work = new ArrayList<>();
    List<Query> queries = Stream.generate(world::query).map(Query::new).limit(120).toList();
    for (int i = 0; i < 4; i++) {
      MobileCache client = client();
      work.add(
          () -> {
            int shared = 0;
            for (Query query : queries) {
              Answer answer = client.ask(query);
              assertThat(answer.status()).isEqualTo(Answer.Status.COMPLETE);
              world.judge(query.model, answer.model, 0);
              shared += answer.fromCluster();
            }
            return shared;
          });
    }
    ExecutorService threads = Executors.newFixedThreadPool(work.size());
    int shared = 0;
    for (Future<Integer> done : threads.invokeAll(work)) {
      shared += done.get();
    }
    threads.shutdown();
    assertThat(shared).isPositive();
  }

  @Test
  void aNewerProtocolOrABrokenFrameEndsOnlyThatConnection() throws IOException {
    for (int[] words : new int[][] {{0x47434702}, {0x47434701, 1, -5}, {0x47434701, 1, 4, 7}}) {
      try (Socket socket = socket()) {
        for (int word : words) {
          new DataOutputStream(socket.getOutputStream()).writeInt(word);
        }
        DataInputStream in = new DataInputStream(socket.getInputStream());
        assertThat(in.readInt()).isEqualTo(0x47434701);
        assertThat(in.read()).isEqualTo(-1);
      }
    }
    assertThat(client().ask(WINDOW).linkFailure()).isNull();
  }

  private Socket socket() throws IOException {
    return new Socket(gateway.address().getAddress(), gateway.address().getPort());
  }
}
