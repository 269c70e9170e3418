package org.geocache.query.run;

import java.util.List;

/** An operator, made ready for one run. */
interface Stage {
  /** Starts on one evaluation of the pipeline. */
  Cursor open(Cursor input);

  /** The same, for one tuple. */
  default Cursor open(Tuple input) {
    return open(Cursor.of(input));
  }

  /** The same, for an operator that may need all of its input. */
  default Cursor open(Flow input, Tuple start) {
    return open(input.open(start));
  }

  static Cursor openAll(List<Stage> stages, Cursor input) {
    Cursor tuples = input;
    for (int i = 0; i < stages.size(); i++) {
      tuples = stages.get(i).open(tuples);
    }
    return tuples;
  }
}
