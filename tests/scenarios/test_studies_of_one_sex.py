"""A study of women, of men, or of everyone together runs every scenario and its projection."""

import pytest

from burden.errors import StudyError
from tests.scenarios.studies import IHD, built, change, dose, impact, level, per_unit, share
from tests.support.studies import grid

BANDS = [(0, 30), (30, 70), (70, None)]
HEIGHTS = {"female": ["female"], "male": ["male"], "both": ["female", "male"]}


def study(folder, sex, scenarios, select=None):
    cells = {"sexes": [sex], "bands": BANDS}
    heights = {f"{each}_height_cm": 168 for each in HEIGHTS[sex]}
    return built(
        folder,
        select=select,
        settings={
            "draws": 20,
            "scenarios": {"ready": ["who_2025"], "years": [2020], "premature_cuts": [0.1]}
            | heights,
            "projection": {"until": 2022, "backtest_years": 1},
        },
        deaths=grid(**cells, years=range(2015, 2021), cause=IHD, deaths=1000),
        population=grid(**cells, years=range(2015, 2023), population=50_000),
        relative_risks=[
            level("smoking", 3),
            per_unit("sbp", 1.3, 10, "mmHg"),
            per_unit("bmi", 1.5, 5, "kg/m2"),
        ],
        exposure=[
            share("smoking", 0.25),
            dose("sbp", 135, 15, "mmHg"),
            dose("bmi", 27, 4, "kg/m2"),
        ],
        scenarios=scenarios,
    )


@pytest.mark.parametrize("sex", HEIGHTS)
def test_rows_for_everyone_reach_the_only_sex(tmp_path, sex):
    rows = [
        change("unnamed", "smoking", "scale_prevalence", 0.5),
        change("both", "smoking", "scale_prevalence", 0.5, sex="both"),
        change("own", "smoking", "scale_prevalence", 0.5, sex=sex),
        change("pathway", "bmi", "shift_mean", -1),
        change("pathway", "sbp", "shift_mean", -1),
    ]
    warehouse = study(tmp_path, sex, rows)
    attributable = 2000 * 0.5 / 1.5
    for scenario in ("unnamed", "both", "own"):
        assert impact(warehouse, scenario, sex=sex).deaths_averted == pytest.approx(
            attributable / 2
        )
    ready = impact(warehouse, "who_2025", "smoking", sex=sex)
    assert ready.deaths_averted == pytest.approx(0.3 * attributable)
    assert impact(warehouse, "pathway", sex=sex).pif > 0
    assert "height" not in warehouse.findings("scenario_partly_applied")
    projected = "select sex, value from projection_summary where year = 2022 and measure = 'deaths'"
    assert warehouse.rows(projected) == [(sex, pytest.approx(3000, rel=0.02))]


def test_a_row_for_a_sex_that_the_study_lacks_is_refused(tmp_path):
    rows = [change("men", "smoking", "scale_prevalence", 0.5, sex="male")]
    with pytest.raises(StudyError, match=r"no separate figures for this sex.*leave `sex` empty"):
        study(tmp_path, "female", rows, ["quality_gate"])


def test_a_study_of_both_sexes_leaves_out_a_risk_that_goes_by_sex_and_says_so(tmp_path):
    def with_relative_risks_for(sexes):
        cells = {"sexes": ["both"], "bands": BANDS}
        return built(
            tmp_path / sexes[0],
            deaths=grid(**cells, cause=IHD, deaths=1000),
            population=grid(**cells, population=50_000),
            relative_risks=[level("smoking", 3), *(level("diabetes", 2, sex=sex) for sex in sexes)],
            exposure=[share("smoking", 0.25), share("diabetes", 0.25)],
            scenarios=[change("end", risk, "eliminate", 1) for risk in ("smoking", "diabetes")],
        )

    warehouse = with_relative_risks_for(["male", "female"])
    assert "relative risks for `both`" in warehouse.findings("scenario_partly_applied")
    assert "Changes left out: diabetes" in impact(warehouse, "end").note
    mended = impact(with_relative_risks_for(["both"]), "end")
    assert mended.deaths_averted == pytest.approx(2000 * (1 - 1 / 1.5 / 1.25))
