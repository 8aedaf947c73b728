import subprocess

from mxrules.revision.dossier.ssh import key_comment


def test_a_key_with_no_comment_is_not_named_by_its_path(tmp_path):
    key = tmp_path / "board"
    subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-C", "", "-f", key], check=True)
    assert key_comment(key) == ""
