from http.client import HTTPConnection

from mxrules.read.tables.records import fleet_records as records
from tests.programmes import Fleet, edit, write

OVERLAY = "values:\n  category_6:\n    longest_step: 2\n"


def get(server, path="/", **headers):
    connection = HTTPConnection(*server.server_address)
    connection.request("GET", path, headers=headers)
    with connection.getresponse() as response:
        return response.status, response.read().decode()


def save(server, path, old, new):
    version = server.workbench.state.version
    edit(path, old, new)
    assert server.workbench.wait_past(version, 60) > version
    return get(server)[1]


def test_it_listens_on_loopback_and_serves_only_the_dossier_to_this_machine(tmp_path, preview):
    server = preview(write(tmp_path, **Fleet().program()))
    assert server.server_address[0] == "127.0.0.1"
    for path in (
        "/",
        "/tasks/T1.html",
        "/graphs.html",
        "/dossier.css",
        "/lives/T1.major.hours.csv",
    ):
        assert get(server, path)[0] == 200
    for path in ("/program.yaml", "/inspections.csv", "/../program.yaml", "/tasks/T2.html"):
        assert get(server, path)[0] == 404
    assert get(server, Host="another.example")[0] == 403


def test_a_rule_edit_is_marked_and_rereads_no_records(tmp_path, preview, monkeypatch):
    reads, read = [], records.read_records
    monkeypatch.setattr(records, "read_records", lambda *args: reads.append(1) or read(*args))
    server = preview(write(tmp_path, overlay=OVERLAY, **Fleet().program()))
    assert "Last edit" not in get(server)[1]

    page = save(server, tmp_path / "rules.yaml", ": 2", ": 1.5")
    assert "<td>Extend from 1,000 to 2,000 FH.</td><td>Extend from 1,000 to 1,500 FH.</td>" in page
    assert "<strong>changed</strong>" in page
    assert "changed no recommendation" in save(server, tmp_path / "rules.yaml", "\n", " # note\n")
    assert len(reads) == 1

    assert "Keep at 1,000 FH" in save(server, tmp_path / "inspections.csv", "none", "maybe")
    assert len(reads) == 2


def test_an_error_shows_in_the_page_with_its_line_until_it_is_mended(tmp_path, preview):
    server = preview(write(tmp_path, overlay=OVERLAY, **Fleet().program()))
    page = save(server, tmp_path / "rules.yaml", ": 2", ": <b>")
    assert "rules.yaml:3:19" in page
    assert "<b>" not in page
    assert "Extend" not in page
    assert "It changed 1 recommendation" in save(server, tmp_path / "rules.yaml", "<b>", "1.5")


def test_a_programme_that_starts_broken_is_served_all_the_same(tmp_path, preview):
    server = preview(write(tmp_path, overlay="valeus: {}\n"))
    assert "did you mean `values`" in get(server)[1]
    assert "Keep at 1,000 FH" in save(server, tmp_path / "rules.yaml", "valeus", "values")
