package org.geocache.query.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.EmptySequence;
import org.geocache.query.algebra.Operator.Sort;
import org.geocache.query.run.RowOrder.Row;
import org.geocache.semantic.execution.Crew;
import org.jspecify.annotations.Nullable;

/**
 * Sorts tuples, stably. With a limit it holds twice that many at most. Without, what outgrows its
 * share of the heap goes to disk in sorted runs, which are merged.
 */
final class SortStage implements Stage {
  /** Fewer rows are sorted sooner than another thread starts. */
  private static final int MIN_SHARED_ROWS = 20_000;

  private final Sort sort;
  private final Run run;
  private final RowOrder order;
  private final @Nullable Evaluation keep;

  SortStage(Sort sort, Interpreter interpreter) {
    this.sort = sort;
    run = interpreter.run;
    order = new RowOrder(sort.keys(), interpreter);
    keep = sort.keep() == null ? null : interpreter.of(sort.keep());
  }

  @Override
  public Cursor open(Cursor input) {
    Sorter sorter = new Sorter(null, Tuple.EMPTY);
    sorter.take(input);
    return sorter.sorted();
  }

  @Override
  public Cursor open(Flow input, Tuple start) {
    Sorter sorter = new Sorter(input, start);
    Cursor leading =
        keep == null || input.onlySelection() == null
            ? null
            : LeadingRows.of(
                input, start, sort.keys().get(0), Math.max(1, Stages.limit(keep, start)), run);
    if (leading != null) {
      sorter.take(leading);
    } else {
      input.drain(start, sorter, true);
    }
    return sorter.sorted();
  }

  /** Rows in the order in which they came, of which only the first by some order may be wanted. */
  private static final class Rows {
    final List<Row> all = new ArrayList<>();
    private final RowOrder order;
    private final long limit;

    /** No row that comes after this one is wanted. */
    @Nullable Row last;

    Rows(RowOrder order, long limit) {
      this.order = order;
      this.limit = limit;
    }

    /** The bytes that it now holds more. */
    long add(@Nullable Row row) {
      if (row == null || (last != null && order.compare(row, last) >= 0)) {
        return 0;
      }
      all.add(row);
      if (all.size() / 2 >= limit) {
        all.sort(order);
        all.subList((int) limit, all.size()).clear();
        last = all.get(all.size() - 1);
      }
      return last == null ? row.bytes() : 0;
    }
  }

  /** The next row of a sorted run. */
  private record Head(Row row, int number, SpillFile.Reader run) {}

  private final class Sorter implements Sink {
    private final @Nullable Flow input;
    private final Tuple start;
    private final List<SpillFile.Reader> runs = new ArrayList<>(0);
    private Rows rows = new Rows(order, Long.MAX_VALUE);
    private boolean limited = keep == null;
    private long bytes;
    private @Nullable SpillFile file;
    private @Nullable TupleCodec codec;

    /** The last row that is wanted, as far as the threads have been told. */
    private volatile @Nullable Row bound;

    Sorter(@Nullable Flow input, Tuple start) {
      this.input = input;
      this.start = start;
    }

    @Override
    public void take(Cursor tuples) {
      for (Tuple tuple; (tuple = tuples.next()) != null; ) {
        limit(tuple);
        add(order.rowOf(tuple, rows.last));
      }
    }

    /** The limit reads no variable that varies, but may read one of the pipeline's. */
    private void limit(Tuple first) {
      if (!limited) {
        rows = new Rows(order, Math.max(1, Stages.limit(requireNonNull(keep), first)));
        limited = true;
      }
    }

    private void add(@Nullable Row row) {
      bytes += rows.add(row);
      if (input != null && rows.last == null && bytes > run.session.crew().tuning().spillBytes()) {
        spill(input);
      }
    }

    @Override
    public Part partOf(Interpreter worker) {
      RowOrder own = new RowOrder(sort.keys(), worker);
      Evaluation ownKeep = sort.keep() == null ? null : worker.of(sort.keep());
      return (tuples, inOrder) -> {
        Rows part = null;
        for (Tuple tuple; (tuple = tuples.next()) != null; ) {
          if (part == null) {
            part =
                new Rows(
                    own,
                    ownKeep == null ? Long.MAX_VALUE : Math.max(1, Stages.limit(ownKeep, tuple)));
            part.last = bound;
          }
          part.add(own.rowOf(tuple, part.last));
          if (part.all.size() >= Evaluation.BATCH) {
            pass(part.all, inOrder);
            part = null;
          }
        }
        pass(part == null ? List.of() : part.all, inOrder);
      };
    }

    private void pass(List<Row> part, Consumer<Runnable> inOrder) {
      inOrder.accept(
          () -> {
            for (Row row : part) {
              limit(row.tuple);
              add(row);
            }
            bound = rows.last;
          });
    }

    /** Each core sorts a range, and the last sort only merges them. */
    private void sortRows() {
      List<Row> all = rows.all;
      Crew crew = run.session.crew();
      if (all.size() >= MIN_SHARED_ROWS && crew.mayShare()) {
        int ranges = 2 * crew.tuning().cores();
        Row[] array = all.toArray(new Row[0]);
        Iterator<Integer> each = IntStream.range(0, ranges).iterator();
        crew.<RowOrder>share(
            turns -> {
              int range = each.hasNext() ? each.next() : -1;
              return range < 0
                  ? null
                  : (own, inOrder) ->
                      Arrays.sort(
                          array,
                          (int) ((long) array.length * range / ranges),
                          (int) (array.length * (range + 1L) / ranges),
                          own);
            },
            () -> order);
        all.clear();
        all.addAll(Arrays.asList(array));
      }
      all.sort(order);
    }

    private void spill(Flow flow) {
      if (file == null || codec == null) {
        file = run.spillFile();
        codec = new TupleCodec(flow.varying(), start);
      }
      sortRows();
      for (Row row : rows.all) {
        run.cancellation().check();
        codec.write(row.tuple, file);
        for (Object key : row.keys) {
          codec.writeValue(
              key == null ? EmptySequence.getInstance() : RowOrder.valueOf(key), false, file);
        }
      }
      runs.add(file.endRun());
      rows.all.clear();
      bytes = 0;
    }

    Cursor sorted() {
      if (input != null && !runs.isEmpty()) {
        spill(input);
        return merged();
      }
      sortRows();
      Iterator<Row> sorted = rows.all.iterator();
      return () -> {
        run.cancellation().check();
        return sorted.hasNext() ? sorted.next().tuple : null;
      };
    }

    private Cursor merged() {
      PriorityQueue<Head> heads =
          new PriorityQueue<>(
              Comparator.comparing(Head::row, order).thenComparingInt(Head::number));
      for (int number = 0; number < runs.size(); number++) {
        advance(number, runs.get(number), heads);
      }
      return () -> {
        run.cancellation().check();
        Head first = heads.poll();
        if (first == null) {
          requireNonNull(file).close();
          return null;
        }
        advance(first.number(), first.run(), heads);
        return first.row().tuple;
      };
    }

    private void advance(int number, SpillFile.Reader from, PriorityQueue<Head> heads) {
      if (from.hasMore()) {
        Tuple tuple = requireNonNull(codec).read(from);
        @Nullable Object[] keys = new Object[sort.keys().size()];
        for (int i = 0; i < keys.length; i++) {
          keys[i] = order.keyOf(codec.readValue(from) instanceof AtomicValue key ? key : null, i);
        }
        heads.add(new Head(new Row(tuple, keys), number, from));
      }
    }
  }
}
