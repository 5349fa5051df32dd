"""Compiles the hot modules with mypyc when a wheel is built, if a C compiler is there.

OWLKIT_COMPILE=0 skips that, and OWLKIT_COMPILE=1 makes a failure an error. Either way the wheel
holds the same source, and gives the same answers.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

_SETUP = """
from mypyc.build import mypycify
from setuptools import setup

groups = {groups!r}
paths = [path for paths, _ in groups for path in paths]
flags = ["--ignore-missing-imports", "--follow-imports=silent", "--cache-dir=cache"]
extensions = mypycify(flags + paths, opt_level="2", debug_level="0", separate=groups)
setup(name="owlkit", packages=[], ext_modules=extensions)
"""


class CompileHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._scratch = Path(tempfile.mkdtemp())
        wanted = os.environ.get("OWLKIT_COMPILE")
        if version == "editable" or wanted == "0":
            return
        done = self._compile()
        if done.returncode:
            if wanted == "1":
                raise RuntimeError(f"mypyc failed:\n{done.stdout}")
            self.app.display_warning(f"owlkit stays pure Python:\n{done.stdout[-500:]}")
            return
        built = self._scratch / "built"
        for file in built.rglob("*"):
            if file.name.endswith(tuple(EXTENSION_SUFFIXES)):
                build_data["force_include"][str(file)] = file.relative_to(built).as_posix()
        build_data.update(pure_python=False, infer_tag=True)

    def _compile(self) -> "subprocess.CompletedProcess[str]":
        """In a copy, since an extension left in the checkout would hide edits to its source."""
        shutil.copytree(Path(self.root, "owlkit"), self._scratch / "owlkit")
        groups = [
            ([f"owlkit/{module}.py" for module in modules], f"owlkit._{name}")
            for name, modules in self.config["groups"].items()
        ]
        (self._scratch / "setup.py").write_text(_SETUP.format(groups=groups), encoding="utf-8")
        jobs = str(os.cpu_count() or 1)
        return subprocess.run(
            [sys.executable, "setup.py", "build_ext", "--build-lib", "built", "--parallel", jobs],
            cwd=self._scratch,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            errors="replace",
        )

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        shutil.rmtree(self._scratch, ignore_errors=True)
