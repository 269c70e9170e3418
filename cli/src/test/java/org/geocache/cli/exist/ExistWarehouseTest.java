package org.geocache.cli.exist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geocache.cli.Cli;
import org.geocache.etl.exist.ExistMirror;
import org.geocache.warehouse.Load;
import org.geocache.warehouse.file.Folders;
import org.geocache.warehouse.store.Warehouse;
import org.geocache.xml.XmlParser;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The commands, with the layers in a real eXist server. */
@Timeout(600)
class ExistWarehouseTest {
  private static final String XML = "application/xml";
  private static final String NAMES = "string-join(doc('%s.xml')//*:name, ' ')";

  @TempDir static Path home;
  private static ExistServer exist;

  @TempDir Path folder;
  private String collection;
  private String url;
  private Path db;

  @BeforeAll
  static void start() throws Exception {
    exist = new ExistServer(home);
  }

  @AfterAll
  static void kill() {
    if (exist != null) {
      exist.close();
    }
  }

  @BeforeEach
  void makeACollection(TestInfo test) throws Exception {
    collection = test.getTestMethod().orElseThrow().getName();
    url = exist.openCollection(collection);
    db = folder.resolve("db");
  }

  private static String well(String name, int x) {
    return "<w:Well xmlns:w='urn:w' xmlns:gml='http://www.opengis.net/gml' gml:id='%s'><w:name>%<s</w:name><w:at><gml:Point><gml:pos>%d 0</gml:pos></gml:Point></w:at></w:Well>"
        .formatted(name, x);
  }

  private static String wells(String... names) {
    return IntStream.range(0, names.length)
        .mapToObj(i -> "\n <gml:featureMember>" + well(names[i], i) + "</gml:featureMember>")
        .collect(
            Collectors.joining(
                "",
                "<gml:FeatureCollection xmlns:gml='http://www.opengis.net/gml'>",
                "\n</gml:FeatureCollection>"));
  }

  private void put(String path, String xml) throws Exception {
    exist.put("/" + collection + "/" + path, XML, xml);
  }

  private Path file(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  private Cli query(String text) {
    return Cli.ok("query", "--db", db, "-e", text);
  }

  private String names(String layer) {
    return query(NAMES.formatted(layer)).out().strip();
  }

  private ProcessBuilder asAdmin(String password, Object... args) {
    ProcessBuilder process = Cli.process(List.of("-Dfile.encoding=UTF-8"), args);
    process
        .environment()
        .putAll(Map.of("GEOCACHE_EXIST_USER", "admin", "GEOCACHE_EXIST_PASSWORD", password));
    return process;
  }

  private static Cli finish(ProcessBuilder builder) throws Exception {
    Process process = builder.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Cli(process.waitFor(), "", output);
  }

  private static void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      Thread.sleep(10);
    }
  }

  @Test
  void utahLivesInExist() throws Exception {
    try (Stream<Path> files = Files.list(Cli.shared("data/utah"))) {
      Stream<Path> shapefiles = files.filter(file -> file.toString().endsWith(".shp"));
      assertThat(
              Cli.ok(
                      Stream.concat(Stream.of("load", "--db", db, "--exist", url), shapefiles)
                          .toArray())
                  .err())
          .doesNotContain("otherwise");
    }
    assertUtahAnswers("--db", db);
    assertThat(exist.get("/" + collection + "/towns.xml"))
        .contains("<NAME>Corinne</NAME>", "<gml:Polygon");
    String rename =
        "update value doc('/db/" + collection + "/towns.xml')//NAME[. = '%s'] with '%s'";
    String found = "count(doc('towns.xml')/towns/Object[NAME = 'Renamed'])";
    assertThat(query(found).out()).isEqualTo("0\n");
    exist.query(rename.formatted("Corinne", "Renamed"));
    assertThat(query(found).out()).isEqualTo("1\n");
    exist.query(rename.formatted("Renamed", "Corinne"));
    Folders.discard(db);
    assertUtahAnswers("--db", db, "--exist", url);
  }

  private void assertUtahAnswers(Object... where) throws Exception {
    Path answers = Files.createTempDirectory(folder, "answers");
    Object[] replay =
        Stream.concat(
                Stream.of(
                    "replay", Cli.shared("workloads/utah-answers.gxq"), "--out", answers, "--json"),
                Stream.of(where))
            .toArray();
    Path report = file("report", Cli.ok(replay).out());
    assertThat(
            finish(
                    new ProcessBuilder(
                        Cli.shared("check-answers").toString(),
                        Cli.shared("workloads/utah-answers.expected.tsv").toString(),
                        answers.toString(),
                        report.toString()))
                .err())
        .isEqualToIgnoringNewLines("64 of 64 queries as expected");
  }

  @Test
  void eachCommandNoticesWhatWasStoredEditedOrRemoved() throws Exception {
    put("a.xml", wells("a1"));
    put("b.gml", wells("b1"));
    exist.put("/" + collection + "/c.gml", "application/octet-stream", wells("c1"));
    exist.put("/" + collection + "/notes.txt", "text/plain", "no layer");
    assertThat(Cli.ok("layers", "--db", db, "--exist", url).err()).doesNotContain("warning");
    assertThat(List.of(names("a"), names("b"), names("c"))).containsExactly("a1", "b1", "c1");
    put("a.xml", wells("a1", "a2"));
    exist.query("xmldb:remove('/db/" + collection + "', 'b.gml')");
    assertThat(names("a")).isEqualTo("a1 a2");
    assertThat(Cli.run("query", "--db", db, "-e", "doc('b.xml')").err())
        .contains("the layers are: a, c");
  }

  @Test
  void aSubCollectionIsOneLayer() throws Exception {
    for (int n = 0; n < 30; n++) {
      put("wells/w%02d.xml".formatted(n), well("w" + n, n));
    }
    put("wells/more/tile.xml", wells("t0", "t1"));
    exist.put("/" + collection + "/wells/readme.txt", "text/plain", "stays");
    Cli.ok("layers", "--db", db, "--exist", url);
    String near =
        "string-join(doc('wells.xml')//*:Well[geo:distance(., geo:point(0, 0)) < 2]/*:name, ' ')";
    assertThat(query(near).out()).isEqualTo("t0 t1 w0 w1\n");
    put("wells/w01.xml", well("moved", 50));
    assertThat(query(near).out()).isEqualTo("t0 t1 w0\n");
    assertThat(Cli.run("load", "--db", db, "--replace", file("wells.gml", wells("x"))).err())
        .contains("sub-collection");
    assertThat(Cli.run("drop", "wells", "--db", db).err())
        .contains("does not allow this to a guest");
    assertThat(finish(asAdmin(ExistServer.PASSWORD, "drop", "wells", "--db", db)).code()).isZero();
    assertThat(exist.documents(collection + "/wells")).isEqualTo("readme.txt");
  }

  @Test
  void loadsAndDropsGoToExist() throws Exception {
    String layer = "Töölö 100% 'a'+b & [c]#?";
    Path one = file("one.gml", wells("a"));
    Cli.ok("load", one, "--layer", layer, "--db", db, "--exist", url);
    assertThat(Cli.run("load", one, "--layer", layer, "--db", db).err()).contains("exists already");
    Cli.ok("load", file("two.gml", wells("b")), "--layer", layer, "--append", "--db", db);
    assertThat(
            Cli.run(
                    "load",
                    file("cut.gml", wells("c", "d").substring(0, 400)),
                    "--layer",
                    layer,
                    "--replace",
                    "--db",
                    db)
                .code())
        .isOne();
    assertThat(exist.query("string-join(collection('/db/" + collection + "')//*:name, ' ')"))
        .isEqualTo("a b");
    Folders.discard(db);
    assertThat(Cli.ok("layers", "--db", db, "--exist", url).out()).contains(layer);
    Cli.ok("drop", layer, "--db", db);
    assertThat(exist.documents(collection)).isEmpty();
  }

  @Test
  void aDocumentComesBackAsItWent() throws Exception {
    String inside =
        "<w:note a='1&#10;&#9;2'> x &lt;&amp;&#13;é𝄞 <b xmlns='urn:b' xmlns:k='urn:k' q='&#13;&#133;&quot;'><c xmlns=''>&#133;&#8232;]]&gt;<![CDATA[<]]></c><d> </d></b> <!--c--><?p d?></w:note><xi:include xmlns:xi='http://www.w3.org/2001/XInclude' href='other.xml'/><w:at>";
    Path source =
        file(
            "odd.gml",
            "<?xml-stylesheet type='text/xsl' href='none.xsl'?><!--first-->"
                + wells("a", "b").replace("<w:at>", inside));
    Cli.ok("load", source, "--db", folder.resolve("embedded"));
    assertThat(Cli.ok("load", source, "--db", db, "--exist", url).err())
        .doesNotContain("otherwise");
    assertThat(query("doc('odd.xml')").out())
        .isEqualTo(
            Cli.ok("query", "--db", folder.resolve("embedded"), "-e", "doc('odd.xml')").out());
  }

  @Test
  void aReplacedDocumentKeepsItsPermissions() throws Exception {
    put("a.xml", wells("old"));
    String path = "xs:anyURI('/db/" + collection + "/a.xml')";
    exist.query(
        "sm:chmod("
            + path
            + ", 'rw-rw-r--'), sm:chgrp("
            + path
            + ", 'guest'), sm:add-user-ace("
            + path
            + ", 'nobody', true(), 'rw-')");
    String before = exist.query("sm:get-permissions(" + path + ")");
    assertThat(
            finish(
                    asAdmin(
                        ExistServer.PASSWORD,
                        "load",
                        file("a.gml", wells("new")),
                        "--replace",
                        "--db",
                        db,
                        "--exist",
                        url))
                .code())
        .isZero();
    assertThat(names("a")).isEqualTo("new");
    assertThat(exist.query("sm:get-permissions(" + path + ")")).isEqualTo(before);
  }

  @Test
  void anAppendLosesNoEditThatWasMadeMeanwhile() throws Exception {
    Cli.ok("load", file("a.gml", wells("first")), "--db", db, "--exist", url);
    try (Warehouse warehouse = Warehouse.open(db)) {
      assertThatThrownBy(() -> warehouse.drop("a")).hasMessageContaining("not attached");
      ExistMirror.attach(warehouse, null, Map.of(), warning -> {}).close();
      try (Load load = warehouse.load("a", Load.Mode.APPEND)) {
        load.append(XmlParser.parse(well("second", 1)));
        put("a.xml", wells("edited"));
        assertThatThrownBy(load::commit).hasMessageContaining("changed by someone else");
      }
    }
    assertThat(names("a")).isEqualTo("edited");
    assertThat(exist.documents(collection)).isEqualTo("a.xml");
  }

  @Test
  void aServerFollowsExistAndKeepsTheRegionsOfOtherLayers() throws Exception {
    put("a.xml", wells("a1"));
    put("b.xml", wells("b1"));
    Process server =
        Cli.process(
                List.of(),
                "serve",
                "--port=0",
                "--warm-up=0",
                "--exist-interval=0.1",
                "--db",
                db,
                "--exist",
                url)
            .redirectError(folder.resolve("log").toFile())
            .start();
    try {
      String address = server.inputReader(UTF_8).readLine();
      String near = "doc('%s.xml')//*:Well[geo:distance(., geo:point(0, 0)) < 9]/*:name/string()";
      Function<String, Cli> ask =
          layer -> Cli.ok("query", "--server", address, "--explain", "-e", near.formatted(layer));
      assertThat(ask.apply("a").out() + ask.apply("b").out()).isEqualTo("a1\nb1\n");
      put("a.xml", wells("a1", "a2"));
      await(() -> ask.apply("a").out().equals("a1\na2\n"));
      assertThat(ask.apply("b").err()).contains("match exact");
      Cli.ok("load", file("c.csv", "name,x,y\nc1,1,0\n"), "--server", address, "--db", db);
      assertThat(exist.get("/" + collection + "/c.xml")).contains("<name>c1</name>");
      Cli.ok("drop", "c", "--server", address, "--db", db);
      assertThat(exist.documents(collection)).isEqualTo("a.xml b.xml");
    } finally {
      server.destroyForcibly().waitFor();
    }
  }

  @Test
  void eachMistakeHasAPlainMessageAndNoneThePassword() throws Exception {
    Cli wrong =
        finish(asAdmin("not-the-password", "layers", "--verbose", "--db", db, "--exist", url));
    assertThat(wrong.err())
        .contains("does not accept the user and password")
        .doesNotContain("not-the-password");
    assertThat(
            Cli.run("layers", "--db", db, "--exist", url.replace("//", "//admin:hush/hush@")).err())
        .contains("GEOCACHE_EXIST_PASSWORD")
        .doesNotContain("hush");
    assertThat(Cli.run("layers", "--db", db, "--exist", url + "/none").err())
        .contains("has no collection /db/" + collection + "/none");
    assertThat(Cli.run("layers", "--db", db, "--exist", url.replace("/rest", "")).err())
        .contains("the address is usually");
    put("page.xml", "<html/>");
    put("notes.xml", "<notes><note>plain</note></notes>");
    assertThat(Cli.ok("--exist", url, "layers", "--db", db).err())
        .contains("warning: notes.xml in eXist: it has no GML geometry");
    put("secret.xml", wells("s"));
    put("a.xml", wells("a1"));
    put("a.gml", wells("a2"));
    exist.query("sm:chmod(xs:anyURI('/db/" + collection + "/secret.xml'), 'rw-------')");
    assertThat(Cli.run("load", file("secret.gml", wells("x")), "--db", db, "--exist", url).err())
        .contains("does not allow this to a guest");
    exist.query("sm:chmod(xs:anyURI('/db/" + collection + "'), 'rwxr-xr-x')");
    assertThat(query(NAMES.formatted("a")).err())
        .contains(
            "warning: page.xml in eXist is no layer: this is not GML",
            "warning: a.gml in eXist is left out");
    Path source = file("b.gml", wells("b"));
    assertThat(Cli.run("load", source, "--db", db).err())
        .contains("does not allow this to a guest");
    assertThat(finish(asAdmin(ExistServer.PASSWORD, "load", source, "--verbose", "--db", db)).err())
        .contains("1 stored")
        .doesNotContain("s3cret");
    try (Stream<Path> files = Files.walk(db)) {
      assertThat(files.filter(Files::isRegularFile))
          .allSatisfy(
              kept ->
                  assertThat(new String(Files.readAllBytes(kept), UTF_8)).doesNotContain("s3cret"));
    }
  }

  @Test
  void anEmbeddedLayerIsExportedAndNeverDiscarded() throws Exception {
    Path embedded = folder.resolve("embedded");
    Cli.ok("load", file("t.csv", "name,x,y\nt1,1,0\n"), "--db", embedded);
    assertThat(Cli.run("layers", "--db", embedded, "--exist", url).err())
        .contains("has layers of its own");
    Cli.ok("export", "t", "--to", url, "--db", embedded);
    assertThat(Cli.run("export", "t", "--to", url, "--db", embedded).err())
        .contains("already; use --replace");
    Cli.ok("export", "t", "--to", url, "--replace", "--db", embedded);
    assertThat(Cli.ok("export", "t", "--db", db, "--exist", url).out())
        .isEqualTo(Cli.ok("export", "t", "--db", embedded).out());
  }

  private Path manyWells() throws IOException {
    return file(
        "big.gml", wells(IntStream.range(0, 30_000).mapToObj(n -> "n" + n).toArray(String[]::new)));
  }

  private String count() {
    return query("count(doc('a.xml')//*:Well)").out().strip();
  }

  @Test
  void killingUsInALoadLeavesTheOldLayer() throws Exception {
    Cli.ok("load", file("a.gml", wells("old")), "--db", db, "--exist", url);
    Process load =
        Cli.process(List.of(), "load", manyWells(), "--layer=a", "--replace", "--db", db).start();
    await(() -> exist.documents(collection).contains(".geocache-") || !load.isAlive());
    load.destroyForcibly().waitFor();
    assertThat(count()).isEqualTo("1");
    assertThat(Cli.ok("layers", "--db", folder.resolve("other"), "--exist", url).out())
        .doesNotContain("geocache-");
    Cli.ok("load", file("b.gml", wells("b")), "--db", db);
    assertThat(exist.documents(collection)).isEqualTo("a.xml b.xml");
  }

  @Test
  void killingExistInALoadLeavesTheOldLayerWhichIsAnsweredWithAWarning() throws Exception {
    try (ExistServer doomed = new ExistServer(Files.createDirectory(folder.resolve("exist")))) {
      String address = doomed.openCollection("c");
      Cli.ok("load", file("a.gml", wells("old")), "--db", db, "--exist", address);
      Path big = manyWells();
      long before = doomed.storedBytes();
      CompletableFuture<Cli> load =
          CompletableFuture.supplyAsync(
              () -> Cli.run("load", big, "--layer=a", "--replace", "--db", db));
      await(() -> doomed.storedBytes() > before + (2 << 20) || load.isDone());
      doomed.close();
      assertThat(load.get().err()).contains("cannot be reached", "nothing was changed");
      Cli down = query(NAMES.formatted("a"));
      assertThat(down.out()).isEqualTo("old\n");
      assertThat(down.err())
          .containsOnlyOnce("warning: eXist at " + address + " cannot be reached");
      assertThat(Cli.run("drop", "a", "--db", db).err()).contains("nothing was changed");
      Process server =
          Cli.process(
                  List.of(), "serve", "--port=0", "--warm-up=0", "--exist-interval=0.1", "--db", db)
              .start();
      try {
        String served = server.inputReader(UTF_8).readLine();
        Supplier<String> warnings = () -> Cli.ok("query", "--server", served, "-e", "1").err();
        assertThat(warnings.get()).contains("warning: eXist at");
        doomed.start();
        await(() -> warnings.get().isEmpty());
      } finally {
        server.destroyForcibly().waitFor();
      }
      Folders.discard(db);
      Cli.ok("layers", "--db", db, "--exist", address);
      assertThat(count()).isEqualTo("1");
    }
  }
}
