package org.geocache.mobile.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.geocache.AtomicFile;
import org.geocache.GeoCacheException;
import org.geocache.mobile.model.AttributeFilter;
import org.geocache.mobile.model.DurableCache.Area;
import org.geocache.mobile.model.DurableCache.Contents;
import org.geocache.mobile.model.LayerQuery;
import org.geocache.soap.GeoCacheFault;
import org.geocache.soap.Message;
import org.jspecify.annotations.Nullable;

/**
 * A client's cache on disk: {@code GCMC}, a version byte, and then gzipped XML in the link's own
 * elements, which gzip's checksum guards.
 *
 * @param owner the server and the kind of cache. Versions of layers mean nothing to another.
 */
public record CacheFile(Path file, String owner) {
  private static final byte[] MAGIC = {'G', 'C', 'M', 'C'};
  private static final int VERSION = 1;

  /** Replaces the file atomically. */
  public void write(List<Contents> layers) throws IOException {
    Message cache = Message.of("cache").add("owner", owner);
    layers.forEach(layer -> cache.add(toMessage(layer)));
    AtomicFile.write(
        file,
        out -> {
          out.write(MAGIC);
          out.write(VERSION);
          ByteArrayOutputStream packed = new ByteArrayOutputStream();
          try (GZIPOutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write(cache.toString().getBytes(UTF_8));
          }
          packed.writeTo(out);
        });
  }

  private static Message toMessage(Contents layer) {
    Message message =
        Message.of("layer").add("name", layer.layer()).add("confirmed", layer.confirmed());
    message.add(MessageCodec.write(layer.delivery()));
    layer
        .refusals()
        .forEach(
            (filter, keys) ->
                message.add(
                    Message.of("refusal")
                        .add("filter", filter.toString())
                        .add("keys", MessageCodec.list(keys))));
    for (Area area : layer.areas()) {
      Message region = Message.of("region").add(MessageCodec.write("ask", area.query()));
      if (area.known() != null) {
        region.add(MessageCodec.write("known", area.known()));
      }
      message.add(
          region.add("keys", MessageCodec.list(area.keys())).add("expires", area.expires()));
    }
    return message;
  }

  /**
   * Nothing if there is no file yet, or it is another owner's. Any other file is refused, so that
   * it is not overwritten.
   */
  public List<Contents> read() {
    if (!Files.exists(file)) {
      return List.of();
    }
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      byte[] magic = in.readNBytes(MAGIC.length);
      if (magic.length == 0) {
        return List.of();
      } else if (!Arrays.equals(magic, MAGIC)) {
        throw refusal("this is no file of a mobile cache", null);
      }
      int version = in.read();
      if (version > VERSION) {
        throw refusal(
            "it has format "
                + version
                + ", which a newer GeoCache wrote; this one reads "
                + VERSION,
            null);
      }
      XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
      factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
      XMLStreamReader xml =
          factory.createXMLStreamReader(
              new ByteArrayInputStream(new GZIPInputStream(in).readAllBytes()));
      xml.nextTag();
      Message cache = Message.read(xml);
      return cache.text("owner").equals(owner)
          ? cache.children("layer").stream().map(CacheFile::contents).toList()
          : List.of();
    } catch (ZipException | EOFException | XMLStreamException | GeoCacheFault e) {
      throw refusal("the cache is damaged; delete the file to start anew", e);
    } catch (IOException e) {
      throw refusal("it cannot be read: " + e.getMessage(), e);
    }
  }

  private static Contents contents(Message layer) {
    Map<AttributeFilter, List<Integer>> refusals = new LinkedHashMap<>();
    layer
        .children("refusal")
        .forEach(
            each ->
                refusals.put(
                    AttributeFilter.parse(each.text("filter")),
                    MessageCodec.integers(each, "keys")));
    List<Area> areas = new ArrayList<>();
    for (Message region : layer.children("region")) {
      LayerQuery known = region.has("known") ? MessageCodec.query(region.child("known")) : null;
      areas.add(
          new Area(
              MessageCodec.query(region.child("ask")),
              (LayerQuery.Range) known,
              MessageCodec.integers(region, "keys"),
              region.longValue("expires")));
    }
    String name = layer.text("name");
    return new Contents(
        name,
        layer.longValue("confirmed"),
        MessageCodec.delivery(layer.child("delivery"), name),
        refusals,
        areas);
  }

  private GeoCacheException refusal(String why, @Nullable Throwable cause) {
    return new GeoCacheException(GeoCacheException.Kind.STORAGE, file + ": " + why, cause);
  }
}
