from mxrules.cli.main import main

main(prog_name="mxrules")
