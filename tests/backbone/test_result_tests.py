"""The dbt tests of what results can be. Each passes on a sound study, and fails on a spoilt one."""

import pytest

from tests.support.data_tests import failures_after
from tests.support.registers import register, write_register
from tests.support.warehouse import build

LIFE, RATES, YLL = (f"{x}_are_possible" for x in ("life_tables", "rates", "years_of_life_lost"))


@pytest.fixture(scope="module")
def warehouse(tmp_path_factory):
    study = write_register(tmp_path_factory.mktemp("sound"), register())
    return build(study, ["life_tables", "mortality_summary", "premature_mortality"])


@pytest.mark.parametrize(
    ("test", "change"),
    [
        (LIFE, "life_tables set life_expectancy = 40 where age_start = 85"),
        (LIFE, "life_tables set life_expectancy_upper = 123 where age_start = 0"),
        (LIFE, "life_tables set life_expectancy_lower = -1"),
        (LIFE, "life_tables set life_expectancy = null"),
        (LIFE, "life_tables set death_probability = 1.01 where age_start = 80"),
        (LIFE, "life_tables set survivors = 99999 where age_start = 80"),
        (RATES, "mortality_summary set asr_per_100k = 'nan'"),
        (RATES, "mortality_summary set asr_lower = -1"),
        (RATES, "mortality_summary set asr_upper = asr_per_100k / 2"),
        (RATES, "mortality_summary set population = population * 2"),
        (RATES, "premature_mortality set probability_upper = 1.1"),
        (YLL, "mortality set yll = -1"),
        (YLL, "mortality set yll = null"),
        (YLL, "mortality set yll = 11 * deaths where age_start = 85"),
    ],
)
def test_each_can_fail(warehouse, test, change):
    assert failures_after(warehouse, f"update {change}", test)
