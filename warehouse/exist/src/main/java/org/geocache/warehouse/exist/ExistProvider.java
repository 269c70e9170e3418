package org.geocache.warehouse.exist;

import org.geocache.functions.GeoFunctions;
import org.geocache.warehouse.store.FolderLayout;
import org.geocache.warehouse.store.PlainEngine;

/** Offers eXist to the warehouse. */
public final class ExistProvider implements PlainEngine.Provider {
  @Override
  public PlainEngine open(FolderLayout layout, GeoFunctions functions) {
    return new LazyExist(layout, functions);
  }
}
