<?xml version="1.0" encoding="UTF-8"?>
<!-- eXist's settings. It holds only what can be stored again, so it has no journal and no timers. -->
<exist>
  <db-connection database="native" files="data" cacheSize="64M" checkMaxCacheSize="true"
      collectionCache="8M" pageSize="4096" nodesBuffer="1000">
    <pool min="1" max="200" sync-period="0" wait-before-shutdown="2000"/>
    <recovery enabled="no" journal-dir="data"/>
  </db-connection>
  <lock-manager>
    <lock-table disabled="true"/>
  </lock-manager>
  <indexer caseSensitive="yes" index-depth="5" suppress-whitespace="none"
      preserve-whitespace-mixed-content="yes"/>
  <parser>
    <xml>
      <features>
        <feature name="http://apache.org/xml/features/disallow-doctype-decl" value="true"/>
        <feature name="http://xml.org/sax/features/external-general-entities" value="false"/>
        <feature name="http://xml.org/sax/features/external-parameter-entities" value="false"/>
      </features>
    </xml>
  </parser>
  <serializer add-exist-id="none" enable-xinclude="no" enable-xsl="no" indent="no"
      match-tagging-attributes="no" match-tagging-elements="no"/>
  <validation mode="no"/>
  <xquery enable-java-binding="no" enable-query-rewriting="no" backwardCompatible="no"/>
</exist>
