import json
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from mxrules.shipped import shipped
from tests.programmes import TASK, Fleet, edit, write

LAI_MAJOR = shipped("examples") / "b737-aileron/lives/major.csv"
SHI = shipped("examples") / "cessna-landing-gear/lives/failures.csv"


def test_help_imports_no_numerical_library():
    program = (
        "import sys; from mxrules.cli.main import main\n"
        "main(['--help'], standalone_mode=False)\n"
        "print(*sorted({name.split('.')[0] for name in sys.modules}), file=sys.stderr)"
    )
    run = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, check=True
    )
    assert "build" in run.stdout
    assert "click" in run.stderr.split()
    assert {"numpy", "scipy", "polars", "networkx", "oxidd"}.isdisjoint(run.stderr.split())


def test_review_is_the_function_whatever_was_imported_first():
    program = "import mxrules.reviewing.engine; from mxrules import review; print(review.__name__)"
    run = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, check=True
    )
    assert run.stdout.split() == ["review"]


def test_a_new_programme_checks_and_builds_and_extends_nothing(tmp_path, mxrules):
    mxrules("init", tmp_path / "p")
    mxrules("check", tmp_path / "p")
    assert "2 tasks: 2 keep" in mxrules("build", tmp_path / "p", "--out", tmp_path / "o").output


def test_init_starts_from_an_operators_task_list_and_writes_its_map(tmp_path, mxrules):
    rows = [
        "Our tasks",
        "",
        "Task No;Description;Type;Cat;Interval;Zone",
        "010;Größe;GV;6;8000 FH;1",
    ]
    (tmp_path / "list.csv").write_bytes("\r\n".join(rows).encode("cp1252"))
    mxrules("init", tmp_path / "q", "--tasks", tmp_path / "list.csv")
    assert "encoding" in mxrules("check", tmp_path / "q", status=2).output
    mxrules("init", tmp_path / "p", "--tasks", tmp_path / "list.csv", "--encoding", "cp1252")
    assert "id: Task No" in (tmp_path / "p/program.yaml").read_text("utf-8")
    task = json.loads(mxrules("explain", tmp_path / "p", "010", "--json").stdout)
    assert (task["title"], task["type"], task["current"]) == ("Größe", "GVI", {"FH": 8000})


def test_init_overwrites_nothing(tmp_path, mxrules):
    (tmp_path / "tasks.csv").write_text("mine")
    mxrules("init", tmp_path, status=2)
    assert [path.name for path in tmp_path.iterdir()] == ["tasks.csv"]


def test_one_run_reports_the_mistakes_of_every_file(tmp_path, mxrules, example):
    folder = example("b737-aileron")
    edit(folder / "program.yaml", "as_of: 2024-12-31", "as_of: 31/12/2024")
    edit(folder / "rules/operator.yaml", "10%", "20")
    edit(folder / "lives/major.csv", "11270,11270", "11270,1127")
    edit(folder / "dispositions.yaml", "decision: set", "decision: sett")
    output = mxrules("check", folder, status=2).output
    for place in (
        "program.yaml:5:8",
        "rules/operator.yaml:7:12",
        "major.csv:3",
        "dispositions.yaml:6",
    ):
        assert place in output
    assert "Traceback" not in output


def test_a_failed_build_leaves_the_last_dossier_whole(tmp_path, mxrules):
    folder = write(tmp_path / "p")
    mxrules("build", folder, "--out", tmp_path / "o")
    before = (tmp_path / "o/results.json").read_bytes()
    edit(folder / "program.yaml", "1000 FH", "1000")
    mxrules("build", folder, "--out", tmp_path / "o", status=2)
    assert (tmp_path / "o/results.json").read_bytes() == before


def test_a_bad_row_warns_and_strict_makes_it_fail(tmp_path, mxrules):
    program = Fleet().program()
    program["files"]["inspections.csv"] += "A00,T1,2030-01-01,500,250,none\n"
    folder = write(tmp_path / "p", **program)
    assert "inspections.csv:302" in mxrules("build", folder, "--out", tmp_path / "o").output
    mxrules("build", folder, "--out", tmp_path / "strict", "--strict", status=2)
    assert not (tmp_path / "strict").exists()


def test_a_part_is_built_and_says_that_it_is_one(tmp_path, mxrules):
    folder = write(
        tmp_path / "p", [TASK | {"id": name} for name in ("27-1", "27-2", "32-1", "05-1")]
    )
    mxrules("build", folder, "--out", tmp_path / "o", "--ata", "27", "--task", "32-1")
    results = json.loads((tmp_path / "o/results.json").read_text("utf-8"))
    assert [task["id"] for task in results["tasks"]] == ["27-1", "27-2", "32-1"]
    assert "a part of the programme" in (tmp_path / "o/index.html").read_text("utf-8")
    assert "`32-1`" in mxrules("explain", folder, "32-11", status=2).output


def test_details_complete_a_spreadsheets_tasks(tmp_path, mxrules):
    files = {"tasks.csv": "id,type,interval\nT1,OPC,100 FH\n"}
    details = [{"id": "t1", "answers": {"evident": False, "safety": True}}]
    write(tmp_path, ["tasks.csv"], files=files, details=details)
    assert json.loads(mxrules("explain", tmp_path, "T1", "--json").stdout)["category"] == 8
    write(tmp_path, ["tasks.csv"], files=files, details=[{"id": "T1", "interval": "200 FH"}])
    assert "also given at tasks.csv:2" in mxrules("check", tmp_path, status=2).output


def test_explain_gives_the_answer_the_ladder_and_the_rules_lines(mxrules):
    output = mxrules("explain", shipped("examples") / "b737-aileron", "27-011-00-01").output
    for words in (
        "Extend from 8,000 to 20,800 FH",
        "(binds)",
        "rules/operator.yaml:7",
        "interval.yaml:",
    ):
        assert words in output


@pytest.mark.parametrize(
    ("arguments", "beta", "life"),
    [
        ([LAI_MAJOR], 2.83074, {"estimate": 28699, "lower": 20945}),
        ([LAI_MAJOR, "--bound", "likelihood-ratio"], 2.83074, {"lower": 21979}),
        ([LAI_MAJOR, "--probability", "20%"], 2.83074, {"estimate": 37411, "lower": 27716}),
        ([SHI, "--method", "ranks", "--probability", "0.8"], 0.71052, {"estimate": 536.3}),
        ([SHI, "--method", "benard", "--probability", "0.8"], 0.73349, {"estimate": 520.1}),
    ],
)
def test_fit(mxrules, arguments, beta, life):
    fitted = json.loads(mxrules("fit", *arguments, "--json").stdout)
    assert fitted["beta"] == pytest.approx(beta, rel=1e-5)
    assert {key: fitted["life"][key] for key in life} == pytest.approx(life, rel=1e-4)


def test_fit_with_no_estimate_says_why_and_still_bounds_and_plots(tmp_path, mxrules):
    (tmp_path / "t.csv").write_text("lower,upper,count\n8000,,40\n16000,,25\n")
    arguments = ("fit", tmp_path / "t.csv", "--probability", "0.2")
    fitted = json.loads(mxrules(*arguments, "--json", "--plot", tmp_path / "p.svg").stdout)
    assert (fitted["beta"], fitted["eta"], fitted["loglik"], fitted["life"]["estimate"]) == (
        None,
    ) * 4
    assert fitted["life"]["lower"] == pytest.approx(17820, abs=1)
    assert "Nothing has failed" in mxrules(*arguments).output
    assert "20% limit" in "".join(ElementTree.parse(tmp_path / "p.svg").getroot().itertext())


@pytest.mark.parametrize(
    "rows", ["0,500,3", "700,700,1", "5,,1", "1e-9,1e-9,1\n1e12,1e12,1", "0,10,2\n10,,3", "0,,4"]
)
@pytest.mark.parametrize("options", [[], ["--method", "ranks"], ["--bound", "wald"]])
def test_fit_copes_with_awkward_lives(tmp_path, mxrules, rows, options):
    (tmp_path / "t.csv").write_text(f"lower,upper,count\n{rows}\n")
    output = mxrules("fit", tmp_path / "t.csv", *options, "--plot", tmp_path / "p.svg").output
    assert "Shape β" in output
    assert "nan" not in output + (tmp_path / "p.svg").read_text("utf-8")


def test_trend_from_a_table(tmp_path, mxrules):
    (tmp_path / "t.csv").write_text("unit,time,event\nA,50,1\nA,80,1\nA,100,0\nB,100,0\n")
    fitted = json.loads(
        mxrules("trend", tmp_path / "t.csv", "--json", "--plot", tmp_path / "p.svg").stdout
    )
    beta = 2 / 0.916290731874155  # n / Σ ln(T/t)
    assert (fitted["beta"], fitted["lambda"]) == pytest.approx((beta, 1 / 100**beta))
    assert "Power-law fit" in (tmp_path / "p.svg").read_text("utf-8")


def test_trend_from_the_fleets_events(tmp_path, mxrules):
    fleet = Fleet(aircraft=2)
    fleet.events = {("A00", 2500): "major", ("A00", 6400): "major"}
    folder = write(tmp_path, **fleet.program())
    fitted = json.loads(mxrules("trend", folder, "--task", "T1", "--json").stdout)
    assert fitted["beta"] == pytest.approx(2 / 1.8325814637483102)


def test_the_lives_in_a_dossier_refit_to_its_figures(tmp_path, mxrules):
    fleet = Fleet()
    fleet.events = {("A00", 5010): "major", ("A01", 7200): "major", ("A02", 9100): "major"}
    mxrules("build", write(tmp_path / "p", **fleet.program()), "--out", tmp_path / "o")
    (task,) = json.loads((tmp_path / "o/results.json").read_text("utf-8"))["tasks"]
    table = tmp_path / "o/lives/T1.major.hours.csv"
    refit = json.loads(mxrules("fit", table, "--probability", "0.2", "--json").stdout)
    assert refit["life"]["lower"] == pytest.approx(task["limits"][0]["allows"]["FH"])
    assert "events.csv,2" in table.read_text("utf-8")
