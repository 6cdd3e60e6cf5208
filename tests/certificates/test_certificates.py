"""Builds of simulated certificates, whose true causes are known."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from tests.support.studies import grid, write_study
from tests.support.warehouse import build

POPULATION = grid(["A", "B"], [2020, 2021], population=1e5)
TREE = "location,parent\nA,top\nB,top"
MARTS = ["mortality", "redistribution_flows", "quality_checks"]
LUNG = "tracheal_bronchus_and_lung_cancer"


def certificates(count, cause, lines, **changes):
    row = {"location": "A", "year": 2020, "sex": "female", "age": 72, "cause": cause}
    return [row | {"contributing_causes": lines, "place": "hospital"} | changes] * count


# Lung cancer goes with J44 and stomach cancer with K92, and each lists its own code.
TRAINING = certificates(300, "C349", "C349 J449") + certificates(100, "C169", "C169 K922")
# Of these, 10 are truly lung cancer and 90 stomach cancer; pro rata would make it 75 and 25.
GARBAGE = certificates(10, "C80", "J449 C80") + certificates(90, "C80", "K922")


def built(folder, rows, settings=None, select=MARTS, kept_in=None, **tables):
    study = write_study(
        folder, settings, certificates=rows, population=POPULATION, locations=TREE, **tables
    )
    return build(study, select, kept_in=kept_in)


def flows(warehouse, group="unspecified_cancer"):
    rows = warehouse.rows(
        """select method, cause, sum(deaths) from redistribution_flows
        where garbage_group = ? group by all having sum(deaths) > 0.05""",
        group,
    )
    return {(method, cause): deaths for method, cause, deaths in rows}


@pytest.fixture(scope="module")
def alone(tmp_path_factory):
    others = [
        # Strokes have too few certificates to learn from.
        *certificates(6, "I639", "I639 I10"),
        *certificates(2, "I619", "I619"),
        *certificates(4, "I64", "I10"),
        # Only the covariate tells these apart.
        *certificates(100, "X700", "T71", age=30, place="home"),
        *certificates(100, "X910", "T71", age=30, place="street"),
        *certificates(20, "Y200", "T71", age=30, place="home"),
        *certificates(1, "C349", "C349 4X! Maria_Lopez", age=None, sex="unknown", location="top"),
    ]
    return built(tmp_path_factory.mktemp("alone"), TRAINING + GARBAGE + others)


def test_lines_move_garbage_to_its_true_cause(alone):
    assert flows(alone) == pytest.approx(
        {("naive_bayes", LUNG): 10, ("naive_bayes", "stomach_cancer"): 90}, abs=3
    )
    ((method, *metrics),) = alone.rows(
        """select method, csmf_accuracy, concordance, proportional_csmf_accuracy,
        proportional_concordance from redistribution_validation
        where garbage_group = 'unspecified_cancer'"""
    )
    assert method == "naive_bayes"
    assert min(metrics[:2]) > 0.95
    # Pro rata answers 3 to 1 whatever the mix, which is drawn from a beta around that.
    lung_share = stats.beta(1.5, 0.5).ppf(np.linspace(0, 1, 1001))
    assert metrics[2] == pytest.approx(np.median(1 - abs(lung_share - 0.75)), abs=0.03)
    assert metrics[3] < 0.5


def test_scores_are_reused_until_a_contributing_cause_changes(tmp_path):
    def rebuilt(garbage, name):
        rows = TRAINING + garbage
        return built(tmp_path, rows, {"name": name}, ["redistribution_flows"], tmp_path / ".kept")

    first, renamed = rebuilt(GARBAGE, "First"), rebuilt(GARBAGE, "Renamed")
    assert renamed.reused == {"int_certificates__validation", "int_certificates__scores"}
    assert flows(renamed) == pytest.approx(flows(first))
    edited = rebuilt(certificates(100, "C80", "J449 C80"), "Renamed")
    assert flows(edited)["naive_bayes", LUNG] == pytest.approx(100, abs=3)


def test_covariates_count(alone):
    moved = flows(alone, "undetermined_hanging")
    assert sum(deaths for (_, cause), deaths in moved.items() if "self_harm" in cause) > 19


def test_group_with_too_little_to_learn_from_keeps_its_rule(alone):
    assert flows(alone, "unspecified_stroke") == pytest.approx(
        {("proportional", "ischemic_stroke"): 3, ("proportional", "intracerebral_hemorrhage"): 1}
    )


def test_malformed_code_is_reported_in_part_and_its_death_kept(alone):
    assert alone.value("select sum(deaths) from mortality") == pytest.approx(733)
    found = alone.findings("malformed_certificate_codes")
    assert "certificates.csv, row 734" in found and "4X!" in found
    assert "lopez" not in found.lower()


def test_nothing_is_learnt_from_a_certificates_own_cause(tmp_path):
    rows = certificates(300, "C349", "C349 C340") + certificates(100, "C169", "C169")
    warehouse = built(tmp_path, rows + certificates(100, "C80", "C80"))
    ((concordance, proportional),) = warehouse.rows(
        """select concordance, proportional_concordance from redistribution_validation
        where garbage_group = 'unspecified_cancer'"""
    )
    assert concordance == pytest.approx(proportional, abs=0.01)
    by_cause = {cause: deaths for (_, cause), deaths in flows(warehouse).items()}
    assert by_cause == pytest.approx({LUNG: 75, "stomach_cancer": 25}, abs=1)


def test_group_that_loses_chooses_its_rule(tmp_path):
    # Age alone tells the causes apart. Pro rata gets that exactly, and smoothing blurs it.
    rows = certificates(200, "C349", "", age=80) + certificates(200, "C169", "", age=50)
    warehouse = built(tmp_path, rows + certificates(10, "C80", "", age=50))
    assert flows(warehouse) == pytest.approx({("proportional", "stomach_cancer"): 10})
    assert "worse" in warehouse.value(
        "select note from redistribution_validation where garbage_group = 'unspecified_cancer'"
    )


def test_beside_deaths_certificates_count_only_where_deaths_do_not(tmp_path):
    deaths = """
        location,year,sex,age_start,age_end,cause,deaths
        A,2020,female,70,75,C34,3000
        A,2020,female,70,75,C80,1000
        A,2020,female,60,65,C80,7
        top,2021,female,70,75,C34,2
    """
    more = certificates(5, "C349", "", location="B") + certificates(9, "C349", "", year=2021)
    warehouse = built(tmp_path, TRAINING + GARBAGE + more, deaths=deaths)
    totals = warehouse.rows("select year, sum(deaths) from mortality group by all")
    assert dict(totals) == pytest.approx({2020: 4007 + 5, 2021: 2})
    # The hundred certificates speak for their cell's thousand deaths.
    assert flows(warehouse)["naive_bayes", "stomach_cancer"] == pytest.approx(900, abs=30)
    assert {method for method, _ in flows(warehouse)} == {"naive_bayes"}
    assert "500 certificates only inform" in warehouse.findings("certificates_not_counted")
    assert '"A, 2021"' in warehouse.findings("more_certificates_than_deaths")


@pytest.mark.parametrize("scheme", ["default", "china_cvd", "taiwan_gbd", "none"])
def test_any_certificates_keep_their_deaths_in_any_order(tmp_path, scheme):
    random = np.random.default_rng(5)
    codes = ["I219", "I500", "I64", "I639", "I10", "J449", "R99", "C61", "C80", "A419", "X59"]
    size = 1500
    rows = pd.DataFrame(
        {
            "location": random.choice(["A", "B", "top"], size),
            "year": random.choice([2020, 2021], size),
            "sex": random.choice(["male", "female", "unknown"], size),
            "age": random.choice([None, 0, 3, 45, 72, 104], size),
            "cause": random.choice(codes, size),
        }
    )
    rows["contributing_causes"] = rows.cause.map(dict(zip(codes, np.roll(codes, 3), strict=True)))

    def mortality(folder, order):
        warehouse = built(tmp_path / folder, order, {"redistribution": scheme}, ["mortality"])
        return warehouse.frame("from mortality order by all")

    found = mortality("given", rows)
    assert found.deaths.sum() == pytest.approx(size, rel=1e-12)
    if scheme == "default":
        pd.testing.assert_frame_equal(found, mortality("reversed", rows[::-1]), rtol=1e-9)
