"""What attribution and projection make of age bands that differ, or of none."""

import pytest

from tests.scenarios.studies import level, share
from tests.support.registers import merged, register, write_register
from tests.support.warehouse import build


def test_a_row_spread_over_bands_does_not_weigh_the_ages_within_one(tmp_path):
    cells = register({"A": 4000}, [2019, 2020])
    study = write_register(
        tmp_path,
        merged(cells, "year == 2020", 30, 60).assign(cause="I21"),
        cells,
        risks="risk\nsmoking",
        relative_risks=[level("smoking", 3)],
        exposure=[share("smoking", 0.5, age_end=32), share("smoking", 0.5, age_start=32)],
    )
    pafs = build(study, ["paf"]).frame("select paf from paf where age_start = 30").paf
    assert pafs.tolist() == pytest.approx([0.5] * 4)


def test_one_band_gives_no_projected_standardised_rate(tmp_path):
    cells = merged(register({"A": 4000}, range(2008, 2022)), "year > 0", 0)
    settings = {"projection": {"until": 2021}}
    study = write_register(tmp_path, cells.query("year < 2020"), cells, settings)
    assert build(study, ["projection_summary"]).value(
        """select bool_and(value > 0 and asr_per_100k is null and note like '%one band%')
        from projection_summary"""
    )
