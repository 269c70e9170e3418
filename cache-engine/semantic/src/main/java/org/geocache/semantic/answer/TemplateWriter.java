package org.geocache.semantic.answer;

import java.util.List;
import java.util.function.Consumer;
import org.geocache.semantic.answer.Template.Attribute;
import org.geocache.semantic.answer.Template.Copy;
import org.geocache.semantic.answer.Template.Element;
import org.geocache.semantic.answer.Template.Joined;
import org.geocache.semantic.answer.Template.Literal;
import org.geocache.semantic.answer.Template.Text;
import org.geocache.semantic.tree.LayerReader;
import org.geocache.semantic.tree.TreeNode;
import org.geocache.warehouse.Tokens;
import org.geocache.xml.XmlWriter;

/** Writes the items that a return clause gives for each tuple. */
final class TemplateWriter implements Consumer<int[]> {
  /** Where a string goes, which decides how it is escaped. */
  private enum Place {
    ITEM,
    CONTENT,
    ATTRIBUTE
  }

  private final List<Template> items;
  private final LayerReader[] readers;
  private final AnswerWriter answer;
  private final XmlWriter xml;

  TemplateWriter(List<Template> items, LayerReader[] readers, AnswerWriter answer) {
    this.items = items;
    this.readers = readers;
    this.answer = answer;
    xml = answer.xml();
  }

  @Override
  public void accept(int[] tuple) {
    for (int i = 0; i < items.size(); i++) {
      Template item = items.get(i);
      if (item instanceof Element element) {
        element(element, tuple);
        answer.endItem(true);
      } else if (item instanceof Copy copy) {
        for (TreeNode node : nodes(copy, tuple)) {
          if (node.kind() == Tokens.ELEMENT) {
            node.copyTo(answer);
            answer.endItem(true);
          } else {
            answer.atomic(node.text());
          }
        }
      } else {
        text((Text) item, tuple, Place.ITEM);
        answer.endItem(false);
      }
    }
  }

  private void element(Element element, int[] tuple) {
    xml.startElement(element.name());
    for (int i = 0; i < element.attributes().size(); i++) {
      Attribute attribute = element.attributes().get(i);
      xml.startAttribute(attribute.name());
      text(attribute.value(), tuple, Place.ATTRIBUTE);
      xml.endAttribute();
    }
    for (int i = 0; i < element.content().size(); i++) {
      Template part = element.content().get(i);
      if (part instanceof Copy copy) {
        List<TreeNode> nodes = nodes(copy, tuple);
        for (int j = 0; j < nodes.size(); j++) {
          nodes.get(j).copyTo(answer);
        }
      } else if (part instanceof Element child) {
        element(child, tuple);
      } else {
        text((Text) part, tuple, Place.CONTENT);
      }
    }
    xml.endElement();
  }

  private void text(Text text, int[] tuple, Place place) {
    if (text instanceof Literal literal) {
      put(literal.value(), place);
      return;
    }
    Joined joined = (Joined) text;
    String separator = "";
    for (int i = 0; i < joined.parts().size(); i++) {
      if (joined.parts().get(i) instanceof Copy copy) {
        List<TreeNode> nodes = nodes(copy, tuple);
        for (int j = 0; j < nodes.size(); j++) {
          put(separator, place);
          put(nodes.get(j).text(), place);
          separator = joined.separator();
        }
      } else {
        put(separator, place);
        text((Text) joined.parts().get(i), tuple, place);
        separator = joined.separator();
      }
    }
  }

  private void put(String value, Place place) {
    if (value.isEmpty()) {
      return;
    }
    if (place == Place.ITEM) {
      xml.raw(value);
    } else if (place == Place.CONTENT) {
      xml.text(value);
    } else {
      xml.attributeText(value);
    }
  }

  private List<TreeNode> nodes(Copy copy, int[] tuple) {
    int variable = copy.field().variable();
    return readers[variable].feature(tuple[variable]).node().select(copy.field().path());
  }
}
