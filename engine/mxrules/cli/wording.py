from pathlib import Path

import click

from mxrules.cli.common import PATH


@click.command()
@click.argument("folder", metavar="[DIR]", type=PATH, required=False)
def wording(folder: Path | None) -> None:
    """Print all of the dossier's words, as a file to reword or translate."""
    from mxrules.reviewing.loading import load_program, load_rules
    from mxrules.wording.catalogue import SHIPPED
    from mxrules.wording.listing import wording_file

    if folder is None:
        own, rules = SHIPPED, load_rules()
    else:
        program = load_program(folder)
        own, rules = program.branding.wording, program.rules
    click.echo(wording_file(own, rules.texts), nl=False)
