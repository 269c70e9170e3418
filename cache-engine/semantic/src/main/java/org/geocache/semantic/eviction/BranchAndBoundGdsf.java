package org.geocache.semantic.eviction;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.geocache.semantic.region.FragmentStore;
import org.geocache.semantic.region.Resident;

/**
 * GDSF's priorities, but the victims are chosen as a set: the one of least total priority that
 * frees enough room. Plain GDSF evicts from the bottom until there is room, even regions whose
 * fragments others still hold, and so frees nothing with them.
 */
final class BranchAndBoundGdsf extends Gdsf {
  private static final int CHOICE = 24;
  private static final int NODE_BUDGET = 4_000;

  /** Else one large result could push out everything, however much more that was worth. */
  @Override
  public boolean mayDecline() {
    return true;
  }

  @Override
  public int choice() {
    return CHOICE;
  }

  @Override
  public List<Resident> victims(List<Resident> lowest, long excess, FragmentStore store) {
    Map<Integer, Long> lots = store.lots(lowest);
    double[] priorities = new double[lowest.size()];
    for (int i = 0; i < priorities.length; i++) {
      priorities[i] = lowest.get(i).priority();
    }
    int set = new VictimSearch(priorities, lots, excess).run(NODE_BUDGET);
    if (set == 0) {
      // Not even all of them free enough, so the lower half goes, and the search moves up.
      set = (1 << Math.max(1, lowest.size() / 2)) - 1;
    }
    List<Resident> victims = new ArrayList<>();
    for (int i = 0; i < priorities.length; i++) {
      if ((set >> i & 1) == 1) {
        victims.add(lowest.get(i));
      }
    }
    age = Math.max(age, victims.get(0).priority());
    return victims;
  }
}
