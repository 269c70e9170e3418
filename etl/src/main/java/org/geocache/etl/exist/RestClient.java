package org.geocache.etl.exist;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpRetryException;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geocache.AtomicFile;
import org.geocache.GeoCacheException;
import org.geocache.etl.job.SourceFaults;
import org.geocache.xml.Name;
import org.geocache.xml.XmlWriter;
import org.jspecify.annotations.Nullable;

/**
 * eXist's REST interface. It follows no redirect, so the credentials go to the one address alone.
 */
final class RestClient {
  static final String USER = "GEOCACHE_EXIST_USER";
  static final String PASSWORD = "GEOCACHE_EXIST_PASSWORD";

  private static final int MAX_CONNECT_MILLIS = 2_000;
  private static final int MAX_ERROR_BYTES = 1 << 16;
  private static final int MAX_QUOTED_CHARACTERS = 300;
  private static final String EXIST = "http://exist.sourceforge.net/NS/exist";
  private static final String VALUES = "http://exist-db.org/xquery/types/serialized";

  /** eXist would otherwise indent a document, follow its XIncludes and apply its stylesheet. */
  private static final List<String> TURNED_OFF =
      List.of("indent", "expand-xincludes", "process-xsl-pi");

  private final ExistAddress address;
  private final @Nullable String user;
  private final String password;

  RestClient(ExistAddress address, Map<String, String> environment) {
    this.address = address;
    user = environment.getOrDefault(USER, "").isEmpty() ? null : environment.get(USER);
    password = environment.getOrDefault(PASSWORD, "");
    if (user == null && !password.isEmpty()) {
      throw SourceFaults.bad(PASSWORD + " is set, but not " + USER);
    }
  }

  /** Runs an XQuery, whose external variables are strings, and writes its items to {@code out}. */
  void query(String text, Map<String, String> variables, Duration patience, OutputStream out)
      throws IOException {
    byte[] request = request(text, variables);
    HttpURLConnection connection = open("POST", address.root(), request.length, patience);
    try (InputStream in = send(connection, body -> body.write(request))) {
      byte[] buffer = new byte[1 << 16];
      for (int length; (length = read(in, buffer)) >= 0; ) {
        out.write(buffer, 0, length);
      }
    }
  }

  /** Stores a file in the collection, under a name that needs no escaping. */
  void put(String name, Path xml, Duration patience) throws IOException {
    HttpURLConnection connection =
        open("PUT", address.url() + "/" + name, Files.size(xml), patience);
    send(connection, body -> Files.copy(xml, body)).close();
  }

  private static byte[] request(String text, Map<String, String> variables) throws IOException {
    XmlWriter xml = new XmlWriter();
    xml.startElement(new Name("", EXIST, "query"));
    xml.attribute(Name.of("wrap"), "no");
    xml.attribute(Name.of("enclose"), "no");
    xml.attribute(Name.of("max"), "-1");
    element(xml, "text", () -> xml.text(text));
    element(
        xml,
        "variables",
        () ->
            variables.forEach(
                (name, value) ->
                    element(
                        xml,
                        "variable",
                        () -> {
                          element(
                              xml, "qname", () -> element(xml, "localname", () -> xml.text(name)));
                          xml.startElement(new Name("sx", VALUES, "sequence"));
                          xml.startElement(new Name("sx", VALUES, "value"));
                          xml.attribute(Name.of("type"), "xs:string");
                          xml.text(value);
                          xml.endElement();
                          xml.endElement();
                        })));
    element(
        xml,
        "properties",
        () ->
            TURNED_OFF.forEach(
                name ->
                    element(
                        xml,
                        "property",
                        () -> {
                          xml.attribute(Name.of("name"), name);
                          xml.attribute(Name.of("value"), "no");
                        })));
    xml.endElement();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    xml.drainTo(bytes);
    return bytes.toByteArray();
  }

  private static void element(XmlWriter xml, String name, Runnable content) {
    xml.startElement(new Name("", EXIST, name));
    content.run();
    xml.endElement();
  }

  private HttpURLConnection open(String method, String url, long length, Duration patience)
      throws IOException {
    HttpURLConnection connection = (HttpURLConnection) URI.create(url).toURL().openConnection();
    connection.setRequestMethod(method);
    connection.setInstanceFollowRedirects(false);
    connection.setConnectTimeout(MAX_CONNECT_MILLIS);
    connection.setReadTimeout((int) patience.toMillis());
    connection.setDoOutput(true);
    // Streaming also keeps the JDK from sending a request a second time by itself.
    connection.setFixedLengthStreamingMode(length);
    connection.setRequestProperty("Content-Type", "application/xml; charset=UTF-8");
    connection.setRequestProperty("Connection", "close");
    if (user != null) {
      byte[] credentials = (user + ":" + password).getBytes(UTF_8);
      connection.setRequestProperty(
          "Authorization", "Basic " + Base64.getEncoder().encodeToString(credentials));
    }
    return connection;
  }

  private InputStream send(HttpURLConnection connection, AtomicFile.Content body) {
    try {
      try (OutputStream out = connection.getOutputStream()) {
        body.writeTo(out);
      }
      int status = connection.getResponseCode();
      if (status / 100 == 2) {
        return connection.getInputStream();
      }
      try (InputStream error = connection.getErrorStream()) {
        throw refusal(
            status, error == null ? "" : new String(error.readNBytes(MAX_ERROR_BYTES), UTF_8));
      }
    } catch (HttpRetryException challenge) {
      throw refusal(challenge.responseCode(), "");
    } catch (IOException e) {
      throw unreachable(e);
    }
  }

  private int read(InputStream in, byte[] buffer) {
    try {
      return in.read(buffer);
    } catch (IOException e) {
      throw unreachable(e);
    }
  }

  private UnreachableException unreachable(IOException cause) {
    String why =
        cause instanceof SocketTimeoutException
            ? "no answer in time"
            : cause instanceof UnknownHostException
                ? "unknown host"
                : Objects.toString(cause.getMessage(), "the connection broke");
    return new UnreachableException(address, why, cause);
  }

  private GeoCacheException refusal(int status, String reply) {
    return switch (status) {
      case 502, 503, 504 -> new UnreachableException(address, "HTTP status " + status, null);
      case 401 ->
          failure(
              user == null
                  ? "wants a user and a password; set " + USER + " and " + PASSWORD
                  : "does not accept the user and password in " + USER + " and " + PASSWORD);
      case 403 -> denied();
      case 301, 302, 303, 307, 308 -> failure("redirects to another address; give that one");
      case 404, 405 -> notRest();
      default -> failure("answers with HTTP status " + status + ": " + plainText(reply));
    };
  }

  GeoCacheException denied() {
    return failure(
        user == null
            ? "does not allow this to a guest; set " + USER + " and " + PASSWORD
            : "does not allow this to the user in " + USER);
  }

  GeoCacheException notRest() {
    return failure(
        "is not found there; the address is usually http://HOST:8080/exist/rest/db/COLLECTION");
  }

  GeoCacheException failure(String predicate) {
    return new GeoCacheException(
        GeoCacheException.Kind.STORAGE, "eXist at " + address + " " + predicate);
  }

  /** The cause in one of eXist's errors, or in a container's error page. */
  String plainText(String reply) {
    Matcher cause = Pattern.compile("(?s)<(message|title)>(.*?)</\\1>").matcher(reply);
    String text =
        (cause.find() ? cause.group(2) : reply).replaceAll("<[^<>]*>|[\\s\\p{Cc}]+", " ").strip();
    text =
        text.replace("&apos;", "'")
            .replace("&quot;", "\"")
            .replace("&lt;", "<")
            .replace("&gt;", ">")
            .replace("&amp;", "&");
    if (!password.isEmpty()) {
      // An error page may repeat the request's headers.
      text =
          text.replace(
                  Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8)), "…")
              .replace(password, "…");
    }
    return text.substring(0, Math.min(text.length(), MAX_QUOTED_CHARACTERS));
  }
}
