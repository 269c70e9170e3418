package org.geocache.query.advice;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import javax.xml.XMLConstants;
import org.geocache.query.algebra.AxisStep;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Concatenation;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.NodeTest;
import org.geocache.query.analysis.Spelling;
import org.geocache.query.parse.Typos;
import org.geocache.warehouse.PathSummary;
import org.geocache.warehouse.StoredColumns;
import org.jspecify.annotations.Nullable;

/** Points out a step that no node of the layer can match, with the nearest one that some can. */
record MissingSteps(Sites sites, ObjIntConsumer<String> advice) {
  private static final int MAX_LISTED = 8;
  private static final int MAX_STARTS = 200;

  /** A lower cost is nearer. */
  private record Candidate(Site from, PathSummary path, int typos, int cost) {}

  /** SQL's {@code is null} reads as a comparison with an element of that name. */
  void checkNullTest(Binary test) {
    if (test.operator().equals("is")
        && test.right() instanceof AxisStep step
        && "null".equalsIgnoreCase(step.test().local())) {
      advice.accept("a null has no element, so write empty(…) or exists(…)", test.at());
    }
  }

  void check(AxisStep step, Deque<Expr> around) {
    NodeTest test = step.test();
    Set<Site> from = sites.of(step.context());
    Set<Site> reached = sites.of(step);
    String local = test.local();
    if (test.kind() != NodeTest.Kind.NAME
        || local == null
        || from == null
        || from.isEmpty()
        || reached == null
        || !reached.isEmpty()
        || XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI.equals(test.namespace())
        || from.stream().allMatch(site -> site.layer().info().features() == 0)) {
      return;
    }
    Set<Site> onAxis = requireNonNull(Sites.onAxis(from, step.axis()));
    Site first = from.iterator().next();
    if (from.stream()
        .anyMatch(
            site ->
                site.layer().info().table()
                    && site.path().features() > 0
                    && StoredColumns.of(site.layer()).all().stream()
                        .anyMatch(column -> column.name().equals(local))
                    && "".equals(test.namespace())
                    && step.axis().equals(AxisStep.CHILD))) {
      // The table has that column, and no value in it.
      return;
    }
    Candidate nearest = nearest(step, local, from, onAxis);
    boolean misspelt =
        nearest != null
            && nearest.typos() == 0
            && onAxis.contains(nearest.from().at(nearest.path()));
    if (!misspelt && mayBeAbsent(step, around)) {
      return;
    }
    boolean attribute = step.axis().equals(AxisStep.ATTRIBUTE);
    boolean anywhere =
        step.context() instanceof AxisStep above
            && above.axis().equals(AxisStep.DESCENDANT_OR_SELF);
    String where =
        from.size() == 1 && first.path().id() != 0 && !anywhere && step.isDownward()
            ? " in " + new Spelling(first.layer()).step(first.path())
            : anywhere ? "" : " there";
    advice.accept(
        "%s has no %s%s%s%s"
            .formatted(
                layers(from),
                attribute ? "attribute @" : "element ",
                test.written(),
                where,
                nearest != null ? "; write " + spelled(nearest, onAxis) : listed(onAxis, first)),
        step.at());
  }

  private static String layers(Set<Site> from) {
    return from.stream().map(Site::layerName).distinct().collect(Collectors.joining(" or "));
  }

  /** A query may ask whether something is absent, or name several things of which some exist. */
  private boolean mayBeAbsent(AxisStep step, Deque<Expr> around) {
    if (step.axis().equals(AxisStep.SELF)) {
      return true;
    }
    for (Expr outer : around) {
      if (outer instanceof Call call) {
        return call.standardName().equals("not") || call.standardName().equals("empty");
      } else if (outer instanceof Concatenation
          || (outer instanceof Binary set && set.operator().equals("|"))) {
        Set<Site> all = sites.of(outer);
        if (all == null || !all.isEmpty()) {
          return true;
        }
      } else if (!(outer instanceof AxisStep)) {
        return false;
      }
    }
    return false;
  }

  private static @Nullable Candidate nearest(
      AxisStep step, String local, Set<Site> from, Set<Site> onAxis) {
    List<Candidate> candidates = new ArrayList<>();
    onAxis.forEach(site -> consider(local, site, site.path(), 0, candidates));
    if (step.isDownward()) {
      from.stream()
          .limit(MAX_STARTS)
          .forEach(site -> addBelow(local, site, site.path(), 1, candidates));
    }
    return candidates.stream().min(Comparator.comparingInt(Candidate::cost)).orElse(null);
  }

  private static void addBelow(
      String local, Site from, PathSummary path, int depth, List<Candidate> candidates) {
    for (PathSummary child : path.children()) {
      consider(local, from, child, depth, candidates);
      addBelow(local, from, child, depth + 1, candidates);
    }
  }

  private static void consider(
      String local, Site from, PathSummary path, int depth, List<Candidate> candidates) {
    int typos = Typos.between(local, path.local());
    if (typos >= 0) {
      candidates.add(
          new Candidate(
              from, path, typos, 100 * typos + 2 * depth + (local.equals(path.local()) ? 0 : 1)));
    }
  }

  private static String spelled(Candidate nearest, Set<Site> onAxis) {
    Spelling spelling = new Spelling(nearest.from().layer());
    return onAxis.contains(nearest.from().at(nearest.path()))
        ? spelling.step(nearest.path())
        : spelling.steps(nearest.from().path(), nearest.path());
  }

  private static String listed(Set<Site> onAxis, Site first) {
    boolean hasFeatures = onAxis.stream().anyMatch(site -> site.path().features() > 0);
    List<String> names =
        onAxis.stream()
            .filter(
                site ->
                    site.layer().equals(first.layer())
                        && (!hasFeatures || site.path().features() > 0))
            .map(Site::path)
            .map(new Spelling(first.layer())::step)
            .distinct()
            .toList();
    return names.isEmpty() || names.size() > MAX_LISTED
        ? "; 'geocache describe " + first.layerName() + "' lists its names"
        : (hasFeatures ? "; its features are " : ", only ") + String.join(", ", names);
  }
}
