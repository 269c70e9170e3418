package org.geocache.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import net.sf.saxon.functions.registry.BuiltInFunctionSet;
import net.sf.saxon.functions.registry.XPath31FunctionSet;
import org.geocache.query.parse.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every standard function, on the engine's own kinds of node, against stock Saxon. */
class StandardFunctionsTest {
  private static final List<String> ARGUMENTS =
      List.of(
          "()",
          "'a'",
          "2",
          "$f",
          "$f/@fid",
          "$f/N/text()",
          "doc('p.xml')",
          "$f/..//N",
          "document { geo:point(1, 2) }/*",
          "<r>{$f}</r>/*");

  /**
   * Their values depend on the clock, the address of a document, or the namespaces that a copy
   * keeps.
   */
  private static final String OPEN =
      "current-.*|random.*|generate-id|.*base-uri|document-uri|resolve-uri|default-language|in-scope-prefixes|serialize|doc.*";

  @Test
  void noneCrashesOrDiffers(@TempDir Path folder) throws ReflectiveOperationException {
    Field table = BuiltInFunctionSet.class.getDeclaredField("functionTable");
    table.setAccessible(true);
    Random random = new Random(1);
    List<String> differences = new ArrayList<>();
    int answered = 0;
    try (Rig rig = new Rig(folder)) {
      rig.load(
          "p",
          "<p><Object fid='1' xml:lang='en'><N>1</N></Object><Object fid='2'><N xml:id='a'>2</N><N>b</N></Object></p>");
      for (Object key :
          new TreeSet<>(((Map<?, ?>) table.get(XPath31FunctionSet.getInstance())).keySet())) {
        String[] signature = key.toString().split("#", -1);
        int arity = signature.length == 1 ? 2 : Integer.parseInt(signature[1]);
        for (int n = 0;
            n < (arity == 0 ? 1 : ARGUMENTS.size())
                && !Sandbox.REFUSED_FUNCTIONS.contains(signature[0])
                && !signature[0].matches("copy-of|snapshot|trace");
            n++) {
          List<String> arguments = new ArrayList<>();
          for (int i = 0; i < arity; i++) {
            arguments.add(ARGUMENTS.get(i == arity - 1 ? n : random.nextInt(4)));
          }
          String query =
              "for $f in doc('p.xml')/p/Object return $f ! %s(%s) ! (if (. instance of function(*)) then 0 else .)"
                  .formatted(signature[0], String.join(", ", arguments));
          String expected = StockSaxon.withoutNamespaces(rig.reference.answer(query, Map.of()));
          String actual;
          try {
            actual = StockSaxon.withoutNamespaces(rig.answer(query, Map.of(), Query.Mode.NO_CACHE));
          } catch (RuntimeException crash) {
            differences.add(query + " crashes: " + crash);
            continue;
          }
          // Saxon may skip a call, and its error, if it can tell that the result is empty.
          if (!(expected.isEmpty() && actual.startsWith("failed"))
              && !expected.startsWith("failed")
              && !expected.startsWith(StockSaxon.CRASHED)
              && !signature[0].matches(OPEN)) {
            answered++;
            if (!actual.equals(expected)) {
              differences.add(query + " gives " + actual + " for " + expected);
            }
          }
        }
      }
    }
    assertThat(differences).isEmpty();
    assertThat(answered).isGreaterThan(400);
  }
}
