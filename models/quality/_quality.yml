models:
  - name: expectations
    description: One row per check of the input, with the verdict of Great Expectations.
  - name: quality_gate
    description: One row, if the input passed.
  - name: input_checks
    description: One row per check across rows and tables of the input.
  - name: result_checks
    description: One row per check of what the build did.
  - name: checks_reading
    description: One row per kind of note from the reader.
  - name: checks_ages
    description: One row per check of age bands.
  - name: checks_locations
    description: One row per check of places.
  - name: checks_population
    description: One row per check of the population against the deaths.
  - name: checks_causes
    description: One row per check of causes, codes and rules.
  - name: checks_standards
    description: One row per check of the standard population and the life table for YLL.
  - name: checks_redistribution
    description: One row per check of redistribution.
  - name: checks_certificates
    description: One row per check of the certificates.
  - name: checks_plausibility
    description: One row per check for figures that are possible but unlikely.
  - name: checks_missing_deaths
    description: One row per check for a sex or ages whose deaths were left out.
  - name: checks_death_rates
    description: One row per check of the level of death rates.
  - name: checks_assumed_details
    description: One row per check of how many ages and sexes had to be assumed.
  - name: checks_life_tables
    description: One row per check of life expectancy.
