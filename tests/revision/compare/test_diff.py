import json
import shutil

import pytest

from tests.revision.helpers import decide, edit, programme, snapshot, two_tasks

STEP_OF_TWO = "format: 1\nvalues: {category_6: {longest_step: 2}}\n"


@pytest.fixture
def old(tmp_path):
    return two_tasks(tmp_path / "old")


@pytest.fixture
def new(tmp_path, old):
    return shutil.copytree(old, tmp_path / "new")


@pytest.fixture
def compared(mxrules):
    return lambda *arguments: json.loads(mxrules("diff", *arguments, "--json").stdout)


@pytest.fixture
def causes(compared):
    return lambda *arguments: {t["id"]: t["causes"] for t in compared(*arguments)["tasks"]}


def test_wording_and_comments_change_no_recommendation(compared, old, new):
    edit(new / "program.yaml", "id: A,", "id: A, title: Look,")
    edit(new / "rules.yaml", "format", "# note\nformat")
    found = compared(old, new)
    assert (found["tasks"], found["rules"]) == ([], [])
    assert found["task_edits"] == [{"subject": "A", "name": "title", "old": None, "new": "Look"}]


def test_a_rule_value_is_shown_and_blamed(compared, old, new):
    (new / "rules.yaml").write_text(STEP_OF_TWO)
    found = compared(old, new)
    assert [list(rule.values()) for rule in found["rules"]] == [
        ["value", "category_6.longest_step", "3", "2"]
    ]
    assert [(t["id"], t["causes"], t["new"]["recommended"]) for t in found["tasks"]] == [
        ("A", ["rules"], {"FH": 16000})
    ]


def test_changed_graphs_and_limits_are_listed(compared, example, tmp_path):
    percentile = example("cessna-landing-gear")
    standard = shutil.copytree(percentile, tmp_path / "standard")
    edit(standard / "program.yaml", ", rules/percentile.yaml", "")
    assert {"limit", "question"} <= {
        rule["subject"] for rule in compared(standard, percentile)["rules"]
    }


@pytest.mark.parametrize(
    ("file", "before", "after", "cause"),
    [
        ("lives.csv", "30000", "15000", "records"),
        ("program.yaml", "aircraft: 50", "aircraft: 2", "records"),
        ("program.yaml", "8000 FH", "6000 FH", "task"),
        ("program.yaml", "id: A,", "id: A, source: AD,", "task"),
    ],
)
def test_one_change_has_one_cause(causes, old, new, file, before, after, cause):
    edit(new / file, before, after)
    assert causes(old, new)["A"] == [cause]


def test_a_change_that_made_no_difference_is_no_cause(causes, old, new):
    (new / "rules.yaml").write_text(STEP_OF_TWO)
    edit(new / "lives.csv", "200", "300")
    edit(new / "program.yaml", "id: A,", "id: A, cap: 90000 FH,")
    assert causes(old, new) == {"A": ["rules"]}


@pytest.mark.parametrize("only_together", [True, False])
def test_causes_that_act_only_together_or_each_suffice_are_both_found(
    causes, old, new, only_together
):
    blocked = old if only_together else new
    edit(blocked / "program.yaml", "id: A,", "id: A, source: AD,")
    edit(blocked / "program.yaml", "aircraft: 50", "aircraft: 2")
    assert causes(old, new) == {"A": ["records", "task"]}


def test_as_of_and_fleet_records_are_records(causes, example, tmp_path):
    old = example("airline-fleet")
    new = shutil.copytree(old, tmp_path / "new")
    edit(new / "program.yaml", "as_of: 2024-12-31", "as_of: 2027-12-31")
    with (new / "tasks.csv").open("a") as tasks:
        tasks.write("99-999-00,New,GVI,6,4A,,MRB,,,\n")
    found = causes(old, new)
    assert found.pop("99-999-00") == ["task"]
    assert {tuple(each) for each in found.values()} == {("records",)}


def test_added_and_removed_tasks_are_listed(compared, old, new):
    edit(new / "program.yaml", "id: B,", "id: C,")
    found = [(task["id"], task["change"], task["causes"]) for task in compared(old, new)["tasks"]]
    assert found == [("C", "added", ["task"]), ("B", "removed", ["task"])]


def test_a_decision_is_the_committees_and_staleness_is_not(mxrules, causes, old, new, tmp_path):
    decide(mxrules, new, "A", "--set", "9000 FH")
    assert causes(old, new) == {"A": ["committee"]}
    stale = shutil.copytree(new, tmp_path / "stale")
    edit(stale / "lives.csv", "200", "300")
    assert causes(new, stale) == {"A": ["records"]}
    renewed = shutil.copytree(stale, tmp_path / "renewed")
    decide(mxrules, renewed, "A", "--set", "9000 FH")
    assert causes(stale, renewed) == {"A": ["committee"]}
    assert causes(new, renewed) == {}


def test_titles_stay_text_in_markdown(mxrules, old, new):
    edit(new / "program.yaml", "id: A,", 'id: A, source: AD, title: "<script>a|b",')
    markdown = mxrules("diff", old, new, "--markdown").stdout
    assert "| A | &lt;script&gt;a\\|b | Extend from 8,000 FH to 24,000 FH" in markdown


def test_a_problem_says_which_version_it_is_in(mxrules, old, new):
    edit(new / "program.yaml", "GVI", "XYZ")
    assert f"{new}/program.yaml:7" in mxrules("diff", old, new, status=2).output


@pytest.fixture
def repository(tmp_path, commit, monkeypatch):
    """Two commits of a programme in a subfolder, with rules above it and lives behind a link."""
    top = tmp_path / "repository"
    folder = two_tasks(top / "fleets" / "a b")
    (folder / "rules.yaml").rename(top / "rules.yaml")
    edit(folder / "program.yaml", "rules.yaml", "../../rules.yaml")
    (folder / "lives.csv").rename(top / "lives.csv")
    (folder / "lives.csv").symlink_to("../../lives.csv")
    commit(top)
    (top / "rules.yaml").write_text(STEP_OF_TWO)
    commit(top)
    monkeypatch.chdir(top)
    return top


def test_revisions_are_compared_without_touching_the_repository(causes, repository, git):
    edit(repository / "lives.csv", "30000", "10000")
    git(repository, "add", "lives.csv")
    before = snapshot(repository)
    assert causes("HEAD~1", "HEAD") == {"A": ["rules"]}
    assert causes("HEAD", "fleets/a b") == {"A": ["records"], "B": ["records"]}
    assert snapshot(repository) == before


def test_of_several_programmes_one_must_be_named(mxrules, causes, repository, commit):
    programme(repository / "other", "tasks: [{id: X}]\n")
    commit(repository)
    assert "several programmes" in mxrules("diff", "HEAD~2", "HEAD", status=2).output
    assert causes("HEAD~2", "HEAD", "--in", "fleets/a b") == {"A": ["rules"]}
    assert causes("HEAD~2:fleets/a b", "HEAD:./fleets/a b") == {"A": ["rules"]}


@pytest.mark.parametrize("revision", ["--output=x", "^HEAD", "HEAD~9", "HEAD~1..HEAD", ""])
def test_what_is_no_revision_is_refused(mxrules, repository, revision):
    before = snapshot(repository)
    assert "nor a git revision" in mxrules("diff", "--", revision, "HEAD", status=2).output
    assert snapshot(repository) == before


def test_a_file_kept_by_git_lfs_is_read_through_its_filter(causes, repository, git, commit):
    """The filter here stands in for LFS: it stores a file behind a pointer's first line."""
    pointer = "version https://git-lfs.github.com/spec/v1"
    git(repository, "config", "filter.lfs.clean", f"echo {pointer}; cat")
    git(repository, "config", "filter.lfs.smudge", "tail -n +2 | sed s/15000/10000/")
    (repository / ".gitattributes").write_text("/lives.csv filter=lfs\n")
    edit(repository / "lives.csv", "30000", "15000")
    commit(repository)
    assert causes("HEAD", "fleets/a b") == {"A": ["records"], "B": ["records"]}


def test_highlights_go_into_the_dossier(approved, repository):
    out = approved(repository / "fleets" / "a b", "--since", "HEAD~1", roles=(), formats="md")
    assert "1 rule changed" in (out / "index.md").read_text()
    assert "| [A](tasks/A.md) |" in (out / "changes.md").read_text()
