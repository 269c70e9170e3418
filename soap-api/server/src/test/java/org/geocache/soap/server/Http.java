package org.geocache.soap.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.util.Arrays;
import org.geocache.server.GeoCacheServer;

/** One HTTP/1.0 exchange on a socket of its own, with any headers that a test likes. */
record Http(int status, String head, String body) {
  static final String SOAP_11 = "http://schemas.xmlsoap.org/soap/envelope/";
  static final String SOAP_12 = "http://www.w3.org/2003/05/soap-envelope";
  static final String XML = "Content-Type: text/xml";

  static String envelope(String namespace, String body) {
    return "<e:Envelope xmlns:e='%s'><e:Body xmlns='urn:geocache:soap:1'>%s</e:Body></e:Envelope>"
        .formatted(namespace, body);
  }

  static Http get(GeoCacheServer server, String path, String... headers) throws IOException {
    return exchange(server, "GET " + path, new byte[0], headers);
  }

  /** Posts an operation's element in a SOAP 1.1 envelope. */
  static Http call(GeoCacheServer server, String operation, String... headers) throws IOException {
    String[] all = Arrays.copyOf(headers, headers.length + 1);
    all[headers.length] = XML;
    return post(server, envelope(SOAP_11, operation), all);
  }

  static Http post(GeoCacheServer server, String body, String... headers) throws IOException {
    return exchange(server, "POST /geocache", body.getBytes(UTF_8), headers);
  }

  static Http exchange(GeoCacheServer server, String start, byte[] body, String... headers)
      throws IOException {
    URI address = server.address();
    StringBuilder head = new StringBuilder(start + " HTTP/1.0\r\n");
    Arrays.stream(headers).forEach(header -> head.append(header).append("\r\n"));
    if (head.indexOf("Host:") < 0) {
      head.append("Host: localhost:").append(address.getPort()).append("\r\n");
    }
    if (head.indexOf("Content-Length:") < 0) {
      head.append("Content-Length: ").append(body.length).append("\r\n");
    }
    try (Socket socket = new Socket(address.getHost(), address.getPort())) {
      socket.setSoTimeout(60_000);
      socket.getOutputStream().write((head + "\r\n").getBytes(UTF_8));
      socket.getOutputStream().write(body);
      String[] parts =
          new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
      return new Http(Integer.parseInt(parts[0].substring(9, 12)), parts[0], parts[1]);
    }
  }

  /** The kind of the typed fault, or "none". */
  String kind() {
    int at = body.indexOf("<kind>");
    return at < 0 ? "none" : body.substring(at + "<kind>".length(), body.indexOf("</kind>"));
  }
}
