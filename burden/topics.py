"""Which optional topics a study uses. The models of the others are not run.

A model joins a topic with `meta: {topic: ...}`.
"""

from collections.abc import Mapping

import pyarrow as pa

from burden.reading.common.arrays import distinct
from burden.settings import Settings


def topics_in_use(tables: Mapping[str, pa.Table], settings: Settings) -> dict[str, bool]:
    """Every optional topic, and whether the study's `tables` or `settings` ask for it."""
    has_rows = {name: len(table) > 0 for name, table in tables.items()}
    outlook = settings.outlook is not None
    # The outlook reads these models, if only to find that there is no scenario.
    scenarios = outlook or bool(
        has_rows["scenarios"] or settings.scenarios.ready or settings.scenarios.premature_cuts
    )
    smoking_impact = settings.smoking_method == "lung_cancer"
    years_of_deaths = {
        year for name in ("deaths", "certificates") for year in tables[name]["year"].unique()
    }
    revisions = {
        one for name in ("deaths", "certificates") for one in distinct(tables[name]["code_system"])
    }
    causes = {one for name in ("deaths", "certificates") for one in distinct(tables[name]["cause"])}
    return {
        "certificates": has_rows["certificates"],
        "code_groups": has_rows["code_members"],
        "revisions": bool(settings.revision_changes) or "icd9" in revisions,
        "corrections": has_rows["all_cause_deaths"] or has_rows["completeness"],
        "under_five_mortality": has_rows["under_five_mortality"],
        "survey": has_rows["survey"],
        # Scenarios read these models, if only to say that there is no exposure to change.
        "exposure": has_rows["exposure"] or has_rows["survey"] or scenarios or smoking_impact,
        "smoking_impact": smoking_impact,
        "scenarios": scenarios,
        # A baseline needs two years besides its own.
        "shocks": len(years_of_deaths) >= 3,
        # Codes start with a capital, and cause ids do not.
        "avoidable": any(cause and "A" <= cause[0] <= "Z" for cause in causes),
        "disability": has_rows["disease_prevalence"],
        "health_expectancy": any(
            has_rows[name] for name in ("health_status", "disease_prevalence", "health_loss")
        ),
        # Inequality reads these models, if only to find that there is no period.
        "pooling": settings.pool_years is not None or bool(settings.groups),
        "areas": has_rows["locations"],
        "smoothing": has_rows["locations"] and settings.smoothing is not None,
        "groups": bool(settings.groups),
        "projection": settings.projection is not None,
        "outlook": outlook,
    }
