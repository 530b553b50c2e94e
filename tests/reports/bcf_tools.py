"""Read, validate and edit BCF files as another program would."""

import zipfile

from lxml import etree

SCHEMAS = {
    "bcf.version": "version",
    "project.bcfp": "project",
    "extensions.xml": "extensions",
    "markup.bcf": "markup",
    "viewpoint.bcfv": "visinfo",
}


def entries(path):
    with zipfile.ZipFile(path) as archive:
        assert len(set(archive.namelist())) == len(archive.namelist())
        return {name: archive.read(name) for name in archive.namelist()}


def saved(path, contents):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in contents.items():
            archive.writestr(name, content)
    return path


def markups(path):
    """By topic GUID."""
    roots = [etree.fromstring(content) for name, content in entries(path).items() if name.endswith("/markup.bcf")]
    return {root.find("Topic").get("Guid"): root for root in roots}


def assert_valid(path, shared):
    contents = entries(path)
    version = etree.fromstring(contents["bcf.version"]).get("VersionId")
    for name, content in contents.items():
        if schema := SCHEMAS.get(name.split("/")[-1]):
            etree.XMLSchema(file=str(shared / "bcf" / "xsd" / version / f"{schema}.xsd")).assertValid(
                etree.fromstring(content)
            )
    for guid, markup in markups(path).items():
        for file in (each.text for each in markup.iter("Viewpoint", "Snapshot") if each.text):
            assert f"{guid}/{file}" in contents
