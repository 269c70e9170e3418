package org.geocache.server.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.attribute.PosixFilePermission.GROUP_READ;
import static java.nio.file.attribute.PosixFilePermission.GROUP_WRITE;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_READ;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_WRITE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Set;
import org.geocache.GeoCacheException;

/** The secret that lets a client change the warehouse. */
public final class Token {
  private static final int RANDOM_BYTES = 24;
  private static final int SHORTEST = 16;

  private final String value;

  private Token(String value) {
    this.value = value;
  }

  /** Reads the token in a file, or makes the file, readable by its owner alone. */
  public static Token readOrCreate(Path file) throws IOException {
    if (!Files.exists(file)) {
      byte[] random = new byte[RANDOM_BYTES];
      new SecureRandom().nextBytes(random);
      // A temporary file is private from its first moment, and the move makes it whole or absent.
      Path draft = Files.createTempFile(file.toAbsolutePath().resolveSibling("."), "token", ".new");
      Files.writeString(draft, HexFormat.of().formatHex(random) + "\n");
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }
    if (file.getFileSystem().supportedFileAttributeViews().contains("posix")
        && !Collections.disjoint(
            Files.getPosixFilePermissions(file),
            Set.of(GROUP_READ, GROUP_WRITE, OTHERS_READ, OTHERS_WRITE))) {
      throw refused(file, "other users can read or change it; run chmod 600 on it");
    }
    // An editor may have put a byte-order mark before it.
    String value = Files.readString(file, ISO_8859_1).replace("\u00EF\u00BB\u00BF", "").strip();
    if (value.length() < SHORTEST || !value.chars().allMatch(c -> c > ' ' && c < 0x7F)) {
      throw refused(file, "a token is one word of at least " + SHORTEST + " ASCII characters");
    }
    return new Token(value);
  }

  private static GeoCacheException refused(Path file, String why) {
    return new GeoCacheException(
        GeoCacheException.Kind.INPUT, file + ": " + why + ", or delete it to get a new token");
  }

  public String value() {
    return value;
  }

  /** Compares in constant time. */
  boolean matches(String given) {
    return MessageDigest.isEqual(given.getBytes(ISO_8859_1), value.getBytes(ISO_8859_1));
  }
}
