-- The overlaps of the table source, as a PostGIS user finds them.
CREATE UNLOGGED TABLE found AS
SELECT id_a, id_b, ST_Area(geom) AS area, geom FROM (
  SELECT a.fid AS id_a, b.fid AS id_b,
    ST_Multi(ST_CollectionExtract(ST_Intersection(a.geom, b.geom), 3)) AS geom
  FROM source a JOIN source b ON a.fid < b.fid AND a.geom && b.geom
  WHERE ST_Relate(a.geom, b.geom, 'T********')
  OFFSET 0 -- Or the intersection is computed once for each use.
) pairs;
