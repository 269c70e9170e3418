package org.geocache.query.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import net.sf.saxon.value.BooleanValue;
import org.geocache.query.plan.JoinKey;
import org.geocache.query.plan.LookupJoin;
import org.geocache.query.run.ItemIndex.Found;
import org.geocache.query.run.ItemIndex.Side;
import org.jspecify.annotations.Nullable;

/** Loops over the items that the most selective key of a {@link LookupJoin} finds. */
final class LookupJoinStage implements Stage {
  private static final int MAX_REMEMBERED_MATCHES = 16;

  private final LookupJoin join;
  private final Run run;
  private final Loop loop;
  private final Evaluation source;
  private final List<Side> keys = new ArrayList<>();
  private final List<Side> probes = new ArrayList<>();
  private final Memo<IndexedItems<ItemIndex>> memo;
  private final Function<Tuple, IndexedItems<ItemIndex>> gather;

  /** The field that decides the only probe, if there is such. */
  private final @Nullable FieldEvaluation probed;

  private @Nullable Found[] byKey = {};

  LookupJoinStage(LookupJoin join, Interpreter interpreter) {
    this.join = join;
    run = interpreter.run;
    loop = new Loop(join.loop(), run.cancellation());
    source = interpreter.of(join.loop().source());
    memo = new Memo<>(join, join.roots(), run);
    gather =
        tuple ->
            new IndexedItems<>(
                source.value(tuple),
                () -> join.keys().stream().flatMap(List::stream).map(this::emptyIndex).toList());
    for (List<JoinKey> choices : join.keys()) {
      for (JoinKey key : choices) {
        JoinKey.Close close = key instanceof JoinKey.Close near ? near : null;
        keys.add(
            new Side(
                interpreter.of(key.key()),
                close == null ? null : interpreter.of(close.keyReach())));
        probes.add(
            new Side(
                interpreter.of(key.probe()),
                close == null ? null : interpreter.of(close.probeReach())));
      }
    }
    probed =
        probes.size() == 1 && join.keys().get(0).get(0) instanceof JoinKey.Equal
            ? probes.get(0).values().source()
            : null;
  }

  private ItemIndex emptyIndex(JoinKey key) {
    if (key instanceof JoinKey.Equal equal) {
      return new HashIndex(
          equal.general(), new AtomicKeys(run, run.collator(equal.collation(), -1)));
    }
    JoinKey.Close close = (JoinKey.Close) key;
    return new BoxIndex(close.unit(), close.geodesic(), run.session.functions());
  }

  @Override
  public Cursor open(Cursor input) {
    return input.flatMap(this::open);
  }

  @Override
  public Cursor open(Tuple tuple) {
    IndexedItems<ItemIndex> indexed = memo.get(tuple, gather);
    List<ItemIndex> indexes = indexed.indexes(tuple, loop, keys);
    Found found = indexes == null ? null : remembered(indexes, tuple);
    Tuple flagged = tuple.with(join.unchecked(), BooleanValue.get(found == null || !found.exact()));
    return loop.over(indexed.items, found == null ? null : found.indexes(), flagged);
  }

  /** A probe that depends on one field finds the same for each of that field's keys. */
  private @Nullable Found remembered(List<ItemIndex> indexes, Tuple tuple) {
    int key = probed == null || !join.roots().isEmpty() ? -1 : probed.key(tuple);
    if (probed == null || key < 0) {
      return candidates(indexes, tuple);
    }
    if (byKey.length == 0) {
      byKey = new Found[probed.keys()];
    }
    Found found = byKey[key] != null ? byKey[key] : candidates(indexes, tuple);
    byKey[key] = found != null && found.indexes().length <= MAX_REMEMBERED_MATCHES ? found : null;
    return found;
  }

  private @Nullable Found candidates(List<ItemIndex> indexes, Tuple tuple) {
    Found fewest = null;
    for (int list = 0, at = 0; list < join.keys().size(); list++) {
      Found any = Found.NONE;
      for (int left = join.keys().get(list).size(); left > 0; left--, at++) {
        Found found = any == null ? null : indexes.get(at).find(probes.get(at), tuple);
        any = any == null || found == null ? null : any.or(found);
      }
      if (any != null && (fewest == null || any.indexes().length < fewest.indexes().length)) {
        fewest = any;
      }
    }
    return fewest;
  }
}
