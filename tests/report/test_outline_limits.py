"""A map that would exhaust the machine is refused before it is parsed."""

import json

import pytest

from burden.errors import StudyError
from burden.outlines import read_outlines
from burden.settings import Settings

SQUARE = [[0, 0], [0, 1], [1, 1], [0, 0]]


def polygon(ring, **properties):
    geometry = {"type": "Polygon", "coordinates": [ring]}
    return json.dumps({"features": [{"properties": properties, "geometry": geometry}]})


def read(folder, text, file_mb=1000, encoding="utf-8"):
    (folder / "map.geojson").write_text(text, encoding=encoding)
    return read_outlines(folder, Settings.model_validate({"limits": {"file_mb": file_mb}}))[0]


REFUSED = {
    "lists": ('{"features": ' + "[" * 100_000, "20 levels"),
    "objects": ('{"a":' * 21 + "1" + "}" * 21, "20 levels"),
    "features": (json.dumps({"features": [{}] * 100_001}), "100,000 features"),
    "overflow": (polygon([[-1e308, 0], [1e308, 1], *SQUARE]), "feature 1"),
    "digits": (polygon([[10**400, 0], *SQUARE]), "feature 1"),
    "pairs of pairs": (polygon([[point, point] for point in SQUARE]), "feature 1"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_a_map_past_a_limit_is_refused(tmp_path, case):
    text, message = REFUSED[case]
    with pytest.raises(StudyError, match=f"map.geojson.*{message}"):
        read(tmp_path, text)


@pytest.mark.parametrize(("rounds", "message"), [(1500, "5,000 points"), (4000, "than 0.1 MB")])
def test_a_large_map_is_read_once_the_limit_is_raised(tmp_path, rounds, message):
    with pytest.raises(StudyError, match=f"{message}.*raise `limits.file_mb`"):
        read(tmp_path, polygon(SQUARE * rounds), file_mb=1)
    assert len(read(tmp_path, polygon(SQUARE * rounds), file_mb=4)) == 1


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_brackets_in_a_name_are_not_nesting(tmp_path, encoding):
    names = {"a": "ends in \\", "b": '"' + "[" * 50}
    table = read(tmp_path, polygon(SQUARE, **names), encoding=encoding)
    assert json.loads(table["properties"][0].as_py()) == names
