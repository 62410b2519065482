"""Where the app's own files are, in a checkout or an installation."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]


def site_folder() -> Path:
    """It holds app.py, pages/ and .streamlit/."""
    return _PACKAGE / "site" if (_PACKAGE / "site").is_dir() else _PACKAGE.parent


def asset(name: str) -> str:
    return (_PACKAGE / "assets" / name).read_text("utf-8")
