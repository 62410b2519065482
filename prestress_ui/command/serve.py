"""Starting the Streamlit server with the app's own settings, from a checkout or an installation."""

import os
import socket
import sys
import tomllib
from typing import Any
from urllib.parse import urlsplit

from prestress_core import InputError
from prestress_ui.command import terminal
from prestress_ui.session.site import site_folder
from prestress_ui.session.view import PUBLIC_URL_VARIABLE, spelled


def _settings() -> dict[str, Any]:
    """As flags, the safety settings win over any that the user keeps for other Streamlit apps."""
    config = tomllib.loads((site_folder() / ".streamlit" / "config.toml").read_text("utf-8"))
    tables = ("server", "browser", "client")
    return {f"{table}.{key}": value for table in tables for key, value in config[table].items()}


def serve(port: int | None, network: bool, public_url: str | None, open_browser: bool) -> None:
    settings = _settings()
    if public_url:
        parts = urlsplit(public_url)
        is_web = parts.scheme in ("http", "https") and parts.hostname
        if not is_web or parts.query or parts.fragment:
            advice = "give an address such as https://example.org/prestress"
            raise InputError("--public-url", advice)
        os.environ[PUBLIC_URL_VARIABLE] = public_url
        settings["server.corsAllowedOrigins"] = f"{parts.scheme}://{parts.netloc}"
        settings["server.baseUrlPath"] = parts.path.strip("/")
    if network:
        settings["server.address"] = "0.0.0.0"
        name = public_url or f"http://{socket.gethostname()}:{port or 8501}"
        terminal.say([f"Open to anyone who can reach this machine, with no password: {name}"])
    if port is not None:
        settings["server.port"] = port
    if not open_browser:
        settings["server.headless"] = True

    from streamlit.web import cli

    flags = (f"--{name}={spelled(value)}" for name, value in settings.items())
    sys.argv = ["streamlit", "run", str(site_folder() / "app.py"), *flags]
    cli.main(prog_name="streamlit")
