"""No change averts more than removing the risk, and a row that was held back says so."""

import pytest

from tests.scenarios.studies import IHD, built, change, dose, impact, level, per_unit, share
from tests.support.data_tests import failures_after
from tests.support.studies import grid

MET = "met_min_per_week"
ADULTS = {"bands": [(30, None)]}
CAUSES = (IHD, "asthma", "gout")
# Least at 10 g a day for heart disease, where it is below the risk of not drinking.
J_CURVE = {0: 1, 10: 0.8, 60: 1.8}
PAST_MINIMUM = {
    "set": ("dust", "set_mean", 5, {}),
    "shift": ("sbp", "shift_mean", -40, {}),
    "scale": ("dust", "scale_mean", 0.2, {}),
    "above": ("sbp", "scale_above_threshold", 0, {"threshold": 110}),
    "more_active": ("activity", "scale_mean", 3, {}),
    "below": ("activity", "scale_below_threshold", 0, {"threshold": 4000}),
    "into_the_dip": ("alcohol", "set_mean", 10, {}),
}
HELD = "passes the minimum-risk level"


@pytest.fixture(scope="module")
def warehouse(tmp_path_factory):
    return built(
        tmp_path_factory.mktemp("bounds"),
        select=["scenario_impact", "attributable_burden", "paf"],
        settings={"draws": 100},
        deaths=[row for cause in CAUSES for row in grid(**ADULTS, cause=cause, deaths=500)],
        population=grid(**ADULTS, population=100_000),
        risks=f"""
            risk,unit,distribution,tmred_mean,tmred_sd,cap
            sbp,mmHg,normal,120,0,
            dust,ug/m3,lognormal,10,0,200
            activity,{MET},gamma,3000,0,
            alcohol,g/day,gamma,0,0,
            bmi,kg/m2,normal,25,0,
            salt,g/day,gamma,,,
            vaccine,,,,,
        """,
        relative_risks=[
            per_unit("sbp", 1.3, 10, "mmHg", rr_lower=1.2, rr_upper=1.5),
            per_unit("dust", 1.2, 10, "ug/m3", rr_lower=1.1, rr_upper=1.3),
            per_unit("activity", 0.9, 1000, MET),
            per_unit("bmi", 1.5, 5, "kg/m2"),
            level("vaccine", 0.5, cause="asthma"),
            *(per_unit("alcohol", rr, None, "g/day", exposure=at) for at, rr in J_CURVE.items()),
            *(
                per_unit("alcohol", rr, None, "g/day", "gout", exposure=at)
                for at, rr in {0: 1, 10: 0.6, 60: 1.1}.items()
            ),
        ],
        mediation=[{"risk": "bmi", "mediator": "sbp", "cause": IHD, "mediation_factor": 0.9}],
        pathways="""
            risk,mediator,form,effect,per_units,unit,mediator_unit
            salt,sbp,linear,5,1,g/day,mmHg
            bmi,sbp,linear,0.5,1,kg/m2,mmHg
        """,
        exposure=[
            dose("sbp", 135, 15, "mmHg", mean_se=1),
            dose("dust", 20, 4, "ug/m3", mean_se=1),
            dose("activity", 1500, 1200, MET),
            dose("alcohol", 35, 0, "g/day"),
            dose("bmi", 30, 0, "kg/m2"),
            dose("salt", 10, 0, "g/day"),
            share("vaccine", 0.4),
        ],
        scenarios=[
            *(change(name, *row[:3], **row[3]) for name, row in PAST_MINIMUM.items()),
            change("no_salt", "salt", "scale_mean", 0.1),
            change("modest", "sbp", "shift_mean", -5),
            change("vaccinate", "vaccine", "scale_prevalence", 2),
            change("vaccinate", "sbp", "shift_mean", -5),
            *(change("all", *PAST_MINIMUM[name][:3]) for name in ("set", "shift", "more_active")),
            change("all", "alcohol", "set_mean", 10),
            change("all", "bmi", "set_mean", 18),
            change("all", "salt", "scale_mean", 0.1),
            *(change(f"bmi_{to}", "bmi", "set_mean", to) for to in (18, 25)),
            *(change(f"bmi_{to}", "sbp", "shift_mean", -1) for to in (18, 25)),
        ],
    )


def attributable(warehouse, risk):
    return warehouse.frame(
        "from attributable_burden where (risk, cause, sex) = (?, ?, 'both')", risk, IHD
    ).iloc[0]


def assert_is_removal(row, removal):
    for limit in ("", "_lower", "_upper"):
        assert row["deaths_averted" + limit] == pytest.approx(
            removal["attributable_deaths" + limit], rel=1e-6
        )


@pytest.mark.parametrize("scenario", PAST_MINIMUM)
def test_a_change_past_minimum_risk_averts_what_removal_does(warehouse, scenario):
    risk = PAST_MINIMUM[scenario][0]
    for row in (impact(warehouse, scenario, risk), impact(warehouse, scenario)):
        assert_is_removal(row, attributable(warehouse, risk))
        assert HELD in row.note
    assert HELD in impact(warehouse, scenario, cause="all_causes").note


def test_a_pathway_averts_no_more_than_removing_its_mediator(warehouse):
    row = impact(warehouse, "no_salt", "salt")
    assert_is_removal(row, attributable(warehouse, "sbp"))
    assert HELD in row.note


def test_a_risk_moves_its_mediator_no_further_than_its_removal_does(warehouse):
    assert impact(warehouse, "bmi_18").pif == pytest.approx(impact(warehouse, "bmi_25").pif)


def test_all_changes_together_avert_what_is_attributable_to_all_risks(warehouse):
    row = impact(warehouse, "all")
    assert_is_removal(row, attributable(warehouse, "all_risks"))
    assert "attributable to all risks together" in row.note


def test_a_change_short_of_minimum_risk_is_left_alone(warehouse):
    row = impact(warehouse, "modest")
    assert row.pif == pytest.approx(1 - 1.3**-0.5)
    assert "Held back" not in row.note


@pytest.mark.parametrize(
    ("scenario", "risk", "cause", "pif"),
    [
        ("vaccinate", "vaccine", "asthma", 1 - 0.6 / 0.8),
        ("vaccinate", "all_risks", "asthma", 1 - 0.6 / 0.8),
        ("into_the_dip", "alcohol", "gout", 1 - 0.6 / 0.85),
    ],
)
def test_where_removal_would_harm_a_gain_is_kept_and_explained(
    warehouse, scenario, risk, cause, pif
):
    row = impact(warehouse, scenario, risk, cause=cause)
    assert row.pif == pytest.approx(pif)
    assert "net of what exposure protects against" in row.note


@pytest.mark.parametrize("risk", ["dust", "activity"])
def test_the_build_stops_if_more_is_averted_than_is_attributable(warehouse, risk):
    damage = (
        f"update scenario_impact set deaths_averted = 1.001 * deaths_averted where risk = '{risk}'"
    )
    assert failures_after(warehouse, damage, "scenarios_avert_at_most_attributable")


@pytest.mark.parametrize(
    "damage",
    [
        "paf set paf = 1.01",
        "attributable_burden set paf_upper = 1.01",
        "scenario_impact set pif = 2",
    ],
)
def test_the_build_stops_on_a_fraction_above_one(warehouse, damage):
    assert failures_after(warehouse, f"update {damage}", "fractions_are_at_most_one")
