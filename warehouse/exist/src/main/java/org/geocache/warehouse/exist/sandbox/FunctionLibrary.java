package org.geocache.warehouse.exist.sandbox;

import java.util.List;
import java.util.Map;
import org.exist.xquery.AbstractInternalModule;
import org.exist.xquery.FunctionDef;

/** A namespace of functions for eXist. */
class FunctionLibrary extends AbstractInternalModule {
  private final String prefix;
  private final String namespace;

  FunctionLibrary(String prefix, String namespace, List<FunctionDef> functions) {
    super(functions.toArray(new FunctionDef[0]), Map.of());
    this.prefix = prefix;
    this.namespace = namespace;
  }

  @Override
  public String getNamespaceURI() {
    return namespace;
  }

  @Override
  public String getDefaultPrefix() {
    return prefix;
  }

  @Override
  public String getDescription() {
    return namespace;
  }

  @Override
  public String getReleaseVersion() {
    return "1";
  }
}
