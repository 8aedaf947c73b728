"""Killed runs, read-only folders, and Windows by emulation."""

import os
import shutil
import signal
import socket
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from types import SimpleNamespace

import pytest

from mxrules.preview import server
from mxrules.problems import InputError
from mxrules.revision import disk
from mxrules.revision.dossier.folder import recover

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="forks, and emulates Windows")

SPREADING = """
import os, pathlib, sys, time
from mxrules import cores
from mxrules.revision.disk import locked
os.sched_getaffinity = lambda _: {0, 1}
with locked(pathlib.Path(sys.argv[1]), "out"), cores.spread(list, range(700)) as results:
    print(next(results), flush=True)
    time.sleep(60)
"""


@pytest.mark.parametrize("name", ["SIGTERM", "SIGKILL"])
def test_workers_of_a_killed_run_free_its_lock(tmp_path, name):
    command = [sys.executable, "-c", SPREADING, tmp_path]
    with subprocess.Popen(command, stdout=subprocess.PIPE, start_new_session=True) as run:
        try:
            assert run.stdout.readline() == b"0\n"
            run.send_signal(getattr(signal, name))
            run.wait()
            for _ in range(40):
                with suppress(InputError), disk.locked(tmp_path, tmp_path):
                    return
                time.sleep(0.05)
            pytest.fail("the lock is still held")
        finally:
            with suppress(ProcessLookupError):
                os.killpg(run.pid, signal.SIGKILL)


def test_the_pdf_worker_ends_when_the_build_lets_go(tmp_path):
    from mxrules.report.formats import pdf_worker

    (tmp_path / "dossier.typ").write_text("#for i in range(9000) { for j in range(9000) {} }")
    command = [sys.executable, "-P", pdf_worker.__file__, tmp_path]
    with pytest.raises(subprocess.CalledProcessError) as ended:
        subprocess.run(command, input=b"", capture_output=True, timeout=4, check=True)
    assert ended.value.stderr == b""


def test_a_read_only_leftover_is_cleared(tmp_path, monkeypatch):
    tasks = tmp_path / ".out.mxrules-build/old/tasks"
    tasks.mkdir(parents=True)
    (tasks / "page.html").touch()
    tasks.chmod(0o555)
    rmtree = shutil.rmtree

    def as_a_user(folder):
        if not tasks.stat().st_mode & 0o200:
            raise PermissionError(13, "Permission denied")
        rmtree(folder)

    monkeypatch.setattr(shutil, "rmtree", as_a_user)
    recover(tmp_path / "out")
    assert not list(tmp_path.iterdir())


def test_windows_keeps_a_second_run_out(tmp_path, monkeypatch):
    import fcntl

    def locking(handle, mode, size):
        try:
            fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise PermissionError from None

    monkeypatch.setitem(sys.modules, "msvcrt", SimpleNamespace(locking=locking, LK_NBLCK=2))
    monkeypatch.setattr(disk, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    for _ in range(2):
        with disk.locked(tmp_path, Path("out")), pytest.raises(InputError, match="another run"):
            disk.locked(tmp_path, Path("out")).__enter__()


def test_windows_gives_the_preview_its_port_alone(monkeypatch):
    monkeypatch.setattr(server, "sys", SimpleNamespace(platform="win32"), raising=False)
    monkeypatch.setattr(socket, "SO_EXCLUSIVEADDRUSE", socket.SO_KEEPALIVE, raising=False)
    with server.PreviewServer(None, 0) as preview:
        assert preview.socket.getsockopt(socket.SOL_SOCKET, socket.SO_EXCLUSIVEADDRUSE)
        assert not preview.socket.getsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR)
