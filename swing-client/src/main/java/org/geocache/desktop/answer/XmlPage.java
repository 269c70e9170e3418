package org.geocache.desktop.answer;

import java.util.ArrayList;
import java.util.List;
import org.geocache.answer.Items;
import org.geocache.desktop.widget.DisplayText;
import org.geocache.xml.Element;
import org.geocache.xml.Node;
import org.geocache.xml.XmlWriter;

/**
 * Some items of an answer, laid out for reading: indented, and with very long text folded.
 *
 * @param starts the offset in {@code text} of each item
 */
record XmlPage(String text, List<Integer> starts) {
  private static final int MAX_TEXT_LENGTH = 400;
  private static final int MAX_ITEM_LENGTH = 12_000;

  static XmlPage of(List<Row> rows) {
    StringBuilder page = new StringBuilder();
    List<Integer> starts = new ArrayList<>();
    for (Row row : rows) {
      starts.add(page.length());
      Element element = Items.parse(row.text()).element();
      String item = row.text();
      if (element != null) {
        XmlWriter writer = new XmlWriter();
        writer.node(indented(element, "\n"));
        item = writer.take();
      }
      page.append(folded(item, MAX_ITEM_LENGTH)).append('\n');
    }
    return new XmlPage(page.toString(), starts);
  }

  /** Mixed content stays on its line, since space there would be a part of the text. */
  private static Element indented(Element element, String margin) {
    boolean hasText =
        element.content().stream()
            .anyMatch(node -> node instanceof Node.Text text && !text.value().isBlank());
    boolean inline = hasText || element.children().isEmpty();
    List<Node> content = new ArrayList<>();
    for (Node node : element.content()) {
      if (inline) {
        content.add(
            node instanceof Node.Text text
                ? new Node.Text(folded(text.value(), MAX_TEXT_LENGTH))
                : node);
      } else if (!(node instanceof Node.Text)) {
        content.add(new Node.Text(margin + "  "));
        content.add(node instanceof Element child ? indented(child, margin + "  ") : node);
      }
    }
    if (!inline) {
      content.add(new Node.Text(margin));
    }
    return new Element(element.tag(), content);
  }

  private static String folded(String text, int most) {
    if (text.length() <= most) {
      return text;
    }
    int kept = Character.isLowSurrogate(text.charAt(most)) ? most - 1 : most;
    return text.substring(0, kept)
        + " … "
        + DisplayText.count(text.length() - kept, "more character");
  }
}
