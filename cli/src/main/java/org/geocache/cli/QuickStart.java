package org.geocache.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.geocache.cli.command.Terminal;
import org.geocache.cli.demo.DemoTown;
import org.geocache.cli.query.ExampleQueries;

/**
 * The two steps by which the Unix launcher makes a class-data archive, from which the JVM maps
 * classes that it would otherwise read, parse and verify at every start. It holds no data or query.
 */
public final class QuickStart {
  private QuickStart() {}

  public static void main(String[] args) throws Exception {
    if (args[0].equals("copy-saxon")) {
      copySaxon(Path.of(args[1]));
    } else {
      rehearse(Path.of(args[1]));
    }
  }

  /** The JVM archives no class of a signed jar, and Saxon's is one: this copy is unsigned. */
  static void copySaxon(Path copy) throws IOException, ClassNotFoundException, URISyntaxException {
    Class<?> saxon = Class.forName("net.sf.saxon.Version");
    Path jar = Path.of(saxon.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (ZipFile signed = new ZipFile(jar.toFile());
        ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(copy))) {
      out.setLevel(Deflater.NO_COMPRESSION);
      for (ZipEntry entry : Collections.list(signed.entries())) {
        if (entry.getName().endsWith(".class")) {
          out.putNextEntry(new ZipEntry(entry.getName()));
          try (InputStream in = signed.getInputStream(entry)) {
            in.transferTo(out);
          }
        }
      }
    }
  }

  /** Runs the short-lived commands on a tiny town, so that the JVM has loaded their classes. */
  static void rehearse(Path folder) throws IOException {
    Path db = folder.resolve("db");
    run("demo", "--streets", "300", "--gml", folder.toString());
    List<String> load = new ArrayList<>(List.of("load", "--db=" + db));
    for (String layer : DemoTown.LAYERS) {
      load.add(folder.resolve(layer + ".gml").toString());
    }
    run(load.toArray(String[]::new));
    run("layers", "--json", "--db=" + db);
    for (String format : List.of("xml", "csv", "geojson", "svg")) {
      run("query", "-e", ExampleQueries.text("window.xq"), "--format=" + format, "--db=" + db);
    }
    run("query", "-e", "geo:transform(geo:point(9, 50, 4314), 25832)", "--db=" + db);
    List<String> queries = new ArrayList<>(ExampleQueries.FILES);
    queries.add("random.gxq");
    Path workload =
        Files.write(
            folder.resolve("all.gxq"),
            queries.stream().map(file -> ExampleQueries.text(file) + ";;").toList());
    run("replay", workload.toString(), "--json", "--explain", "--cache-size=200k", "--db=" + db);
  }

  private static void run(String... args) throws IOException {
    OutputStream nowhere = OutputStream.nullOutputStream();
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    PrintStream err = new PrintStream(log, true, StandardCharsets.UTF_8);
    if (Main.run(new Terminal(InputStream.nullInputStream(), nowhere, err, false), args) != 0) {
      throw new IOException("the rehearsal failed:\n" + log.toString(StandardCharsets.UTF_8));
    }
  }
}
