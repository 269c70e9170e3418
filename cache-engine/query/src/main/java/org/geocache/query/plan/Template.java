package org.geocache.query.plan;

import java.util.List;
import org.geocache.semantic.predicate.Term.Field;
import org.geocache.xml.Name;

/** A return clause that only copies and concatenates fields, and so needs no XQuery engine. */
public sealed interface Template {
  /** A string. */
  sealed interface Text extends Template {}

  /** A string as written in the query. */
  record Literal(String value) implements Text {}

  /** The string values of the parts, with a separator between them. A copy gives one a node. */
  record Joined(List<Template> parts, String separator) implements Text {}

  /** The nodes of a field. */
  record Copy(Field field) implements Template {}

  /** An attribute of a constructed element. */
  record Attribute(Name name, Text value) {}

  /** A constructed element. */
  record Element(Name name, List<Attribute> attributes, List<Template> content)
      implements Template {}
}
