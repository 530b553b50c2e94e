"""A bar whose own statement is spoilt must never just vanish."""

import re

import pytest

from crosstie import CrosstieError, check
from crosstie.readers.ifc import bulk_disks, read_model
from crosstie.readers.ifc.syntax import broken_line
from samples.frame import frame


@pytest.fixture(scope="module")
def text(export):
    design = frame((1, 1), 1)
    design.bars = design.bars[::20]
    return export(design, "revit").read_text()


@pytest.fixture(params=[0, 10**9], ids=["parsed as read", "parsed at once"])
def edited(request, monkeypatch, tmp_path, text):
    """Writes the file with its first bar's statement changed, and gives the path and that line's number."""
    monkeypatch.setattr(bulk_disks, "WORTH_IT", request.param)

    def write(old, new):
        bar = re.search(r"#\d+=IFCREINFORCINGBAR\(.*", text)
        changed = re.sub(old, new, bar[0], count=1)
        assert changed != bar[0]
        (tmp_path / "model.ifc").write_text(text.replace(bar[0], changed), encoding="utf-8")
        return tmp_path / "model.ifc", text.count("\n", 0, bar.start()) + 1

    return write


@pytest.mark.parametrize(("old", "new"), [("=", "=\xa0"), ("#", ""), ("#", "stray #"), (r"\(", ""), (";$", "")])
def test_a_broken_statement_is_refused_with_its_line(edited, old, new):
    path, line = edited(old, new)
    with pytest.raises(CrosstieError, match=f"the statement on line {line} is broken"):
        read_model([path])


@pytest.mark.parametrize(("old", "new"), [("'", ""), ("=", ""), (r",#(\d+),", r",#\1x,")])
def test_a_broken_token_is_refused(edited, old, new):
    with pytest.raises(CrosstieError, match="the file is damaged"):
        read_model([edited(old, new)[0]])


@pytest.mark.parametrize(("old", "new"), [("#", "/* it's; a=b */#"), ("FORC", "FO\nRC"), (";$", ";;"), ("=", " = ")])
def test_odd_but_whole_statements_lose_nothing(edited, text, old, new):
    assert len(read_model([edited(old, new)[0]]).bars) == text.count("IFCREINFORCINGBAR(")


@pytest.mark.parametrize(("old", "new"), [(".*", ""), ("REINFORCING", "REINFORCNG")])
def test_an_element_that_its_storey_lists_but_the_file_lacks_is_not_checked(edited, old, new):
    (result,) = check(edited(old, new)[0], select="model.member-unreadable").results
    assert (result.verdict, "lists 1 element(s)" in result.message) == ("not_checked", True)


@pytest.mark.parametrize("name", [r"'a;b=c/*'", r"'it''s'", r"'\S\'x'", r"'C:\\S\\'", r"'C:\models\'"])
def test_a_string_may_hold_anything(name):
    sound = f"HEADER;\nENDSEC;\nDATA;\n#1=IFCMATERIAL({name});\n#2=IFCMATERIAL('');\nENDSEC;"
    assert (broken_line(sound.encode()), broken_line(sound.replace("#2", "2").encode())) == (None, 5)
