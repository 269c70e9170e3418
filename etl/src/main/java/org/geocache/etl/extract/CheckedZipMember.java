package org.geocache.etl.extract;

import java.io.IOException;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A member of a zip archive that verifies its checksum, as {@link ZipFile} does not. */
final class CheckedZipMember extends CheckedInputStream {
  private final ZipFile archive;
  private final ZipEntry entry;
  private long count;

  CheckedZipMember(ZipFile archive, ZipEntry entry) throws IOException {
    super(archive.getInputStream(entry), new CRC32());
    this.archive = archive;
    this.entry = entry;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int read = super.read(buffer, offset, length);
    count += Math.max(read, 0);
    if ((read < 0 || count >= entry.getSize()) && getChecksum().getValue() != entry.getCrc()) {
      throw new ZipException("the checksum of " + entry.getName() + " is wrong");
    }
    return read;
  }

  @Override
  public void close() throws IOException {
    archive.close();
  }
}
