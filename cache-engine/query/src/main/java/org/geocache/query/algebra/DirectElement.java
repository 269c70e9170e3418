package org.geocache.query.algebra;

import java.util.ArrayList;
import java.util.List;
import org.geocache.xml.Name;
import org.geocache.xml.Tag;

/** A direct element constructor, without its boundary white space. */
public record DirectElement(
    Name name,
    List<Tag.Declaration> declarations,
    List<Attribute> attributes,
    List<Expr> content,
    int at)
    implements Expr {

  /** Characters as written, as opposed to an enclosed expression. */
  public record Text(String value) implements Expr {
    @Override
    public Expr map(Mapper mapper) {
      return this;
    }
  }

  /** An attribute, whose value is its parts one after another. */
  public record Attribute(Name name, List<Expr> parts) {}

  @Override
  public Expr map(Mapper mapper) {
    List<Attribute> mapped = new ArrayList<>(attributes.size());
    for (Attribute attribute : attributes) {
      mapped.add(new Attribute(attribute.name(), mapper.all(attribute.parts())));
    }
    return new DirectElement(name, declarations, List.copyOf(mapped), mapper.all(content), at);
  }
}
