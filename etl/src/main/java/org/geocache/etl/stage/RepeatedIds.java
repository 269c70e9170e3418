package org.geocache.etl.stage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.geocache.gml.Gml;
import org.geocache.gml.TreeView;
import org.geocache.gml.split.XmlEvents;
import org.geocache.warehouse.StoredLayer;
import org.geocache.xml.DocumentHandler;
import org.geocache.xml.Element;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each file's links within that file, when it joins others in a layer.
 *
 * <p>A link leads to the first element of the layer with its id. So an id that an earlier file has
 * too, and that this file links to, gets a suffix, and so do those links. Every other id stays. A
 * link may come before its target, so a file is read once more when the first such id shows.
 */
public final class RepeatedIds {
  private final @Nullable StoredLayer extended;
  private final HashedIds earlier = new HashedIds();
  private HashedIds current = new HashedIds();
  private int files;
  private long renamed;
  private long repeatedFeatures;
  private String example = "";

  public RepeatedIds(@Nullable StoredLayer extended) {
    this.extended = extended;
    files = extended == null ? 0 : 1;
  }

  /** The way to {@code out} for the next file. */
  public DocumentHandler next(XmlEvents.Source file, DocumentHandler out) {
    earlier.addAll(current);
    current = new HashedIds();
    return new File(file, ++files, out);
  }

  public void warn(Staging staging) {
    if (repeatedFeatures > 0) {
      staging.warnings.add(
          "%s the id of a feature in an earlier file; --dedupe drops those of one load that are equal"
              .formatted(
                  repeatedFeatures == 1 ? "1 feature has" : repeatedFeatures + " features have"));
    }
    if (renamed > 0) {
      staging.warnings.add(
          "ids that an earlier file has too were given a suffix where links lead to them: %s in all, such as %s"
              .formatted(renamed, example));
    }
  }

  private boolean isTaken(String id) {
    return earlier.contains(id) || (extended != null && !extended.placesOfId(id).isEmpty());
  }

  private static boolean isId(Tag.Attribute attribute) {
    return Gml.is(attribute.name(), "id") || attribute.name().is("", "gid");
  }

  /** The id that an attribute refers to. Schemas have references of their own besides XLink's. */
  private static @Nullable String target(Tag.Attribute attribute) {
    // A URN names one thing in all files.
    return attribute.name().is(Gml.XLINK, "href") && !attribute.value().contains("urn:")
        ? Gml.linkedId(attribute.value())
        : target(attribute.value());
  }

  private static @Nullable String target(String value) {
    return value.startsWith("#") ? value.substring(1) : null;
  }

  /** The ids that a file defines, and those that it refers to. */
  private static final class Scan implements XmlEvents.Receiver {
    final HashedIds defined = new HashedIds();
    final HashedIds linked = new HashedIds();

    static Scan of(XmlEvents.Source file) {
      try {
        return file.read(
            xml -> {
              Scan scan = new Scan();
              while (xml.next(scan)) {
                xml.release();
              }
              return scan;
            });
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public void start(Tag tag, int line) {
      for (Tag.Attribute attribute : tag.attributes()) {
        String target = target(attribute);
        if (isId(attribute)) {
          defined.add(attribute.value());
        } else if (target != null) {
          linked.add(target);
        }
      }
    }

    @Override
    public void leaf(Node node) {
      String target = node instanceof Node.Text text ? target(text.value()) : null;
      if (target != null) {
        linked.add(target);
      }
    }

    @Override
    public void end() {}
  }

  private final class File implements DocumentHandler {
    private final XmlEvents.Source file;
    private final int number;
    private final DocumentHandler out;
    private @Nullable Scan scan;

    File(XmlEvents.Source file, int number, DocumentHandler out) {
      this.file = file;
      this.number = number;
      this.out = out;
    }

    @Override
    public void open(Tag tag) throws IOException {
      out.open(renamed(tag));
    }

    @Override
    public void close() throws IOException {
      out.close();
    }

    @Override
    public void content(Node node) throws IOException {
      out.content(node instanceof Element element ? renamed(TreeView.of(element)) : node);
    }

    @Override
    public void feature(Element feature) throws IOException {
      String id = Gml.id(feature.tag());
      repeatedFeatures += id != null && isTaken(id) ? 1 : 0;
      out.feature(renamed(TreeView.of(feature)));
    }

    private Element renamed(TreeView view) {
      Tag tag = renamed(view.element().tag());
      List<Node> content = view.withChildren(this::renamed).content();
      String target =
          content.size() == 1 && content.get(0) instanceof Node.Text text
              ? target(text.value())
              : null;
      return new Element(
          tag, target == null ? content : List.of(new Node.Text("#" + free(target))));
    }

    private Tag renamed(Tag tag) {
      if (tag.attributes().isEmpty()) {
        return tag;
      }
      List<Tag.Attribute> attributes = new ArrayList<>(tag.attributes().size());
      for (Tag.Attribute attribute : tag.attributes()) {
        String id = isId(attribute) ? attribute.value() : target(attribute);
        String free = id == null ? null : free(id);
        if (free != null && isId(attribute)) {
          current.add(free);
          if (!free.equals(id) && renamed++ == 0) {
            example = free;
          }
        }
        attributes.add(
            free == null || free.equals(id)
                ? attribute
                : new Tag.Attribute(attribute.name(), isId(attribute) ? free : "#" + free));
      }
      return new Tag(tag.name(), tag.declarations(), attributes);
    }

    /** What an id of this file is called in the layer. */
    private String free(String id) {
      if (!isTaken(id)) {
        return id;
      }
      scan = scan == null ? Scan.of(file) : scan;
      if (!scan.defined.contains(id) || !scan.linked.contains(id)) {
        return id;
      }
      String free = id + "_" + number;
      for (int n = 2; isTaken(free) || scan.defined.contains(free); n++) {
        free = id + "_" + number + "." + n;
      }
      return free;
    }
  }
}
