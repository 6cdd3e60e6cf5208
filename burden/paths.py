"""Where the dbt project, the study and the output are."""

import os
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent

# A wheel carries the dbt project inside the package; a checkout has it at the top level.
PROJECT_DIR = _PACKAGE / "project" if (_PACKAGE / "project").is_dir() else _PACKAGE.parent
EXAMPLE_STUDY = PROJECT_DIR / "seeds" / "study"
# The private part of an output folder.
BUILD_DIR = ".build"
# The gate writes this beside the build file, and publishing copies it.
QUALITY_FILE = "quality.html"


def study_dir() -> Path:
    """The folder named by BURDEN_STUDY, or the example study."""
    named = os.environ.get("BURDEN_STUDY")
    return Path(named).resolve() if named else EXAMPLE_STUDY


def out_dir(project_dir: Path) -> Path:
    """The folder named by BURDEN_OUT, or the project's `warehouse`."""
    return Path(os.environ.get("BURDEN_OUT") or project_dir / "warehouse").resolve()
