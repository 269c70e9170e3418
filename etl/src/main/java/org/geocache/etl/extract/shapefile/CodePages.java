package org.geocache.etl.extract.shapefile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Map;
import org.geocache.etl.extract.SourceFile;
import org.geocache.etl.extract.TextReader;
import org.geocache.etl.extract.Warnings;
import org.geocache.etl.job.Encodings;
import org.geocache.etl.job.SourceFaults;
import org.jspecify.annotations.Nullable;

/** Finds the encoding of a dBASE table from its {@code .cpg}, its header and its text. */
final class CodePages {
  /** So many bytes of other text are never UTF-8 by chance. */
  private static final int CONVINCING_BYTES = 600;

  /** In a code page of two bytes a character, a few words may be. */
  private static final int MIN_BYTES_AGAINST_DOUBLE_BYTE = 24;

  /** Programs on Windows write its larger code pages under the names of the standards. */
  private static final Map<String, String> SUPERSETS =
      Map.of("Shift_JIS", "932", "GB2312", "936", "EUC-KR", "949", "Big5", "950", "TIS-620", "874");

  private CodePages() {}

  /** What the {@code .cpg} beside a table names, if anything. */
  static @Nullable Charset beside(SourceFile table, Warnings warnings) throws IOException {
    SourceFile page = table.sibling("cpg");
    String name = page == null ? "" : TextReader.readAll(page).strip();
    if (name.isEmpty()) {
      return null;
    }
    Charset charset =
        name.matches("(?i)LDID/\\d{1,3}")
            ? ofLanguageDriver(Integer.parseInt(name.substring(5)))
            : Encodings.named(name);
    if (charset == null) {
      warnings.add("the .cpg names the unknown encoding " + SourceFaults.quote(name));
      return null;
    }
    String larger = SUPERSETS.get(charset.name());
    return larger == null ? charset : Encodings.named(larger);
  }

  /** Tells from a table's values whether they are UTF-8, though it names another encoding. */
  static final class Utf8Evidence {
    private final CharsetDecoder decoder = UTF_8.newDecoder();
    private int bytesBeyondAscii;
    private boolean refuted;

    /** A value that fills its field may end in half a character. */
    void see(byte[] record, int offset, int width) {
      int end = offset;
      while (end < offset + width && record[end] > 0) {
        end++;
      }
      if (end == offset + width || record[end] == 0) {
        return;
      }
      int start = end;
      while (end < offset + width && record[end] != 0) {
        end++;
      }
      ByteBuffer bytes = ByteBuffer.wrap(record, start, end - start);
      refuted |=
          decoder.reset().decode(bytes, CharBuffer.allocate(width), end < offset + width).isError();
      for (int at = start; at < bytes.position(); at++) {
        bytesBeyondAscii += record[at] < 0 ? 1 : 0;
      }
    }

    boolean isSettled() {
      return refuted || bytesBeyondAscii > CONVINCING_BYTES;
    }

    boolean outweighs(Charset named) {
      boolean singleByte = named.canEncode() && named.newEncoder().maxBytesPerChar() == 1;
      return !refuted && bytesBeyondAscii >= (singleByte ? 2 : MIN_BYTES_AGAINST_DOUBLE_BYTE);
    }
  }

  /**
   * The code page of a language driver. 0x57 says only "this machine's", and so decides nothing.
   */
  static @Nullable Charset ofLanguageDriver(int id) {
    String page =
        switch (id) {
          case 0x01, 0x09, 0x0B, 0x0D, 0x0F, 0x11, 0x15, 0x18, 0x19, 0x1B -> "437";
          case 0x02, 0x0A, 0x0E, 0x10, 0x12, 0x14, 0x16, 0x1A, 0x1D, 0x25, 0x37 -> "850";
          case 0x03, 0x58, 0x59 -> "1252";
          case 0x04 -> "x-MacRoman";
          case 0x08, 0x17, 0x66 -> "865";
          case 0x13, 0x7B -> "932";
          case 0x1C, 0x6C -> "863";
          case 0x1F, 0x22, 0x23, 0x40, 0x64, 0x87 -> "852";
          case 0x24 -> "860";
          case 0x26, 0x65 -> "866";
          case 0x4D, 0x7A -> "936";
          case 0x4E, 0x79 -> "949";
          case 0x4F, 0x78 -> "950";
          case 0x50, 0x7C -> "874";
          case 0x67 -> "861";
          case 0x6A, 0x86 -> "737";
          case 0x6B, 0x88 -> "857";
          case 0x7D -> "1255";
          case 0x7E -> "1256";
          case 0xC8 -> "1250";
          case 0xC9 -> "1251";
          case 0xCA -> "1254";
          case 0xCB -> "1253";
          case 0xCC -> "1257";
          default -> null;
        };
    return page == null ? null : Encodings.named(page);
  }
}
