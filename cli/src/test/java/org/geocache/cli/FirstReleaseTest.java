package org.geocache.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geocache.soap.GeoCacheClient;
import org.geocache.xml.Element;
import org.geocache.xml.XmlParser;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What was made with or for the first release still works. */
@Timeout(300)
class FirstReleaseTest {
  private static final String PYTHON = "/usr/bin/python3";
  private static final Path JDK = Path.of(System.getProperty("java.home"), "bin");

  @TempDir Path folder;
  private Path released;
  private Path db;
  private Process server;

  @BeforeEach
  void unpackItsWarehouse() throws Exception {
    released = Cli.shared("released");
    db = Files.createDirectory(folder.resolve("db"));
    run("tar", "xzf", released.resolve("warehouse.tar.gz"), "-C", db);
  }

  @AfterEach
  void stopTheServer() throws InterruptedException {
    if (server != null) {
      server.destroyForcibly().waitFor();
    }
  }

  @Test
  void itsWarehouseIsWholeAndExportsAsItDid() throws Exception {
    List<String> digests = Files.readAllLines(released.resolve("exports.sha256"));
    assertThat(Cli.ok("layers", "--json", "--db", db).out().split("\"features\"", -1))
        .hasSize(digests.size() + 1);
    for (String line : digests) {
      String layer = line.substring(line.indexOf(' ') + 1);
      byte[] gml = Cli.ok("export", layer, "--db", db).out().getBytes(UTF_8);
      String digest = HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(gml));
      assertThat(digest + " " + layer).isEqualTo(line);
    }
    Cli.ok("check", "--db", db);
  }

  @Test
  void itsSavedCacheIsRestored() throws Exception {
    assertThat(GeoCacheClient.to(serve()).build().cachedRegions()).isNotEmpty();
    assertThat(folder.resolve("log")).content().doesNotContain("geocache: ");
  }

  @Test
  void everyFlagStillExists() throws IOException {
    Map<String, String> helps = new HashMap<>();
    assertThat(Files.readAllLines(released.resolve("flags.txt")))
        .isNotEmpty()
        .allSatisfy(
            line -> {
              String[] words = line.split(" ", 2);
              String help = helps.computeIfAbsent(words[0], FirstReleaseTest::help);
              // The list was taken from the help, whose examples may call another command.
              Matcher other =
                  Pattern.compile("geocache (?!" + words[0] + " )(\\w+) .*" + words[1] + "\\b")
                      .matcher(help);
              assertThat(other.find() ? help + help(other.group(1)) : help)
                  .containsPattern("(?m)^ +(-\\w, )?" + Pattern.quote(words[1]) + "([= \\[]|$)");
            });
  }

  /** The help of a command, with that of the commands that it lists. */
  private static String help(String command) {
    if (command.equals(".")) {
      return Cli.ok("--help").out();
    }
    String own = Cli.ok(command, "--help").out();
    StringBuilder all = new StringBuilder(own);
    int list = own.indexOf("\nCommands:");
    if (list >= 0) {
      Pattern.compile("(?m)^  (\\w+)  ")
          .matcher(own.substring(list))
          .results()
          .forEach(name -> all.append(Cli.ok(command, name.group(1), "--help").out()));
    }
    return all.toString();
  }

  @Test
  void theServedWsdlOnlyAddsToItsWsdl() throws Exception {
    Element old = XmlParser.parse(Files.readString(released.resolve("geocache.wsdl")));
    try (var in = URI.create(serve() + "?wsdl").toURL().openStream()) {
      Element served = XmlParser.parse(new String(in.readAllBytes(), UTF_8));
      assertThat(WsdlChanges.breaking(old, served)).isEmpty();
    }
  }

  @Test
  void aClientMadeFromItsWsdlCallsEveryOperation() throws Exception {
    assumeTrue(
        new File(PYTHON).canExecute()
            && new ProcessBuilder(PYTHON, "-c", "import zeep").start().waitFor() == 0,
        "python3-zeep is not installed");
    String wsdl =
        Files.readString(released.resolve("geocache.wsdl"))
            .replace("http://localhost:8080/geocache", serve());
    Path script = Cli.ROOT.resolve("soap-api/server/src/test/python/every_operation.py");
    assertThat(run(PYTHON, script, Files.writeString(folder.resolve("released.wsdl"), wsdl)))
        .contains("Soap11: called all", "Soap12: called all");
  }

  @Test
  void aProgramWrittenAgainstItCompilesAndRuns() throws Exception {
    String classPath = System.getProperty("java.class.path");
    Path source = released.resolve("Client.java");
    run(JDK.resolve("javac"), "-proc:none", "-cp", classPath, "-d", folder, source);
    assertThat(
            run(
                JDK.resolve("java"),
                "-cp",
                folder + File.pathSeparator + classPath,
                "Client",
                serve()))
        .isEqualTo("474\n1\n3\n");
  }

  /** Starts today's server on the warehouse, and returns its address. */
  private String serve() throws IOException {
    Path log = folder.resolve("log");
    server =
        Cli.process(List.of(), "serve", "--port=0", "--db", db).redirectError(log.toFile()).start();
    String address = server.inputReader(UTF_8).readLine();
    assertThat(address).as(Files.readString(log)).startsWith("http://127.0.0.1:");
    return address;
  }

  /** Runs a program that must succeed, and returns its standard output. */
  private String run(Object... words) throws Exception {
    List<String> command = new ArrayList<>();
    for (Object word : words) {
      command.add(word.toString());
    }
    Path errors = folder.resolve("errors");
    ProcessBuilder builder = new ProcessBuilder(command).redirectError(errors.toFile());
    if (server != null) {
      builder.environment().put("GEOCACHE_TOKEN", Files.readString(db.resolve("token")).strip());
    }
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output + Files.readString(errors)).isZero();
    return output;
  }
}
