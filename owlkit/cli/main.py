"""The `owlkit` program: builds the typer app, and turns errors into messages and exit codes."""

import gc
import io
import os
import sys
from collections.abc import Iterable
from importlib import import_module
from pathlib import Path
from typing import Annotated, NoReturn

import typer

from owlkit.cli import commands, console
from owlkit.cli.options import Exit
from owlkit.findings import LossError, OwlkitError, Undecided
from owlkit.progress import OutOfTime

_INTERRUPTED = 130
_BROKEN_PIPE = 141


def command_names() -> list[str]:
    return sorted(file.stem for file in Path(commands.__path__[0]).glob("[a-z]*.py"))


def _show_version(asked: bool) -> None:
    if asked:
        import platform

        from owlkit import __version__

        package = Path(__file__).parent.parent
        compiled = any(package.rglob("*.so")) or any(package.rglob("*.pyd"))
        build = "compiled" if compiled else "pure Python"
        print(f"owlkit {__version__} ({build}; Python {platform.python_version()})")
        raise typer.Exit


def _root(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Convert, profile, reason with and check OWL 2 ontologies."""


def build_app(names: Iterable[str]) -> typer.Typer:
    app = typer.Typer(
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_root)
    for name in names:
        app.command(name)(import_module(f"{commands.__name__}.{name}").command)
    return app


def run(arguments: list[str]) -> int:
    """Run one command line and give its exit status."""
    known = command_names()
    app = build_app(arguments[:1] if arguments and arguments[0] in known else known)
    try:
        app(arguments, prog_name="owlkit")
    except SystemExit as stop:
        if isinstance(stop.__context__, BrokenPipeError):  # typer would call that exit 1
            return _BROKEN_PIPE
        return stop.code if isinstance(stop.code, int) else int(stop.code is not None)
    except OwlkitError as error:
        if error.findings:
            console.warn(error.findings)
        if isinstance(error, Undecided) or not error.findings:
            console.say(f"owlkit: {error}")
        if isinstance(error, Undecided):
            return Exit.UNDECIDED
        return Exit.FAILED if isinstance(error, LossError) else Exit.UNREADABLE
    except OutOfTime:
        console.say("owlkit: stopped before there was an answer")
        return Exit.UNDECIDED
    except BrokenPipeError:
        return _BROKEN_PIPE
    except OSError as error:
        console.say(f"{error.filename or 'owlkit'}: error[file-error]: {error.strerror or error}")
        return Exit.UNREADABLE
    except MemoryError:
        console.say("owlkit: ran out of memory before there was an answer")
        return Exit.UNDECIDED
    except KeyboardInterrupt:
        return _INTERRUPTED
    return Exit.OK


def main() -> NoReturn:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(
                encoding="utf-8", errors="backslashreplace", newline="\n", write_through=False
            )
    # The model holds no cycles, so looking for them often would only cost time.
    gc.freeze()
    gc.set_threshold(2_000_000, 50, 100)
    console.progress_line.start()
    status = run(sys.argv[1:])
    console.progress_line.clear(for_good=True)
    try:
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        status = _BROKEN_PIPE
    gc.freeze()  # spares the interpreter a last walk over everything
    sys.exit(status)
