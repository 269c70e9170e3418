package org.geocache.query.run;

import java.util.List;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.value.DoubleValue;
import net.sf.saxon.value.EmptySequence;
import org.geocache.query.node.SequenceBuilder;
import org.geocache.query.scalar.Dates;
import org.geocache.query.scalar.Form;
import org.geocache.semantic.predicate.Step;
import org.geocache.semantic.tree.FieldColumns;
import org.geocache.semantic.tree.FieldReader;
import org.geocache.semantic.tree.LayerReader;
import org.geocache.warehouse.Moments;
import org.jspecify.annotations.Nullable;

/** The values of one field of a layer's features, from its columns where there are such. */
final class FieldValues {
  final FieldReader field;

  FieldValues(LayerReader reader, List<Step> steps) {
    field = new FieldReader(reader, steps);
  }

  /** Null unless a column has them in this form. */
  @Nullable GroundedValue typed(int ordinal, Form form) {
    FieldColumns columns = form == Form.ATOMS ? null : field.columns();
    if (columns != null && form == Form.NUMBERS && columns.hasNumbers) {
      double number = columns.number(ordinal);
      return FieldColumns.isAbsent(number) ? EmptySequence.getInstance() : new DoubleValue(number);
    } else if (columns != null && form.takes(columns.momentKind)) {
      long moment = columns.moment(ordinal);
      return moment == Moments.NONE
          ? EmptySequence.getInstance()
          : Moments.isExact(moment) ? Dates.of(moment) : null;
    }
    return null;
  }

  GroundedValue fromText(int ordinal, Form form) {
    FieldColumns columns = field.columns();
    if (columns.codes > 0) {
      int code = columns.code(ordinal);
      return code == 0 ? EmptySequence.getInstance() : form.ofText(columns.word(code));
    } else if (columns.hasPlainIntegers) {
      double number = columns.number(ordinal);
      return FieldColumns.isAbsent(number)
          ? EmptySequence.getInstance()
          : form.ofText(Long.toString((long) number));
    }
    List<String> texts = field.texts(ordinal);
    if (texts.size() == 1) {
      return form.ofText(texts.get(0));
    }
    SequenceBuilder all = new SequenceBuilder();
    texts.forEach(text -> all.add(form.ofText(text)));
    return all.build();
  }
}
