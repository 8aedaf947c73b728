"""Runs Typst on one folder, in a process of its own: nothing else gives back all of its memory.

Its arguments are the folder and then the folders of fonts. It imports nothing of the engine's.
"""

import os
import sys
from pathlib import Path
from threading import Thread


def main(root: Path, font_folders: list[Path]) -> None:
    """Writes `dossier.pdf`, or Typst's complaints as `errors.txt`."""
    import typst

    fonts = typst.Fonts(include_system_fonts=False, font_paths=font_folders)
    # PDF/A forbids the empty box that stands for a missing glyph, so Typst reports each one.
    try:
        compiler = typst.Compiler(root / "dossier.typ", root=root, font_paths=fonts)
        pdf = compiler.compile(format="pdf", pdf_standards=["a-2b"], pdf_tags=False)
    except typst.TypstError as error:
        (root / "errors.txt").write_text(error.diagnostic, "utf-8")
    else:
        assert isinstance(pdf, bytes)
        (root / "dossier.pdf").write_bytes(pdf)


def _end_with_input() -> None:
    """Nothing is ever sent: the input closes when the build dies."""
    os.read(0, 1)
    os._exit(1)


if __name__ == "__main__":
    if os.name == "posix":  # on Windows, a waiting read of the input can stall an import
        Thread(target=_end_with_input, daemon=True).start()
    main(Path(sys.argv[1]), [Path(each) for each in sys.argv[2:]])
