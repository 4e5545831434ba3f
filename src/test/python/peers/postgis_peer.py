"""Finds the overlaps of a polygon layer with PostGIS, on a private server.

postgis_peer.py LAYER OUT   writes the layer `overlaps`, and prints the seconds of each phase
postgis_peer.py --check     fails unless PostGIS and ogr2ogr are installed

The server lives in a temporary folder and listens only on a Unix socket there. Starting and
stopping it are not timed.
"""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

CORES = os.cpu_count() or 1
SETTINGS = {
    "listen_addresses": "",
    "shared_buffers": "1GB",
    "work_mem": "256MB",
    "maintenance_work_mem": "512MB",
    "fsync": "off",
    "jit": "off",
    "autovacuum": "off",
    "random_page_cost": "1.1",
    "min_parallel_table_scan_size": "0",
    "max_parallel_workers_per_gather": str(CORES - 1),
}
PREPARE = """
UPDATE source SET geom = ST_MakeValid(geom, 'method=structure') WHERE NOT ST_IsValid(geom);
CREATE INDEX ON source USING gist (geom);
ANALYZE source;
"""
QUERY = Path(__file__).with_name("self_join.sql").read_text("utf-8")


def find_programs() -> Path:
    """The folder of a PostgreSQL that has PostGIS, in Debian's layout."""
    controls = sorted(Path("/usr/share/postgresql").glob("*/extension/postgis.control"))
    if not controls or shutil.which("ogr2ogr") is None:
        sys.exit("PostGIS or ogr2ogr is not installed.")
    return Path("/usr/lib/postgresql", controls[-1].parts[-3], "bin")


@contextmanager
def server(programs: Path) -> Iterator[str]:
    """Runs a server, and yields its connection string."""
    # PostgreSQL refuses to run as root.
    user = "postgres" if os.geteuid() == 0 else None
    with tempfile.TemporaryDirectory(prefix="lapwing-postgis-") as folder:
        if user is not None:
            shutil.chown(folder, user)
        data = f"{folder}/data"
        create = [f"{programs}/initdb", "-D", data, "-U", "bench", "-A", "trust", "--no-sync"]
        subprocess.run(create, check=True, user=user, cwd=folder, stdout=sys.stderr)
        settings = [f"--{name}={value}" for name, value in SETTINGS.items()]
        start = [f"{programs}/postgres", "-D", data, "-k", folder, *settings]
        connection = f"host={folder} user=bench dbname=postgres"
        with subprocess.Popen(start, user=user, cwd=folder, stdout=sys.stderr) as process:
            try:
                while subprocess.call([f"{programs}/pg_isready", "-q", "-d", connection]) != 0:
                    if process.poll() is not None:
                        sys.exit("PostgreSQL did not start.")
                    time.sleep(0.1)
                yield connection
            finally:
                process.send_signal(signal.SIGINT)


def timed(*commands: list[str]) -> float:
    start = time.perf_counter()
    for command in commands:
        subprocess.run(command, check=True, stdout=sys.stderr)
    return time.perf_counter() - start


def main() -> None:
    programs = find_programs()
    if sys.argv[1] == "--check":
        return
    path, out = sys.argv[1:]
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with server(programs) as connection:
        psql = [f"{programs}/psql", "-X", "-q", "-d", connection, "-c"]
        timed([*psql, "CREATE EXTENSION postgis"])
        copy_in = ["ogr2ogr", f"PG:{connection}", path, "-nln", "source", "-nlt", "GEOMETRY"]
        copy_in += ["-preserve_fid", "-gt", "unlimited", "--config", "PG_USE_COPY", "YES"]
        for option in ("FID=fid", "GEOMETRY_NAME=geom", "SPATIAL_INDEX=NONE", "UNLOGGED=ON"):
            copy_in += ["-lco", option]
        copy_out = ["ogr2ogr", out, f"PG:{connection}", "found", "-nln", "overlaps"]
        load = timed(copy_in, [*psql, PREPARE])
        query = timed([*psql, QUERY])
        write = timed([*copy_out, "-nlt", "MULTIPOLYGON", "-gt", "unlimited"])
    print(f"load={load}\nquery={query}\nwrite={write}")


if __name__ == "__main__":
    main()
