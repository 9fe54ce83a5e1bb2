"""Made-up members on which release 0.4.0 gave a wrong verdict. The right values were worked apart from this program."""

from pathlib import Path

from retrofit_gui.checks.engine import check_member
from retrofit_gui.files.attachments import read_project

FILES = Path(__file__).with_name("files")


def project(stem):
    """The project in the file whose name begins with `stem`."""
    (path,) = FILES.glob(f"{stem}*.retrofit")
    return read_project(path)[0]


def results(stem):
    """Each of its members checked, by name."""
    loaded = project(stem)
    return {member.name: check_member(loaded, member) for member in loaded.members}
