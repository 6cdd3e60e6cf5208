models:
  - name: checks_scenarios
    description: One row per check of the scenarios against the study.
  - name: checks_scenario_values
    description: One row per check for a scenario's values that are on another scale.
  - name: checks_pathways
    description: One row per check of the pathways between risks.
