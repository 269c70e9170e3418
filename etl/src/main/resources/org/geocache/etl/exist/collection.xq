xquery version "3.1";

(: What GeoCache runs in eXist. ExistCollection appends a call. Names are percent-encoded. :)

declare variable $root external;
declare variable $unfinished external;
declare variable $name external;
declare variable $target external;
declare variable $revision external;

declare function local:reply($work) {
  try {
    if (xmldb:collection-available($root))
    then <geocache>{ $work() }</geocache>
    else <geocache fault="missing"/>
  } catch local:denied {
    <geocache fault="denied"/>
  } catch * {
    <geocache fault="other">{ $err:description }</geocache>
  }
};

declare function local:may($path, $mode) {
  sm:has-access(xs:anyURI($path), $mode)
};

(: eXist has no revision number, but every store and update sets the time, to the millisecond. :)
declare function local:document($prefix, $file) {
  let $folder := replace($root || "/" || $prefix, "/$", "")
  let $times := (xmldb:created($folder, $file), xmldb:last-modified($folder, $file))
  return
    <document path="{ $prefix }{ $file }" bytes="{ xmldb:size($folder, $file) }"
      revision="{ $times ! adjust-dateTime-to-timezone(., xs:dayTimeDuration('PT0S')) }"
      binary="{ util:binary-doc-available($folder || '/' || $file) }"/>
};

declare function local:documents-under($prefix, $only) {
  let $folder := replace($root || "/" || $prefix, "/$", "")
  return
    if (local:may($folder, "rx")) then (
      for $file in xmldb:get-child-resources($folder)
      where ($only = "" or $file = $only) and not(starts-with($file, $unfinished))
      return local:document($prefix, $file),
      for $child in xmldb:get-child-collections($folder)
      where $only = "" or $child = $only
      return local:documents-under($prefix || $child || "/", "")
    )
    else if ($prefix = "") then error(xs:QName("local:denied"))
    else ()
};

declare function local:list() {
  local:documents-under("", $name)
};

declare function local:documents() {
  for $path in tokenize($name, "\n")
  return (exactly-one(doc($root || "/" || $path)), comment { $target })
};

declare function local:bytes() {
  response:stream-binary(util:binary-doc($root || "/" || $name), "application/octet-stream")
};

declare function local:prepare() {
  if (local:may($root, "wx")) then
    for $file in xmldb:get-child-resources($root)[starts-with(., $unfinished)]
    where starts-with($file, $name)
      or xmldb:last-modified($root, $file) < current-dateTime() - xs:dayTimeDuration("P1D")
    return xmldb:remove($root, $file)
  else error(xs:QName("local:denied"))
};

(: The apps that could edit the old document can edit the new one. Only an administrator may give it away. :)
declare function local:inherit-permissions() {
  let $old := sm:get-permissions(xs:anyURI($root || "/" || $target))/*
  let $draft := xs:anyURI($root || "/" || $name)
  return (
    sm:chmod($draft, $old/@mode),
    for $entry in $old/sm:acl/sm:ace
    let $add := if ($entry/@target = "USER") then sm:add-user-ace#4 else sm:add-group-ace#4
    return $add($draft, string($entry/@who), $entry/@access_type = "ALLOWED", string($entry/@mode)),
    try { sm:chgrp($draft, $old/@group), sm:chown($draft, $old/@owner) } catch * { () }
  )
};

(: No list shows a document that the user may not read, but a move would overwrite it. :)
declare function local:is-hidden($path) {
  try { exists(doc($path)) } catch * { true() }
};

declare function local:move() {
  let $old := local:documents-under("", $target)
  return
    if ($revision = ("*", string($old/@revision))) then (
      if (local:may($root || "/" || $target, "rw")) then local:inherit-permissions()
      else if ($old or local:is-hidden($root || "/" || $target)) then error(xs:QName("local:denied"))
      else (),
      (: Listed before the move, which keeps the times, so that no later edit is taken for ours. :)
      let $draft := local:document("", $name)
      return (
        xmldb:rename($root, $name, $target),
        <document path="{ $target }">{ $draft/(@bytes, @revision, @binary) }</document>
      )
    )
    else ()
};

declare function local:remove-if-empty($folder) {
  for $child in xmldb:get-child-collections($folder)
  return local:remove-if-empty($folder || "/" || $child),
  if (exists((xmldb:get-child-resources($folder), xmldb:get-child-collections($folder))))
  then ()
  else xmldb:remove($folder)
};

declare function local:remove() {
  let $paths := tokenize($name, "\n") ! ($root || "/" || .)
  return
    if (every $path in $paths satisfies local:may($path, "w")) then (
      for $path in $paths
      return xmldb:remove(replace($path, "/[^/]*$", ""), replace($path, "^.*/", "")),
      if (contains($name, "/"))
      then local:remove-if-empty($root || "/" || substring-before($name, "/"))
      else ()
    )
    else error(xs:QName("local:denied"))
};

