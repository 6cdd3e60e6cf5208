"""Tells whether two installations have the same kernels."""

import hashlib
from functools import cache
from pathlib import Path


@cache
def source_digest(folder: Path = Path(__file__).parent.parent) -> str:
    """Of a folder's Python files, by default the kernels', whatever their line endings."""
    texts = sorted(file.read_text(encoding="utf-8") for file in folder.rglob("*.py"))
    return hashlib.sha256(repr(texts).encode()).hexdigest()
