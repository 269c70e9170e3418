package org.geocache.query.answer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.function.Consumer;
import org.geocache.query.plan.Template;
import org.geocache.query.plan.Template.Attribute;
import org.geocache.query.plan.Template.Copy;
import org.geocache.query.plan.Template.Element;
import org.geocache.query.plan.Template.Joined;
import org.geocache.query.plan.Template.Literal;
import org.geocache.semantic.tree.FieldReader;
import org.geocache.semantic.tree.LayerReader;
import org.geocache.semantic.tree.TreeNode;
import org.geocache.warehouse.Tokens;
import org.geocache.xml.Name;
import org.geocache.xml.XmlWriter.Place;

/** Writes the items that a return clause gives for each tuple. */
public final class TemplateWriter implements Consumer<int[]> {
  /** A template, bound to this query's layers and output. */
  private interface Piece {
    void write(int[] tuple);
  }

  private final LayerReader[] readers;
  private final Answer answer;
  private final Piece[] items;

  public TemplateWriter(List<Template> templates, LayerReader[] readers, Answer answer) {
    this.readers = readers;
    this.answer = answer;
    items = new Piece[templates.size()];
    for (int i = 0; i < items.length; i++) {
      items[i] = item(templates.get(i));
    }
  }

  @Override
  public void accept(int[] tuple) {
    for (Piece item : items) {
      item.write(tuple);
    }
  }

  private Piece item(Template template) {
    if (template instanceof Copy copy) {
      FieldReader field = fieldOf(copy);
      return tuple -> {
        for (TreeNode node : field.nodes(tuple[copy.field().variable()])) {
          if (node.kind() == Tokens.ELEMENT) {
            answer.copy(node);
            answer.endItem(true);
          } else {
            answer.atomic(node.text());
          }
        }
      };
    }
    Piece piece = piece(template, Place.ALONE);
    boolean markup = template instanceof Element;
    return tuple -> {
      piece.write(tuple);
      answer.endItem(markup);
    };
  }

  private Piece piece(Template template, Place place) {
    if (template instanceof Element element) {
      return new Constructor(element);
    } else if (template instanceof Joined joined) {
      return new Joiner(joined, place);
    } else if (template instanceof Copy copy) {
      FieldReader field = fieldOf(copy);
      int variable = copy.field().variable();
      return tuple -> answer.copy(field, tuple[variable]);
    }
    byte[] text = ((Literal) template).value().getBytes(UTF_8);
    return tuple -> answer.characters(text, 0, text.length, place);
  }

  private FieldReader fieldOf(Copy copy) {
    return new FieldReader(readers[copy.field().variable()], copy.field().path());
  }

  private final class Constructor implements Piece {
    private final Name name;
    private final Name[] attributes;
    private final Piece[] values;
    private final Piece[] content;

    Constructor(Element element) {
      name = element.name();
      attributes = new Name[element.attributes().size()];
      values = new Piece[attributes.length];
      for (int i = 0; i < attributes.length; i++) {
        Attribute attribute = element.attributes().get(i);
        attributes[i] = attribute.name();
        values[i] = piece(attribute.value(), Place.ATTRIBUTE);
      }
      content = new Piece[element.content().size()];
      for (int i = 0; i < content.length; i++) {
        content[i] = piece(element.content().get(i), Place.CONTENT);
      }
    }

    @Override
    public void write(int[] tuple) {
      answer.startElement(name);
      for (int i = 0; i < attributes.length; i++) {
        answer.startAttribute(attributes[i]);
        values[i].write(tuple);
        answer.endAttribute();
      }
      for (Piece part : content) {
        part.write(tuple);
      }
      answer.endElement();
    }
  }

  private final class Joiner implements Piece, FieldReader.Values {
    private final Piece[] parts;
    private final byte[] separator;
    private final Place place;
    private boolean started;

    Joiner(Joined joined, Place place) {
      this.place = place;
      separator = joined.separator().getBytes(UTF_8);
      parts = new Piece[joined.parts().size()];
      for (int i = 0; i < parts.length; i++) {
        if (joined.parts().get(i) instanceof Copy copy) {
          FieldReader field = fieldOf(copy);
          int variable = copy.field().variable();
          parts[i] = tuple -> field.values(tuple[variable], this);
        } else {
          Piece text = piece(joined.parts().get(i), place);
          parts[i] =
              tuple -> {
                separate();
                text.write(tuple);
              };
        }
      }
    }

    @Override
    public void write(int[] tuple) {
      started = false;
      for (Piece part : parts) {
        part.write(tuple);
      }
    }

    @Override
    public void accept(byte[] utf8, int offset, int length) {
      separate();
      answer.characters(utf8, offset, length, place);
    }

    private void separate() {
      if (started) {
        answer.characters(separator, 0, separator.length, place);
      }
      started = true;
    }
  }
}
