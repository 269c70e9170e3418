package org.geocache.crs.datum;

/**
 * What a change of datum did, for the user.
 *
 * @param serious whether positions may be metres off
 */
public record Remark(String text, boolean serious) {}
