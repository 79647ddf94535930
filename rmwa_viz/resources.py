"""Where the files that live at the top of a clone are found. A wheel carries them inside the package."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
_TOP = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent

SAMPLE_FOLDER = _TOP / "sample_graphs"
APP_SCRIPT = _TOP / "streamlit_app.py"
