"""Names as exporters really write them: raw, in a local code page, or wrongly escaped."""

import re
from contextlib import suppress

_ESCAPE = re.compile(
    rb"\\(?:\\|S\\.|P[A-I]\\|X\\[\dA-Fa-f]{2}|X4\\(?:[\dA-Fa-f]{8})*\\X0\\|X2\\(?:[\dA-Fa-f]{4})*\\X0\\|)", re.DOTALL
)
_SURROGATE = re.compile(rb"\\X2\\(?:....)*?[Dd][89A-Fa-f]")
_SHIFT_JIS = re.compile("[\x80-\x9f]")  # control characters, in Latin-1
_BIG5 = re.compile("(?:[\xa4-\xc6][\x40-\x7e\xa1-\xfe]){2}")  # two common characters; no Latin word looks like this


def escaped(text: str) -> bytes:
    """With all that is not ASCII escaped as the standard does."""
    return re.sub(r"[^\x00-\x7f]+", lambda found: _escape(found[0]), text).encode("ascii")


def with_sound_escapes(text: bytes) -> bytes:
    """The parser refuses a file for one bare backslash, and drops a name that holds a surrogate pair."""
    start = max(text.find(b"FILE_DESCRIPTION"), 0)  # before it, Revit writes a path in a comment
    if text.find(b"\\", start) < 0 or not any(map(_is_unsound, set(_ESCAPE.findall(text, start)))):
        return text
    return _ESCAPE.sub(lambda found: _mended(found[0]) if _is_unsound(found[0]) else found[0], text)


def recoded(name: str) -> str:
    """Some exporters escape the bytes of a local code page one by one, and so they arrive as Latin-1."""
    if page := "cp932" if _SHIFT_JIS.search(name) else "cp950" if _BIG5.search(name) else None:
        with suppress(UnicodeError):
            return name.encode("latin-1").decode(page)
    return name.encode("utf-8", "replace").decode()


def _escape(run: str) -> str:
    wide = max(run) > "\uffff"
    digits = run.encode("utf-32-be" if wide else "utf-16-be").hex().upper()
    return f"\\X{4 if wide else 2}\\{digits}\\X0\\"


def _is_unsound(escape: bytes) -> bool:
    return escape == b"\\" or bool(_SURROGATE.match(escape))


def _mended(escape: bytes) -> bytes:
    digits = escape[4:-4].decode()
    return _escape(bytes.fromhex(digits).decode("utf-16-be", "replace")).encode() if digits else b"\\\\"
