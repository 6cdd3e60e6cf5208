name: burden_warehouse
profile: burden_warehouse
require-dbt-version: ">=1.11.0"

test-paths: [tests/dbt]
clean-targets: [target, logs]

flags:
  # Health data stays on this machine, and so does the fact that it was built.
  send_anonymous_usage_stats: false
  # After `--select`, a test must not compare this run's tables with an earlier run's.
  indirect_selection: buildable
  # Logging every query costs seconds. `--log-level-file debug` brings it back.
  log_level_file: info
  skip_nodes_if_on_run_start_fails: true

# dbt would render one for each node, and a local database has no log to find it in.
query-comment: null

on-run-start: "{{ read_study() }}"
on-run-end: "{{ publish(results) }}"

seeds:
  burden_warehouse:
    study: {+schema: input}
    reference: {+schema: input}
    run: {+schema: input}

models:
  burden_warehouse:
    +materialized: table
    staging:
      +materialized: view
    # A study that does not use a model's `topic` does not run it; see burden/topics.py.
    intermediate:
      input:
        corrections: {+meta: {topic: corrections}}
        survey: {+meta: {topic: survey}}
      shocks:
        int_shocks__series: {+meta: {topic: shocks}}
        int_shocks__departures: {+meta: {topic: shocks}}
      disability:
        +meta: {topic: disability}
        # A rebuild reuses a model that is `kept`, and tells the user so; see burden/nodes/kept.py.
        int_disability__draws: {+meta: {kept: the draws of YLDs}}
      projection:
        +meta: {topic: projection}
        int_projection__figures: {+meta: {kept: the projections}}
      inequality: {+meta: {topic: groups}}
      exposure: {+meta: {topic: exposure}}
      attribution:
        +meta: {topic: exposure}
        int_attribution__results: {+meta: {kept: the draws of attribution}}
      scenarios:
        +meta: {topic: scenarios}
        int_scenarios__results: {+meta: {kept: the draws of scenarios}}
        int_scenarios__partial_cells: {+meta: {kept: the partial cuts in risks}}
      outlook:
        +meta: {topic: outlook}
        int_outlook__results: {+meta: {kept: the outlook}}
      core:
        redistribution:
          int_certificates__validation: {+meta: {kept: the validation of naive Bayes}}
          int_certificates__scores: {+meta: {kept: the scores of naive Bayes}}
    quality:
      input:
        quality_gate:
          +post-hook: "{{ start_workers() }}"
    marts:
      +contract: {enforced: true}
      outlook: {+meta: {topic: outlook}}
      projection:
        +meta: {topic: projection}
        projection_backtest: {+meta: {kept: the backtest of projections}}
      areas:
        smoothed_summary: {+meta: {kept: the smoothing}}
      inequality: {+meta: {topic: groups}}
      risks:
        +meta: {topic: exposure}
        dim_risks: {+meta: {topic: null}}
      scenarios: {+meta: {topic: scenarios}}
      shocks:
        excess_mortality: {+meta: {topic: shocks}}
      quality:
        redistribution_validation: {+meta: {topic: certificates}}

# Unit tests are about the SQL, not the study, so only the project's own test run pays for them.
unit_tests:
  burden_warehouse:
    intermediate:
      +enabled: "{{ (env_var('BURDEN_UNIT_TESTS', '') != '') | as_bool }}"
