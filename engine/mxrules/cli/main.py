"""The `mxrules` command. Each subcommand imports its libraries only when it runs."""

import atexit
import gc
import io
import os
import sys
from importlib import import_module
from typing import Any

import click

from mxrules.cli.common import BAD_INPUT, report_problems
from mxrules.problems import InputError
from mxrules.shipped import VERSION

COMMANDS = (
    *("init", "link", "check", "build", "explain", "serve", "wording"),
    *("fit", "trend", "simulate", "system", "downtime"),
    *("diff", "dispose", "approve", "verify", "release", "watch"),
)
"""Each is the function of that name in the module of that name."""


class _Commands(click.Group):
    def main(self, *args: Any, **settings: Any) -> Any:
        """On Windows, click would take a `~` or a `*` in a rationale for a path, and expand it."""
        settings["windows_expand_args"] = False
        return super().main(*args, **settings)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = getattr(import_module(f"mxrules.cli.{cmd_name}"), cmd_name)
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            report_problems(error.problems)
        except BrokenPipeError:
            raise
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            click.echo(f"{place}{error.strerror or error}", err=True)
        ctx.exit(BAD_INPUT)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION, prog_name="mxrules")
def main() -> None:
    """Review an aircraft maintenance programme against its rules and its fleet's records.

    Exit status: 0 done, 1 a check or verification failed, 2 bad input.
    """
    # oxidd reserves 1 GiB of stack for each manager unless told, which fails under a memory cap.
    os.environ.setdefault("OXIDD_STACK_SIZE", str(2**28))
    # No matrix is large enough to gain from threads, and they take long to start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A fleet's review makes millions of objects and next to no cycles.
    gc.set_threshold(100_000, 50, 100)
    atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # β and × must survive any locale
            stream.reconfigure(encoding="utf-8", errors="replace")
