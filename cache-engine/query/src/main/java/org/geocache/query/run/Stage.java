package org.geocache.query.run;

import java.util.List;

/** An operator, made ready for one run. */
interface Stage {
  /** Starts on one evaluation of the pipeline. */
  Cursor open(Cursor input);

  static Cursor openAll(List<Stage> stages, Cursor input) {
    Cursor tuples = input;
    for (Stage stage : stages) {
      tuples = stage.open(tuples);
    }
    return tuples;
  }
}
