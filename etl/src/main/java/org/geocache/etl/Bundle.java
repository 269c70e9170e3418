package org.geocache.etl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.geocache.etl.job.SourceFaults.bad;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.geocache.etl.extract.SourceFile;
import org.geocache.etl.job.Encodings;

/** Picks the data out of a folder or an archive, which has schemas, code lists and metadata too. */
final class Bundle {
  private static final Set<String> DATA =
      Set.of("shp", "gml", "geojson", "geojsonl", "geojsons", "gpkg", "csv", "tsv");

  private static final int HEAD_BYTES = 1 << 16;
  private static final Pattern NO_FEATURES =
      Pattern.compile(
          "<(\\w+:)?(M[DI]_Metadata|Metadata|metadata|Dictionary|CodeListDictionary|\\w*Capabilities)[\\s>]");

  private Bundle() {}

  /** The files at any depth, by path, but for hidden ones. */
  static List<SourceFile> inFolder(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return paths
          .filter(path -> Files.isRegularFile(path) && !isHidden(folder.relativize(path)))
          .sorted()
          .map(path -> new SourceFile(path, null))
          .toList();
    }
  }

  private static boolean isHidden(Path relative) {
    for (Path name : relative) {
      if (name.toString().startsWith(".") || name.toString().equals("__MACOSX")) {
        return true;
      }
    }
    return false;
  }

  /** The files that hold features. An archive counts only among loose files. */
  static List<SourceFile> data(List<SourceFile> files, String holder) throws IOException {
    List<SourceFile> data = new ArrayList<>();
    for (SourceFile file : files) {
      String extension = file.extension();
      if ((DATA.contains(extension) && !file.name().endsWith(".rejects.csv"))
          || (extension.equals("zip") && file.member() == null)
          || (extension.equals("xml") && isGml(file))) {
        data.add(file);
      }
    }
    if (data.isEmpty()) {
      files.stream().filter(file -> file.extension().matches("xml|json")).forEach(data::add);
    }
    if (data.isEmpty()) {
      throw bad("the " + holder + " holds no shapefile, GML, GeoJSON, GeoPackage or CSV file");
    }
    return data;
  }

  private static boolean isGml(SourceFile file) throws IOException {
    byte[] bytes = file.head(HEAD_BYTES);
    Charset evident = Encodings.evident(bytes);
    String head = new String(bytes, evident == null ? ISO_8859_1 : evident);
    String fromRoot =
        head.replaceAll("(?s)<!--.*?(-->|\\z)|<\\?.*?(\\?>|\\z)|\\A[^<]+", "").strip();
    boolean isError = fromRoot.contains("ExceptionReport");
    return isError
        || (head.contains("opengis.net/gml") && !NO_FEATURES.matcher(fromRoot).lookingAt());
  }
}
