package org.geocache.warehouse.index;

import java.util.Objects;
import org.geocache.warehouse.Tokens;
import org.geocache.warehouse.file.ByteSink;
import org.geocache.warehouse.file.MappedFile;

/**
 * Random access to a layer's frame, where it is mapped.
 *
 * <p>The section has a row for each feature and then for each element of the frame, in document
 * order. A row is the offset of the token in the frame, and the number of its parent element.
 */
final class FrameIndex {
  private static final int ROW_BYTES = 2 * Integer.BYTES;

  /** Two varints. So many bytes can always be read, since the file goes on after the frame. */
  private static final int MAX_HEADER_BYTES = 10;

  private final MappedFile file;
  private final long frame;
  private final long featureRows;
  private final int features;
  private final long elementRows;
  private final int elements;

  FrameIndex(MappedFile file, long frame, long start, long end, int features) {
    this.file = file;
    this.frame = frame;
    this.features = features;
    featureRows = start;
    elementRows = start + (long) features * ROW_BYTES;
    elements = (int) ((end - elementRows) / ROW_BYTES);
  }

  int featureOffset(int ordinal) {
    return file.getInt(featureRow(ordinal));
  }

  int featureParent(int ordinal) {
    return file.getInt(featureRow(ordinal) + Integer.BYTES);
  }

  int offset(int number) {
    return file.getInt(elementRow(number));
  }

  int parent(int number) {
    return file.getInt(elementRow(number) + Integer.BYTES);
  }

  byte[] element(int number) {
    long start = frame + offset(number);
    return file.getBytes(start, Tokens.end(header(start), 0));
  }

  byte[] tag(int number) {
    long start = frame + offset(number);
    byte[] header = header(start);
    long payload = start + Tokens.payload(header, 0);
    long end = start + Tokens.end(header, 0);
    long content = payload;
    while (content < end && Tokens.isInTag(header(content), 0)) {
      content += Tokens.end(header(content), 0);
    }
    ByteSink tag = new ByteSink();
    tag.putToken(
        Tokens.ELEMENT,
        Tokens.argument(header, 0),
        file.getBytes(payload, (int) (content - payload)));
    return tag.toArray();
  }

  int elementAt(int offset) {
    for (int low = 0, high = elements - 1; low <= high; ) {
      int middle = (low + high) >>> 1;
      int found = offset(middle);
      if (found == offset) {
        return middle;
      } else if (found < offset) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return -1;
  }

  private byte[] header(long token) {
    return file.getBytes(token, MAX_HEADER_BYTES);
  }

  private long featureRow(int ordinal) {
    return featureRows + (long) Objects.checkIndex(ordinal, features) * ROW_BYTES;
  }

  private long elementRow(int number) {
    return elementRows + (long) Objects.checkIndex(number, elements) * ROW_BYTES;
  }
}
