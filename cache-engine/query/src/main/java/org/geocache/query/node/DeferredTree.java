package org.geocache.query.node;

import java.util.function.Supplier;
import net.sf.saxon.Configuration;
import net.sf.saxon.om.GenericTreeInfo;

/**
 * A tree that starts Saxon only when Saxon asks for it, which a query of scans and templates never
 * does.
 */
class DeferredTree extends GenericTreeInfo {
  private final Supplier<Configuration> configuration;

  DeferredTree(Supplier<Configuration> configuration) {
    super(null);
    this.configuration = configuration;
  }

  @Override
  public Configuration getConfiguration() {
    return configuration.get();
  }

  @Override
  public long getDocumentNumber() {
    setConfiguration(getConfiguration());
    return super.getDocumentNumber();
  }
}
