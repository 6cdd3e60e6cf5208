"""What surrounds the warehouse: file readers, settings, the quality gate and publishing."""

from typing import Final

__version__ = "0.1.0"

# The layout of study folders and published warehouses. Raise it only together with a migration.
FORMAT_VERSION: Final = 1
