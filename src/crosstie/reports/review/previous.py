"""Read an earlier BCF file into memory. Nothing in it is unpacked to disk, and no XML entity is expanded."""

import re
import zipfile
import zlib
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree

from crosstie.errors import CrosstieError
from crosstie.reports.review.marks import Mark

AUTHOR = "crosstie"
MAX_BYTES = 2**30
MAX_XML_BYTES = 16 * 2**20
MAX_ENTRIES = 500_000
MAX_DEPTH = 100
_UTF8_FLAG = 0x800
_RULE_ID = re.compile(r"(model|rc|anchor|src|steel|path)\.[a-z.-]+")


@dataclass(frozen=True)
class OldTopic:
    folder: str
    markup: Element
    guid: str
    status: str
    mark: Mark | None  # None for a topic that is not crosstie's

    @property
    def files_checked(self) -> int:
        return (self.mark and self.mark.files) or len(self.markup.findall("Header//File"))


@dataclass(frozen=True)
class Previous:
    path: Path
    version: str
    entries: dict[str, bytes]
    topics: list[OldTopic]

    def selected(self, topic: OldTopic) -> set[str]:
        """The GlobalIds that any view of the topic selects."""
        names = (f"{topic.folder}/{each.text}" for each in topic.markup.iter("Viewpoint") if each.text)
        views = (self.xml(name) for name in names if name in self.entries)
        return {part.get("IfcGuid", "") for view in views for part in view.iterfind(".//Selection/*")} - {""}

    def xml(self, name: str) -> Element:
        return _parsed(self.path, name, self.entries[name])


def read_previous(path: Path) -> Previous:
    entries = _entries(path)
    if "bcf.version" not in entries:
        raise CrosstieError(f"{path}: not a BCF file (it holds no bcf.version)")
    version = _parsed(path, "bcf.version", entries["bcf.version"]).get("VersionId", "")
    if version not in ("2.1", "3.0"):
        raise CrosstieError(f"{path}: BCF version {version or 'unknown'} is not supported; save it as 2.1 or 3.0")
    markups = (name for name in entries if name.endswith("/markup.bcf") and name.count("/") == 1)
    return Previous(path, version, entries, [_topic(path, name, entries[name]) for name in markups])


def _entries(path: Path) -> dict[str, bytes]:
    try:
        with zipfile.ZipFile(path) as archive:
            listed = archive.infolist()
            if len(listed) > MAX_ENTRIES or sum(entry.file_size for entry in listed) > MAX_BYTES:
                raise CrosstieError(f"{path}: it unpacks to over {MAX_BYTES // 2**20} MiB or {MAX_ENTRIES} files")
            names = [_name(entry) for entry in listed]
            # Such a path would be handed on to whichever program opens the new file.
            if stray := next((name for name in names if re.search(r"^/|^[A-Za-z]:|(^|/)\.\.(/|$)", name)), None):
                raise CrosstieError(f"{path}: the entry {stray!r} points outside the archive")
            return {name: _read(archive, entry) for name, entry in zip(names, listed)}
    except FileNotFoundError as error:
        raise CrosstieError(f"{path}: no such file") from error
    except OSError as error:
        raise CrosstieError(f"{path}: cannot read the file: {error.strerror}") from error
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise CrosstieError(f"{path}: not a BCF file, or cut short: {error}") from error


def _name(entry: zipfile.ZipInfo) -> str:
    name = entry.filename
    if not entry.flag_bits & _UTF8_FLAG:  # some programs write UTF-8 without saying so
        with suppress(UnicodeError):
            name = name.encode("cp437").decode()
    return name.replace("\\", "/")


def _read(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    with archive.open(entry) as stream:
        return stream.read(entry.file_size + 1)  # no more than it declares, whatever it holds


def _parsed(path: Path, name: str, content: bytes) -> Element:
    if len(content) > MAX_XML_BYTES:
        raise CrosstieError(f"{path}: {name} is over {MAX_XML_BYTES // 2**20} MiB")
    try:
        root: Element = ElementTree.fromstring(content, forbid_dtd=True)
    except DefusedXmlException as error:
        raise CrosstieError(f"{path}: {name} declares a DTD or XML entities, which BCF does not allow") from error
    except (ParseError, ValueError, LookupError) as error:
        raise CrosstieError(f"{path}: {name} is not well-formed XML: {error}") from error
    level = [root]
    for _ in range(MAX_DEPTH):
        if not (level := [child for element in level for child in element]):
            return root
    raise CrosstieError(f"{path}: {name} nests over {MAX_DEPTH} levels deep")


def _topic(path: Path, name: str, content: bytes) -> OldTopic:
    markup, folder = _parsed(path, name, content), name.split("/")[0]
    topic = markup.find("Topic")
    if topic is None:
        return OldTopic(folder, markup, folder, "", None)
    guid, mark = topic.get("Guid", folder), Mark.found_in(topic.findtext("Description", ""))
    if mark is None and topic.findtext("CreationAuthor") == AUTHOR:
        # A person has rewritten the description; the label still names the rule.
        labels = (label.text or "" for label in topic.iter() if label.tag in ("Label", "Labels"))
        mark = next((Mark(label, guid.lower()) for label in labels if _RULE_ID.fullmatch(label)), None)
    return OldTopic(folder, markup, guid, topic.get("TopicStatus", ""), mark)
