package org.geocache.warehouse;

import java.util.Map;
import java.util.function.Consumer;
import org.geocache.Cancellation;
import org.geocache.xml.XmlSink;

/**
 * A query for eXist.
 *
 * @param text standard XQuery; the paper's spelling has been translated
 * @param namespaces by prefix, those that the text uses without declaring them
 * @param variables values for external variables, by name: a String, Long, BigDecimal, Double or
 *     Boolean is bound as xs:string, xs:integer, xs:decimal, xs:double or xs:boolean
 */
public record PlainQuery(
    String text,
    Map<String, String> namespaces,
    Map<String, Object> variables,
    Cancellation cancellation) {
  /** Receives the items in order. An array is flattened; a map or function is an error. */
  public interface Results {
    /** An atomic value, or the value of an attribute or text node. */
    void atomic(String text);

    /**
     * Any other node. {@code content} sends it as events, with the namespaces declared on each
     * element; it is valid only during this call.
     */
    void node(Consumer<XmlSink> content);

    /** Is told, before the items, of each document that the query has opened. */
    default void opened(String uri) {}
  }
}
