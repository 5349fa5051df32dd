"""Run a command beside a Spark standalone cluster on loopback, and then stop the cluster.

    python scripts/spark_cluster.py -- owlkit reason data.nt --closure --backend spark \\
        --master {master} -o closure.nt

`{master}` in the command stands for the master's URL. The cluster uses the Spark that pyspark
brings. It listens on 127.0.0.1 alone and asks for no password, so use it on a machine of your own.
"""

import argparse
import os
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from pyspark.find_spark_home import _find_spark_home

LOOPBACK = "127.0.0.1"
START_SECONDS = 600


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind((LOOPBACK, 0))
        return int(probe.getsockname()[1])


@contextmanager
def daemon(kind: str, arguments: list[str], log: Path, ready: str) -> Iterator[None]:
    """A master or a worker, from when its log says that it is ready."""
    home = _find_spark_home()
    environment = os.environ | {
        "SPARK_HOME": home,
        "SPARK_LOCAL_IP": LOOPBACK,
        "SPARK_LOCAL_DIRS": str(log.parent),
        "SPARK_DAEMON_MEMORY": "256m",
        "SPARK_DAEMON_JAVA_OPTS": "-Dspark.master.rest.enabled=false -Dspark.ui.killEnabled=false",
    }
    main_class = f"org.apache.spark.deploy.{kind}.{kind.title()}"
    # A daemon's status page cannot be turned off, but SPARK_LOCAL_IP keeps it on loopback.
    command = [f"{home}/bin/spark-class", main_class, "--host", LOOPBACK, "--webui-port", "0"]
    with log.open("w") as output:
        process = subprocess.Popen(
            [*command, *arguments], env=environment, stdout=output, stderr=output
        )
    try:
        deadline = time.monotonic() + START_SECONDS
        while ready not in log.read_text():
            if process.poll() is not None or time.monotonic() > deadline:
                sys.exit(f"the {kind} did not start:\n{log.read_text()}")
            time.sleep(0.2)
        yield
    finally:
        process.terminate()
        process.wait()


@contextmanager
def cluster(workers: int, cores: int, memory: str) -> Iterator[str]:
    """Gives the master's URL."""
    port = free_port()
    url = f"spark://{LOOPBACK}:{port}"
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="spark-cluster-")))
        stack.enter_context(daemon("master", ["--port", str(port)], folder / "master.log", "ALIVE"))
        for number in range(workers):
            work = folder / f"worker-{number}"
            arguments = ["--cores", str(cores), "--memory", memory, "--work-dir", str(work), url]
            log = work.with_suffix(".log")
            stack.enter_context(daemon("worker", arguments, log, "Successfully registered"))
        yield url


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--workers", type=int, default=2)
    parser.add_argument("--cores", type=int, default=1, help="of each worker")
    parser.add_argument("--memory", default="4g", help="the most that a worker gives out")
    parser.add_argument("command", nargs="+")
    options = parser.parse_args()
    with cluster(options.workers, options.cores, options.memory) as url:
        return subprocess.call([part.replace("{master}", url) for part in options.command])


if __name__ == "__main__":
    sys.exit(main())
