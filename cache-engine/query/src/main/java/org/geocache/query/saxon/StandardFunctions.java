package org.geocache.query.saxon;

import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import net.sf.saxon.functions.MathFunctionSet;
import net.sf.saxon.functions.registry.BuiltInFunctionSet;
import net.sf.saxon.functions.registry.XPath31FunctionSet;
import net.sf.saxon.ma.arrays.ArrayFunctionSet;
import net.sf.saxon.ma.map.MapFunctionSet;
import net.sf.saxon.type.BuiltInType;
import net.sf.saxon.type.SimpleType;
import org.geocache.functions.GeoFunction;
import org.geocache.functions.GeoFunctions;
import org.geocache.query.algebra.Names;
import org.geocache.query.parse.QueryParser;
import org.geocache.xml.Name;

/** The functions that a query has without declaring them. */
public record StandardFunctions(GeoFunctions geo) implements QueryParser.Library {
  /** The commonest, for which a command need not wait until Saxon's library is loaded. */
  private static final Set<String> COMMON =
      Set.of(
          "count#1",
          "doc#1",
          "exists#1",
          "not#1",
          "number#1",
          "position#0",
          "string#1",
          "string-join#2");

  @Override
  public boolean has(Name name, int arity) {
    String local = name.local();
    return switch (name.namespace()) {
      case GeoFunction.NAMESPACE -> geo.find(local, arity) != null;
      case Names.FN ->
          local.equals("concat")
              ? arity < 0 || arity > 1
              : COMMON.contains(local + "#" + arity)
                  || has(XPath31FunctionSet.getInstance(), local, arity);
      case Names.MATH -> has(MathFunctionSet.getInstance(), local, arity);
      case Names.MAP -> has(MapFunctionSet.getInstance(31), local, arity);
      case Names.ARRAY -> has(ArrayFunctionSet.getInstance(31), local, arity);
      case Names.XS ->
          Math.abs(arity) == 1
              && BuiltInType.getSchemaTypeByLocalName(local) instanceof SimpleType
              && !Set.of("anyAtomicType", "anySimpleType", "NOTATION").contains(local);
      default -> false;
    };
  }

  @Override
  public Set<String> geoNames() {
    return geo.all().stream().map(GeoFunction::name).collect(Collectors.toCollection(TreeSet::new));
  }

  private static boolean has(BuiltInFunctionSet functions, String local, int arity) {
    return functions.getFunctionDetails(local, arity) != null;
  }
}
