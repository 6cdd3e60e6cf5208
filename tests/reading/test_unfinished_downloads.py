"""Publishers' files that hold less than they seem to: parts of years, of people and of tables."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from burden.reading.sources.withheld_cells import fill_withheld
from tests.reading.test_sources import GBD, PERU, UN_WIDE, hmd, who_row, who_study
from tests.support.reading import POPULATION, lines, notes, read, refusal, total
from tests.support.tables import advised, warnings_of


def wonder(years, *query, ages="Ten-Year Age Groups", people=1000):
    """An export by year and age; or, with no `years`, by age alone."""
    by_year = '"Year"|"Year Code"|' * bool(years)
    rows = [f'"Notes"|{by_year}"{ages}"|"{ages} Code"|Deaths|Population']
    for year in years or [None]:
        key = f'"{year}"|"{year[:4]}"|' if year else ""
        rows += [f'|{key}"< 1 year"|"1"|10|{people}', f'|{key}"1+ years"|"2"|90|9000']
    footer = ("---", "Dataset: Mortality, 1999-2024", "Query Parameters:", *query, "---")
    return {"deaths.txt": "\n".join([*rows, *map('"{}"'.format, footer)]).replace("|", "\t")}


@pytest.mark.parametrize(
    "export",
    [
        wonder(["2023", "2024 (provisional and partial)"]),
        {
            "deaths.txt": wonder(["2023", "2024 (partial)"])["deaths.txt"].replace(
                '"2024"', "2024.0"
            )
        },
        wonder(["2023", "2024"], "Year/Month: 2023; Jan., 2024; Feb.,", "2024"),
    ],
)
def test_a_partial_year_is_left_out_with_a_word(tmp_path, export):
    study = read(tmp_path, export)
    assert set(lines(study, columns="year") + lines(study, "population", "year")) == {"2023"}
    assert "`2024`" in warnings_of(study)["partial_year"]
    (row,) = [row for row in study.summary if row.year == 2024]
    assert (row.total_set_aside, row.total_used) == (100, 0)
    assert warnings_of(read(tmp_path, export, years=[2023])) == {}


def test_nothing_but_part_of_a_year_is_refused(tmp_path):
    for export in (wonder(["2024 (partial)"]), wonder([], "Year/Month: Jan., 2024; May, 2024")):
        assert "whole years" in refusal(read, tmp_path, export)
    assert total(read(tmp_path, wonder([], "Year/Month: 2024"))) == 100


def test_a_provisional_year_is_kept_with_a_word(tmp_path):
    study = read(tmp_path, wonder(["2023", "2024 (provisional)"]))
    assert total(study) == 200 and "`2024`" in warnings_of(study)["provisional_counts"]


def test_every_filter_of_the_query_is_named(tmp_path):
    export = wonder(["2023"], "2013 Urbanization: Small Metro", "Race: All", "Weekday: Monday")
    message = warnings_of(read(tmp_path, export))["filtered_export"]
    assert "Small Metro" in message and "Monday" in message and "race" not in message
    named = read(tmp_path, export, files={"deaths": {"constants": {"location": "Mondays"}}})
    assert (total(named, location="Mondays"), warnings_of(named)) == (100, {})


def test_a_footer_that_wraps_to_a_lone_year(tmp_path):
    export = wonder(["2018", "2019"], "Gender: Male", "Year/Month: 2018;", "2019", "Group By: Year")
    assert total(read(tmp_path, export), sex="male", location="United States") == 200


def test_causes_that_wonder_withholds_stay_injuries(tmp_path):
    export = wonder(["2023"])["deaths.txt"].replace(
        '"Notes"', '"Notes"\t"Cause of death"\t"Cause of death Code"'
    )
    export = export.replace("\n\t", '\n\t"Data not shown due to 6 month lag"\t"999--999"\t', 1)
    study = read(
        tmp_path, {"deaths.txt": export.replace('\n\t"2023', '\n\t"Stroke"\t"I64"\t"2023')}
    )
    assert lines(study, columns="cause,deaths") == ["I64,90", "Y899,10"]
    assert "causes_withheld" in warnings_of(study)


def test_no_other_grouping_is_advised_where_wonder_has_no_population(tmp_path):
    export = wonder(["2023"], people="Not Available")
    message = refusal(read, tmp_path, export)
    assert "population file of your own" in message and "Group the query" not in message
    assert total(read(tmp_path, export | {"population.csv": POPULATION})) == 100


def test_who_s_blank_cells_are_restored_from_the_all_cause_row(tmp_path):
    # Columns 2, 10 and 23 are the ages 0, 20-24 and 85+.
    cells = {
        "AAA": {1: 160, 2: 42, 10: 9, 23: 109},
        "P072": {1: 40, 2: 40},
        "P220": {1: 2},
        "I219": {1: 103, 23: 100},
        "I64": {1: 12, 10: 4, 23: 8},
        "A020": {},
    }
    rows = "".join(who_row(f"4290,,,2021,104,{cause},1,01", row) for cause, row in cells.items())
    study = read(tmp_path, who_study(rows))
    for age, deaths in ((0, 42), (20, 9), (85, 109)):
        assert total(study, age_start=age) == pytest.approx(deaths, abs=0.05)
    for cause, deaths in (("P220", 2), ("I219", 103), ("ill_defined", 3)):
        assert total(study, cause=cause) == pytest.approx(deaths)
    assert total(study, cause="P220", age_start=0) == pytest.approx(2)
    assert "suppressed_cells" in warnings_of(study)


def test_the_totals_by_age_are_kept_even_where_no_likely_blank_can_take_them():
    shown = np.array([[np.nan, np.nan, np.nan, 50], [30, np.nan, 7, 9]])
    by_age = np.array([4.0, 3, 0, 0])
    added = fill_withheld(shown, np.array([0.0, 7]), by_age, np.array([0, 1]))
    assert added == pytest.approx(np.array([[0, 0, 0, 0], by_age]))


@given(st.integers(0, 999))
def test_filling_keeps_each_cause_s_total_and_every_shown_cell(seed):
    random = np.random.default_rng(seed)
    true = random.poisson(random.gamma(0.5, 8, (12, 6))).astype(float)
    shown, hidden = np.where(true < 3, np.nan, true), true * (true < 3)
    added = fill_withheld(shown, hidden.sum(axis=1), hidden.sum(axis=0), np.arange(12) % 3)
    assert added.sum(axis=1) == pytest.approx(hidden.sum(axis=1))
    assert added.sum(axis=0) == pytest.approx(hidden.sum(axis=0), abs=0.1)
    assert (added >= 0).all() and not added[true >= 3].any()


def test_germany_s_deaths_are_all_kept(tmp_path, shared):
    book = shared / "data/official-tables/who-addendum/Germany.xlsx"
    study = read(tmp_path, {"deaths.xlsx": book, "population.csv": POPULATION})
    assert total(study, year=2021) == pytest.approx(1_023_687)
    assert total(study, year=2021, age_start=0) == pytest.approx(2_368, abs=1)


def test_years_of_which_hmd_knows_nothing(tmp_path):
    war = "  1915     0   .   .   .\n  1915   110+   .   .   .\n"
    files = {"deaths.txt": hmd("Deaths", 20, 0), "population.txt": hmd("Exposure to risk", 5000, 0)}
    study = read(tmp_path, {name: text + war for name, text in files.items()})
    assert set(lines(study, columns="year")) == {"2019"} and "1915" in notes(study, "rows_left_out")
    assert warnings_of(study) == {}


@pytest.mark.parametrize(
    ("name", "text"),
    [("popF1.txt", UN_WIDE.replace("2015", "2019")), ("Population1JanuaryFemale.csv", UN_WIDE)],
)
def test_the_un_s_figures_that_are_not_mid_year(tmp_path, name, text):
    study = read(tmp_path, PERU | {f"population/{name}": text})
    assert [*warnings_of(study)] == ["population_not_mid_year"]


def test_two_scenarios_of_gbd_are_never_added(tmp_path):
    header, *rows = (line.strip() for line in GBD.strip().splitlines())
    both = [f"{scenario},{row}" for scenario in ("Reference", "Better") for row in rows]
    files = {"deaths.csv": "\n".join([f"scenario,{header}", *both])}
    options = advised(refusal(read, tmp_path, files), "keep", VALUE="Reference")
    assert total(read(tmp_path, files, files={"deaths": options})) == 50


@pytest.mark.parametrize("date", ["01022019", "1022019", "01-02-2019", "2019-02-01", "01/02/2019"])
def test_brazil_s_dates(tmp_path, date):
    text = f"DTOBITO,IDADE,SEXO,UF,CAUSABAS\n{date},471,2,AC,I10X\n"
    study = read(tmp_path, {"deaths.csv": text, "population.csv": POPULATION})
    assert lines(study, columns="year") == ["2019"]
