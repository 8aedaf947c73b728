import errno
import threading
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

import click

from mxrules.cli.common import programme_argument, report_problems

if TYPE_CHECKING:
    from mxrules.preview.workbench import State

_PROBLEMS_LISTED = 10


@click.command()
@programme_argument
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8000,
    show_default=True,
    help="0 takes any free port.",
)
def serve(folder: Path, port: int) -> None:
    """Preview the dossier in a browser, rebuilt whenever a file is saved."""
    from mxrules.cores import one_core
    from mxrules.preview.server import PreviewServer
    from mxrules.preview.workbench import Workbench
    from mxrules.read.program import programme_root

    workbench, stop = Workbench(programme_root(folder), _announce), threading.Event()
    try:
        server = PreviewServer(workbench, port)
    except OSError as error:
        if error.errno != errno.EADDRINUSE:
            raise
        raise click.BadParameter(f"{port} is in use: choose another", param_hint="--port") from None
    threading.Thread(target=server.serve_forever, daemon=True).start()
    click.echo(f"Preview at {server.address} (Ctrl+C stops it)")
    with server, one_core(), suppress(KeyboardInterrupt):
        workbench.watch(stop)


def _announce(state: "State") -> None:
    from mxrules.wording.figures import plural

    report_problems(state.problems, most=_PROBLEMS_LISTED)
    if state.edition and not state.problems and state.version > 1:
        click.echo(f"Rebuilt: {plural(len(state.edition.changed), 'recommendation')} changed.")
