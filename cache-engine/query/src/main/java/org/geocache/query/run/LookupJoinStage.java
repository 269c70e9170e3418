package org.geocache.query.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.geocache.query.plan.JoinKey;
import org.geocache.query.plan.LookupJoin;
import org.geocache.semantic.execution.IntList;
import org.jspecify.annotations.Nullable;

/** Loops over the items that the most selective key of a {@link LookupJoin} finds. */
final class LookupJoinStage implements Stage {
  private final LookupJoin join;
  private final Loop loop;
  private final Evaluation source;
  private final List<Supplier<ItemIndex>> makers = new ArrayList<>();
  private final Memo<IndexedItems<ItemIndex>> memo;

  LookupJoinStage(LookupJoin join, Interpreter interpreter) {
    this.join = join;
    loop = new Loop(join.loop(), interpreter.run.cancellation());
    source = interpreter.of(join.loop().source());
    memo = new Memo<>(join.roots());
    join.keys().forEach(choices -> choices.forEach(key -> makers.add(maker(key, interpreter))));
  }

  private static Supplier<ItemIndex> maker(JoinKey written, Interpreter interpreter) {
    Run run = interpreter.run;
    Evaluation key = interpreter.of(written.key());
    Evaluation probe = interpreter.of(written.probe());
    if (written instanceof JoinKey.Equal equal) {
      return () ->
          new HashIndex(
              key,
              probe,
              equal.general(),
              new AtomicKeys(run, run.collator(equal.collation(), -1)));
    }
    JoinKey.Close close = (JoinKey.Close) written;
    BoxIndex.Side ofItem = new BoxIndex.Side(key, interpreter.of(close.keyReach()));
    BoxIndex.Side ofTuple = new BoxIndex.Side(probe, interpreter.of(close.probeReach()));
    return () ->
        new BoxIndex(ofItem, ofTuple, close.unit(), close.geodesic(), run.session.functions());
  }

  @Override
  public Cursor open(Cursor input) {
    return input.flatMap(
        tuple -> {
          IndexedItems<ItemIndex> indexed = memo.get(tuple, this::gather);
          List<ItemIndex> indexes = indexed.indexes(tuple);
          return loop.over(
              indexed.items, indexes == null ? null : candidates(indexes, tuple), tuple);
        });
  }

  private IndexedItems<ItemIndex> gather(Tuple tuple) {
    return new IndexedItems<>(
        source.value(tuple), loop, () -> makers.stream().map(Supplier::get).toList());
  }

  private int @Nullable [] candidates(List<ItemIndex> indexes, Tuple tuple) {
    List<IntList> fewest = null;
    long least = Long.MAX_VALUE;
    int first = 0;
    for (List<JoinKey> choices : join.keys()) {
      List<IntList> found = findAny(indexes.subList(first, first + choices.size()), tuple);
      first += choices.size();
      long size = 0;
      for (int i = 0; found != null && i < found.size(); i++) {
        size += found.get(i).size();
      }
      if (found != null && size < least) {
        fewest = found;
        least = size;
      }
    }
    return fewest == null ? null : ItemIndex.merged(fewest);
  }

  private static @Nullable List<IntList> findAny(List<ItemIndex> choices, Tuple tuple) {
    List<IntList> all = new ArrayList<>(3);
    for (ItemIndex index : choices) {
      List<IntList> found = index.find(tuple);
      if (found == null) {
        return null;
      }
      all.addAll(found);
    }
    return all;
  }
}
