"""The table behind a PostGIS layer of QGIS."""

from __future__ import annotations

from dataclasses import dataclass, field
from urllib.parse import quote, urlencode

from qgis.core import (
    QgsDataSourceUri,
    QgsProviderConnectionException,
    QgsProviderRegistry,
    QgsVectorLayer,
)

USUAL_KEYS = ["ogc_fid", "fid", "gid", "objectid", "id"]
"""The first of these columns that a view has gives the command line its ids."""
SSL_MODES = ["", "disable", "allow", "require", "verify-ca", "verify-full"]
"""By their numbers in QGIS. The first is the default."""
COLUMNS = """
    SELECT attname::text, atttypid::regtype::text, relkind::text,
        EXISTS (SELECT FROM pg_index WHERE indrelid = attrelid AND indisprimary
            AND indnkeyatts = 1 AND indkey[0] = attnum)::int,
        format_type(atttypid, atttypmod)
    FROM pg_attribute JOIN pg_class c ON c.oid = attrelid
    WHERE attrelid = convert_from(decode('{}', 'hex'), 'UTF8')::regclass AND attnum > 0"""


@dataclass(frozen=True)
class Table:
    """How the command line names a table. The address has no password."""

    address: str
    layer: str
    key: str
    password: str = field(repr=False)


def own_table(layer: QgsVectorLayer) -> Table | None:
    """None unless the layer shows a whole table or view, under the command line's ids."""
    uri = QgsDataSourceUri(layer.source())
    if uri.table().startswith("(") or uri.hasParam("session_role") or not uri.geometryColumn():
        return None
    name = ".".join(_quoted(part) for part in (uri.schema(), uri.table()) if part)
    key = _key(layer, uri, name)
    if key is None:
        return None
    # This fills in what an authentication configuration holds.
    login = QgsDataSourceUri(uri.connectionInfo(True))
    mode = login.sslMode()
    parameters = {
        "service": login.service(),
        "host": login.host(),
        "port": login.port(),
        "user": login.username(),
        "sslmode": SSL_MODES[getattr(mode, "value", mode)],
        **{file: login.param(file) for file in ("sslcert", "sslkey", "sslrootcert")},
    }
    query = urlencode({k: v for k, v in parameters.items() if v}, safe="/", quote_via=quote)
    address = f"postgresql:///{quote(login.database(), safe='')}?{query}".removesuffix("?")
    return Table(address, f"{name}({uri.geometryColumn()})", key, login.password())


def _key(layer: QgsVectorLayer, uri: QgsDataSourceUri, name: str) -> str | None:
    """QGIS takes a key for the feature id only if it is of 32 bits, and not negative."""
    provider = layer.dataProvider()
    keys = provider.pkAttributeIndexes()
    if len(keys) != 1:
        return None
    try:
        metadata = QgsProviderRegistry.instance().providerMetadata("postgres")
        connection = metadata.createConnection(uri.connectionInfo(False), {})
        columns = connection.executeSql(COLUMNS.format(name.encode().hex()))
    except QgsProviderConnectionException:
        return None
    integers = [row for row in columns if row[1] in ("smallint", "integer", "bigint")]
    candidates = [row for row in integers if row[3]] + [
        row for usual in USUAL_KEYS for row in integers if row[0] == usual and row[2] not in "rp"
    ]
    key: str = provider.fields().at(keys[0]).name()
    # Of a column that allows any type or SRID, a layer shows only some rows.
    shape = "".join(row[4] for row in columns if row[0] == uri.geometryColumn())
    if (
        not candidates
        or candidates[0][0] != key
        or candidates[0][1] == "bigint"
        or "," not in shape
        or "(Geometry" in shape
    ):
        return None
    least = provider.minimumValue(keys[0])
    return key if isinstance(least, int) and least >= 0 else None


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'
