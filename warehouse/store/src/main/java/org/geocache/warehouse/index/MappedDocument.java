package org.geocache.warehouse.index;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.geocache.gml.Gml;
import org.geocache.warehouse.Tokens;
import org.geocache.warehouse.copy.Events;
import org.geocache.warehouse.file.ByteSink;
import org.geocache.warehouse.file.ByteSource;
import org.geocache.warehouse.file.FileOutput;
import org.geocache.warehouse.file.MappedFile;
import org.geocache.xml.Name;
import org.geocache.xml.XmlParser;
import org.jspecify.annotations.Nullable;

/**
 * A whole document, with random access, while its layer is derived. A geometry can be read only
 * now: it may link forward, or inherit from a {@code boundedBy} that follows it.
 *
 * <p>The features stay in the mapped {@link Events}. The heap holds the frame and a few numbers for
 * each feature. One thread uses it.
 */
final class MappedDocument {
  private final MappedFile events;
  private final List<Name> names = new ArrayList<>();
  private final byte[] frame;
  private final IdIndex ids;
  private long[] featureEvents = new long[64];
  private int features;

  /** For each feature, its token in the frame and its parent's number, or -1. */
  private final int[] featureRows;

  /** For each element of the frame, its token and its parent's number. */
  private int[] elements = new int[64];

  private int elementCount;
  private @Nullable TokenView root;
  private @Nullable TokenView linkedFeature;

  MappedDocument(MappedFile events, IdIndex.Builder idIndex) throws IOException {
    this.events = events;
    frame = readFrame();
    featureRows = new int[2 * features];
    boolean[] idNames = new boolean[names.size()];
    boolean anyId = false;
    for (int i = 0; i < idNames.length; i++) {
      idNames[i] = Gml.is(names.get(i), "id") || names.get(i).is("", "gid");
      anyId |= idNames[i];
    }
    new FrameWalk(idIndex, idNames, anyId).frame(0, frame.length, -1);
    ids = idIndex.build();
  }

  List<Name> names() {
    return names;
  }

  /** The number of a name. One that the document lacks comes after all that it has. */
  int number(Name name) {
    if (!names.contains(name)) {
      names.add(name);
    }
    return names.indexOf(name);
  }

  Name name(byte[] tokens, int at) {
    return names.get(Tokens.argument(tokens, at));
  }

  int features() {
    return features;
  }

  byte[] frame() {
    return frame;
  }

  /** Writes the section that a {@link FrameIndex} reads. */
  void writeFrameIndex(FileOutput out) throws IOException {
    for (int value : featureRows) {
      out.writeInt(value);
    }
    for (int i = 0; i < 2 * elementCount; i++) {
      out.writeInt(elements[i]);
    }
  }

  TokenView feature(int ordinal) {
    return new TokenView(
        this, ordinal, tokens(ordinal), 0, frameElement(featureRows[2 * ordinal + 1]));
  }

  boolean hasId(String id) {
    return ids.find(id) != null;
  }

  @Nullable TokenView elementWithId(String id) {
    IdIndex.Place place = ids.find(id);
    if (place == null) {
      return null;
    }
    if (place.ordinal() < 0) {
      return frameElement(place.at());
    }
    if (linkedFeature == null || linkedFeature.ordinal() != place.ordinal()) {
      linkedFeature = feature(place.ordinal());
    }
    return linkedFeature.descendant(place.at());
  }

  private @Nullable TokenView frameElement(int number) {
    if (number < 0) {
      return null;
    }
    if (number == 0 && root != null) {
      return root;
    }
    TokenView parent = frameElement(elements[2 * number + 1]);
    TokenView view = new TokenView(this, -1, frame, elements[2 * number], parent);
    if (number == 0) {
      root = view;
    }
    return view;
  }

  private byte[] tokens(int ordinal) {
    return payload(featureEvents[ordinal]);
  }

  private byte[] payload(long event) {
    return events.getBytes(event + Events.HEADER_BYTES, events.getInt(event + 1));
  }

  private byte[] readFrame() {
    ByteSink out = new ByteSink();
    int[] open = new int[XmlParser.MAX_DEPTH];
    int depth = 0;
    for (long event = 0; ; event += Events.HEADER_BYTES + events.getInt(event + 1)) {
      switch (events.getByte(event)) {
        case Events.NAME -> names.add(new ByteSource(payload(event), 0).getName());
        case Events.OPEN -> {
          byte[] tag = payload(event);
          open[depth++] = out.startToken(Tokens.ELEMENT, Tokens.argument(tag, 0));
          out.put(tag, Tokens.payload(tag, 0), tag.length);
        }
        case Events.CLOSE -> out.endToken(open[--depth]);
        case Events.CONTENT -> out.put(payload(event), 0, events.getInt(event + 1));
        case Events.FEATURE -> {
          // The five bytes that a varint may take are there: at least the last event follows.
          int name = Tokens.argument(events.getBytes(event + Events.HEADER_BYTES, 5), 0);
          out.putReference(Tokens.FEATURE, name, features);
          if (features == featureEvents.length) {
            featureEvents = Arrays.copyOf(featureEvents, features + (features >> 1));
          }
          featureEvents[features++] = event;
        }
        default -> {
          return out.toArray();
        }
      }
    }
  }

  /** The walk in document order that numbers the frame's elements and finds the ids. */
  private final class FrameWalk {
    private final IdIndex.Builder idIndex;
    private final boolean[] idNames;
    private final boolean anyId;

    FrameWalk(IdIndex.Builder idIndex, boolean[] idNames, boolean anyId) {
      this.idIndex = idIndex;
      this.idNames = idNames;
      this.anyId = anyId;
    }

    void frame(int start, int end, int parent) throws IOException {
      for (int at = start; at < end; at = Tokens.end(frame, at)) {
        int kind = Tokens.kind(frame, at);
        if (kind == Tokens.ELEMENT) {
          if (2 * elementCount == elements.length) {
            elements = Arrays.copyOf(elements, 2 * elements.length);
          }
          elements[2 * elementCount] = at;
          elements[2 * elementCount + 1] = parent;
          frame(Tokens.payload(frame, at), Tokens.end(frame, at), elementCount++);
        } else if (kind == Tokens.FEATURE) {
          int ordinal = Tokens.reference(frame, at);
          featureRows[2 * ordinal] = at;
          featureRows[2 * ordinal + 1] = parent;
          if (anyId) {
            element(tokens(ordinal), 0, ordinal);
          }
        } else if (isId(frame, at)) {
          idIndex.add(frame, at, new IdIndex.Place(-1, parent));
        }
      }
    }

    private void element(byte[] tokens, int element, int ordinal) throws IOException {
      int end = Tokens.end(tokens, element);
      for (int at = Tokens.payload(tokens, element); at < end; at = Tokens.end(tokens, at)) {
        if (Tokens.kind(tokens, at) == Tokens.ELEMENT) {
          element(tokens, at, ordinal);
        } else if (isId(tokens, at)) {
          idIndex.add(tokens, at, new IdIndex.Place(ordinal, element));
        }
      }
    }

    private boolean isId(byte[] tokens, int at) {
      return Tokens.kind(tokens, at) == Tokens.ATTRIBUTE && idNames[Tokens.argument(tokens, at)];
    }
  }
}
