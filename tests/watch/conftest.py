import pytest

from tests.revision.conftest import _isolated, approved, keys, release  # noqa: F401


@pytest.fixture
def publish(approved, release):  # noqa: F811
    """Builds a programme's dossier, has it signed, and releases it."""
    made = []

    def run(folder, formats="json"):
        made.append(approved(folder, name=f"dossier-{len(made)}", formats=formats))
        release(folder, made[-1])
        return made[-1]

    return run
