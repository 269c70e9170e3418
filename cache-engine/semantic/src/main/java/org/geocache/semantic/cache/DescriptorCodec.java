package org.geocache.semantic.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.geocache.geometry.Relation;
import org.geocache.geometry.Shape;
import org.geocache.semantic.predicate.Condition;
import org.geocache.semantic.predicate.Condition.All;
import org.geocache.semantic.predicate.Condition.Any;
import org.geocache.semantic.predicate.Condition.Close;
import org.geocache.semantic.predicate.Condition.Exists;
import org.geocache.semantic.predicate.Condition.Far;
import org.geocache.semantic.predicate.Condition.Has;
import org.geocache.semantic.predicate.Condition.Near;
import org.geocache.semantic.predicate.Condition.Not;
import org.geocache.semantic.predicate.Condition.Related;
import org.geocache.semantic.predicate.Condition.Spatial;
import org.geocache.semantic.predicate.Conditions;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.semantic.predicate.Step;
import org.geocache.semantic.predicate.Term;
import org.geocache.semantic.predicate.Term.Field;
import org.geocache.semantic.predicate.ValueSet;
import org.jspecify.annotations.Nullable;

/** A descriptor's form in the saved cache. A letter tags each condition. */
final class DescriptorCodec {
  private DescriptorCodec() {}

  static void write(Descriptor descriptor, DataOutputStream out) throws IOException {
    out.writeInt(descriptor.arity());
    for (Descriptor.Source source : descriptor.sources()) {
      write(source.layer(), out);
      out.writeLong(source.version());
      out.writeInt(source.paths().size());
      for (int path : source.paths()) {
        out.writeInt(path);
      }
    }
    write(descriptor.conditions(), out);
  }

  static Descriptor read(ByteBuffer in) {
    List<Descriptor.Source> sources = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      String layer = text(in);
      long version = in.getLong();
      Set<Integer> paths = new HashSet<>();
      for (int more = in.getInt(); more > 0; more--) {
        paths.add(in.getInt());
      }
      sources.add(new Descriptor.Source(layer, version, Set.copyOf(paths)));
    }
    return Descriptor.of(sources, conditions(in));
  }

  private static void write(Collection<Condition> conditions, DataOutputStream out)
      throws IOException {
    out.writeInt(conditions.size());
    for (Condition condition : conditions) {
      write(condition, out);
    }
  }

  private static List<Condition> conditions(ByteBuffer in) {
    List<Condition> conditions = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      conditions.add(condition(in));
    }
    return conditions;
  }

  private static void write(Condition condition, DataOutputStream out) throws IOException {
    if (condition instanceof All all) {
      out.writeByte('&');
      write(all.parts(), out);
    } else if (condition instanceof Any any) {
      out.writeByte('|');
      write(any.parts(), out);
    } else if (condition instanceof Not not) {
      out.writeByte('!');
      write(not.part(), out);
    } else if (condition instanceof Exists exists) {
      out.writeByte('E');
      write(exists.field(), out);
    } else if (condition instanceof Has has) {
      out.writeByte('H');
      write(has.field(), out);
      write(has.values(), out);
      out.writeBoolean(has.single());
    } else if (condition instanceof Related related) {
      out.writeByte('R');
      write(related.relation().name(), out);
      write(related.a(), out);
      write(related.b(), out);
    } else if (condition instanceof Spatial spatial) {
      out.writeByte(spatial instanceof Far ? 'F' : spatial instanceof Close ? 'C' : 'N');
      write(spatial.a(), out);
      write(spatial.b(), out);
      out.writeDouble(spatial instanceof Far far ? far.bound() : spatial.reach());
    }
  }

  private static Condition condition(ByteBuffer in) {
    byte tag = in.get();
    return switch (tag) {
      case '&' -> Conditions.all(conditions(in));
      case '|' -> Conditions.any(conditions(in));
      case '!' -> new Not(condition(in));
      case 'E' -> new Exists((Field) term(in));
      case 'H' -> new Has((Field) term(in), values(in), flag(in));
      case 'R' -> new Related(Relation.valueOf(text(in)), (Field) term(in), term(in));
      case 'F' -> new Far((Field) term(in), term(in), in.getDouble());
      case 'C' -> new Close((Field) term(in), term(in), in.getDouble());
      case 'N' -> new Near((Field) term(in), term(in), in.getDouble());
      default -> throw new IllegalArgumentException("unknown condition " + tag);
    };
  }

  private static void write(Term term, DataOutputStream out) throws IOException {
    out.writeBoolean(term instanceof Field);
    if (term instanceof Field field) {
      out.writeInt(field.variable());
      out.writeInt(field.path().size());
      for (Step step : field.path()) {
        write(step.axis().name(), out);
        writeOptional(step.namespace(), out);
        writeOptional(step.local(), out);
      }
    } else {
      write(((Term.Constant) term).shape().encode(), out);
    }
  }

  private static Term term(ByteBuffer in) {
    if (!flag(in)) {
      return new Term.Constant(Shape.decode(ByteBuffer.wrap(bytes(in)), 0, null));
    }
    int variable = in.getInt();
    List<Step> path = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      path.add(new Step(Step.Axis.valueOf(text(in)), optional(in), optional(in)));
    }
    return new Field(variable, List.copyOf(path));
  }

  private static void write(ValueSet values, DataOutputStream out) throws IOException {
    out.writeBoolean(values.numeric());
    out.writeInt(values.cuts().size());
    for (ValueSet.Cut cut : values.cuts()) {
      write(cut.value().toString(), out);
      out.writeBoolean(cut.above());
    }
    out.writeBoolean(values.fromStart());
    out.writeBoolean(values.nan());
  }

  private static ValueSet values(ByteBuffer in) {
    boolean numeric = flag(in);
    List<ValueSet.Cut> cuts = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      cuts.add(new ValueSet.Cut(numeric ? Double.valueOf(text(in)) : text(in), flag(in)));
    }
    return new ValueSet(numeric, flag(in), List.copyOf(cuts), flag(in));
  }

  private static void writeOptional(@Nullable String text, DataOutputStream out)
      throws IOException {
    out.writeBoolean(text != null);
    if (text != null) {
      write(text, out);
    }
  }

  private static @Nullable String optional(ByteBuffer in) {
    return flag(in) ? text(in) : null;
  }

  static void write(String text, DataOutputStream out) throws IOException {
    write(text.getBytes(UTF_8), out);
  }

  static String text(ByteBuffer in) {
    return new String(bytes(in), UTF_8);
  }

  private static void write(byte[] bytes, DataOutputStream out) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static byte[] bytes(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return bytes;
  }

  private static boolean flag(ByteBuffer in) {
    return in.get() != 0;
  }
}
