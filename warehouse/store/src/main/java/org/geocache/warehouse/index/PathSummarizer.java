package org.geocache.warehouse.index;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geocache.GeoCacheException;
import org.geocache.gml.Gml;
import org.geocache.warehouse.Tokens;
import org.geocache.warehouse.file.ByteSink;
import org.geocache.warehouse.index.GeometryReference.WrittenShape;
import org.geocache.xml.Name;

/**
 * Walks a document once: summarizes its paths, feeds their values to the {@link ValueIndex}, and
 * has each feature written when the walk reaches it.
 */
final class PathSummarizer {
  static final int MAX_PATHS = 200_000;

  private final MappedDocument document;
  private final ValueIndex.Builder values;
  private final FeatureWriter features;
  private final FieldCollector fields;
  private final UnusableCounter unusable;
  private final List<PathStatistics> paths = new ArrayList<>();
  private final Map<PathStatistics.Step, Integer> steps = new HashMap<>();

  /** By name: a number that names which differ only in their prefix share. */
  private final Integer[] elementSteps;

  private final Integer[] attributeSteps;
  private final boolean[] geometryNames;
  private final boolean[] linkNames;
  private final ByteSink joinedText = new ByteSink();

  /** By geometry path, how many elements got each default attribute. */
  private final Map<PathStatistics, Map<Name, Long>> defaults = new LinkedHashMap<>();

  private int ordinal = -1;
  private List<GeometryReference> references = List.of();
  private int[] referencePaths = {};
  private int nextReference;

  PathSummarizer(
      MappedDocument document,
      ValueIndex.Builder values,
      FeatureWriter features,
      FieldCollector fields,
      UnusableCounter unusable) {
    this.document = document;
    this.values = values;
    this.features = features;
    this.fields = fields;
    this.unusable = unusable;
    List<Name> names = document.names();
    elementSteps = new Integer[names.size()];
    attributeSteps = new Integer[names.size()];
    linkNames = new boolean[names.size()];
    geometryNames = new boolean[names.size()];
    for (int i = 0; i < names.size(); i++) {
      elementSteps[i] = steps.computeIfAbsent(step(false, names.get(i)), step -> steps.size());
      attributeSteps[i] = steps.computeIfAbsent(step(true, names.get(i)), step -> steps.size());
      linkNames[i] = names.get(i).is(Gml.XLINK, "href");
      geometryNames[i] = Gml.isGeometry(names.get(i));
    }
  }

  /** Returns all paths by id, so the document's comes first. */
  List<PathStatistics> walk() throws IOException {
    PathStatistics root = new PathStatistics(0, new PathStatistics.Step(false, "", ""));
    paths.add(root);
    root.count = 1;
    content(document.frame(), 0, document.frame().length, root, false);
    defaults.forEach(
        (parent, counts) -> counts.forEach((name, count) -> addDefaults(parent, name, count)));
    return paths;
  }

  // Saved caches hold path ids, so a path that only default attributes are on comes after all that
  // the document itself has.
  private void addDefaults(PathStatistics parent, Name name, long count) {
    PathStatistics.Step step = step(true, name);
    Integer key = steps.computeIfAbsent(step, unknown -> steps.size());
    PathStatistics path = parent.children.get(key);
    if (path == null) {
      path = addPath(parent, key, step);
    }
    path.count += count;
    path.numeric = false;
    path.indexed = false;
  }

  private void content(byte[] tokens, int start, int end, PathStatistics path, boolean inGeometry)
      throws IOException {
    int childElements = 0;
    int childFeatures = 0;
    int texts = 0;
    int text = start;
    int link = -1;
    for (int at = start; at < end; at = Tokens.end(tokens, at)) {
      switch (Tokens.kind(tokens, at)) {
        case Tokens.ATTRIBUTE -> {
          PathStatistics attribute = enter(path, true, Tokens.argument(tokens, at));
          value(attribute, tokens, Tokens.payload(tokens, at), Tokens.end(tokens, at), inGeometry);
          link = linkNames[Tokens.argument(tokens, at)] ? at : link;
        }
        case Tokens.ELEMENT -> {
          childElements++;
          element(tokens, at, enter(path, false, Tokens.argument(tokens, at)), inGeometry);
        }
        case Tokens.FEATURE -> {
          childFeatures++;
          PathStatistics feature = enter(path, false, Tokens.argument(tokens, at));
          feature(Tokens.reference(tokens, at), feature, inGeometry);
        }
        case Tokens.TEXT -> {
          texts++;
          text = at;
        }
        default -> {}
      }
    }
    if (link >= 0 && childElements == 0 && ordinal >= 0 && !inGeometry) {
      unusable.addLink(ordinal, path, Tokens.text(tokens, link));
    }
    if (childFeatures == 1 && childElements == 0 && path.id != 0) {
      path.members++;
    }
    if (childElements + childFeatures > 0) {
      path.numeric = false;
      path.indexed = false;
    } else if (texts == 1) {
      value(path, tokens, Tokens.payload(tokens, text), Tokens.end(tokens, text), inGeometry);
    } else {
      byte[] joined = joinText(tokens, start, end, joinedText);
      value(path, joined, 0, joined.length, inGeometry);
    }
  }

  private void feature(int number, PathStatistics path, boolean inGeometry) throws IOException {
    TokenView feature = document.feature(number);
    path.features++;
    ordinal = number;
    references = features.writeGeometries(feature);
    referencePaths = new int[references.size()];
    nextReference = 0;
    element(feature.tokens(), 0, path, inGeometry);
    features.writeRecord(feature, path.id, references, referencePaths);
    fields.add(feature, references);
    for (GeometryReference reference : references) {
      path.withDefaultGeometry += reference.isDefault() && reference.isLocated() ? 1 : 0;
    }
    ordinal = -1;
  }

  private void element(byte[] tokens, int at, PathStatistics path, boolean inGeometry)
      throws IOException {
    boolean geometry = inGeometry || geometryNames[Tokens.argument(tokens, at)];
    if (nextReference < references.size() && references.get(nextReference).at() == at) {
      geometry = true;
      referencePaths[nextReference] = path.id;
      countGeometry(references.get(nextReference++), path);
    }
    content(tokens, Tokens.payload(tokens, at), Tokens.end(tokens, at), path, geometry);
  }

  private void countGeometry(GeometryReference reference, PathStatistics path) {
    path.geometries++;
    path.located += reference.isLocated() ? 1 : 0;
    path.straying += reference.boundsItsParts() ? 0 : 1;
    WrittenShape shape = reference.shape();
    if (shape == null) {
      path.unusable++;
    } else if (shape.crs() != null) {
      path.crs.add(shape.crs());
    }
    for (Name name : reference.addedAttributes()) {
      defaults.computeIfAbsent(path, first -> new LinkedHashMap<>()).merge(name, 1L, Long::sum);
    }
  }

  private void value(PathStatistics path, byte[] utf8, int start, int end, boolean inGeometry)
      throws IOException {
    path.indexed &= ordinal >= 0 && !inGeometry;
    path.numeric = path.numeric && !inGeometry && XsDouble.isValid(utf8, start, end);
    if (path.indexed) {
      values.addText(path.id, utf8, start, end, ordinal);
      if (path.numeric) {
        values.addNumber(path.id, XsDouble.parse(utf8, start, end), ordinal);
      }
    }
  }

  static byte[] joinText(byte[] tokens, int start, int end, ByteSink joinedText) {
    joinedText.clear();
    for (int at = start; at < end; at = Tokens.end(tokens, at)) {
      if (Tokens.kind(tokens, at) == Tokens.TEXT) {
        joinedText.put(tokens, Tokens.payload(tokens, at), Tokens.end(tokens, at));
      }
    }
    return joinedText.toArray();
  }

  private PathStatistics enter(PathStatistics parent, boolean attribute, int name) {
    Integer step = attribute ? attributeSteps[name] : elementSteps[name];
    PathStatistics path = parent.children.get(step);
    if (path == null) {
      if (paths.size() == MAX_PATHS) {
        throw new GeoCacheException(
            GeoCacheException.Kind.LIMIT,
            "the document has more than " + MAX_PATHS + " different paths of names");
      }
      path = addPath(parent, step, step(attribute, document.names().get(name)));
    }
    path.count++;
    path.repeated |= path.lastParent == parent.count;
    path.lastParent = parent.count;
    return path;
  }

  private PathStatistics addPath(PathStatistics parent, Integer key, PathStatistics.Step step) {
    PathStatistics path = new PathStatistics(paths.size(), step);
    paths.add(path);
    parent.children.put(key, path);
    return path;
  }

  private static PathStatistics.Step step(boolean attribute, Name name) {
    return new PathStatistics.Step(attribute, name.namespace(), name.local());
  }
}
