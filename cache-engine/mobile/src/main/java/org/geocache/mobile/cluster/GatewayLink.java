package org.geocache.mobile.cluster;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.geocache.GeoCacheException;
import org.geocache.mobile.link.Channel;
import org.geocache.mobile.link.MessageCodec;
import org.geocache.mobile.link.SoapLink;
import org.geocache.mobile.model.CachePolicy;
import org.geocache.mobile.model.DurableCache;
import org.geocache.mobile.model.LayerFeature;
import org.geocache.mobile.model.LinkMeter;
import org.geocache.mobile.model.Motion;
import org.geocache.mobile.model.Server;
import org.geocache.mobile.placement.Region;
import org.geocache.mobile.placement.RegionCache;
import org.geocache.mobile.rtree.Box;
import org.geocache.soap.GeoCacheFault;
import org.geocache.soap.Message;
import org.jspecify.annotations.Nullable;

/**
 * A client's side of a cluster: it asks through the gateway, tells it of each region that is
 * placed, and serves those regions to it. While the gateway is away, the server is asked directly.
 */
public final class GatewayLink implements Server, AutoCloseable {
  private static final int CONNECT_MILLIS = 2000;
  private static final long HOST_MILLIS = 2000;
  private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(10);

  private final InetSocketAddress address;
  private final Server direct;
  private final long timeout;
  private final RegionCache cache;
  private volatile @Nullable Channel channel;
  private volatile boolean closed;
  private long nextAttempt = System.nanoTime();
  private String lastFailure = "it has left";

  public GatewayLink(
      InetSocketAddress address,
      Server direct,
      long timeout,
      CachePolicy strategy,
      long capacity,
      long timeToLive,
      Motion motion) {
    this.address = address;
    this.direct = direct;
    this.timeout = timeout;
    this.cache = new RegionCache(this, strategy, capacity, timeToLive, motion, this::announce);
  }

  public static String name(InetSocketAddress address) {
    return address.getHostString() + ":" + address.getPort();
  }

  public DurableCache cache() {
    return cache;
  }

  @Override
  public Reply answer(Request request, LinkMeter meter) {
    try {
      Channel.Exchange exchange = call(connected(), MessageCodec.write(request), timeout);
      Message reply = exchange.reply();
      meter.sent += exchange.sent();
      meter.received += exchange.received();
      meter.fromCluster = reply.intValue("fromCluster", 0);
      meter.failure = reply.optionalText("unreachable");
      return MessageCodec.reply(reply, request.query());
    } catch (GeoCacheFault fault) {
      throw SoapLink.translated(fault);
    } catch (IOException e) {
      meter.failure = "no gateway at " + name(address) + ": " + e.getMessage();
      return direct.answer(request, meter);
    }
  }

  private void announce(Region region) {
    Channel open = channel;
    Box box = region.cacheable();
    if (open != null && box != null) {
      Message host = Message.of("host").add("region", region.id());
      host.add("layer", region.query().layer).add("version", region.version());
      try {
        call(open, host.add("box", MessageCodec.corners(box)), HOST_MILLIS);
      } catch (IOException | GeoCacheFault e) {
        // The answer is whole already; the cluster only goes without this region.
      }
    }
  }

  private Message serve(Message probe) {
    List<LayerFeature> held =
        cache.serve(probe.longValue("region"), MessageCodec.query(probe.child("ask")));
    Message reply = Message.of("probeResponse").add("held", held != null);
    return held == null ? reply : MessageCodec.add(held, reply);
  }

  private Channel connected() throws IOException {
    Channel open = channel;
    if (open != null && open.isOpen()) {
      return open;
    }
    if (closed || System.nanoTime() - nextAttempt < 0) {
      throw new IOException(lastFailure);
    }
    Socket socket = new Socket();
    try {
      socket.connect(address, CONNECT_MILLIS);
      Channel fresh = new Channel(socket);
      Channel.daemon(() -> fresh.serve(this::serve)).start();
      channel = fresh;
      if (closed) {
        fresh.close();
      }
      return fresh;
    } catch (IOException e) {
      socket.close();
      throw backOff(String.valueOf(e.getMessage()), e);
    }
  }

  /** Spares the next queries the wait for a gateway that has just failed. */
  private IOException backOff(String failure, Exception cause) {
    lastFailure = failure;
    nextAttempt = System.nanoTime() + RETRY_NANOS;
    return new IOException(failure, cause);
  }

  private Channel.Exchange call(Channel open, Message request, long millis) throws IOException {
    try {
      return open.call(request).get(millis, TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof GeoCacheFault fault) {
        throw fault;
      }
      throw new IOException("it has left", e);
    } catch (TimeoutException e) {
      open.close();
      throw backOff("it did not answer within " + millis + " ms", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new GeoCacheException(GeoCacheException.Kind.CANCELLED, "the query was cancelled", e);
    }
  }

  @Override
  public void close() {
    closed = true;
    Channel open = channel;
    if (open != null) {
      open.close();
    }
  }
}
