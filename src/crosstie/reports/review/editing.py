"""Bring an earlier topic up to date. Its XML is edited in place, so whatever crosstie does not know is kept."""

import uuid
from copy import deepcopy
from dataclasses import replace
from datetime import UTC, datetime
from xml.etree.ElementTree import Element, SubElement, tostring

from crosstie.reports.review.marks import Mark, digest, unmarked
from crosstie.reports.review.previous import AUTHOR, OldTopic, Previous

VIEWPOINT, SNAPSHOT = "viewpoint.bcfv", "snapshot.png"
# The schemas fix the order of children; one list serves both versions and all the parents edited here.
_ORDER = [
    *("Header", "Topic", "ReferenceLink", "ReferenceLinks", "Title", "Priority", "Index", "Labels"),
    *("CreationDate", "CreationAuthor", "ModifiedDate", "ModifiedAuthor", "DueDate", "AssignedTo", "Stage"),
    *("Description", "BimSnippet", "DocumentReference", "DocumentReferences", "RelatedTopic", "RelatedTopics"),
    *("Comment", "Comments", "Viewpoints"),
]


class TopicEditor:
    def __init__(self, previous: Previous, old: OldTopic, names: list[str]) -> None:
        """`names` are the archive's entries under the topic's folder."""
        self.modern, self.folder = previous.version == "3.0", old.folder
        self.markup = deepcopy(old.markup)
        self.topic = self._child(self.markup, "Topic")
        self.mark = old.mark or Mark("")
        self.files = {name.removeprefix(f"{old.folder}/"): previous.entries[name] for name in names}
        self.now = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")

    def set_status(self, status: str) -> None:
        self.topic.set("TopicStatus", status)

    def reword(self, title: str, description: str, mark: Mark) -> None:
        """Words that a person has edited stay theirs."""
        for tag, wording, written in (("Title", title, self.mark.title), ("Description", description, self.mark.text)):
            element = self._child(self.topic, tag)
            if not element.text or digest(unmarked(element.text)) == written:
                element.text = wording
        self.mark = replace(mark, title=digest(title), text=digest(description), view=self.mark.view)

    def comment(self, words: str) -> None:
        comment = Element("Comment", Guid=str(uuid.uuid4()))
        for tag, text in (("Date", self.now), ("Author", AUTHOR), ("Comment", words)):
            SubElement(comment, tag).text = text
        if self.modern:
            self._child(self.topic, "Comments").append(comment)
        else:
            self._insert(self.markup, comment)

    def show(self, guid: str, viewpoint: bytes, picture: bytes) -> None:
        """Put today's view first. The earlier one stays if a comment points at it; people's views always stay."""
        parent, tag = (
            (self._child(self.topic, "Viewpoints"), "ViewPoint") if self.modern else (self.markup, "Viewpoints")
        )
        cited = {each.get("Guid", "").lower() for each in self.markup.iterfind(".//Comment/Viewpoint")}
        for view in parent.findall(tag):
            own = view.get("Guid", "").lower()
            if own == guid or (own == self.mark.view and own not in cited):
                parent.remove(view)
                for file in view:
                    self.files.pop(file.text or "", None)
        for name in {VIEWPOINT, SNAPSHOT} & self.files.keys():
            moved = f"{uuid.uuid4()}.{name.split('.')[1]}"
            self.files[moved] = self.files.pop(name)
            for file in parent.iterfind(f"{tag}/*"):
                file.text = moved if file.text == name else file.text
        view = Element(tag, Guid=guid)
        SubElement(view, "Viewpoint").text, SubElement(view, "Snapshot").text = VIEWPOINT, SNAPSHOT
        parent.insert(next((at for at, each in enumerate(parent) if each.tag == tag), len(parent)), view)
        self.files |= {VIEWPOINT: viewpoint, SNAPSHOT: picture}
        self.mark = replace(self.mark, view=guid)

    def entries(self) -> dict[str, bytes]:
        description = self._child(self.topic, "Description")
        description.text = self.mark.after(description.text or "")
        self._child(self.topic, "ModifiedDate").text = self.now
        self._child(self.topic, "ModifiedAuthor").text = AUTHOR
        files = {"": b"", **self.files, "markup.bcf": tostring(self.markup, "utf-8", xml_declaration=True)}
        return {f"{self.folder}/{name}": content for name, content in files.items()}

    def _child(self, parent: Element, tag: str) -> Element:
        found = parent.find(tag)
        return self._insert(parent, Element(tag)) if found is None else found

    def _insert(self, parent: Element, child: Element) -> Element:
        later = _ORDER[_ORDER.index(child.tag) + 1 :]
        parent.insert(next((at for at, each in enumerate(parent) if each.tag in later), len(parent)), child)
        return child
