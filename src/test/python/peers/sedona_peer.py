"""The overlaps of one GeoParquet layer by Apache Sedona: spark-submit sedona_peer.py IN OUT.

It writes the shared parts with their areas on the ellipsoid, and the attributes of both features.
It neither checks the geometries nor looks for hairlines.
"""

import sys

from pyspark.sql import SparkSession

QUERY = """
SELECT *, ST_AreaSpheroid(geometry) AS area_m2
FROM (
  SELECT a.id AS id_a, b.id AS id_b, a.source AS a_source, b.source AS b_source,
    ST_Intersection(a.geometry, b.geometry) AS geometry
  FROM layer a JOIN layer b ON ST_Intersects(a.geometry, b.geometry) AND a.id < b.id
)
WHERE ST_Area(geometry) > 0
"""

spark = (
    SparkSession.builder.config("spark.log.level", "ERROR")
    .config("spark.sql.extensions", "org.apache.sedona.sql.SedonaSqlExtensions")
    .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
    .config("spark.kryo.registrator", "org.apache.sedona.core.serde.SedonaKryoRegistrator")
    # A compressed layer can look small enough to broadcast, and then fills the driver.
    .config("sedona.join.autoBroadcastJoinThreshold", "-1")
    .getOrCreate()
)
spark.read.format("geoparquet").load(sys.argv[1]).createTempView("layer")
spark.sql(QUERY).write.format("geoparquet").save(sys.argv[2])
