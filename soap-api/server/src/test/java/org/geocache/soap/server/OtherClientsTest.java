package org.geocache.soap.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Clients that we did not write, working from the WSDL and the manual alone. */
class OtherClientsTest extends RealServer {
  private static final Path ROOT = Path.of(System.getProperty("geocache.root"));
  private static final String PYTHON = "/usr/bin/python3";

  @Test
  void zeepCallsEveryOperationInBothVersionsOfSoap() throws Exception {
    assumeInstalled("python3-zeep", PYTHON, "-c", "import zeep");
    Path script = ROOT.resolve("soap-api/server/src/test/python/every_operation.py");
    assertThat(run(PYTHON, script.toString(), server.address() + "?wsdl"))
        .contains("Soap11: called all", "Soap12: called all");
  }

  @Test
  void theManualsPythonExampleRuns() throws Exception {
    assumeInstalled("python3-zeep", PYTHON, "-c", "import zeep");
    assertThat(run(PYTHON, "-c", example("python", "import zeep"))).contains("p0\np1\np2\n");
  }

  @Test
  void theManualsCurlRequestRuns() throws Exception {
    assumeInstalled("curl", "curl", "--version");
    assertThat(run("sh", "-c", example("sh", "curl ")))
        .contains("<answer><![CDATA[" + SIDE * SIDE + "\n]]></answer>");
  }

  private String example(String language, String start) throws IOException {
    Matcher block =
        Pattern.compile("```" + language + "\n(" + start + ".*?)```", Pattern.DOTALL)
            .matcher(Files.readString(ROOT.resolve("docs/soap.md")));
    assertThat(block.find()).isTrue();
    assertThat(block.group(1)).contains("http://localhost:8080/geocache");
    return block.group(1).replace("http://localhost:8080/geocache", server.address().toString());
  }

  private static void assumeInstalled(String what, String... probe) throws InterruptedException {
    boolean works;
    try {
      works = new ProcessBuilder(probe).start().waitFor() == 0;
    } catch (IOException e) {
      works = false;
    }
    assumeTrue(works, what + " is not installed");
  }

  private String run(String... command) throws Exception {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("GEOCACHE_TOKEN", server.token());
    builder.environment().put("no_proxy", server.address().getHost());
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
