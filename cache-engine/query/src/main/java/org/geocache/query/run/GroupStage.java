package org.geocache.query.run;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.EmptySequence;
import org.geocache.query.algebra.Operator.Group;
import org.geocache.query.algebra.Operator.GroupKey;
import org.geocache.query.node.SequenceBuilder;
import org.geocache.query.scalar.Form;
import org.jspecify.annotations.Nullable;

/**
 * Groups tuples in a hash table, and gives the groups in the order in which they first appear.
 *
 * <p>Once the table has its share of the heap, the tuples of new keys go to disk. All of those
 * groups appeared later than the table's, so they are grouped in a further round, after the table's
 * have been given.
 */
final class GroupStage implements Stage {
  private static final int GROUP_BYTES = 300;
  private static final int GATHERING_BYTES = 80;

  /** The first tuple of a group, its keys, and the items that it has gathered. */
  private static final class Members {
    final Object identity;
    final Tuple first;
    final GroundedValue[] keys;
    final SequenceBuilder[] gathered;

    Members(Object identity, Tuple first, GroundedValue[] keys, int gatherings) {
      this.identity = identity;
      this.first = first;
      this.keys = keys;
      gathered = new SequenceBuilder[gatherings];
      Arrays.setAll(gathered, each -> new SequenceBuilder());
    }
  }

  private final Group group;
  private final Run run;
  private final Evaluation[] keys;
  private final AtomicKeys[] equalities;
  private final Evaluation[] values;

  GroupStage(Group group, Interpreter interpreter) {
    this.group = group;
    run = interpreter.run;
    keys = new Evaluation[group.keys().size()];
    equalities = new AtomicKeys[keys.length];
    for (int i = 0; i < keys.length; i++) {
      GroupKey key = group.keys().get(i);
      keys[i] = interpreter.of(key.value());
      equalities[i] = new AtomicKeys(run, run.collator(key.collation(), key.at()));
    }
    values = new Evaluation[group.gathered().size()];
    Arrays.setAll(values, i -> interpreter.of(group.gathered().get(i).value()));
  }

  @Override
  public Cursor open(Cursor input) {
    throw new IllegalStateException("a grouping takes a whole flow");
  }

  @Override
  public Cursor open(Flow input, Tuple start) {
    Table table = new Table(input, start);
    input.drain(start, table, true);
    return table.groups();
  }

  private Object identityOf(GroundedValue[] keyValues) {
    if (keyValues.length == 1) {
      return identityOf(keyValues[0], 0);
    }
    Object[] all = new Object[keyValues.length];
    Arrays.setAll(all, i -> identityOf(keyValues[i], i));
    return Arrays.asList(all);
  }

  private Object identityOf(GroundedValue key, int index) {
    return key instanceof AtomicValue atom ? equalities[index].of(atom) : List.of();
  }

  /** Adds a tuple to its group, and returns the group if it is new and so not yet in the map. */
  private @Nullable Members add(Tuple tuple, Map<Object, Members> groups) {
    GroundedValue[] keyValues = new GroundedValue[keys.length];
    for (int i = 0; i < keys.length; i++) {
      AtomicValue key =
          Values.key(keys[i].value(tuple, Form.ATOMS), "a group by", group.keys().get(i).at());
      keyValues[i] = key == null ? EmptySequence.getInstance() : key;
    }
    Object identity = identityOf(keyValues);
    Members known = groups.get(identity);
    Members members =
        known != null ? known : new Members(identity, tuple, keyValues, values.length);
    for (int i = 0; i < values.length; i++) {
      members.gathered[i].addAll(values[i].value(tuple));
    }
    return known == null ? members : null;
  }

  private final class Table implements Sink {
    private final Flow input;
    private final Tuple start;
    private final long maxGroups;
    private Map<Object, Members> groups = new LinkedHashMap<>();
    private @Nullable SpillFile file;
    private @Nullable TupleCodec codec;

    Table(Flow input, Tuple start) {
      this.input = input;
      this.start = start;
      maxGroups =
          Math.max(
              1,
              run.session.crew().tuning().spillBytes()
                  / (GROUP_BYTES + (long) GATHERING_BYTES * values.length));
    }

    @Override
    public void take(Cursor tuples) {
      for (Tuple tuple; (tuple = tuples.next()) != null; ) {
        Members fresh = add(tuple, groups);
        if (fresh != null) {
          merge(fresh);
        }
      }
    }

    @Override
    public Part partOf(Interpreter worker) {
      GroupStage own = new GroupStage(group, worker);
      return (tuples, inOrder) -> {
        for (Tuple tuple = tuples.next(); tuple != null; ) {
          Map<Object, Members> part = new LinkedHashMap<>();
          for (; tuple != null && part.size() < Evaluation.BATCH; tuple = tuples.next()) {
            Members fresh = own.add(tuple, part);
            if (fresh != null) {
              part.put(fresh.identity, fresh);
            }
          }
          inOrder.accept(() -> part.values().forEach(this::merge));
        }
      };
    }

    private void merge(Members more) {
      Members known = groups.get(more.identity);
      if (known != null) {
        for (int i = 0; i < values.length; i++) {
          known.gathered[i].addAll(more.gathered[i].build());
        }
      } else if (groups.size() < maxGroups) {
        groups.put(more.identity, more);
      } else {
        spill(more);
      }
    }

    private void spill(Members members) {
      file = file == null ? run.spillFile() : file;
      codec = codec == null ? new TupleCodec(input.varying(), start) : codec;
      codec.write(members.first, file);
      for (GroundedValue key : members.keys) {
        codec.writeValue(key, false, file);
      }
      for (SequenceBuilder gathered : members.gathered) {
        codec.writeValue(gathered.build(), true, file);
      }
    }

    /** Groups what the last round left on disk. */
    private void nextRound(SpillFile left, TupleCodec leftCodec) {
      groups = new LinkedHashMap<>();
      file = null;
      for (SpillFile.Reader in = left.endRun(); in.hasMore(); ) {
        run.cancellation().check();
        Tuple first = leftCodec.read(in);
        GroundedValue[] keyValues = new GroundedValue[keys.length];
        Arrays.setAll(keyValues, i -> (GroundedValue) leftCodec.readValue(in));
        Members members = new Members(identityOf(keyValues), first, keyValues, values.length);
        for (SequenceBuilder gathered : members.gathered) {
          gathered.addAll((GroundedValue) leftCodec.readValue(in));
        }
        merge(members);
      }
      left.close();
    }

    Cursor groups() {
      return new Cursor() {
        private Iterator<Members> each = groups.values().iterator();

        @Override
        public @Nullable Tuple next() {
          run.cancellation().check();
          if (!each.hasNext() && file != null) {
            nextRound(file, requireNonNull(codec));
            each = groups.values().iterator();
          }
          if (!each.hasNext()) {
            return null;
          }
          Members members = each.next();
          each.remove();
          return bound(members);
        }
      };
    }
  }

  private Tuple bound(Members members) {
    Tuple tuple = members.first;
    for (int i = 0; i < keys.length; i++) {
      tuple = tuple.with(group.keys().get(i).variable(), members.keys[i]);
    }
    for (int i = 0; i < values.length; i++) {
      tuple = tuple.with(group.gathered().get(i).variable(), members.gathered[i].build());
    }
    return tuple;
  }
}
