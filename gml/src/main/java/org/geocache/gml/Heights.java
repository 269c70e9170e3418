package org.geocache.gml;

import java.util.ArrayList;
import java.util.List;
import org.geocache.xml.Element;
import org.geocache.xml.ElementView;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;

/**
 * Gives an {@code srsDimension} to each {@code posList} that would be misread without one.
 *
 * <p>A list shows its dimension in two ways. A ring closes under only one. And under the wrong one,
 * x, y and z change places from one vertex to the next, so that the line leaps about. That counts
 * only far from the origin: near it, a true line may look the same.
 */
final class Heights {
  private static final int MAX_NUMBERS_TRIED = 12;

  /** How many times longer a line is under the wrong dimension, at least. */
  private static final int LEAP = 20;

  private final int given;

  /** By dimension, the lists that were found to have it. */
  private final long[] found = new long[4];

  private long doubtful;

  Heights(int given) {
    this.given = given;
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (found[3] > 0) {
      notes.add(
          lists(found[3])
              + " heights that nothing declares; they were read so, and --dimension 2 overrules that");
    }
    if (found[2] > 0) {
      notes.add(
          lists(found[2])
              + " no heights, whatever the CRS or an envelope implies; --dimension 3 overrules that");
    }
    if (doubtful > 0) {
      notes.add(
          lists(doubtful) + " perhaps a height after each x and y; if so, load with --dimension 3");
    }
    return notes;
  }

  private static String lists(long count) {
    return count == 1 ? "1 list of positions has" : count + " lists of positions have";
  }

  Element declared(TreeView view) {
    if (Gml.is(view.name(), "posList")) {
      return declaredList(view);
    }
    return holdsList(view.element()) ? view.withChildren(this::declared) : view.element();
  }

  private static boolean holdsList(Element element) {
    List<Node> content = element.content();
    for (int i = 0; i < content.size(); i++) {
      if (content.get(i) instanceof Element child
          && (child.name().local().equals("posList") || holdsList(child))) {
        return true;
      }
    }
    return false;
  }

  private Element declaredList(TreeView list) {
    if (given != 2 && "3".equals(list.attribute("", "srsDimension"))) {
      return list.element();
    }
    Numbers numbers = Numbers.of(list.text(), false);
    int count = numbers.count();
    if (count == 0 || numbers.grouped() != 0 || (given == 0 && count % 3 != 0)) {
      return list.element();
    }
    Scope scope = Scope.at(list);
    int taken = Positions.listDimension(list, scope, numbers);
    int other = taken == 3 ? 2 : 3;
    if (count % other != 0) {
      return list.element();
    }
    boolean stated = Positions.statedDimension(list, scope, numbers) != 0;
    Evidence evidence = evidence(list, numbers, other, taken);
    if (given == other && (!stated || evidence != Evidence.NONE || count % taken != 0)) {
      return withDimension(list, other);
    } else if (given != 0) {
      // A later load of the layer's export must not guess again.
      return !stated && evidence != Evidence.NONE ? withDimension(list, given) : list.element();
    }
    if (!stated
        && (evidence == Evidence.STRONG || (evidence == Evidence.WEAK && found[other] > 0))) {
      found[other]++;
      return withDimension(list, other);
    }
    doubtful += other == 3 && evidence.isWorthTelling(stated) ? 1 : 0;
    return list.element();
  }

  private static Element withDimension(TreeView list, int dimension) {
    Tag tag = list.element().tag().with("dimension", null);
    return new Element(
        tag.with("srsDimension", Integer.toString(dimension)), list.element().content());
  }

  private enum Evidence {
    NONE,
    WEAK,
    STRONG;

    boolean isWorthTelling(boolean againstDeclaration) {
      return this == STRONG || (this == WEAK && !againstDeclaration);
    }
  }

  /** How much says that a list has the other dimension, and not the one that it is taken for. */
  private static Evidence evidence(ElementView list, Numbers numbers, int other, int taken) {
    int count = numbers.count();
    ElementView parent = list.parent();
    if (parent != null && parent.name().local().equals("LinearRing") && count >= 8) {
      double[] first = numbers.first(2);
      double[] last = numbers.last(4);
      boolean closesSo = first[0] == last[4 - other] && first[1] == last[5 - other];
      boolean closesAsTaken =
          count % taken == 0 && first[0] == last[4 - taken] && first[1] == last[5 - taken];
      if (closesSo != closesAsTaken) {
        return closesSo ? Evidence.STRONG : Evidence.NONE;
      }
    }
    if (count < 2 * other) {
      return Evidence.NONE;
    }
    double[] start = numbers.first(Math.min(count, MAX_NUMBERS_TRIED));
    double so = length(start, other);
    double asTaken = length(start, taken);
    if (count % taken != 0) {
      return so <= asTaken ? Evidence.STRONG : Evidence.NONE;
    }
    if (!(so > 0 && asTaken > LEAP * so)) {
      return Evidence.NONE;
    }
    return Math.min(Math.abs(start[0]), Math.abs(start[1])) > LEAP * so
        ? Evidence.STRONG
        : Evidence.WEAK;
  }

  private static double length(double[] numbers, int dimension) {
    double length = 0;
    for (int i = dimension; i + 1 < numbers.length; i += dimension) {
      length +=
          Math.abs(numbers[i] - numbers[i - dimension])
              + Math.abs(numbers[i + 1] - numbers[i + 1 - dimension]);
    }
    return length;
  }
}
