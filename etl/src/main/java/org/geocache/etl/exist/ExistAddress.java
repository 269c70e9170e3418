package org.geocache.etl.exist;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geocache.etl.job.SourceFaults;

/**
 * A collection behind eXist's REST interface.
 *
 * @param url with no credentials and no final slash
 * @param collection its path in the database, percent-encoded as eXist keeps it
 */
public record ExistAddress(String url, String collection) {
  private static final Pattern COLLECTION = Pattern.compile("(?:.*?/rest|.*?)(/db(?:/.*)?)");

  /** No message repeats the text, which may hold a password. */
  public static ExistAddress parse(String text) {
    if (text.matches("(?s)[^/]*(//)?[^/]*@.*")
        || text.matches("(?s).*//[^/]*:\\d*[^\\d/\\]][^\\]]*@.*")) {
      throw SourceFaults.bad(
          "leave the user and password out of eXist's address, and set "
              + RestClient.USER
              + " and "
              + RestClient.PASSWORD);
    }
    try {
      URI uri =
          new URI(
              new URI((text.contains("://") ? text : "http://" + text).replace(" ", "%20"))
                  .normalize()
                  .toASCIIString());
      String path = Objects.toString(uri.getRawPath(), "").replaceFirst("/+$", "");
      Matcher parts = COLLECTION.matcher(path);
      if (uri.getScheme() != null
          && uri.getScheme().matches("(?i)https?")
          && uri.getHost() != null
          && uri.getRawQuery() == null
          && uri.getRawFragment() == null
          && parts.matches()) {
        return new ExistAddress(
            uri.getScheme().toLowerCase(Locale.ROOT) + "://" + uri.getRawAuthority() + path,
            parts.group(1));
      }
    } catch (URISyntaxException malformed) {
      // It gets the same advice as any other.
    }
    throw SourceFaults.bad(
        "eXist's address must name a collection, as in http://localhost:8080/exist/rest/db/geodata");
  }

  /** The address of the database's root collection, which always exists. */
  String root() {
    return url.substring(0, url.length() - collection.length()) + "/db";
  }

  @Override
  public String toString() {
    return url;
  }
}
