"""A project packed into the `p` parameter of an address.

The token is `1.` and then URL-safe base64, unpadded, of: the first six bytes of the SHA-256 of
the JSON, and the JSON itself, deflated. The JSON is the content of the project file.
A baseline is packed alike, with the project's JSON as the dictionary, so it costs only its changes.
"""

import base64
import hashlib
import json
import re
import zlib
from urllib.parse import parse_qsl, urlsplit

from prestress_core.base import limits
from prestress_core.base.errors import InputError
from prestress_core.project.model import Project
from prestress_core.project.text import refuse_if_larger

VERSION = 1
PARAMETER = "p"
BASELINE = "baseline"
DIGEST_BYTES = 6
RAW_DEFLATE = -15
DAMAGED = "it is cut off or altered; ask for the whole link again, or for the project file"


def _digest(content: bytes) -> bytes:
    return hashlib.sha256(content).digest()[:DIGEST_BYTES]


def _base64(data: bytes) -> str:
    return base64.urlsafe_b64encode(data).decode().rstrip("=")


def _json(project: Project) -> bytes:
    return json.dumps(project.to_dict(), separators=(",", ":"), ensure_ascii=False).encode()


def to_token(project: Project) -> str:
    content = _json(project)
    return f"{VERSION}.{_base64(_digest(content) + zlib.compress(content, 9, RAW_DEFLATE))}"


def baseline_token(baseline: Project, project: Project) -> str:
    """It can be read only beside that project's token."""
    content = _json(baseline)
    deflater = zlib.compressobj(9, wbits=RAW_DEFLATE, zdict=_json(project))
    return f"{VERSION}.{_base64(_digest(content) + deflater.compress(content) + deflater.flush())}"


def from_token(token: str) -> Project:
    return _project_in(_unpacked(token))


def from_baseline_token(token: str, project_token: str) -> Project:
    return _project_in(_unpacked(token, _unpacked(project_token)))


def _unpacked(token: str, dictionary: bytes = b"") -> bytes:
    refuse_if_larger(len(token), limits.LINK_CHARACTERS, "link")
    match = re.fullmatch(r"([0-9]{1,3})\.([A-Za-z0-9_-]+)", token)
    if match is None:
        raise InputError("link", DAMAGED)
    if match[1] != str(VERSION):
        raise InputError(
            "link", f"it is altered, or its version ({match[1]}) needs a newer release"
        )
    try:
        packed = base64.urlsafe_b64decode(match[2] + "==")
        inflater = zlib.decompressobj(RAW_DEFLATE, dictionary)
        content = inflater.decompress(packed[DIGEST_BYTES:], limits.PROJECT_BYTES + 1)
    except (ValueError, zlib.error):
        raise InputError("link", DAMAGED) from None
    refuse_if_larger(len(content), limits.PROJECT_BYTES, "link, once unpacked")
    whole = inflater.eof and not inflater.unused_data and _base64(packed) == match[2]
    if not whole or packed[:DIGEST_BYTES] != _digest(content):
        raise InputError("link", DAMAGED)
    return content


def _project_in(content: bytes) -> Project:
    try:
        data = json.loads(content)
    except (ValueError, RecursionError):
        data = None
    if not isinstance(data, dict):
        raise InputError("link", DAMAGED)
    return Project.from_dict(data)


def split_address(address: str) -> tuple[str, dict[str, str]]:
    """The page that a link names, and its parameters."""
    try:
        parts = urlsplit(address.strip())
        pairs = parse_qsl(parts.query, keep_blank_values=True)
    except ValueError:
        raise InputError("link", DAMAGED) from None
    if sum(name == PARAMETER for name, _ in pairs) > 1:
        raise InputError("link", DAMAGED)
    return parts.path.rstrip("/").rpartition("/")[2], dict(pairs)
