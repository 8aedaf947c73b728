"""Print pip constraints that pin each dependency to the lowest version that is allowed."""

import re
import tomllib
from pathlib import Path


def lowest_versions() -> list[str]:
    text = (Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8")
    project = tomllib.loads(text)["project"]
    needed = [*project["dependencies"], *project["optional-dependencies"]["pdf"]]
    return [re.sub(r">=([^,]*).*", r"==\1", each) for each in needed]


if __name__ == "__main__":
    print("\n".join(lowest_versions()))
