models:
  - name: int_scenarios__strata
    description: One row per leaf place, sex and year that scenarios are run for.
  - name: int_scenarios__pathways
    description: >-
      One row per pathway, in the units of the analysis. `obstacle` says why it cannot be used in
      this study.
  - name: int_scenarios__rules
    description: >-
      One row per row of a scenario and basis (unit of dose) that it changes. `obstacle` says why it
      cannot apply.
  - name: int_scenarios__cells
    description: One row per usable rule and leaf place, sex and age band that it covers.
  - name: int_scenarios__years
    description: One row per year that scenarios are worked out for.
  - name: int_scenarios__changes
    description: One row per scenario, risk, basis, leaf place, year, sex, age band and change.
  - name: int_scenarios__plans
    description: One row per year, with all that the kernel needs beyond the baseline's inputs.
  - name: int_scenarios__results
    description: The kernel's results, as lists, for each year and block of places.
  - name: int_scenarios__partial_cells
    description: One row per share removed, risk, leaf place, year, sex, age band and leaf cause.
  - name: int_scenarios__averted
    description: >-
      Deaths averted by scenario, risk, year and age band, at every level of place, sex and cause.
  - name: int_scenarios__survival
    description: >-
      One row per scenario, risk, place, year, sex and cause with deaths averted: the gains in
      survival.
  - name: int_scenarios__coverage
    description: One row per scenario, risk, place, sex and cause, with what limits its figures.
  - name: int_scenarios__partial_cuts
    description: >-
      One row per risk, place, year, sex and cause: the cut in premature death at each share of the
      risk removed.
  - name: int_scenarios__unused_pathways
    description: One row per scenario and pathway that it needs but cannot use.
