"""Serves the preview to this machine alone. Only pages made in memory are served, never files."""

import mimetypes
import socket
import sys
from collections.abc import Sequence
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any
from urllib.parse import urlsplit

from mxrules.preview.workbench import Workbench
from mxrules.problems import InputError, Problem
from mxrules.report.templating import environment

LOOPBACK = "127.0.0.1"
_LONGEST_WAIT = 20
_MOST_PROBLEMS = 100
_TYPES = {"js": "text/javascript", "css": "text/css", "csv": "text/csv"}
"""On Windows, the system's own table can be wrong about these."""


class PreviewServer(ThreadingHTTPServer):
    def __init__(self, workbench: Workbench, port: int) -> None:
        super().__init__((LOOPBACK, port), _Handler)
        self.workbench = workbench

    def server_bind(self) -> None:
        if sys.platform == "win32":  # there, reusing an address lets two servers share a port
            self.allow_reuse_address = False
            self.socket.setsockopt(socket.SOL_SOCKET, socket.SO_EXCLUSIVEADDRUSE, 1)
        super().server_bind()

    @property
    def address(self) -> str:
        return f"http://{LOOPBACK}:{self.server_port}/"


class _Handler(BaseHTTPRequestHandler):
    server: PreviewServer

    def do_GET(self) -> None:
        # A web page can point its own name at this machine, but then it sends that name.
        if self.headers.get("Host", "").rsplit(":", 1)[0] not in (LOOPBACK, "localhost"):
            self.send_error(HTTPStatus.FORBIDDEN)
            return
        url = urlsplit(self.path)
        path = url.path.removeprefix("/") or "index.html"
        if path == "_version":
            shown = int(url.query) if url.query.isdecimal() and len(url.query) < 12 else 0
            self._send("version.txt", b"%d" % self.server.workbench.wait_past(shown, _LONGEST_WAIT))
        elif path == "_reload.js":
            self._send(path, environment().get_template("preview/reload.js").render().encode())
        else:
            self._send_from_dossier(path)

    def log_message(self, format: str, *args: Any) -> None:
        """The terminal shows rebuilds, not requests."""

    def _send_from_dossier(self, path: str) -> None:
        state, is_page = self.server.workbench.state, path.endswith(".html")
        problems, content = state.problems, None
        try:
            content = state.edition.file(path) if state.edition else None
        except InputError as error:  # from one of the programme's own templates
            problems = error.problems
        status = HTTPStatus.OK if content is not None else HTTPStatus.NOT_FOUND
        if is_page and problems:
            content, status = _problem_page(problems), HTTPStatus.OK
        elif content is None:
            content = _problem_page(()) if is_page else b""
        if is_page:
            content += b'<script src="/_reload.js" data-version="%d"></script>\n' % state.version
        self._send(path, content, status)

    def _send(self, path: str, content: bytes, status: HTTPStatus = HTTPStatus.OK) -> None:
        kind = _TYPES.get(path.rpartition(".")[2]) or mimetypes.guess_type(path)[0] or "text/plain"
        try:
            self.send_response(status)
            self.send_header("Content-Type", f"{kind}; charset=utf-8")
            self.send_header("Content-Length", str(len(content)))
            self.send_header("Cache-Control", "no-store")
            self.end_headers()
            self.wfile.write(content)
        except ConnectionError:  # the page was closed, or moved on while it waited
            self.close_connection = True


def _problem_page(problems: Sequence[Problem]) -> bytes:
    template = environment().get_template("preview/problems.html")
    return template.render(problems=problems[:_MOST_PROBLEMS], count=len(problems)).encode()
