package org.geocache.crs.datum;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.geocache.gml.Decimals;
import org.geocache.registry.Registry;

/** Words what a change of datum did. */
final class Remarks {
  private static final double MAX_HARMLESS_METRES = 1;

  private Remarks() {}

  /**
   * The remark on a chain, which is empty if none is known.
   *
   * @param outside whether the position was outside the chain's area
   * @param better chains that would do better if their grids were at hand
   */
  static Remark of(Datum from, Datum to, Chain used, boolean outside, List<Chain> better) {
    String change = "change of datum from " + from.name() + " to " + to.name();
    boolean stated = used.steps.stream().noneMatch(step -> Double.isNaN(step.entry().accuracy()));
    String text;
    if (used.steps.isEmpty()) {
      text =
          "no formula is known for the %s, so longitudes and latitudes were kept; positions may be off by hundreds of metres"
              .formatted(change);
    } else if (outside) {
      text =
          "some positions lie outside the area of every %s, so the nearest was used, %s; they may be off by 100 m or more"
              .formatted(change, means(used));
    } else {
      text =
          "the "
              + change
              + " used "
              + means(used)
              + (stated
                  ? ", and is accurate to about " + Decimals.format(used.accuracy) + " m"
                  : "");
    }
    boolean rough = !used.needsGrid && used.accuracy > MAX_HARMLESS_METRES;
    return new Remark(text + advice(better), outside || rough || !better.isEmpty());
  }

  private static String means(Chain chain) {
    StringJoiner means = new StringJoiner(" and ").setEmptyValue("no shift");
    for (Step step : chain.steps) {
      int code = step.entry().code();
      if (step.needsGrid()) {
        means.add("the grid " + step.entry().file());
      } else if (step.shift() != null) {
        String authority = code < Registry.FIRST_ESRI_CODE ? "EPSG:" : "ESRI:";
        means.add(code == 0 ? "the definition's TOWGS84" : "the formula " + authority + code);
      }
    }
    return means.toString();
  }

  private static String advice(List<Chain> better) {
    Map<String, Chain> byFiles = new LinkedHashMap<>();
    for (Chain chain : better) {
      List<String> files =
          chain.steps.stream().filter(Step::missing).map(step -> step.entry().file()).toList();
      byFiles.putIfAbsent(String.join(" with ", files), chain);
    }
    StringBuilder unreadable = new StringBuilder();
    StringJoiner readable =
        new StringJoiner(", and ", "; ", ", in a folder that --grids names").setEmptyValue("");
    byFiles.forEach(
        (files, chain) -> {
          String gain =
              Double.isInfinite(chain.accuracy)
                  ? "do better"
                  : "give " + Decimals.format(chain.accuracy) + " m";
          String offer = "the grid " + files + " would " + gain;
          if (chain.isReadable()) {
            readable.add(offer);
          } else {
            unreadable.append("; ").append(offer).append(", but only NTv2 grids can be read");
          }
        });
    return unreadable.toString() + readable;
  }
}
