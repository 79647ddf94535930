"""ESLint and tsc on the browser code: python scripts/lint_web.py. Needs Node 20.19 or later, with npm."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

TOP = Path(__file__).resolve().parent.parent


def npm(*arguments: str) -> "subprocess.CompletedProcess[str]":
    program = shutil.which("npm") or sys.exit("These checks need Node 20.19 or later, with npm.")
    return subprocess.run(
        [program, *arguments], cwd=TOP, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8"
    )


def install() -> None:
    """Does nothing while package.json is as it was at the last install."""
    stamp = TOP / "node_modules" / ".installed"
    wanted = (TOP / "package.json").read_bytes()
    if stamp.exists() and stamp.read_bytes() == wanted:
        return
    result = npm("install", "--include=dev", "--no-package-lock", "--no-audit", "--no-fund")
    if result.returncode:
        sys.exit(result.stdout)
    stamp.write_bytes(wanted)


def lint_faults() -> list[str]:
    result = npm("exec", "--no", "--", "eslint", "--max-warnings=0", ".")
    return [result.stdout] if result.returncode else []


def type_faults() -> list[str]:
    """tsconfig.json excludes the untyped files, but tsc still reports on those that a typed file imports."""
    untyped = json.loads((TOP / "tsconfig.json").read_text(encoding="utf-8"))["exclude"]
    result = npm("exec", "--no", "--", "tsc", "--pretty", "false")
    if not result.returncode:
        return []
    # A fault goes on over its indented lines.
    faults = re.split(r"\n(?=\S)", result.stdout.strip() or "tsc failed and gave no reason.")
    return [fault for fault in faults if fault.partition("(")[0] not in untyped]


if __name__ == "__main__":
    install()
    sys.exit("\n".join(lint_faults() + type_faults()) or 0)
