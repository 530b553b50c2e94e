"""Whether STEP text is whole statements. The parser drops a broken one unannounced, and with it a bar or an opening."""

import re


def _any_of(*choices: bytes) -> bytes:
    """Repeated, and never given back. `*+` on a group is faulty before Python 3.11.5."""
    return b"(?>(?:" + b"|".join(choices) + b")*)"


_COMMENT = rb"/\*.*?\*/"
_GAP = _any_of(rb"\s++", _COMMENT)
_STRING = b"'" + _any_of(rb"[^'\\]++", rb"\\\\", rb"\\S\\.", rb"\\") + b"'"  # after \S\ even an apostrophe is text
_PLAIN = rb"[^';=/\\]++"
# The parser takes a line break anywhere, even in a number or a name.
_HEAD = rb"#[\d\s]++" + _GAP + b"=" + _GAP + rb"[\w\s]*+" + _GAP + rb"\("
_ANY = _GAP + b"(?:" + _HEAD + _any_of(_PLAIN, _STRING, _COMMENT, b"/") + b")?;"
_COMMONEST = rb"\s*+#\d++= ?\w++\(" + _PLAIN + b";"  # only for speed
_SOME = re.compile(b"(?:" + _COMMONEST + b"|" + _ANY + b"){1,200}", re.DOTALL)
_TO_NEXT = re.compile(_GAP, re.DOTALL)
_DATA = re.compile(rb"ENDSEC\s*;" + _GAP + rb"DATA\s*(?:\([^;]*)?;", re.DOTALL)


def broken_line(text: bytes) -> int | None:
    """The line on which the first broken statement starts."""
    section = _DATA.search(text)
    while section:
        at = section.end()
        while whole := _SOME.match(text, at):
            at = whole.end()
        at = gap.end() if (gap := _TO_NEXT.match(text, at)) else at
        section = _DATA.match(text, at)
        # Of two files joined end to end, the parser reads only the first.
        if not text.startswith(b"ENDSEC", at) or (not section and _DATA.search(text, at)):
            return 1 + max(text.count(end, 0, at) for end in (b"\n", b"\r"))
    return None
