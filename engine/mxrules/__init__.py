"""A declarative rules engine for aircraft maintenance programmes.

`load(path)` gives a `Program`, `review(program)` a `Review`, and `render(review, out)` writes the
dossier. These and the other names of `mxrules.api` are imported when first used, so that the
command line starts without the numerical libraries.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from mxrules.shipped import VERSION

__version__ = VERSION

if TYPE_CHECKING:
    from mxrules.api import *  # noqa: F403
else:

    def __getattr__(name: str) -> Any:
        if not name.startswith("_") or name == "__all__":
            api = import_module("mxrules.api")
            if name == "__all__" or name in api.__all__:
                return getattr(api, name)
        raise AttributeError(f"module 'mxrules' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return ["__version__", *__getattr__("__all__")]
