package org.geocache.warehouse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geocache.GeoCacheException;
import org.geocache.gml.Gml;
import org.geocache.warehouse.Reference.WrittenShape;
import org.geocache.xml.Name;

/** Walks a document once: tallies its paths, and feeds their values to the {@link ValueIndex}. */
final class PathCounter {
  static final int MAX_PATHS = 200_000;

  /** Stores a feature when the walk reaches it. */
  interface Features {
    /** Returns the feature's geometries in document order. */
    List<Reference> store(TokenView feature, PathTally path) throws IOException;
  }

  private final Draft draft;
  private final ValueIndex.Builder values;
  private final Features features;
  private final List<PathTally> paths = new ArrayList<>();
  private final Map<PathTally.Step, Integer> steps = new HashMap<>();

  /** By name: a number that names which differ only in their prefix share. */
  private final Integer[] elementSteps;

  private final Integer[] attributeSteps;
  private final boolean[] geometryNames;
  private final ByteSink joinedText = new ByteSink();
  private int ordinal = -1;
  private List<Reference> references = List.of();
  private int nextReference;

  PathCounter(Draft draft, ValueIndex.Builder values, Features features) {
    this.draft = draft;
    this.values = values;
    this.features = features;
    List<Name> names = draft.names();
    elementSteps = new Integer[names.size()];
    attributeSteps = new Integer[names.size()];
    geometryNames = new boolean[names.size()];
    for (int i = 0; i < names.size(); i++) {
      elementSteps[i] = steps.computeIfAbsent(step(false, names.get(i)), step -> steps.size());
      attributeSteps[i] = steps.computeIfAbsent(step(true, names.get(i)), step -> steps.size());
      geometryNames[i] = Gml.isGeometry(names.get(i));
    }
  }

  /** Returns all paths by id, so the document's comes first. */
  List<PathTally> walk() throws IOException {
    PathTally document = new PathTally(0, new PathTally.Step(false, "", ""));
    paths.add(document);
    document.count = 1;
    content(draft.frame(), 0, draft.frame().length, document, false);
    return paths;
  }

  private void content(byte[] tokens, int start, int end, PathTally path, boolean inGeometry)
      throws IOException {
    boolean leaf = true;
    int texts = 0;
    int text = start;
    for (int at = start; at < end; at = Tokens.end(tokens, at)) {
      switch (Tokens.kind(tokens, at)) {
        case Tokens.ATTRIBUTE -> {
          PathTally attribute = enter(path, true, Tokens.argument(tokens, at));
          value(attribute, tokens, Tokens.payload(tokens, at), Tokens.end(tokens, at), inGeometry);
        }
        case Tokens.ELEMENT -> {
          leaf = false;
          element(tokens, at, enter(path, false, Tokens.argument(tokens, at)), inGeometry);
        }
        case Tokens.FEATURE -> {
          leaf = false;
          PathTally feature = enter(path, false, Tokens.argument(tokens, at));
          feature(Tokens.reference(tokens, at), feature, inGeometry);
        }
        case Tokens.TEXT -> {
          texts++;
          text = at;
        }
        default -> {}
      }
    }
    if (!leaf) {
      path.numeric = false;
      path.indexed = false;
    } else if (texts == 1) {
      value(path, tokens, Tokens.payload(tokens, text), Tokens.end(tokens, text), inGeometry);
    } else {
      byte[] joined = joinText(tokens, start, end);
      value(path, joined, 0, joined.length, inGeometry);
    }
  }

  private void feature(int number, PathTally path, boolean inGeometry) throws IOException {
    TokenView feature = draft.feature(number);
    path.features++;
    ordinal = number;
    references = features.store(feature, path);
    nextReference = 0;
    element(feature.tokens(), 0, path, inGeometry);
    ordinal = -1;
  }

  private void element(byte[] tokens, int at, PathTally path, boolean inGeometry)
      throws IOException {
    boolean geometry = inGeometry || geometryNames[Tokens.argument(tokens, at)];
    if (nextReference < references.size() && references.get(nextReference).at() == at) {
      geometry = true;
      path.geometries++;
      WrittenShape shape = references.get(nextReference++).shape();
      if (shape == null) {
        path.unusable++;
      } else if (shape.crs() != null) {
        path.crs.add(shape.crs());
      }
    }
    content(tokens, Tokens.payload(tokens, at), Tokens.end(tokens, at), path, geometry);
  }

  private void value(PathTally path, byte[] utf8, int start, int end, boolean inGeometry)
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

  private byte[] joinText(byte[] tokens, int start, int end) {
    joinedText.clear();
    for (int at = start; at < end; at = Tokens.end(tokens, at)) {
      if (Tokens.kind(tokens, at) == Tokens.TEXT) {
        joinedText.put(tokens, Tokens.payload(tokens, at), Tokens.end(tokens, at));
      }
    }
    return joinedText.toArray();
  }

  private PathTally enter(PathTally parent, boolean attribute, int name) {
    Integer step = attribute ? attributeSteps[name] : elementSteps[name];
    PathTally path = parent.children.get(step);
    if (path == null) {
      if (paths.size() == MAX_PATHS) {
        throw new GeoCacheException(
            GeoCacheException.Kind.LIMIT,
            "the document has more than " + MAX_PATHS + " different paths of names");
      }
      path = new PathTally(paths.size(), step(attribute, draft.names().get(name)));
      paths.add(path);
      parent.children.put(step, path);
    }
    path.count++;
    path.repeated |= path.lastParent == parent.count;
    path.lastParent = parent.count;
    return path;
  }

  private static PathTally.Step step(boolean attribute, Name name) {
    return new PathTally.Step(attribute, name.namespace(), name.local());
  }
}
