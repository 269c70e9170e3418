package org.geocache.query.run;

import net.sf.saxon.om.SequenceIterator;
import org.geocache.query.answer.Answer;
import org.geocache.query.answer.TemplateWriter;
import org.geocache.query.plan.Templated;
import org.geocache.semantic.tree.LayerReader;
import org.jspecify.annotations.Nullable;

/** Writes the answer's items for a tuple straight from its features. */
final class TemplateEvaluation implements Evaluation {
  private final Templated templated;
  private final int[] ordinals;
  private @Nullable TemplateWriter writer;

  TemplateEvaluation(Templated templated) {
    this.templated = templated;
    ordinals = new int[templated.features().size()];
  }

  @Override
  public SequenceIterator iterate(Tuple tuple) {
    throw new IllegalStateException("a template stands only where the answer is written");
  }

  @Override
  public void write(Tuple tuple, Answer answer) {
    for (int i = 0; i < ordinals.length; i++) {
      ordinals[i] = tuple.feature(templated.features().get(i)).ordinal();
    }
    if (writer == null) {
      LayerReader[] readers = new LayerReader[ordinals.length];
      for (int i = 0; i < readers.length; i++) {
        readers[i] = tuple.feature(templated.features().get(i)).getTreeInfo().reader();
      }
      writer = new TemplateWriter(templated.items(), readers, answer);
    }
    writer.accept(ordinals);
  }
}
