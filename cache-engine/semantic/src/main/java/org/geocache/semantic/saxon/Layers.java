package org.geocache.semantic.saxon;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.sf.saxon.Configuration;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.StaticProperty;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.pattern.NodeKindTest;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.tree.iter.SingletonIterator;
import net.sf.saxon.type.ItemType;
import org.geocache.semantic.cache.Session;

/** The documents of one query. They are all that {@code doc} can reach. */
public final class Layers {
  /** What follows a layer's name in the argument of {@code doc}. */
  public static final String SUFFIX = ".xml";

  private final Session session;
  private final Configuration configuration;
  private final Map<String, LayerTree> trees = new HashMap<>();

  public Layers(Session session, Configuration configuration) {
    this.session = session;
    this.configuration = configuration;
  }

  public Session session() {
    return session;
  }

  /** The layer that the argument of {@code doc} names. */
  public static String nameIn(String uri) {
    return uri.substring(0, uri.length() - SUFFIX.length());
  }

  public LayerTree tree(String layer) {
    return trees.computeIfAbsent(layer, name -> new LayerTree(configuration, session.reader(name)));
  }

  /** What stands for a call of {@code doc}. */
  Operation document(Expression uri) {
    return new Operation(List.of(uri)) {
      @Override
      protected Operation with(List<Expression> arguments) {
        return document(arguments.get(0));
      }

      @Override
      public ItemType getItemType() {
        return NodeKindTest.DOCUMENT;
      }

      @Override
      protected int computeCardinality() {
        return StaticProperty.ALLOWS_ZERO_OR_ONE;
      }

      @Override
      public SequenceIterator<?> iterate(XPathContext context) throws XPathException {
        SequenceIterator<?> uris = argument(0).iterate(context);
        Item<?> name = uris.next();
        if (name != null && uris.next() != null) {
          throw new XPathException("doc() takes one name", "XPTY0004", getLocation());
        }
        return SingletonIterator.makeIterator(
            name == null
                ? null
                : tree(session.snapshot().document(name.getStringValue()).info().name())
                    .getRootNode());
      }
    };
  }
}
