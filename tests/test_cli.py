"""The commands, as a user runs them."""

import errno
import json
import os
import subprocess
import sys
import tomllib

import pytest
from openpyxl import load_workbook

from crosstie.cli import main
from crosstie.reports import html
from crosstie.settings import load_settings
from samples.catalogue import all_samples
from samples.kit import BarSet, Design, Part, box, global_id, straight
from tests.reports.bcf_tools import markups

FORMULA = '=HYPERLINK("x")[red]梁'


def beam(cover=25, name="B12", bars=True, material="混凝土"):
    bar = BarSet("bar", "D25", straight((100, 200, cover + 12.7), (3900, 200, cover + 12.7)), storey="")
    return Design([Part(name, "IfcBeam", [box((0, 0, 0), (4000, 400, 600))], "", material)], [bar] * bars)


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def command(*words):
        status = main([str(word) for word in words])
        return status, *capsys.readouterr()

    return command


@pytest.mark.parametrize(("design", "status"), [(beam(40), 0), (beam(25), 1), (beam(bars=False), 2)])
def test_check_writes_its_files_and_sets_the_exit_status(run, export, tmp_path, design, status):
    assert run("check", export(design), "--select", "rc.cover,model")[0] == status
    folder = tmp_path / "crosstie-report"
    assert sorted(each.name for each in folder.iterdir()) == ["issues.bcf", "report.html", "results.json"]
    stored = json.loads((folder / "results.json").read_text(encoding="utf-8"))
    assert (stored["format"], len(markups(folder / "issues.bcf"))) == (1, int(status == 1))
    contract = {
        "rule",
        "verdict",
        "elements",
        "provided",
        "required",
        "unit",
        "clause",
        "location",
        "message",
        "working",
    }
    assert all(contract <= result.keys() for result in stored["results"])


def test_select_and_ignore_take_prefixes(run, export, tmp_path):
    run("check", export(beam()), "--select", "rc.clash,rc.cover", "--ignore", "rc.clash.steel", "--out", "o")
    assert json.loads((tmp_path / "o" / "results.json").read_bytes())["rules"] == ["rc.clash.bars", "rc.cover"]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["check", "absent.ifc"], "absent.ifc: no such file"),
        (["check", "."], "this is a folder"),
        (["check", "MODEL", "--config", "absent.toml"], "absent.toml: cannot read the settings"),
        (["check", "MODEL", "--select", "rc.cov"], "did you mean rc.cover?"),
        (["check", "MODEL", "--select", "rc.cover", "--ignore", "rc"], "leave no rule"),
        (["check", "MODEL", "--out", "MODEL"], "cannot write here"),
        (["explain", "rc.kover"], "did you mean rc.cover?"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(run, export, words, cause):
    model = export(beam())
    status, out, err = run(*(model if word == "MODEL" else word for word in words))
    assert (status, out, cause in err.splitlines()[-1], "Traceback" in err) == (2, "", True, False)


@pytest.mark.parametrize("fault", [OSError(errno.ENOSPC, "No space left on device"), KeyboardInterrupt()])
def test_a_full_disk_or_an_interrupt_leaves_the_last_outputs_whole(run, export, tmp_path, monkeypatch, fault):
    run("check", export(beam(25)), "--out", "o")
    before = {each.name: each.read_bytes() for each in (tmp_path / "o").iterdir()}

    def fail(*_):
        raise fault

    monkeypatch.setattr(html, "html_report", fail)
    assert run("check", export(beam(30)), "--out", "o")[0] == 2
    assert {each.name: each.read_bytes() for each in (tmp_path / "o").iterdir()} == before


def test_chinese_and_the_codes_own_units(run, export, tmp_path):
    _, out, _ = run(
        "check", export(beam(), settings='[report]\nunits = "code"'), "--lang", "zh-TW", "--select", "rc.cover"
    )
    (markup,) = markups(tmp_path / "crosstie-report" / "issues.bcf").values()
    assert markup.findtext("Topic/Title") == "B12：保護層 2.5 cm，至少須 4 cm"
    assert markup.findtext("Topic/Title") in out


def test_names_stay_text_in_the_terminal_and_the_spreadsheet(run, export, tmp_path):
    _, out, _ = run("check", export(beam(name=FORMULA + "\x1b[2J")), "--xlsx", "--select", "rc.cover")
    assert (FORMULA in out, "\x1b" in out) == (True, False)
    head, row = load_workbook(tmp_path / "crosstie-report" / "findings.xlsx").active.iter_rows()
    cells = {title.value: cell for title, cell in zip(head, row)}
    assert (cells["Finding"].value.startswith(FORMULA), cells["Finding"].data_type) == (True, "s")
    assert (cells["Provided"].value, cells["Required"].value) == (25, 40)


def test_a_console_in_cp950(export, tmp_path):
    model = export(beam(name="钢筋 Ø 梁"))
    command = [
        sys.executable,
        "-m",
        "crosstie",
        "check",
        model,
        "--out",
        tmp_path / "檢核 結果",
        "--select",
        "rc.cover",
    ]
    done = subprocess.run(command, capture_output=True, env={**os.environ, "PYTHONIOENCODING": "cp950"})
    assert (done.returncode, "梁: cover 25 mm" in done.stdout.decode("cp950")) == (1, True)


def test_help_loads_no_geometry_library():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "crosstie", "--help"], capture_output=True, text=True
    )
    assert ("inspect" in done.stdout, "numpy" in done.stderr, "pydantic" in done.stderr) == (True, False, False)


def test_inspect(run, export):
    status, out, _ = run("inspect", export(beam(), unit="m"), "--json")
    facts = json.loads(out)
    wanted = {
        "id": global_id(" bar"),
        "index": 0,
        "diameter": 25.4,
        "length": 3800,
        "role": "main",
        "host": global_id(" B12"),
        "cover": 25,
    }
    assert (status, wanted.items() <= facts["bars"][0].items()) == (0, True)
    assert {"name": "B12", "kind": "beam", "construction": "rc"}.items() <= facts["members"][0].items()
    assert "1 main D25" in run("inspect", export(beam()))[1]


def test_init_lists_the_materials_and_never_overwrites(run, export, tmp_path):
    model = export(beam(material='混凝土 "A"\n[x]'))
    assert run("init", model)[0] == 0
    text = (tmp_path / "crosstie.toml").read_text(encoding="utf-8")
    assert '"SD420W": 1 element(s), bars, fy read as 4200 kgf/cm2' in text
    assert load_settings(tmp_path / "crosstie.toml").codes.concrete == "tw-rc-2023"
    offered = "\n".join(line.removeprefix("# ") for line in text.splitlines()[-3:])
    assert tomllib.loads(offered)["overrides"][0]["select"] == {"material": '混凝土 "A"\n[x]'}
    assert run("init", model)[0] == 2


def test_rules_and_explain(run):
    assert {"id": "rc.cover", "title": "Concrete cover"}.items() <= next(
        each for each in json.loads(run("rules", "--json")[1]) if each["id"] == "rc.cover"
    ).items()
    explained = run("explain", "rc.cover")[1]
    assert ("tw-rc-2023 20.5.1.3" in explained, "tw-rc-2011 13.6. Unconfirmed" in explained) == (True, True)


def test_a_check_ends_without_noise_from_the_libraries(export, tmp_path):
    command = [sys.executable, "-m", "crosstie", "check", export(all_samples()["column-bases"]()), "--out", tmp_path]
    said = subprocess.run(command, capture_output=True, text=True).stderr
    assert [line for line in said.splitlines() if not line.endswith("%")] == []
