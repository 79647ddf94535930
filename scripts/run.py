"""Set up .venv in this clone, then open the app or run the tests. Needs only Python 3.11 or later.

python scripts/run.py app [arguments of `rmwa-viz app`]
python scripts/run.py test [arguments of pytest]
"""

import hashlib
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

TOP = Path(__file__).resolve().parent.parent
ENVIRONMENT = TOP / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
BROWSERS = ("chromium", "chromium-browser", "google-chrome")


def install(extras: str) -> None:
    """Does nothing while pyproject.toml is as it was at the last install."""
    stamp = ENVIRONMENT / f"installed{extras}"
    wanted = hashlib.sha256((TOP / "pyproject.toml").read_bytes()).hexdigest()
    if stamp.exists() and stamp.read_text() == wanted:
        return
    print("Installing into .venv; this takes a minute or two, once.", flush=True)
    if not PYTHON.exists():
        venv.create(ENVIRONMENT, with_pip=True)
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    subprocess.run([*pip, "--editable", f".{extras}"], cwd=TOP, check=True)
    stamp.write_text(wanted)


def install_browser() -> None:
    """Debian's Chromium where we may install packages, and Playwright's own elsewhere."""
    if os.environ.get("RMWA_CHROMIUM") or any(map(shutil.which, BROWSERS)):
        return
    release = Path("/etc/os-release")
    if release.exists() and "ID=debian" in release.read_text().split() and os.geteuid() == 0:
        quiet = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
        subprocess.run(["apt-get", "update", "-qq"], check=True)
        subprocess.run(
            ["apt-get", "install", "-y", "-qq", "chromium", "fonts-wqy-microhei"], check=True, env=quiet
        )
    else:
        subprocess.run([str(PYTHON), "-m", "playwright", "install", "--with-deps", "chromium"], check=True)


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this runs before anything has checked the version)
        sys.exit("rmwa-viz needs Python 3.11 or later.")
    if arguments[:1] == ["app"]:
        install("")
        return subprocess.call([str(PYTHON), "-m", "rmwa_viz", *arguments])
    if arguments[:1] == ["test"]:
        install("[dev]")
        install_browser()
        return subprocess.call([str(PYTHON), "-m", "pytest", "-n", "2", *arguments[1:]], cwd=TOP)
    sys.exit(__doc__)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except subprocess.CalledProcessError as error:
        sys.exit(f"Setting up failed: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
