package org.geocache.mobile;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.geocache.GeoCacheException;
import org.geocache.mobile.cluster.ClusterCache;
import org.geocache.mobile.cluster.GatewayLink;
import org.geocache.mobile.cluster.RegionHost;
import org.geocache.mobile.link.Channel;
import org.geocache.mobile.link.MessageCodec;
import org.geocache.mobile.link.SoapLink;
import org.geocache.mobile.model.LayerFeature;
import org.geocache.mobile.model.LayerQuery;
import org.geocache.mobile.model.LinkMeter;
import org.geocache.mobile.model.Server;
import org.geocache.soap.GeoCacheClient;
import org.geocache.soap.Message;

/**
 * The gateway of a cluster of clients that share a slow link. It answers each from the others'
 * caches where it can. It trusts its clients: whoever reaches its port reads with its token.
 */
public final class Gateway implements AutoCloseable {
  private static final int MAX_CLIENTS = 256;

  private final ServerSocket listener;
  private final ClusterCache cache;
  private final Consumer<String> log;
  private final Set<Socket> clients = ConcurrentHashMap.newKeySet();

  private Gateway(ServerSocket listener, ClusterCache cache, Consumer<String> log) {
    this.listener = listener;
    this.cache = cache;
    this.log = log;
  }

  /**
   * Starts to listen, on threads of its own.
   *
   * @param lifespan how long a client's region is used, and a layer's version is trusted
   * @param regions the most regions of a layer that are indexed
   * @param patience how long a query waits for other clients before it goes to the server
   * @param log is given a line for each client that joins or leaves, and for each query
   */
  public static Gateway start(
      GeoCacheClient server,
      InetSocketAddress address,
      Duration lifespan,
      int regions,
      Duration patience,
      Consumer<String> log)
      throws IOException {
    if (lifespan.isNegative() || patience.isNegative() || regions < 1) {
      throw new GeoCacheException(
          GeoCacheException.Kind.INPUT,
          "a gateway needs room for a region, and a lifespan and patience of 0 or more");
    }
    ClusterCache.Limits limits =
        new ClusterCache.Limits(
            MobileCache.millis(lifespan), regions, MobileCache.millis(patience));
    return start(new SoapLink(server), address, limits, log);
  }

  static Gateway start(
      Server upstream, InetSocketAddress address, ClusterCache.Limits limits, Consumer<String> log)
      throws IOException {
    ServerSocket listener = new ServerSocket();
    try {
      listener.bind(address);
    } catch (IOException e) {
      listener.close();
      throw new IOException(
          "cannot listen on " + GatewayLink.name(address) + ": " + e.getMessage(), e);
    }
    Gateway gateway =
        new Gateway(listener, new ClusterCache(upstream, limits, System::currentTimeMillis), log);
    Channel.daemon(gateway::accept).start();
    return gateway;
  }

  /** Where it listens, with the real port if 0 was asked for. */
  public InetSocketAddress address() {
    return (InetSocketAddress) listener.getLocalSocketAddress();
  }

  private void accept() {
    while (!listener.isClosed()) {
      try {
        Socket socket = listener.accept();
        if (clients.size() < MAX_CLIENTS && clients.add(socket) && !listener.isClosed()) {
          Channel.daemon(() -> attend(socket)).start();
        } else {
          socket.close();
        }
      } catch (IOException e) {
        if (!listener.isClosed()) {
          log.accept("cannot accept a client: " + e.getMessage());
        }
      }
    }
  }

  private void attend(Socket socket) {
    String name = GatewayLink.name((InetSocketAddress) socket.getRemoteSocketAddress());
    try (Channel channel = new Channel(socket)) {
      Client client = new Client(name, channel);
      log.accept(name + " joined");
      channel.serve(client::answer);
      cache.forget(client);
      log.accept(name + " left");
    } catch (IOException e) {
      log.accept(name + " was refused: " + e.getMessage());
    } finally {
      clients.remove(socket);
    }
  }

  private final class Client implements RegionHost {
    private final String name;
    private final Channel channel;

    Client(String name, Channel channel) {
      this.name = name;
      this.channel = channel;
    }

    Message answer(Message message) {
      if (message.name().equals("host")) {
        cache.admit(
            this,
            message.longValue("region"),
            message.text("layer"),
            message.longValue("version"),
            MessageCodec.box(message.text("box")));
        return Message.of("hostResponse");
      }
      LinkMeter meter = new LinkMeter();
      Server.Request request = MessageCodec.request(message);
      Server.Reply reply = cache.answer(request, meter);
      log.accept(
          "%s asked %s: %s from the cluster, %s bytes from the server"
              .formatted(name, request.query(), meter.fromCluster, meter.received));
      return MessageCodec.write(message.name(), reply)
          .add("age", reply.age())
          .add("fromCluster", meter.fromCluster)
          .add("unreachable", meter.failure);
    }

    @Override
    public Future<Optional<List<LayerFeature>>> probe(long region, LayerQuery query) {
      return channel
          .call(Message.of("probe").add("region", region).add(MessageCodec.write("ask", query)))
          .thenApply(
              exchange ->
                  exchange.reply().flag("held", false)
                      ? Optional.of(MessageCodec.features(exchange.reply(), query.layer))
                      : Optional.empty());
    }
  }

  /** Stops listening and disconnects the clients, which then ask the server themselves. */
  @Override
  public void close() throws IOException {
    listener.close();
    for (Socket client : clients) {
      client.close();
    }
  }
}
