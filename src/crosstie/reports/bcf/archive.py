"""The BCF archive. bcf-client writes the XML; the zip is ours, because viewers need particular file names."""

import uuid
import zipfile
from pathlib import Path
from typing import Any
from xml.sax.saxutils import quoteattr

from bcf.v2 import model as v2
from bcf.v3 import model as v3
from bcf.xml_parser import XmlParserSerializer

from crosstie.model.outcome import Outcome
from crosstie.model.progress import Progress
from crosstie.reports.bcf.documents import AUTHOR, OPEN, SNAPSHOT, TOPIC_TYPE, VIEWPOINT, Documents
from crosstie.reports.bcf.topics import NAMESPACE, topics
from crosstie.reports.phrases import printable
from crosstie.wording import Style, Text

BCF_VERSIONS = ("2.1", "3.0")
_STATUSES = [OPEN, "Resolved", "Closed"]
_PRIORITIES = ["High", "Normal", "Low"]


def write_bcf(path: Path, outcome: Outcome, style: Style, version: str, progress: Progress) -> None:
    xml, documents = XmlParserSerializer(), Documents(outcome.model, version)
    total = sum(finding.verdict == "fail" for finding in outcome.findings)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in _project_files(outcome, version).items():
            archive.writestr(name, content if isinstance(content, str) else xml.serialize(content))
        for done, topic in enumerate(topics(outcome, style)):
            progress(Text("progress.topics"), done, total)
            viewpoint = documents.viewpoint(topic)
            archive.writestr(f"{topic.guid}/", "", zipfile.ZIP_STORED)
            archive.writestr(f"{topic.guid}/markup.bcf", xml.serialize(documents.markup(topic, viewpoint.guid)))
            archive.writestr(f"{topic.guid}/{VIEWPOINT}", xml.serialize(viewpoint))
            archive.writestr(f"{topic.guid}/{SNAPSHOT}", topic.picture, zipfile.ZIP_STORED)


def _project_files(outcome: Outcome, version: str) -> dict[str, Any]:
    source = outcome.model.sources[0]
    name, project_id = printable(source.project_name or source.name), str(uuid.uuid5(NAMESPACE, source.project_id))
    if version == "2.1":
        lists = {
            "TopicType": [TOPIC_TYPE],
            "TopicStatus": _STATUSES,
            "Priority": _PRIORITIES,
            "TopicLabel": outcome.rules,
        }
        project = v2.Project(name=name, project_id=project_id)
        return {
            "bcf.version": v2.Version(version_id=version, detailed_version=version),
            "project.bcfp": v2.ProjectExtension(project=project, extension_schema="extensions.xsd"),
            "extensions.xsd": _extension_schema(lists),
        }
    return {
        "bcf.version": v3.Version(version_id=version),
        "project.bcfp": v3.ProjectInfo(project=v3.Project(name=name, project_id=project_id)),
        "extensions.xml": v3.Extensions(
            topic_types=v3.ExtensionsTopicTypes(topic_type=[TOPIC_TYPE]),
            topic_statuses=v3.ExtensionsTopicStatuses(topic_status=_STATUSES),
            priorities=v3.ExtensionsPriorities(priority=_PRIORITIES),
            topic_labels=v3.ExtensionsTopicLabels(topic_label=outcome.rules),
            users=v3.ExtensionsUsers(user=[AUTHOR]),
        ),
    }


def _extension_schema(lists: dict[str, list[str]]) -> str:
    lines = ['<?xml version="1.0" encoding="UTF-8"?>', '<schema xmlns="http://www.w3.org/2001/XMLSchema">']
    lines.append('  <redefine schemaLocation="markup.xsd">')
    for name, values in lists.items():
        lines.append(f'    <simpleType name="{name}"><restriction base="{name}">')
        lines += [f"      <enumeration value={quoteattr(value)}/>" for value in values]
        lines.append("    </restriction></simpleType>")
    return "\n".join([*lines, "  </redefine>", "</schema>", ""])
