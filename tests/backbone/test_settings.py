import pytest

from burden.errors import StudyError
from burden.settings import flatten, load_settings


def load(folder, content):
    (folder / "study.yml").write_bytes(content if isinstance(content, bytes) else content.encode())
    return load_settings(folder)


def test_defaults_need_no_file(tmp_path):
    settings = load_settings(tmp_path)
    assert (settings.name, settings.draws, settings.seed) == (tmp_path.name, 1000, 1)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_any_unicode_encoding(tmp_path, encoding):
    assert load(tmp_path, "name: Córdoba\r\n".encode(encoding)).name == "Córdoba"


def test_yaml_does_not_guess_at_text(tmp_path):
    settings = load(tmp_path, "name: 2020-01-01\nlocations: [007, NO, 010]\ncovers_all_causes: no")
    assert settings.name == "2020-01-01"
    assert settings.locations == ["007", "NO", "010"]
    assert dict(flatten(settings))["covers_all_causes"] == "false"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("sum_over: [race]", "`sum_over` is not a setting at this level"),
        ("qqq: 5", "`qqq` is not a setting. See"),
        ("drwas: 5", "`drwas` is not a setting. Did you mean `draws`?"),
        ("draws: -1", "`draws` is -1"),
        ("draws: many", "`draws` is 'many'"),
        ("rate_limits: byar", "'gamma' or 'dobson'"),
        ("format_version: 2", "`format_version` is 2"),
        ("seed: 1\nseed: 2", "line 2: `seed` is set twice"),
        ("seed: 1\n\tdraws: 2", "study.yml, line 2"),
        ("- draws", "one `key: value` a line"),
        ("seed: 1\nname: Córdoba".encode("latin-1"), "line 2: not UTF-8"),
    ],
)
def test_mistakes_are_explained(tmp_path, content, message):
    with pytest.raises(StudyError) as raised:
        load(tmp_path, content)
    assert message in str(raised.value)


def test_missing_folder(tmp_path):
    with pytest.raises(StudyError, match="is not a folder"):
        load_settings(tmp_path / "absent")


def doubling(first, level):
    """Forty levels, each of which holds the one before twice."""
    lines = [f"k{n}: &k{n} {level.replace('@', f'*k{n - 1}')}" for n in range(1, 40)]
    return "\n".join([f"k0: &k0 {first}", *lines])


PAST_A_LIMIT = {
    "aliases": (doubling("[a, b]", "[@, @]"), "100,000 values"),
    "merges": (doubling("{a: b}", "{<<: [@, @, @, @, @]}"), "100,000 values"),
    "long text": (f"name: &a {'x' * 10_000}\nlocations: [{'*a, ' * 300}]", "2,000,000 characters"),
    "brackets": ("name: " + "{a: " * 3000, "20 levels"),
    "dashes": ("name:\n" + "- " * 3000, "20 levels"),
    "a chain": (doubling("a", "[@]"), "20 levels"),
    "a loop": ("locations: &a [*a]", "20 levels"),
    "bytes": ("#" * 2_000_001, "2,000,000 bytes"),
    "ranges": (f"years: [{'0001-9999, ' * 2000}]", "100,000 years"),
    "digits": (f"seed: {'9' * 9000}", "too long"),
    "a tag": ("seed: !!bool maybe", "`!!` tag"),
}


@pytest.mark.parametrize("case", PAST_A_LIMIT)
def test_a_file_past_a_limit_is_refused_in_one_short_line(tmp_path, case):
    content, limit = PAST_A_LIMIT[case]
    with pytest.raises(StudyError, match=limit) as raised:
        load(tmp_path, content)
    assert "\n" not in str(raised.value) and len(str(raised.value)) < 250


def test_many_or_long_mistakes_make_a_short_message(tmp_path):
    keys = "".join(f"key{n}: 1\n" for n in range(500))
    with pytest.raises(StudyError, match="There are 491 more") as raised:
        load(tmp_path, f"draws: [{'1, ' * 500}]\n{keys}")
    assert len(str(raised.value)) < 1000


def test_anchors_merges_ranges_and_long_lists_work(tmp_path):
    settings = load(
        tmp_path,
        f"""
        years: 2010-2019
        locations: &places [{", ".join(f"p{n}" for n in range(6000))}]
        report: {{locations: *places}}
        files:
          deaths:
            - &first {{<<: &common {{encoding: cp1252, decimal: ","}}, decimal: ".", path: a}}
          population: {{<<: *first, path: b}}
          exposure: *common
        """,
    )
    assert settings.years == list(range(2010, 2020))
    assert len(settings.report.locations) == 6000
    options = {name: (o.encoding, o.decimal, o.path) for name, (o,) in settings.files.items()}
    assert options == {
        "deaths": ("cp1252", ".", "a"),
        "population": ("cp1252", ".", "b"),
        "exposure": ("cp1252", ",", None),
    }
