package org.geocache.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * A grouping, a top 100 and a sort of all of a layer's features. Their right answers are worked out
 * from the source file, which has a feature to a line, numbered from 1.
 *
 * @param loop a prolog, and a {@code for} clause that binds {@code $f}
 * @param number the path from a feature to its number
 * @param group the path to its group, whose text follows {@code beforeGroup} in the file
 * @param value the expression to sort by, which {@code valueIn} finds in a line of the file
 */
record WholeLayer(
    String loop,
    String number,
    String group,
    String beforeGroup,
    String value,
    ToDoubleFunction<String> valueIn) {
  private static final String XLINK = "declare namespace xlink = 'http://www.w3.org/1999/xlink';\n";

  static final WholeLayer STREETS =
      new WholeLayer(
          TownWorkloads.each("$f", "streets"),
          "@fid",
          "name",
          "<name>",
          "geo:length($f)",
          line -> length(after("<gml:posList>", line)));

  static final WholeLayer TRIPS =
      new WholeLayer(
          XLINK + "declare namespace t = 'urn:example:taxi';\nfor $f in doc('trips.xml')//t:Trip\n",
          "t:number",
          "t:customer/@xlink:href",
          "href=\"",
          "number($f/t:payment/t:Payment/t:tip)",
          line -> Double.parseDouble(after("<t:tip>", line)));

  static final WholeLayer DELIVERIES =
      new WholeLayer(
          TownData.PROLOG + "for $f in doc('deliveries.xml')//d:Delivery\n",
          "d:number",
          "d:zone/@xlink:href",
          "href=\"",
          "number($f/d:order/d:Order/d:cents)",
          line -> Double.parseDouble(after("<d:cents>", line)));

  /** A query, and the CRC-32 of its right answer. */
  record Question(String title, String text, long checksum) {}

  private static final class Group {
    long count;
    double most = Double.NEGATIVE_INFINITY;
  }

  /** The grouping, the top 100 and the sort, in that order. */
  List<Question> questions(Path source) throws IOException {
    Map<String, Group> groups = new LinkedHashMap<>();
    DoubleStream.Builder all = DoubleStream.builder();
    try (Stream<String> lines = Files.lines(source)) {
      lines
          .filter(line -> line.contains(beforeGroup))
          .forEach(
              line -> {
                double own = valueIn.applyAsDouble(line);
                Group its = groups.computeIfAbsent(after(beforeGroup, line), name -> new Group());
                its.count++;
                its.most = Math.max(its.most, own);
                all.add(own);
              });
    }
    double[] values = all.build().toArray();
    List<Integer> order =
        IntStream.rangeClosed(1, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(n -> -values[n - 1]))
            .toList();
    Stream<String> summaries =
        groups.entrySet().stream()
            .map(
                its ->
                    its.getKey() + "|" + its.getValue().count + "|" + (long) its.getValue().most);
    String grouping =
        "let $value := %s group by $key := string($f/%s)\n".formatted(value, group)
            + "return string-join(($key, count($f), max($value) idiv 1), '|')";
    String sort = "stable order by " + value + " descending\n";
    String result = "return string($f/" + number + ")";
    String top = sort + "count $rank where $rank <= 100\n" + result;
    return List.of(
        new Question("group by", loop + grouping, checksum(summaries)),
        new Question("top 100", loop + top, checksum(order.stream().limit(100))),
        new Question("full sort", loop + sort + result, checksum(order.stream())));
  }

  private static long checksum(Stream<?> items) {
    CRC32 checksum = new CRC32();
    items.forEach(item -> checksum.update((item + "\n").getBytes(UTF_8)));
    return checksum.getValue();
  }

  /** The text of the element or attribute that {@code start} opens. */
  private static String after(String start, String line) {
    int from = line.indexOf(start) + start.length();
    return line.substring(from, line.indexOf(start.endsWith(">") ? '<' : '"', from));
  }

  private static double length(String positions) {
    StringTokenizer ordinates = new StringTokenizer(positions);
    double x = Double.parseDouble(ordinates.nextToken());
    double y = Double.parseDouble(ordinates.nextToken());
    double length = 0;
    while (ordinates.hasMoreTokens()) {
      double nextX = Double.parseDouble(ordinates.nextToken());
      double nextY = Double.parseDouble(ordinates.nextToken());
      length += Math.sqrt((nextX - x) * (nextX - x) + (nextY - y) * (nextY - y));
      x = nextX;
      y = nextY;
    }
    return length;
  }
}
