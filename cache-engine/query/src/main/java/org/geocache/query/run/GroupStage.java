package org.geocache.query.run;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.EmptySequence;
import net.sf.saxon.value.SequenceExtent;
import org.geocache.Cancellation;
import org.geocache.query.algebra.Operator.Group;
import org.geocache.query.algebra.Operator.GroupKey;

/** Groups tuples in a hash table, and gives the groups in the order in which they first appear. */
final class GroupStage implements Stage {
  /** The first tuple of a group with its keys bound, and the items that it has gathered. */
  private record Members(Tuple first, List<List<Item>> gathered) {}

  private final Group group;
  private final Cancellation cancellation;
  private final List<Evaluation> keys = new ArrayList<>();
  private final List<AtomicKeys> equalities = new ArrayList<>();
  private final List<Evaluation> values = new ArrayList<>();

  GroupStage(Group group, Interpreter interpreter) {
    this.group = group;
    Run run = interpreter.run;
    cancellation = run.cancellation();
    for (GroupKey key : group.keys()) {
      keys.add(interpreter.of(key.value()));
      equalities.add(new AtomicKeys(run, run.collator(key.collation(), key.at())));
    }
    group.gathered().forEach(gathering -> values.add(interpreter.of(gathering.value())));
  }

  @Override
  public Cursor open(Cursor input) {
    return Cursor.of(Tuple.EMPTY).flatMap(unused -> grouped(input));
  }

  private Cursor grouped(Cursor input) {
    Map<List<Object>, Members> groups = new LinkedHashMap<>();
    for (Tuple tuple = input.next(); tuple != null; tuple = input.next()) {
      Members members = membersOf(tuple, groups);
      for (int i = 0; i < values.size(); i++) {
        SequenceIterator items = values.get(i).iterate(tuple);
        for (Item item = items.next(); item != null; item = items.next()) {
          members.gathered().get(i).add(item);
        }
      }
    }
    Iterator<Members> each = groups.values().iterator();
    return () -> {
      cancellation.check();
      if (!each.hasNext()) {
        return null;
      }
      Members members = each.next();
      each.remove();
      Tuple tuple = members.first();
      for (int i = 0; i < values.size(); i++) {
        tuple =
            tuple.with(
                group.gathered().get(i).variable(),
                SequenceExtent.makeSequenceExtent(members.gathered().get(i)));
      }
      return tuple;
    };
  }

  private Members membersOf(Tuple tuple, Map<List<Object>, Members> groups) {
    List<Object> identity = new ArrayList<>(keys.size());
    Tuple keyed = tuple;
    for (int i = 0; i < keys.size(); i++) {
      GroupKey declared = group.keys().get(i);
      AtomicValue key = Values.key(keys.get(i).iterate(tuple), "a group by", declared.at());
      identity.add(key == null ? List.of() : equalities.get(i).of(key));
      keyed = keyed.with(declared.variable(), key == null ? EmptySequence.getInstance() : key);
    }
    Members members = groups.get(identity);
    if (members == null) {
      members = new Members(keyed, new ArrayList<>(values.size()));
      for (int i = 0; i < values.size(); i++) {
        members.gathered().add(new ArrayList<>(1));
      }
      groups.put(identity, members);
    }
    return members;
  }
}
