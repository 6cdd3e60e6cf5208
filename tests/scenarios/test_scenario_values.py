"""Values on another scale are named, and what the message says to write is what was meant."""

import re

import pytest

from burden.errors import StudyError
from tests.scenarios.studies import built, change, dose, impact, share

EXPOSURE = [
    dose("sbp", 135, 18, "mmHg"),
    dose("fpg", 5.8, 1, "mmol/L"),
    dose("pm25", 60, 10, "ug/m3"),
    dose("salt", 10, 3, "g/day"),
    dose("alcohol", 20, 15, "g/day", prevalence=0.5),
    dose("physical_activity", 1500, 1400, "met_min_per_week"),
    share("diabetes", 0.02),
]
# What was written, the advice that it gets, and what was meant.
DOUBTFUL = {
    "prevalence": (("diabetes", "scale_prevalence", 30, {}), "cut of 30%, write 0.7", 0.7),
    "mean": (("alcohol", "scale_mean", 10, {}), "cut of 10%, write 0.9", 0.9),
    "index": (("alcohol", "scale_mean", 110, {}), "110% of the present level, write 1.1", 1.1),
    "threshold": (
        ("sbp", "scale_above_threshold", 25, {"threshold": 180}), "cut of 25%, write 0.75", 0.75,
    ),
    "set_unit": (("fpg", "set_mean", 5.5, {}), "mmol/L, write that in `unit`, or write 99.1", 99.1),
    "shift_unit": (("fpg", "shift_mean", -0.5, {}), "or write -9.009", -9.009),
    "milligrams": (("salt", "set_mean", 5000, {}), "mg/day, write that in `unit`, or write 5.", 5),
    "multiplier": (("sbp", "set_mean", 0.9, {}), "write scale_mean as the change", None),
    "cut": (("sbp", "set_mean", 30, {}), "use scale_mean: for a cut of 30%, write 0.7", None),
    "line": (("fpg", "scale_below_threshold", 0.5, {"threshold": 7}), "or write 126.1", None),
}  # fmt: skip
ORDINARY = [
    ("diabetes", "scale_prevalence", 2, {}),
    ("physical_activity", "scale_mean", 3, {}),
    ("physical_activity", "set_mean", 4000, {}),
    ("physical_activity", "scale_below_threshold", 0.9, {"threshold": 600}),
    ("physical_activity", "scale_below_threshold", 0.9, {"threshold": 150}),
    ("pm25", "set_mean", 5, {}),
    ("pm25", "shift_mean", -1, {}),
    ("salt", "set_mean", 5, {}),
    ("alcohol", "set_mean", 1, {}),
    ("alcohol", "scale_above_threshold", 0.5, {"threshold": 60}),
    ("sbp", "shift_mean", -0.5, {}),
    ("sbp", "shift_mean", -30, {}),
    ("fpg", "shift_mean", -5, {}),
    ("fpg", "shift_mean", -0.5, {"unit": "mg/dL"}),
    ("fpg", "set_mean", 5.5, {"unit": "mmol/L"}),
]


@pytest.fixture(scope="module")
def findings(tmp_path_factory):
    """The warnings by row, the doubtful rows first."""
    rows = [row for row, *_ in DOUBTFUL.values()] + ORDINARY
    warehouse = built(
        tmp_path_factory.mktemp("values"),
        select=["checks_scenario_values"],
        settings={"scenarios": {"ready": ["who_2025"]}},
        exposure=EXPOSURE,
        scenarios=[change(f"s{n}", *row[:3], **row[3]) for n, row in enumerate(rows)],
    )
    lines = warehouse.value("select string_agg(examples, chr(10)) from checks_scenario_values")
    return {int(re.search(r"row (\d+)", line)[1]) - 2: line for line in lines.splitlines()}


@pytest.mark.parametrize("name", DOUBTFUL)
def test_a_doubtful_value_is_named_with_what_to_write(findings, name):
    assert DOUBTFUL[name][1] in findings[list(DOUBTFUL).index(name)]


def test_ordinary_values_get_no_warning(findings):
    assert [line for row, line in findings.items() if row >= len(DOUBTFUL)] == []


def test_following_the_advice_ends_the_warning_and_gives_what_was_meant(tmp_path):
    mended = [
        change(name, risk, kind, meant, **more)
        for name, ((risk, kind, _, more), _, meant) in DOUBTFUL.items()
        if meant
    ]
    meant = [
        change("in_mmol", "fpg", "set_mean", 5.5, unit="mmol/L"),
        change("removal", "diabetes", "eliminate", 1),
    ]
    warehouse = built(tmp_path, exposure=EXPOSURE, scenarios=mended + meant)
    for check in ("scenario_multiplier_as_percent", "scenario_dose_on_another_scale"):
        assert warehouse.findings(check) == ""
    pif = {row["scenario"]: impact(warehouse, row["scenario"]).pif for row in mended + meant}
    assert pif["prevalence"] == pytest.approx(0.3 * pif["removal"])
    assert pif["set_unit"] == pytest.approx(pif["in_mmol"], rel=1e-3)


def test_a_percentage_that_cannot_be_computed_is_refused_with_what_to_write(tmp_path):
    rows = [
        change("a", "diabetes", "scale_prevalence", -30),
        change("b", "sbp", "scale_mean", -0.05),
        change("c", "diabetes", "eliminate", 30),
    ]
    with pytest.raises(StudyError) as refusal:
        built(tmp_path / "a", ["quality_gate"], exposure=EXPOSURE, scenarios=rows)
    for advice in ("cut of 30%, write 0.7.", "cut of 5%, write 0.95.", "For 30%, write 0.3."):
        assert advice in str(refusal.value)

    rows = [change("d", "diabetes", "scale_prevalence", 30)]
    with pytest.raises(StudyError, match=r"past 1.* cut of 30%, write 0.7\."):
        built(
            tmp_path / "b", ["scenario_impact"], exposure=[share("diabetes", 0.1)], scenarios=rows
        )
