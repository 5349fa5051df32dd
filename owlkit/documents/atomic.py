"""Write a file so that a failure leaves what was there untouched."""

from __future__ import annotations

import errno
import os
import shutil
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

_STANDARD_OUTPUT = ("-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1")
_SPOOLED_BYTES = 32 * 2**20


def is_standard_output(target: str | os.PathLike[str]) -> bool:
    return os.fspath(target) in _STANDARD_OUTPUT


@contextmanager
def replacing(target: str | os.PathLike[str]) -> Iterator[IO[bytes]]:
    """A binary file whose content reaches `target` only if the block ends without an exception.

    A link is followed, and an existing file keeps its permissions. "-" is standard output.
    """
    name = os.fspath(target)
    old = None
    if not is_standard_output(name):
        with suppress(FileNotFoundError):
            old = os.stat(name)
        if old is not None and stat.S_ISDIR(old.st_mode):
            raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR), name)
    is_stream = is_standard_output(name) or (old is not None and not stat.S_ISREG(old.st_mode))
    with _spooled(name) if is_stream else _renamed(name, old) as file:
        yield file


@contextmanager
def _spooled(name: str) -> Iterator[IO[bytes]]:
    """A pipe or a device cannot be replaced, so the content waits until it is complete."""
    from tempfile import SpooledTemporaryFile

    with SpooledTemporaryFile(_SPOOLED_BYTES) as spool:
        yield spool
        spool.seek(0)
        if is_standard_output(name):
            sys.stdout.flush()
            if hasattr(sys.stdout, "buffer"):
                shutil.copyfileobj(spool, sys.stdout.buffer)
            else:  # a notebook's output takes only text
                sys.stdout.write(spool.read().decode())
            sys.stdout.flush()
        else:
            with open(name, "wb") as stream:
                shutil.copyfileobj(spool, stream)


@contextmanager
def _renamed(name: str, old: os.stat_result | None) -> Iterator[IO[bytes]]:
    final = Path(os.path.realpath(name))
    if old is not None and not os.access(final, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), name)
    temporary = final.with_name(f".{final.name[:50]}.{os.urandom(6).hex()}.tmp")
    try:
        with open(temporary, "xb") as file:
            if old is not None:
                _inherit(temporary, old)
            yield file
            file.flush()
            os.fsync(file.fileno())
        os.replace(temporary, final)
    except OSError as error:
        if error.filename in (None, str(temporary)):
            error.filename, error.filename2 = name, None
        raise
    finally:
        with suppress(OSError):
            temporary.unlink()


def _inherit(path: Path, old: os.stat_result) -> None:
    with suppress(OSError, AttributeError):  # not every user or system may
        os.chown(path, old.st_uid, old.st_gid)
    with suppress(OSError):
        os.chmod(path, stat.S_IMODE(old.st_mode))
