package org.geocache.gml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What an {@code xlink:href} may point to, among layers. Nothing is ever fetched.
 *
 * @param file the name, without its endings, of the file that it points into; empty if none
 * @param ids the {@code gml:id}s that its target may have
 * @param identifiers the {@code gml:identifier}s that its target may have
 */
public record Link(String file, List<String> ids, List<String> identifiers) {
  private static final String UUID = "urn:uuid:";
  private static final Pattern QUOTED = Pattern.compile("^xpointer\\(.*?['\"]([^'\"]+)['\"]");
  private static final Pattern ID_PARAMETER =
      Pattern.compile("(?i)[?&](?:id|featureid|resourceid|gmlobjectid)=([^&#]+)");

  public static Link of(String href) {
    String link = href.strip();
    int hash = link.indexOf('#');
    if (hash >= 0) {
      Matcher pointer = QUOTED.matcher(link.substring(hash + 1));
      boolean points = pointer.find();
      String target = decoded(points ? pointer.group(1) : link.substring(hash + 1));
      return new Link(
          stem(link.substring(0, hash)), List.of(target), List.of(points ? target : link));
    } else if (link.startsWith(UUID)) {
      String uuid = link.substring(UUID.length());
      return new Link("", List.of("uuid." + uuid), List.of(link, uuid));
    }
    Matcher request = ID_PARAMETER.matcher(link);
    return new Link("", List.of(request.find() ? decoded(request.group(1)) : link), List.of(link));
  }

  private static String stem(String address) {
    String name = decoded(address.substring(address.lastIndexOf('/') + 1));
    return name.replaceFirst("(?i)(\\.(gml|xml|gz|zip))+$", "");
  }

  private static String decoded(String text) {
    try {
      return text.indexOf('%') < 0 ? text : URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException notEscaped) {
      return text;
    }
  }

  /** The layers in the order in which they are searched: the file's, the link's own, the others. */
  public List<String> searchOrder(@Nullable String own, List<String> layers) {
    return layers.stream()
        .sorted(Comparator.comparing(layer -> layer.equals(file) ? 0 : layer.equals(own) ? 1 : 2))
        .toList();
  }
}
