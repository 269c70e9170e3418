package org.geocache.etl.exist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.geocache.GeoCacheException;
import org.geocache.etl.job.SourceFaults;
import org.geocache.warehouse.StoredLayer;
import org.geocache.xml.Element;
import org.geocache.xml.XmlParser;

/** The documents of a collection in eXist. What it runs there is in {@code collection.xq}. */
public final class ExistCollection {
  /** Starts the name of a document that is being stored, which is no layer. */
  static final String UNFINISHED = ".geocache-";

  /** eXist answers nothing while it stores a document, which takes minutes for a large one. */
  static final Duration MAX_TRANSFER_WAIT = Duration.ofHours(2);

  static final Duration MAX_CHANGE_WAIT = Duration.ofMinutes(10);

  /** In place of a revision, it accepts any. */
  static final String ANY_REVISION = "*";

  private static final String MODULE = module();

  private final ExistAddress address;
  private final RestClient rest;

  /** The user and password come from the environment's variables. */
  public ExistCollection(ExistAddress address, Map<String, String> environment) {
    this.address = address;
    rest = new RestClient(address, environment);
  }

  private static String module() {
    try (InputStream in =
        requireNonNull(ExistCollection.class.getResourceAsStream("collection.xq"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public ExistAddress address() {
    return address;
  }

  /**
   * Stores the layer of another warehouse, whole or not at all, and returns the document's address.
   */
  public String put(StoredLayer layer, boolean replace) throws IOException {
    String name = layer.info().name();
    RemoteLayer old = RemoteLayer.of(list("", MAX_CHANGE_WAIT), warning -> {}).get(name);
    if (old != null && (old.isCollection() || !replace)) {
      throw SourceFaults.bad(
          address + " has " + old + " already" + (old.isCollection() ? "" : "; use --replace"));
    }
    Path file = Files.createTempFile("geocache-export", ".xml");
    String draft = UNFINISHED + UUID.randomUUID();
    try {
      try (OutputStream out = Files.newOutputStream(file)) {
        DocumentText text = new DocumentText(out);
        layer.read(text);
        text.finish();
      }
      upload(draft, file);
      String path = old == null ? Resource.pathOf(name) : old.top();
      return address + "/" + move(draft, path, replace ? ANY_REVISION : "").path();
    } catch (GeoCacheException e) {
      discard(draft);
      throw e;
    } finally {
      Files.delete(file);
    }
  }

  /**
   * The documents at any depth under one name, or under all if it is empty. Unfinished ones are
   * left out.
   */
  List<Resource> list(String top, Duration patience) {
    return resources(call("local:list()", Map.of("name", top), patience));
  }

  void upload(String draft, Path xml) throws IOException {
    rest.put(draft, xml, MAX_TRANSFER_WAIT);
  }

  /**
   * Gives a draft its name, if the document of that name has the revision; an empty one means that
   * there is none.
   */
  Resource move(String draft, String path, String revision) {
    Map<String, String> variables = Map.of("name", draft, "target", path, "revision", revision);
    List<Resource> moved = resources(call("local:move()", variables, MAX_TRANSFER_WAIT));
    if (moved.isEmpty()) {
      throw rest.failure(
          "has had "
              + Resource.decoded(path)
              + " changed by someone else meanwhile; nothing was stored, so try again");
    }
    return moved.get(0);
  }

  /** Removes a layer's documents, and the collections that this leaves empty. */
  void remove(RemoteLayer layer) {
    call("local:remove()", Map.of("name", paths(layer.documents())), MAX_TRANSFER_WAIT);
  }

  /**
   * Fails unless the user may change the collection. It removes the drafts with a prefix, and all
   * that are a day old.
   */
  void prepareChange(String draftPrefix) {
    call("local:prepare()", Map.of("name", draftPrefix), MAX_CHANGE_WAIT);
  }

  /** Removes a draft, if eXist can be reached. */
  void discard(String draft) {
    try {
      call("local:prepare()", Map.of("name", draft), Duration.ofSeconds(5));
    } catch (GeoCacheException leftBehind) {
      // A later change removes it.
    }
  }

  /** Fetches a document of any size. */
  void download(Resource document, Path file) throws IOException {
    String mark = UUID.randomUUID().toString();
    try (OutputStream out = Files.newOutputStream(file)) {
      run(
          document.binary() ? "local:bytes()" : "local:documents()",
          Map.of("name", document.path(), "target", mark),
          MAX_TRANSFER_WAIT,
          document.binary() ? out : escapingReturns(out));
    }
    if (!document.binary()) {
      byte[] end = endOfDocument(mark).getBytes(UTF_8);
      try (FileChannel channel =
          FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
        ByteBuffer tail = ByteBuffer.allocate(end.length);
        long length = Math.max(0, channel.size() - end.length);
        channel.read(tail, length);
        if (!Arrays.equals(tail.array(), end)) {
          throw cutShort();
        }
        channel.truncate(length);
      }
    }
  }

  /** Fetches small XML documents in one request. */
  List<String> texts(List<Resource> documents) throws IOException {
    String mark = UUID.randomUUID().toString();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    run(
        "local:documents()",
        Map.of("name", paths(documents), "target", mark),
        MAX_TRANSFER_WAIT,
        escapingReturns(out));
    List<String> texts = List.of(out.toString(UTF_8).split(Pattern.quote(endOfDocument(mark)), -1));
    if (texts.size() != documents.size() + 1) {
      throw cutShort();
    }
    return texts.subList(0, documents.size());
  }

  /** eXist sends a carriage return in text as it is, which a parser would take for a line end. */
  private static OutputStream escapingReturns(OutputStream xml) {
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        int start = offset;
        for (int at = offset; at < offset + length; at++) {
          if (bytes[at] == '\r') {
            xml.write(bytes, start, at - start);
            xml.write("&#13;".getBytes(UTF_8));
            start = at + 1;
          }
        }
        xml.write(bytes, start, offset + length - start);
      }
    };
  }

  /**
   * eXist may close a reply in good order after a failure, so each document is followed by a mark.
   */
  private static String endOfDocument(String mark) {
    return "<!--" + mark + "-->";
  }

  private GeoCacheException cutShort() {
    return new UnreachableException(address, "its reply was cut short", null);
  }

  private static String paths(List<Resource> documents) {
    return documents.stream().map(Resource::path).collect(Collectors.joining("\n"));
  }

  private void run(String body, Map<String, String> given, Duration patience, OutputStream out)
      throws IOException {
    Map<String, String> variables =
        new HashMap<>(
            Map.of(
                "root",
                address.collection(),
                "unfinished",
                UNFINISHED,
                "target",
                "",
                "revision",
                ""));
    variables.putAll(given);
    rest.query(MODULE + body, variables, patience, out);
  }

  private Element call(String function, Map<String, String> variables, Duration patience) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      run("local:reply(function() { " + function + " })", variables, patience, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (!out.toString(UTF_8).stripLeading().matches("(?s)(<\\?xml[^>]*>\\s*)?<geocache.*")) {
      throw rest.notRest();
    }
    Element reply = XmlParser.parse(out.toByteArray());
    return switch (Objects.toString(reply.tag().attribute("", "fault"), "")) {
      case "" -> reply;
      case "missing" ->
          throw rest.failure(
              "has no collection "
                  + Resource.decoded(address.collection())
                  + ", or none that this user may open");
      case "denied" -> throw rest.denied();
      default -> throw rest.failure("reports: " + rest.plainText(reply.text()));
    };
  }

  private static List<Resource> resources(Element reply) {
    List<Resource> resources = new ArrayList<>();
    for (Element document : reply.children()) {
      UnaryOperator<String> value =
          name -> Objects.toString(document.tag().attribute("", name), "");
      resources.add(
          new Resource(
              value.apply("path"),
              value.apply("revision"),
              Long.parseLong("0" + value.apply("bytes")),
              value.apply("binary").equals("true")));
    }
    return resources;
  }
}
