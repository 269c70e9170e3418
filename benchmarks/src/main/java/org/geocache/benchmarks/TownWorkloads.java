package org.geocache.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.geocache.cli.demo.DemoTown;

/**
 * The paper's two workloads, for the demo town: point, range and join queries by users who each pan
 * and zoom around a part of it. In {@code freq}, half of the queries repeat one of the last ten.
 */
final class TownWorkloads {
  /** The length of the paper's workloads, and of those in {@code queries/}. */
  static final int EXAMPLE_LENGTH = 70;

  private record Twins(String title, String xquery, String sql) {}

  private static final class User {
    int x;
    int y;
    int reach = 500;
  }

  private final Random random;
  private final List<User> users = new ArrayList<>();

  private TownWorkloads(long seed) {
    random = new Random(seed);
    for (int i = 0; i < 4; i++) {
      User user = new User();
      user.x = random.nextInt(3600) - 1800;
      user.y = random.nextInt(3600) - 1800;
      users.add(user);
    }
  }

  static List<Workload> both(int length) {
    return List.of(
        new TownWorkloads(1).generate("random", length, 0),
        new TownWorkloads(2).generate("freq", length, 0.5));
  }

  private Workload generate(String name, int length, double repeats) {
    List<Twins> all = new ArrayList<>();
    while (all.size() < length) {
      boolean repeat = all.size() >= 5 && random.nextDouble() < repeats;
      all.add(repeat ? all.get(all.size() - 1 - random.nextInt(Math.min(10, all.size()))) : next());
    }
    return new Workload(
        name,
        all.stream().map(twins -> "(: " + twins.title() + " :)\n" + twins.xquery()).toList(),
        all.stream().map(Twins::sql).toList());
  }

  private Twins next() {
    User user = users.get(random.nextInt(users.size()));
    switch (random.nextInt(4)) {
      case 0 -> user.reach = Math.max(200, user.reach * 2 / 3);
      case 1 -> user.reach = Math.min(1200, user.reach * 3 / 2);
      case 2 -> {
        user.x =
            Math.max(-2800, Math.min(2800, user.x + random.nextInt(user.reach) - user.reach / 2));
        user.y =
            Math.max(-2800, Math.min(2800, user.y + random.nextInt(user.reach) - user.reach / 2));
      }
      default -> {}
    }
    int x = DemoTown.CENTRE_X + user.x;
    int y = DemoTown.CENTRE_Y + user.y;
    String at = x + ", " + y;
    String box =
        (x - user.reach)
            + ", "
            + (y - user.reach)
            + ", "
            + (x + user.reach)
            + ", "
            + (y + user.reach);
    String layer = pick("streets", "streets", "roads", "places");
    String inBox = "geo:intersects($a, geo:box(" + box + "))";
    String inBoxSql = "ST_Intersects(a.geom, ST_MakeEnvelope(" + box + ", 32631))";
    String point = "geo:point(" + at + ")";
    String pointSql = "ST_SetSRID(ST_Point(" + at + "), 32631)";
    int kind = random.nextInt(20);
    if (kind < 2) {
      return selection(
          "Point",
          "districts",
          "geo:contains($a, " + point + ")",
          "ST_Contains(a.geom, " + pointSql + ")");
    } else if (kind < 4) {
      return nearest(layer, point, pointSql, 1 + random.nextInt(20));
    } else if (kind < 11) {
      return selection("Window", layer, inBox, inBoxSql);
    } else if (kind < 14) {
      return selection(
          "Disc",
          layer,
          "geo:distance($a, " + point + ") <= " + user.reach,
          "ST_DWithin(a.geom, " + pointSql + ", " + user.reach + ")");
    }
    return kind < 18 ? join(" and " + inBox, " and " + inBoxSql) : join("", "");
  }

  private static Twins selection(String title, String layer, String where, String whereSql) {
    return new Twins(
        title + " on " + layer,
        each("$a", layer)
            + ("where " + where + "\n")
            + "return <Result k=\"{$a/@fid}\">{$a/name}{$a/gml:*}</Result>",
        "select a.fid, a.name, ST_AsGML(3, a.geom) from " + layer + " a where " + whereSql + ";");
  }

  private static Twins nearest(String layer, String point, String pointSql, int count) {
    return new Twins(
        "Nearest " + layer,
        ("(" + each("$a", layer))
            + (" order by geo:distance($a, " + point + "), number($a/@fid)\n")
            + (" return string($a/@fid))[position() <= " + count + "]"),
        ("select fid from " + layer + " a order by a.geom <-> " + pointSql)
            + (", fid limit " + count + ";"));
  }

  private Twins join(String window, String windowSql) {
    String layer = pick("streets", "streets", "places");
    String metres = layer.equals("places") ? pick("20", "50", "100") : pick("0", "0", "20", "50");
    boolean meet = metres.equals("0");
    String where = meet ? "geo:intersects($a, $b)" : "geo:distance($a, $b) <= " + metres;
    String whereSql =
        meet ? "ST_Intersects(a.geom, b.geom)" : "ST_DWithin(a.geom, b.geom, " + metres + ")";
    return new Twins(
        "Join of " + layer + " and roads" + (window.isEmpty() ? "" : ", in a window"),
        (each("$a", layer) + each("$b", "roads"))
            + ("where " + where + window + "\n")
            + "return <Result k=\"{$a/@fid}|{$b/@fid}\">{$a/name}{$b/name}{$a/gml:*}</Result>",
        "select concat_ws('|', a.fid, b.fid), a.name, b.name, ST_AsGML(3, a.geom) from "
            + (layer + " a, roads b where " + whereSql + windowSql + ";"));
  }

  static String each(String variable, String layer) {
    return "for " + variable + " in doc(\"" + layer + ".xml\")/" + layer + "/Object\n";
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
