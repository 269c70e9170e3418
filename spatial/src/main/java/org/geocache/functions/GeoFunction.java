package org.geocache.functions;

import java.util.List;
import org.geocache.Cancellation;
import org.jspecify.annotations.Nullable;

/**
 * A function of the {@code geo} namespace, free of any XQuery engine.
 *
 * <p>A binding turns each argument into the Java value of its {@link Type}, or null for the empty
 * sequence, and turns the result back. A failure is a {@link org.geocache.GeoCacheException}.
 */
public record GeoFunction(
    String name, List<Parameter> parameters, Type result, String summary, Body body) {
  public static final String NAMESPACE = "http://expath.org/ns/geo";

  /** The types of parameters and results. Each also admits the empty sequence. */
  public enum Type {
    /** A {@code Shape}. In XQuery it is {@code node()*} going in, and a GML element coming out. */
    GEOMETRY,
    /** Like {@link #GEOMETRY}, for a parameter whose heights count. */
    GEOMETRY_WITH_HEIGHTS,
    /**
     * Nodes as they are; {@code node()*}. Only an engine can evaluate a function that gives them.
     */
    NODES,
    /** A {@code byte[]}, for results only; {@code xs:base64Binary?}. */
    BINARY,
    /**
     * A {@code List<Shape>}, for parameters only. In XQuery it is {@code node()*}, where each node
     * stands for its own geometry and those with none are passed over.
     */
    GEOMETRIES,
    /** Like {@link #GEOMETRIES}, but each node stands for all the geometries in it. */
    ALL_GEOMETRIES,
    /** A {@code Double}; {@code xs:double?}. */
    NUMBER,
    /** A {@code String}; {@code xs:string?}. */
    STRING,
    /** A {@code Boolean}; {@code xs:boolean?}. */
    BOOLEAN,
    /** An {@code Integer}; {@code xs:integer?}. */
    INTEGER,
    /** A {@code String}, from the string value of any {@code xs:anyAtomicType?}. */
    CODE
  }

  /** A named parameter. */
  public record Parameter(String name, Type type) {}

  /** Computes a result, or null for the empty sequence. It throws soon after it is cancelled. */
  public interface Body {
    @Nullable Object apply(List<@Nullable Object> arguments, Cancellation cancellation);
  }
}
