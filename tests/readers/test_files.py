"""Files as people really have them, and files that must be refused."""

import zipfile

import pytest

from crosstie import CrosstieError
from crosstie.readers.ifc import opening, read_model
from samples.kit import BarSet, Design, Part, box, straight

NAME = "大梁許功蓋"  # in Big5 the last three end in a backslash byte
ESCAPED = "\\X2\\" + NAME.encode("utf-16-be").hex().upper() + "\\X0\\"
BEAM = Part(NAME, "IfcBeam", [box((0, 0, 0), (3000, 400, 600))])
BAR = BarSet("bar", "D25", straight((50, 100, 100), (2950, 100, 100)))


@pytest.fixture(scope="module")
def text(export):
    return export(Design([BEAM], [BAR]), "mesh").read_text()


@pytest.mark.parametrize(
    ("name", "saved"),
    [
        ("bom.ifc", lambda text: text.encode("utf-8-sig")),
        ("crlf.IFC", lambda text: text.replace("\n", "\r\n").encode()),
        ("one line.ifc", lambda text: text.replace("\n", "").encode()),
        ("結構 模型.ifc", lambda text: text.replace(ESCAPED, NAME).encode("utf-8")),
        ("big5.ifc", lambda text: text.replace(ESCAPED, NAME).encode("cp950")),
        (
            "bytes.ifc",
            lambda text: text.replace(ESCAPED, "".join(f"\\X\\{b:X}" for b in NAME.encode("cp950"))).encode(),
        ),
        ("path.ifc", lambda text: text.replace("FILE_NAME('", "FILE_NAME('C:\\jobs\\").encode()),
        ("notepad.ifc", lambda text: text.replace(ESCAPED, NAME).encode("utf-16")),
        ("4x1.ifc", lambda text: text.replace("'IFC4'", "'IFC4X1'").encode()),
        ("4x3.ifc", lambda text: text.replace("'IFC4'", "'IFC4X3_RC2'").replace("$,.T.,((", ".T.,$,((").encode()),
        ("twice.ifc", lambda text: b"ISO-10303-21;\n" + text.encode()),
    ],
)
def test_variants_read_like_the_clean_file(tmp_path, text, name, saved):
    (tmp_path / name).write_bytes(saved(text))
    model = read_model([tmp_path / name])
    assert ([member.name for member in model.members], model.bars.length.tolist()) == ([NAME], [pytest.approx(2900)])


@pytest.mark.parametrize(
    ("written", "name"),
    [
        (r"\X2\6881D840DC0B\X0\ 1", "梁\U0002000b 1"),
        ("B1\\", "B1\\"),
        (r"a\\X2\\b", r"a\X2\b"),
        (r"P\S\D\S\DPALKKI 45\S\0C", "PÄÄPALKKI 45°C"),
        (r"\S\$j\S\1\S\g", "大梁"),
    ],
)
def test_names_however_they_are_escaped(tmp_path, text, written, name):
    (tmp_path / "a.ifc").write_text(text.replace(ESCAPED, written))
    assert read_model([tmp_path / "a.ifc"]).members[0].name == name


def zipped(path, **entries):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in entries.items():
            archive.writestr(name, content)
    return path


def test_ifczip(tmp_path, text):
    assert len(read_model([zipped(tmp_path / "a.IFCZIP", **{"in/model.IFC": text, "notes.txt": ""})]).bars) == 1


@pytest.mark.parametrize(
    ("spoilt", "cause"),
    [
        (lambda text: b"", "empty"),
        (lambda text: text[: len(text) // 2].encode(), "cut short"),
        (lambda text: text[: text.rindex("ENDSEC")].encode(), "cut short"),
        (lambda text: text[:40].encode(), "cut short"),
        (lambda text: 2 * text.encode(), "damaged"),
        (lambda text: b"%PDF-1.7\n\xe2\xe3", "not an IFC file"),
        (lambda text: b"<?xml version='1.0'?><ifcXML/>", "ifcXML is not supported"),
        (lambda text: b"PK\x03\x04 and no more", "archive is cut short"),
        (lambda text: text.replace("'IFC4'", "'AUTOMOTIVE_DESIGN'").encode(), "AUTOMOTIVE_DESIGN is not supported"),
        (lambda text: text.replace(".LENGTHUNIT.", ".MASSUNIT.").encode(), "no length unit"),
    ],
)
def test_bad_files_are_refused_with_their_cause(tmp_path, text, spoilt, cause):
    (tmp_path / "bad.ifc").write_bytes(spoilt(text))
    with pytest.raises(CrosstieError, match=rf"bad\.ifc: .*{cause}"):
        read_model([tmp_path / "bad.ifc"])


def test_an_archive_that_unpacks_past_the_limit_is_refused_unread(tmp_path, monkeypatch):
    monkeypatch.setattr(opening, "MAX_BYTES", 100_000)
    with pytest.raises(CrosstieError, match="export it in parts"):
        read_model([zipped(tmp_path / "a.ifczip", **{"a.ifc": " " * 100_001})])


def test_bars_in_one_file_and_concrete_in_another_in_other_units(export):
    far = {"shift": (2e8, 3e9, 0), "turn": 20}
    concrete, both = export(Design([BEAM]), "revit", unit="m", **far), export(Design([BEAM], [BAR]), unit="in", **far)
    model = read_model([concrete, both])
    (beam,) = model.members  # the repeated beam is one member
    assert all(beam.solid.body.winding_number(model.bars.points))
    assert abs(model.bars.points).max() < 5000
