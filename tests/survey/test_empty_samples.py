"""A sample with nobody exposed still has limits. The reference is SciPy's exact binomial test."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from python_udfs.attribution.draws import Sampler
from tests.support.risk_studies import IHD, burden, levin, risk_study
from tests.support.warehouse import build

RR, SLOPE = 5.0, 1.1
SETTINGS = {"draws": 2000, "survey": {"age_starts": [30], "min_respondents": 1}}


def exact(exposed, size):
    return stats.binomtest(exposed, size).proportion_ci()


def drawn(sampler, exposed, size, *key):
    share = np.array([exposed / size])
    error = np.sqrt(share * (1 - share) / size) if 0 < exposed < size else [1 / (size + 1)]
    return sampler.prevalences(share, np.array(error), "risk", *key)[0]


@pytest.mark.parametrize("size", [1, 10, 40, 3000])
def test_none_or_all_of_a_sample_has_the_exact_limit(size):
    sampler = Sampler(draws=1000, seed=1)
    for exposed in (0, size):
        shares = drawn(sampler, exposed, size)
        assert shares[0] == exposed / size
        assert sampler.limits(shares) == pytest.approx(exact(exposed, size), rel=1e-3)


@pytest.mark.parametrize("truth", [0.005, 0.02, 0.05, 0.08, 0.95])
def test_the_limits_of_one_sample_cover_a_rare_exposure(truth):
    sampler = Sampler(draws=2000, seed=1)
    limits = [sampler.limits(drawn(sampler, exposed, 40, exposed)) for exposed in range(41)]
    covers = [lower <= truth <= upper for lower, upper in limits]
    assert stats.binom.pmf(range(41), 40, truth) @ covers >= 0.95


@pytest.mark.parametrize("truth", [0.002, 0.01, 0.03])
def test_the_limits_of_a_total_over_many_samples_cover_it(truth):
    sampler, random, covered = Sampler(draws=300, seed=1), np.random.default_rng(7), 0
    for study in range(100):
        counts = enumerate(random.binomial(40, truth, 12).tolist())
        mean = np.mean([drawn(sampler, exposed, 40, study, age) for age, exposed in counts], axis=0)
        lower, upper = sampler.limits(mean)
        covered += lower <= truth <= upper
    assert covered >= 93


@given(st.lists(st.integers(0, 3), min_size=2, max_size=5).filter(any), st.integers(1, 20))
def test_drawn_shares_are_shares_and_start_from_the_sample(counts, draws):
    size, shares = sum(counts), np.array(counts[:-1]) / sum(counts)
    errors = np.where(shares % 1, np.sqrt(shares * (1 - shares) / size), 1 / (size + 1))
    values = Sampler(draws, seed=1).prevalences(shares, errors, "risk")
    assert values[:, 0].tolist() == shares.tolist()
    assert values.min() >= 0 and values.sum(axis=0).max() <= 1 + 1e-12


def answers(risk, size, sex="male", **values):
    """Each of `values` is a constant, or a function of the respondent's number."""
    person = {"risk": risk, "location": "A", "year": 2020, "sex": sex, "age": 30}
    return [
        person | {name: value(n) if callable(value) else value for name, value in values.items()}
        for n in range(size)
    ]


def stated(risk, sex="male", year=2020, **values):
    return {"risk": risk, "location": "A", "year": year, "sex": sex, "age_start": 30, **values}


def built(folder):
    """One risk for each case, all acting on one cause."""
    none = {"category": "unexposed"}
    dose = {"prevalence": 0.2, "mean": 10, "sd": 0, "unit": "g"}
    survey = [
        *answers("none", 40, **none),
        *answers("everyone", 40, category="exposed"),
        *answers("weighted", 40, **none, weight=lambda n: 1 + 2 * (n % 2)),
        *answers("clustered", 40, **none, cluster=lambda n: n % 8),
        *answers("mixed", 40, **none, cluster=lambda n: n % 8),
        # Two of five in half of the clusters: a design effect of 8/7 x 40 x 0.04 / 8 / (6.4 / 39).
        *answers(
            "mixed",
            40,
            "female",
            category=lambda n: "exposed" if n < 16 and n % 8 < 4 else "unexposed",
            cluster=lambda n: n % 8,
        ),
        *answers(
            "even",
            40,
            category=lambda n: ["exposed", "unexposed"][n // 20],
            cluster=lambda n: n % 2,
        ),
        *answers("levels", 40, category=lambda n: ["light", "unexposed"][n % 2]),
        *answers("one_dose", 1, value=10, unit="g"),
        *answers("one_dose", 3, "female", value=lambda n: 8 + 2 * n, unit="g"),
        *answers("lone_dose", 1, value=10, unit="g"),
    ]
    exposure = [
        stated("table", prevalence=0, sample_size=40),
        stated("table", "female", prevalence=0),
        stated("zero_error", prevalence=0, prevalence_se=0, sample_size=40),
        stated("omitted", category="light", prevalence=0.5, sample_size=40),
        stated("omitted", "female", category="heavy", prevalence=0.5),
        stated("no_dose", prevalence=0, sample_size=40),
        stated("no_dose", "female", **dose),
        stated("zero_dose", prevalence=0, mean=0, sd=0, unit="g", sample_size=40),
        stated("zero_dose", "female", **dose),
        stated("between", year=2018, prevalence=0, sample_size=40),
        stated("between", year=2022, **dose | {"mean": 20}),
        *(stated("between", "female", year, **dose) for year in (2018, 2022)),
        stated("advised", mean=10, mean_se=2, sd=0, unit="g", sample_size=1),
    ]
    names = dict.fromkeys(row["risk"] for row in [*survey, *exposure])
    with_doses = {name for name in names if name.endswith("dose")} | {"between", "advised"}
    relative_risks = []
    for name in names:
        effects = [{"category": "exposed", "rr": RR}]
        if name in with_doses:
            effects = [{"per_units": 1, "unit": "g", "rr": SLOPE}]
        elif name in ("levels", "omitted"):
            effects = [{"category": "light", "rr": 1}, {"category": "heavy", "rr": RR}]
        pair = {"risk": name, "cause": IHD, "sex": "both", "age_start": 0, "age_end": None}
        relative_risks += [pair | effect for effect in effects]
    study = risk_study(
        folder,
        settings=SETTINGS,
        survey=survey,
        exposure=[row | {"age_end": None} for row in exposure],
        risks=[
            {"risk": name} | ({"unit": "g", "tmred_mean": 0} if name in with_doses else {})
            for name in names
        ],
        relative_risks=relative_risks,
        scenarios=[
            {"scenario": "half", "risk": name, "change": "scale_prevalence", "value": 0.5}
            for name in ("none", "no_dose")
        ],
    )
    return build(study, select=["paf", "attributable_burden", "scenario_impact", "quality_checks"])


@pytest.fixture(scope="module")
def warehouse(tmp_path_factory):
    return built(tmp_path_factory.mktemp("samples"))


def fraction(warehouse, risk, sex="male"):
    query = "select paf, paf_lower, paf_upper from paf where (risk, sex, age_start) = (?, ?, 40)"
    (row,) = warehouse.rows(query, risk, sex)
    return row


DESIGN_EFFECT = 8 / 7 * 40 * 0.04 / 8 / (6.4 / 39)


@pytest.mark.parametrize(
    ("risk", "size", "rr"),
    [
        ("none", 40, RR),
        ("table", 40, RR),
        ("zero_error", 40, RR),
        ("levels", 40, RR),
        ("omitted", 40, RR),
        ("weighted", 80**2 / 200, RR),
        ("clustered", 8, RR),
        ("mixed", 40 / DESIGN_EFFECT, RR),
        ("no_dose", 40, SLOPE**10),
        ("zero_dose", 40, SLOPE**10),
    ],
)
def test_a_category_that_nobody_has_may_still_hold_some(warehouse, risk, size, rr):
    upper = levin(stats.beta.ppf(0.975, 1, size), rr)
    assert fraction(warehouse, risk) == pytest.approx((0, 0, upper), rel=2e-3, abs=1e-12)
    assert burden(warehouse, risk, sex="male").attributable_deaths_upper > 0


def test_a_sample_that_is_all_exposed_may_have_missed_the_others(warehouse):
    expected = levin(1, RR), levin(exact(40, 40).low, RR), levin(1, RR)
    assert fraction(warehouse, "everyone") == pytest.approx(expected, rel=1e-4)


def test_a_zero_that_is_not_from_a_sample_is_exact(warehouse):
    assert fraction(warehouse, "table", "female") == (0, 0, 0)


def test_clusters_that_happen_to_agree_do_not_claim_certainty(warehouse):
    expected = [levin(share, RR) for share in (0.5, *exact(20, 40))]
    assert fraction(warehouse, "even") == pytest.approx(expected, rel=0.03)


def test_an_assumed_dose_moves_no_estimate_between_surveys(warehouse):
    estimate, _, upper = fraction(warehouse, "between")
    assert estimate == pytest.approx(levin(0.1, SLOPE**20))
    assert upper == pytest.approx(levin(0.1 + exact(0, 40).high / 2, SLOPE**20), rel=2e-3)
    used = "select distinct mean from int_exposure__filled where risk = 'between' and sex = 'male'"
    assert warehouse.rows(used) == [(20,)]


def test_a_scenario_may_avert_deaths_where_nobody_was_found_exposed(warehouse):
    found = warehouse.rows(
        "select pif, pif_lower, pif_upper from scenario_impact "
        "where (risk, cause, location, sex) = ('none', ?, 'A', 'male')",
        IHD,
    )
    upper = levin(exact(0, 40).high, RR) / 2 * 4 / 5
    assert found == [pytest.approx((0, 0, upper), rel=0.05)]


@pytest.mark.parametrize("risk", ["one_dose", "advised"])
def test_one_respondent_has_the_error_of_others_or_that_given(warehouse, risk):
    expected = [1 - SLOPE**-dose for dose in (10, 10 - 1.96 * 2, 10 + 1.96 * 2)]
    assert fraction(warehouse, risk) == pytest.approx(expected, rel=0.04)


def test_what_cannot_be_measured_is_named(warehouse):
    (finding,) = warehouse.findings("doses_without_error").splitlines()
    assert "lone_dose" in finding
    (finding,) = warehouse.findings("level_without_respondents").splitlines()
    assert '"heavy": no respondent has this level of levels' in finding
