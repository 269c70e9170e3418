Third-party software and data in this archive

The jars in lib/ are unchanged, and most hold the text of their licence. The source of each is on
Maven Central, under the coordinates below.

<#list dependencyMap as entry>
<#assign project = entry.getKey()/>
${project.groupId}:${project.artifactId}:${project.version}
    ${entry.getValue()?join("; ")}<#if project.url??>
    ${project.url}</#if>
</#list>

Inside GeoCache's own jars

net.sf.saxon:Saxon-HE:9.9.1-8, in geocache-exist
    Mozilla Public License 2.0
org.xmlresolver:xmlresolver:4.6.4, in geocache-exist
    Apache License 2.0
The EPSG Geodetic Parameter Dataset, owned by IOGP, in geocache-gml
    EPSG's terms of use, which are not those of an open-source licence: https://epsg.org/terms-of-use.html
    The jar holds their text as org/geocache/registry/EPSG-TERMS-OF-USE.txt.
Esri's CRS codes and names, by way of PROJ's database, in geocache-gml
    Apache License 2.0
