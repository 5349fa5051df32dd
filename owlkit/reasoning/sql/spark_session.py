"""Start Spark, or join the session that spark-submit set up."""

from __future__ import annotations

import os
import re
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Final

from owlkit.findings import OwlkitError
from owlkit.reasoning.sql.database import require
from owlkit.reasoning.sql.spark import spark_error

if TYPE_CHECKING:
    from pyspark.sql import SparkSession

DEFAULT_MASTER: Final = "local[*]"
_LOOPBACK: Final = "127.0.0.1"
_DEFAULT_MEMORY: Final = 2 * 2**30
_LEAST_MEMORY: Final = 2**29  # Spark refuses to start with less
# At any other level, Spark says that it is changing it.
_QUIET_LOG: Final = """\
appender.none.type = Null
appender.none.name = none
rootLogger.level = warn
rootLogger.appenderRef.none.ref = none
"""


def has_java() -> bool:
    home = os.environ.get("JAVA_HOME")
    return shutil.which("java", path=os.path.join(home, "bin") if home else None) is not None


def is_on_this_machine(master: str) -> bool:
    return re.match(r"local|spark://(127\.0\.0\.1|localhost):", master) is not None


def _own_settings(master: str, scratch: Path, memory_limit: int | None) -> dict[str, str]:
    """For a Spark that we start. What spark-submit starts is as its user set it up."""
    memory = f"{max(memory_limit or _DEFAULT_MEMORY, _LEAST_MEMORY) // 2**20}m"
    (log_settings := scratch / "log4j2.properties").write_text(_QUIET_LOG, encoding="ascii")
    settings = {
        "spark.master": master,
        "spark.driver.memory": memory,
        "spark.executor.memory": memory,
        "spark.driver.defaultJavaOptions": f"-Dlog4j2.configurationFile={log_settings.as_uri()}",
        "spark.buffer.pageSize": "2m",  # each of a round's many joins takes a page, used or not
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.sql.warehouse.dir": (scratch / "warehouse").as_uri(),
    }
    if is_on_this_machine(master):
        os.environ.setdefault("SPARK_LOCAL_IP", _LOOPBACK)
        os.environ.setdefault("PYSPARK_PYTHON", sys.executable)
        settings["spark.driver.host"] = settings["spark.driver.bindAddress"] = _LOOPBACK
        settings["spark.sql.shuffle.partitions"] = str(4 * (os.cpu_count() or 1))
        settings["spark.executorEnv.PYTHONPATH"] = str(Path(__file__).parents[3])
    if master.startswith("local") and "," not in str(scratch):  # it is a list, with commas
        settings["spark.local.dir"] = str(scratch)
    return settings


@contextmanager
def spark_session(
    master: str | None, scratch: Path, memory_limit: int | None = None
) -> Iterator[SparkSession]:
    """The memory limit, in bytes, is for the driver and for each executor."""
    require("pyspark", "spark")
    if not has_java():
        raise OwlkitError(message="Spark needs Java 17 or later: install it, or correct JAVA_HOME")
    from py4j.protocol import Py4JError
    from pyspark.errors import PySparkException, PySparkRuntimeError
    from pyspark.sql import SparkSession

    settings = {"spark.master": master} if master else {}
    if "PYSPARK_GATEWAY_PORT" not in os.environ:
        settings = _own_settings(master or DEFAULT_MASTER, scratch, memory_limit)
    try:
        session = SparkSession.Builder().appName("owlkit").config(map={**settings}).getOrCreate()
    except PySparkRuntimeError:
        raise OwlkitError(message="Spark did not start: it needs Java 17 or later") from None
    except (Py4JError, PySparkException) as error:
        raise spark_error(error) from None
    try:
        yield session
    finally:
        session.stop()
