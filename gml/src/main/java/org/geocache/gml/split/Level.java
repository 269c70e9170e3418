package org.geocache.gml.split;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geocache.gml.Gml;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/**
 * The children of all elements on one path of the frame, and what each name among them has turned
 * out to be. Children that have no id are judged by name, together and once, so that they agree.
 */
final class Level {
  private static final int MAX_NAMES = 10_000;

  /** What an element is to the layer. */
  enum Role {
    FEATURE,
    /** It holds features. */
    FRAME,
    /** It is none and holds none, like a header. */
    CONTENT
  }

  private final Map<Name, Role> roles = new HashMap<>();
  private final Set<Name> repeatedNames = new HashSet<>();
  private final Map<Name, Level> below = new HashMap<>();
  private final boolean inRepeatedWrapper;
  private boolean hasMembers;
  private boolean hasFrames;
  private boolean hasObjects;
  private boolean hasLocated;
  private boolean hasRepeats;

  Level(boolean inRepeatedWrapper) {
    this.inRepeatedWrapper = inRepeatedWrapper;
  }

  Level below(Name name) {
    if (below.size() == MAX_NAMES) {
      below.clear();
    }
    return below.computeIfAbsent(name, own -> new Level(repeatedNames.contains(own)));
  }

  boolean hasMembers() {
    return hasMembers;
  }

  /** Notes that features follow what has been read so far. */
  void expectObjects() {
    hasObjects = true;
  }

  void noteMember() {
    hasMembers = true;
  }

  /** Notes a child with an id, which makes features of those of its name that have none. */
  void noteObject(Name name) {
    hasObjects = true;
    if (roles.size() < MAX_NAMES) {
      roles.put(name, Role.FEATURE);
    }
  }

  @Nullable Role roleOf(Name name) {
    return roles.get(name);
  }

  /** Whether the last sibling, still incomplete, is too small a part of what was read to tell. */
  static boolean wouldMisjudge(Element last, List<Element> before) {
    return !Survey.isMember(last)
        && 4L * Lookahead.size(last) < before.stream().mapToLong(Lookahead::size).sum();
  }

  /** Judges the names of these siblings, of which the last may be incomplete. */
  Map<Name, Role> judge(List<Element> siblings) {
    Map<Name, List<Element>> groups = new LinkedHashMap<>();
    for (Element sibling : siblings) {
      if (Survey.isMember(sibling)) {
        hasMembers |= !sibling.children().isEmpty();
      } else if (Nesting.isNamedCollection(sibling.name())) {
        hasFrames = true;
      } else if (Gml.hasId(sibling.tag()) && !Gml.isGeometry(sibling)) {
        noteObject(sibling.name());
      } else if (!Survey.isDescription(sibling) && !Survey.isText(sibling)) {
        groups.computeIfAbsent(sibling.name(), first -> new ArrayList<>()).add(sibling);
      }
    }
    groups.keySet().removeAll(roles.keySet());
    Map<Name, Survey> surveys = new HashMap<>();
    Map<Name, Role> judged = new HashMap<>();
    groups.forEach(
        (name, group) -> {
          hasRepeats |= group.size() > 1;
          if (!Gml.isGeometry(group.get(0))) {
            Survey survey = Survey.of(group);
            surveys.put(name, survey);
            hasLocated |= survey.isLocated();

            if (Nesting.holdFeatures(group, survey, repeats(group))) {
              judged.put(name, Role.FRAME);
            }
          }
        });
    if (surveys.values().stream().allMatch(survey -> survey.objects == 0)
        && !hasLocated
        && !hasObjects
        && !hasMembers
        && !hasFrames) {
      List<Element> body = largest(groups, surveys.keySet());
      if (body != null && Nesting.holdPlainRecords(body, repeats(body))) {
        judged.put(body.get(0).name(), Role.FRAME);
      }
    }
    hasFrames |= !judged.isEmpty();
    groups.forEach(
        (name, group) -> {
          Role role = judged.computeIfAbsent(name, own -> roleOf(group, surveys.get(own)));
          // Content is judged anew further on, where an element of its name may hold more.
          if (role != Role.CONTENT && roles.size() < MAX_NAMES) {
            roles.put(name, role);
            if (repeats(group) && group.stream().allMatch(e -> Survey.candidates(e).size() <= 1)) {
              repeatedNames.add(name);
            }
          }
        });
    return judged;
  }

  private boolean repeats(List<Element> group) {
    return inRepeatedWrapper || group.size() > 1;
  }

  /** The role of siblings that hold no features. Geometries have no survey. */
  private Role roleOf(List<Element> group, @Nullable Survey survey) {
    boolean besideFeatures = hasMembers || hasFrames || hasObjects || hasLocated;
    boolean isFeature;
    if (survey == null) {
      // Beside features, geometries are there to be linked to.
      isFeature = !besideFeatures;
    } else if (survey.isLocated() || (survey.box && repeats(group))) {
      isFeature =
          hasMembers
              ? survey.fields && repeats(group)
              : !hasFrames || survey.fields || repeats(group);
    } else if (besideFeatures) {
      isFeature = survey.fields && repeats(group) && !hasMembers && !hasFrames;
    } else {
      isFeature = repeats(group) || !hasRepeats;
    }
    return isFeature ? Role.FEATURE : Role.CONTENT;
  }

  private static @Nullable List<Element> largest(Map<Name, List<Element>> groups, Set<Name> among) {
    List<Element> largest = null;
    long most = 0;
    for (Map.Entry<Name, List<Element>> group : groups.entrySet()) {
      long size = group.getValue().stream().mapToLong(Lookahead::size).sum();
      if (among.contains(group.getKey()) && size > most) {
        most = size;
        largest = group.getValue();
      }
    }
    return largest;
  }
}
