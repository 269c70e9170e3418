<?xml version="1.0" encoding="UTF-8"?>
<!-- A server that journals its changes, and that indents, includes and transforms what it sends. -->
<exist>
  <db-connection database="native" files="data" cacheSize="128M" collectionCache="24M" pageSize="4096">
    <pool min="1" max="20" sync-period="120000" wait-before-shutdown="2000"/>
    <recovery enabled="yes" journal-dir="data" size="100M" sync-on-commit="no" force-restart="no"/>
  </db-connection>
  <binary-manager>
    <cache class="org.exist.util.io.FileFilterInputStreamCache"/>
  </binary-manager>
  <indexer caseSensitive="yes" suppress-whitespace="none" preserve-whitespace-mixed-content="yes"/>
  <serializer enable-xinclude="yes" enable-xsl="yes" indent="yes"/>
  <validation mode="no"/>
  <xquery enable-java-binding="no" enable-query-rewriting="yes">
    <builtin-modules>
      <module uri="http://exist-db.org/xquery/request" class="org.exist.xquery.functions.request.RequestModule"/>
      <module uri="http://exist-db.org/xquery/response" class="org.exist.xquery.functions.response.ResponseModule"/>
      <module uri="http://exist-db.org/xquery/securitymanager" class="org.exist.xquery.functions.securitymanager.SecurityManagerModule"/>
      <module uri="http://exist-db.org/xquery/util" class="org.exist.xquery.functions.util.UtilModule"/>
      <module uri="http://exist-db.org/xquery/xmldb" class="org.exist.xquery.functions.xmldb.XMLDBModule"/>
    </builtin-modules>
  </xquery>
</exist>
