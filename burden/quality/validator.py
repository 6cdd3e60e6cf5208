"""Great Expectations, set up to run quietly and offline on data frames."""

import html
import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

from burden.quality.pages import write_pages
from burden.quality.verdicts import Verdict, verdict

if TYPE_CHECKING:
    import pandas as pd


class Expected(NamedTuple):
    """An expectation of one column, by its class name and further arguments."""

    name: str
    column: str
    arguments: Mapping[str, Any]


class FindsRows(Protocol):
    def unexpected_rows(
        self, suite_name: str, frame: "pd.DataFrame", expectations: Sequence[Expected]
    ) -> list[list[int]]: ...


class Validator:
    """Runs suites, and keeps Great Expectations' own `results`."""

    def __init__(self) -> None:
        os.environ["GX_ANALYTICS_ENABLED"] = "false"
        # Imported late: it takes seconds.
        import great_expectations as gx
        from great_expectations.data_context.types import base

        config = base.DataContextConfig(
            store_backend_defaults=base.InMemoryStoreBackendDefaults(init_temp_docs_sites=False),
            progress_bars=base.ProgressBarsConfig(globally=False),
            analytics_enabled=False,
        )
        context = gx.get_context(project_config=config, mode="ephemeral")
        asset = context.data_sources.add_pandas("study").add_dataframe_asset("frame")
        self._batches = asset.add_batch_definition_whole_dataframe("whole")
        self._gx = gx
        self.results: list[Any] = []

    def unexpected_rows(
        self, suite_name: str, frame: "pd.DataFrame", expectations: Sequence[Expected]
    ) -> list[list[int]]:
        """For each expectation, the index of the rows that break it."""
        # Great Expectations writes values into its pages as they are.
        texts = frame.select_dtypes(exclude="number").columns
        escaped = frame.assign(**{c: frame[c].map(html.escape, na_action="ignore") for c in texts})
        suite = self._gx.ExpectationSuite(
            name=suite_name,
            expectations=[
                getattr(self._gx.expectations, name)(column=column, meta={"at": at}, **arguments)
                for at, (name, column, arguments) in enumerate(expectations)
            ],
        )
        batch = self._batches.get_batch({"dataframe": escaped})
        outcome = batch.validate(suite, result_format="COMPLETE")
        outcome.meta |= {"expectation_suite_name": suite_name, "run_id": "quality gate"}
        self.results.append(outcome)

        by_position = {one.expectation_config.meta["at"]: one for one in outcome.results}
        rows = []
        for at, expected in enumerate(expectations):
            one = by_position[at]
            if not (one.success or one.result.get("unexpected_index_list")):
                raise RuntimeError(f"{expected} could not run: {one.exception_info}")
            rows.append([] if one.success else one.result["unexpected_index_list"])
        return rows

    def verdicts(self, frame: "pd.DataFrame", definitions: Sequence[str]) -> list[Verdict]:
        """On expectations that a study gives as JSON."""
        batch = self._batches.get_batch({"dataframe": frame})
        return [verdict(batch, list(frame.columns), definition) for definition in definitions]

    def rehearse(self) -> None:
        """Runs a suite and draws its page, and keeps neither."""
        import pandas as pd

        suite = [Expected("ExpectColumnValuesToNotBeNull", "text", {})]
        self.unexpected_rows("rehearsal", pd.DataFrame({"text": ["text"]}), suite)
        write_pages([self.results.pop()], Path(os.devnull))

    def write_pages(self, file: Path, own_checks: Sequence[Mapping[str, Any]]) -> None:
        write_pages(self.results, file, own_checks)
