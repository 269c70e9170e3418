package org.geocache.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes XML as UTF-8 into a growing buffer.
 *
 * <p>Every engine prints through this class, so equal trees give equal bytes. A tag has its
 * namespace declarations first, sorted by prefix: those declared on the element and those that its
 * names need, unless an enclosing tag of the output has made them already.
 */
public final class XmlWriter implements XmlSink {
  /** Where characters go, which decides how they are escaped. */
  public enum Place {
    /** Outside any element, as an atomic item. */
    ALONE,
    CONTENT,
    /** Between {@link #startAttribute} and {@link #endAttribute}. */
    ATTRIBUTE
  }

  private static final int REMEMBERED_NAMES = 64;

  /** The bytes of recent names, each at its hash: an answer repeats a few names very often. */
  private final @Nullable Name[] recentNames = new Name[REMEMBERED_NAMES];

  private final byte[][] recentBytes = new byte[REMEMBERED_NAMES][];
  private String declaredPrefix = "xml";
  private String declaredNamespace = "";
  private byte[] declaration = {};
  private byte[] buffer = new byte[1024];
  private int size;
  private final List<String> prefixes = new ArrayList<>();
  private final List<String> namespaces = new ArrayList<>();
  private Name[] open = new Name[16];
  private int[] scopeStart = new int[16];
  private int depth;
  private boolean inTag;
  private int declarationsAt;

  @Override
  public void startElement(Name name) {
    finishTag();
    if (depth == open.length) {
      open = Arrays.copyOf(open, depth * 2);
      scopeStart = Arrays.copyOf(scopeStart, depth * 2);
    }
    open[depth] = name;
    scopeStart[depth++] = prefixes.size();
    put('<');
    putName(name);
    inTag = true;
    declarationsAt = size;
    namespace(name.prefix(), name.namespace());
  }

  /** Declares a namespace on the open tag, unless the tag has bound that prefix already. */
  @Override
  public void namespace(String prefix, String namespace) {
    int binding = prefixes.lastIndexOf(prefix);
    String bound = binding < 0 ? "" : namespaces.get(binding);
    if (!bound.equals(namespace) && binding < scopeStart[depth - 1] && !prefix.equals("xml")) {
      prefixes.add(prefix);
      namespaces.add(namespace);
    }
  }

  @Override
  public void attribute(Name name, String value) {
    startAttribute(name);
    putEscaped(value, true);
    endAttribute();
  }

  /** Opens an attribute whose value follows through {@link #characters}. */
  public void startAttribute(Name name) {
    if (!name.prefix().isEmpty()) {
      namespace(name.prefix(), name.namespace());
    }
    put(' ');
    putName(name);
    put('=');
    put('"');
  }

  /** Writes UTF-8 text, escaped as its place needs. */
  public void characters(byte[] utf8, int offset, int length, Place place) {
    if (place == Place.CONTENT && length > 0) {
      finishTag();
    }
    for (int i = offset; i < offset + length && place != Place.ALONE; i++) {
      if (escape((char) utf8[i], place == Place.ATTRIBUTE) != null) {
        putEscaped(new String(utf8, offset, length, UTF_8), place == Place.ATTRIBUTE);
        return;
      }
    }
    raw(utf8, offset, length);
  }

  public void endAttribute() {
    put('"');
  }

  @Override
  public void text(String value) {
    if (!value.isEmpty()) {
      finishTag();
      putEscaped(value, false);
    }
  }

  /** Writes UTF-8 text that the caller knows to need no escaping. */
  public void plainText(byte[] utf8, int offset, int length) {
    if (length > 0) {
      finishTag();
      raw(utf8, offset, length);
    }
  }

  @Override
  public void comment(String value) {
    finishTag();
    raw("<!--" + value + "-->");
  }

  @Override
  public void instruction(String target, String data) {
    finishTag();
    raw("<?" + target + (data.isEmpty() ? "" : " " + data) + "?>");
  }

  @Override
  public void endElement() {
    boolean empty = inTag;
    if (empty) {
      insertDeclarations();
      inTag = false;
      put('/');
    } else {
      put('<');
      put('/');
      putName(open[depth - 1]);
    }
    put('>');
    depth--;
    for (int i = prefixes.size() - 1; i >= scopeStart[depth]; i--) {
      prefixes.remove(i);
      namespaces.remove(i);
    }
  }

  /** Writes characters as they are: an atomic item, or the line end after an item. */
  public void raw(String value) {
    int length = value.length();
    reserve(length);
    for (int i = 0; i < length; i++) {
      char c = value.charAt(i);
      if (c >= 0x80) {
        byte[] rest = value.substring(i).getBytes(UTF_8);
        raw(rest, 0, rest.length);
        return;
      }
      buffer[size++] = (byte) c;
    }
  }

  /** Writes bytes as they are. */
  public void raw(byte[] utf8, int offset, int length) {
    reserve(length);
    System.arraycopy(utf8, offset, buffer, size, length);
    size += length;
  }

  /** The number of bytes written and not yet drained. */
  public int size() {
    return size;
  }

  /** The size of the buffer, which never shrinks. */
  public int capacity() {
    return buffer.length;
  }

  /** Moves the buffered bytes to {@code out}, but for an unfinished start tag. */
  public void drainTo(OutputStream out) throws IOException {
    int complete = inTag ? declarationsAt : size;
    out.write(buffer, 0, complete);
    System.arraycopy(buffer, complete, buffer, 0, size - complete);
    size -= complete;
    declarationsAt = 0;
  }

  /** Returns the buffered text, and empties the buffer. Call it between items only. */
  public String take() {
    String text = new String(buffer, 0, size, UTF_8);
    size = 0;
    return text;
  }

  private void finishTag() {
    if (inTag) {
      insertDeclarations();
      inTag = false;
      put('>');
    }
  }

  // An attribute may need a declaration, so they are known only when the tag ends.
  private void insertDeclarations() {
    int first = scopeStart[depth - 1];
    int end = prefixes.size();
    if (first == end) {
      return;
    }
    int at = declarationsAt;
    for (int i = first; i < end; i++) {
      for (int j = i + 1; j < end; j++) {
        if (prefixes.get(j).compareTo(prefixes.get(i)) < 0) {
          Collections.swap(prefixes, i, j);
          Collections.swap(namespaces, i, j);
        }
      }
      byte[] declared = declarationOf(prefixes.get(i), namespaces.get(i));
      reserve(declared.length);
      System.arraycopy(buffer, at, buffer, at + declared.length, size - at);
      System.arraycopy(declared, 0, buffer, at, declared.length);
      at += declared.length;
      size += declared.length;
    }
  }

  private byte[] declarationOf(String prefix, String namespace) {
    if (!prefix.equals(declaredPrefix) || !namespace.equals(declaredNamespace)) {
      int start = size;
      raw(prefix.isEmpty() ? " xmlns=\"" : " xmlns:" + prefix + "=\"");
      putEscaped(namespace, true);
      put('"');
      declaration = Arrays.copyOfRange(buffer, start, size);
      declaredPrefix = prefix;
      declaredNamespace = namespace;
      size = start;
    }
    return declaration;
  }

  @SuppressWarnings("ReferenceEquality") // an equal name in another object is only encoded again
  private void putName(Name name) {
    int slot = name.local().hashCode() & (REMEMBERED_NAMES - 1);
    if (recentNames[slot] != name) {
      recentNames[slot] = name;
      recentBytes[slot] = name.qualified().getBytes(UTF_8);
    }
    raw(recentBytes[slot], 0, recentBytes[slot].length);
  }

  private void putEscaped(String value, boolean inAttribute) {
    int start = 0;
    for (int i = 0; i < value.length(); i++) {
      String escape = escape(value.charAt(i), inAttribute);
      if (escape != null) {
        raw(value.substring(start, i));
        raw(escape);
        start = i + 1;
      }
    }
    raw(start == 0 ? value : value.substring(start));
  }

  private static @Nullable String escape(char c, boolean inAttribute) {
    return switch (c) {
      case '<' -> "&lt;";
      case '>' -> "&gt;";
      case '&' -> "&amp;";
      case '\r' -> "&#xD;";
      case '"' -> inAttribute ? "&quot;" : null;
      case '\n' -> inAttribute ? "&#xA;" : null;
      case '\t' -> inAttribute ? "&#x9;" : null;
      default -> null;
    };
  }

  private void put(char ascii) {
    reserve(1);
    buffer[size++] = (byte) ascii;
  }

  private void reserve(int more) {
    if (more > buffer.length - size) {
      buffer = Arrays.copyOf(buffer, Math.max(Math.addExact(size, more), size + (size >> 1)));
    }
  }
}
