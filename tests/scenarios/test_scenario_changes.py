"""Each kind of change, through the warehouse, against quadrature and closed forms."""

import numpy as np
import pandas as pd
import pytest
from scipy import integrate, stats

from tests.scenarios.studies import IHD, MARTS, built, change, dose, impact, level, per_unit, share
from tests.support.studies import ABRIDGED, grid

PLACES = ("North", "South")
# Twelve of the 19 bands are from 30 on, and all have the same deaths.
ADULT_SHARE = 12 / 19
CURVE = ([0, 600, 3000], [1, 0.9, 0.7])
SMOKING_PAF = 0.3 * 2 / (1 + 0.3 * 2)


@pytest.fixture(scope="module")
def warehouse(tmp_path_factory):
    cells = {"locations": PLACES, "years": (2019, 2020)}
    return built(
        tmp_path_factory.mktemp("changes"),
        select=[*MARTS, "attributable_burden", "required_reductions"],
        settings={"draws": 200, "scenarios": {"years": [2020], "premature_cuts": [0.25, 0.5]}},
        deaths=grid(**cells, cause=IHD, deaths=100),
        # A tenth of the oldest die each year, so that the life tables can be true.
        population=grid(**cells, population=lambda row: 10_000 if row["age_end"] else 1000),
        locations=[{"location": place, "parent": "A"} for place in PLACES],
        risks="""
            risk,unit,distribution,tmred_mean,tmred_sd,floor,cap
            sbp,mmHg,normal,115,6,100,190
            activity,met_min_per_week,gamma,3000,0,,3000
            smoking,,,,,,
            alcohol,g/day,gamma,0,0,,100
            hbv,,,,,,
        """,
        relative_risks=[
            per_unit("sbp", 1.4, 10, "mmHg", rr_lower=1.2, rr_upper=1.7),
            per_unit("alcohol", 1.1, 10, "g/day"),
            level("smoking", 3, rr_lower=2, rr_upper=4),
            level("hbv", 2),
            *(
                per_unit("activity", rr, None, "met_min_per_week", exposure=at)
                for at, rr in zip(*CURVE, strict=True)
            ),
        ],
        exposure=[
            dose("sbp", 135, 18, "mmHg", mean_se=1),
            dose("activity", 1500, 1400, "met_min_per_week"),
            dose("alcohol", 20, 15, "g/day", prevalence=0.5),
            share("smoking", 0.2, year=2019),
            share("smoking", 0.3, prevalence_se=0.02),
            share("hbv", 0.1, location="North"),
        ],
        scenarios=[
            change("nothing", "sbp", "shift_mean", 0),
            change("nothing", "smoking", "scale_prevalence", 1),
            change("nothing", "activity", "scale_below_threshold", 1, threshold=600),
            change("shift", "sbp", "shift_mean", -1, unit="kPa"),
            change("set", "sbp", "set_mean", 140),
            change("scale", "sbp", "scale_mean", 0.95),
            change("above", "sbp", "scale_above_threshold", 0.75, threshold=140),
            change("below", "activity", "scale_below_threshold", 0.9, threshold=600),
            change("heavy", "alcohol", "scale_above_threshold", 0.5, threshold=40),
            change("fewer_and_less", "alcohol", "scale_prevalence", 0.8),
            change("fewer_and_less", "alcohol", "scale_mean", 0.5),
            change("partial", "smoking", "scale_prevalence", 0.6),
            change("halt", "smoking", "halt_rise_since", 2019),
            change("gone", "smoking", "scale_prevalence", 0),
            *(change("gone", r, "eliminate", 1) for r in ("sbp", "activity", "alcohol", "hbv")),
            change(
                "some", "smoking", "eliminate", 1, location="North", sex="male", age_start=40,
                age_end=60,
            ),
        ],
    )  # fmt: skip


def expectation(risk, distribution, low=-np.inf, high=np.inf):
    low, high = max(low, distribution.ppf(1e-14)), min(high, distribution.isf(1e-14))
    kinks = [at for at in (100, 190, 600, 3000) if low < at < high]
    return integrate.quad(lambda x: risk(x) * distribution.pdf(x), low, high, points=kinks)[0]


def gamma(mean, sd):
    return stats.gamma((mean / sd) ** 2, scale=sd**2 / mean)


def pressure_risk(x):
    return 1.4 ** ((np.clip(x, 100, 190) - 115) / 10)


def alcohol_risk(x):
    return 1.1 ** (min(x, 100) / 10)


def adult_pif(warehouse, scenario):
    return impact(warehouse, scenario).pif / ADULT_SHARE


@pytest.mark.parametrize(
    ("scenario", "mean", "sd"),
    [("shift", 135 - 7.500616, 18), ("set", 140, 18), ("scale", 135 * 0.95, 18 * 0.95)],
)
def test_a_change_of_mean(warehouse, scenario, mean, sd):
    now, after = (expectation(pressure_risk, stats.norm(*m)) for m in [(135, 18), (mean, sd)])
    assert adult_pif(warehouse, scenario) == pytest.approx(1 - after / now, abs=1e-8)


def test_those_who_cross_a_threshold_become_like_the_other_side(warehouse):
    def pif(low, high, share_low, new_share_low):
        after = new_share_low * low / share_low + (1 - new_share_low) * high / (1 - share_low)
        return pytest.approx(1 - after / (low + high), abs=1e-7)

    def sides(risk, distribution, at):
        low, high = (expectation(risk, distribution, *r) for r in [(-np.inf, at), (at, np.inf)])
        return low, high, distribution.cdf(at)

    low, high, below = sides(pressure_risk, stats.norm(135, 18), 140)
    assert adult_pif(warehouse, "above") == pif(low, high, below, 1 - 0.75 * (1 - below))

    low, high, below = sides(lambda x: np.interp(x, *CURVE), gamma(1500, 1400), 600)
    assert adult_pif(warehouse, "below") == pif(low, high, below, 0.9 * below)

    # Those who do not drink are below the threshold too.
    low, high, below = sides(alcohol_risk, gamma(20, 15), 40)
    low, high, below = (1 + low) / 2, high / 2, (1 + below) / 2
    assert adult_pif(warehouse, "heavy") == pif(low, high, below, 1 - 0.5 * (1 - below))


def test_share_and_dose_change_together(warehouse):
    now = 0.5 + 0.5 * expectation(alcohol_risk, gamma(20, 15))
    after = 0.6 + 0.4 * expectation(alcohol_risk, gamma(10, 7.5))
    assert adult_pif(warehouse, "fewer_and_less") == pytest.approx(1 - after / now, abs=1e-8)


def test_no_change_is_exactly_zero_in_every_figure_and_limit(warehouse):
    rows = warehouse.frame(
        "select columns('^(pif|deaths|yll|life_exp|premature_probability_red)') "
        "from scenario_impact where scenario = 'nothing' and cause = 'all_causes'"
    )
    assert rows.shape == (4 * 9, 15)
    assert (rows == 0).all(axis=None)


def test_partial_elimination_is_theta_times_the_paf(warehouse):
    assert adult_pif(warehouse, "partial") == pytest.approx(0.4 * SMOKING_PAF, rel=1e-12)


def test_halting_a_rise_returns_to_the_earlier_level(warehouse):
    assert adult_pif(warehouse, "halt") == pytest.approx(1 - 1.4 / 1.6)


@pytest.mark.parametrize(("women_now", "averted"), [(0.15, 0.3 / 1.6 - 0.1 / 1.3), (0.01, 0)])
def test_halting_a_rise_counts_the_net_rise_and_not_each_one(tmp_path, women_now, averted):
    before = {"year": 2019}
    warehouse = built(
        tmp_path,
        select=["scenario_impact"],
        deaths=grid(years=(2019, 2020), cause=IHD, deaths=100),
        population=grid(years=(2019, 2020), population=10_000),
        relative_risks=[level("hbv", 3)],
        exposure=[
            share("hbv", 0.15, sex="male", **before),
            share("hbv", 0.3, sex="male"),
            share("hbv", 0.2, sex="female", **before),
            share("hbv", women_now, sex="female"),
        ],
        scenarios=[change("halt", "hbv", "halt_rise_since", 2019)],
    )
    found = impact(warehouse, "halt", year=2020)
    assert found.deaths_averted == pytest.approx(1200 * averted)
    assert "taken as known" in found.note


def test_removing_risks_gives_their_attributable_burden_draw_for_draw(warehouse):
    pairs = warehouse.frame(
        """from scenario_impact join attributable_burden using (location, sex, year, risk, cause)
        where scenario = 'gone' and cause in (?, 'all_causes')""",
        IHD,
    )
    assert len(pairs) == 9 * 6 * 2
    for ours, baseline in [
        ("pif", "paf"),
        ("deaths_averted", "attributable_deaths"),
        ("yll_averted", "attributable_yll"),
    ]:
        for limit in ("", "_lower", "_upper"):
            np.testing.assert_allclose(pairs[ours + limit], pairs[baseline + limit], rtol=1e-9)


def test_a_place_without_exposure_is_unknown_rather_than_zero(warehouse):
    assert impact(warehouse, "gone", "hbv", location="North").deaths_averted > 0
    for place in ("South", "A"):
        row = impact(warehouse, "gone", "hbv", location=place)
        assert pd.isna(row.deaths_averted)
        assert "No exposure to hbv" in row.note


def test_a_row_reaches_only_its_place_sex_and_ages(warehouse):
    assert impact(warehouse, "some").deaths_averted == pytest.approx(4 * 100 * SMOKING_PAF)
    assert impact(warehouse, "some", location="South").deaths_averted == 0
    assert impact(warehouse, "some", sex="female").deaths_averted == 0
    assert warehouse.rows("select distinct year from scenario_impact") == [(2020,)]


def premature(rate):
    return 1 - (1 - 5 * rate / (1 + 2.5 * rate)) ** 8


def life_expectancy(adult_rate):
    alive, years = 1.0, 0.0
    for start, end in ABRIDGED[:-1]:
        rate, width = adult_rate if start >= 30 else 0.01, end - start
        lived = 0.1 if start == 0 else 0.5
        dying = alive * width * rate / (1 + (1 - lived) * width * rate)
        years += dying / rate
        alive -= dying
    return years + alive / (10 * adult_rate)


def test_survival_under_a_scenario(warehouse):
    rate = 0.01 * (1 - 0.4 * SMOKING_PAF)
    row = impact(warehouse, "partial", cause="all_causes")

    assert row.premature_probability == pytest.approx(premature(rate))
    assert row.premature_probability_reduction == pytest.approx(premature(0.01) - premature(rate))
    gain = life_expectancy(rate) - life_expectancy(0.01)
    assert row.life_expectancy_gain_years == pytest.approx(gain)

    # The relative risk is shared by all ages, so the limits are nearly those at the PIF's own.
    for limit in ("lower", "upper"):
        rate = 0.01 * (1 - row[f"pif_{limit}"] / ADULT_SHARE)
        assert row[f"premature_probability_reduction_{limit}"] == pytest.approx(
            premature(0.01) - premature(rate), rel=0.03
        )
        assert row[f"life_expectancy_gain_years_{limit}"] == pytest.approx(
            life_expectancy(rate) - life_expectancy(0.01), rel=0.06
        )


def test_the_required_reduction_gives_the_wanted_cut_or_says_that_none_does(warehouse):
    enough, too_much = warehouse.frame(
        "from required_reductions where location = 'A' and sex = 'both' and risk = 'smoking' "
        "and cause = 'sdg_3_4_1' order by target_cut"
    ).itertuples()

    rate = 0.01 * (1 - enough.required_reduction * SMOKING_PAF)
    assert premature(rate) == pytest.approx(0.75 * premature(0.01), abs=1e-10)
    assert pd.isna(too_much.required_reduction)
    assert not too_much.is_achievable
    assert too_much.note == "No reduction is enough."
    most = 1 - premature(0.01 * (1 - SMOKING_PAF)) / premature(0.01)
    assert too_much.cut_if_eliminated == pytest.approx(most)
