(: How many schools each district has.
   The join is planned and cached; grouping and ordering run on its result. :)
for $d in doc("districts.xml")/districts/Object
for $p in doc("places.xml")/places/Object
where $p/kind = "school" and geo:within($p, $d)
group by $name := string($d/name)
order by count($p) descending, $name
return <District><name>{$name}</name><schools>{count($p)}</schools></District>
