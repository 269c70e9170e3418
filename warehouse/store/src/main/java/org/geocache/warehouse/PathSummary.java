package org.geocache.warehouse;

import java.util.List;
import java.util.Set;

/**
 * One distinct path of element and attribute names in a layer, whatever their prefixes, and what is
 * true of all nodes on it. The planner proves from it that a path selects features, and that a
 * comparison cannot fail. It goes down into geometries too, and counts their default attributes.
 *
 * @param id unique in the layer; the document node has 0
 * @param count the nodes on this path
 * @param features how many of them are features
 * @param withDefaultGeometry how many of those features have their default geometry in the R-tree
 * @param members how many of the nodes are frame elements whose only child element is a feature
 * @param repeated whether some parent has two or more of them
 * @param numeric whether every string value is in the lexical space of {@code xs:double}, outer
 *     whitespace aside; false if any of the nodes has a child element, or lies in a geometry
 * @param indexed whether a value index covers it: true of attributes, and of elements that never
 *     have a child element, in features and outside geometries
 * @param geometries how many of the nodes are stored as geometry references
 * @param unusable how many of those references have no shape
 * @param straying how many of them have no shape, or one whose box may miss a part of their GML
 * @param located how many of those references are in the R-tree: their shapes are not empty
 * @param crs the CRSs that the shapes of those references name
 */
public record PathSummary(
    int id,
    boolean attribute,
    String namespace,
    String local,
    long count,
    long features,
    long withDefaultGeometry,
    long members,
    boolean repeated,
    boolean numeric,
    boolean indexed,
    long geometries,
    long unusable,
    long straying,
    long located,
    Set<String> crs,
    List<PathSummary> children) {}
