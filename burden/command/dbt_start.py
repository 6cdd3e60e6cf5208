"""The first and last lines of the dbt process that the `burden` command starts."""

import atexit
import gc
import logging
import os
import sys

from burden.paths import study_dir
from burden.quality.aside import validator_ahead
from burden.staging_seeds import read_ahead
from burden.stopping import stop_with_command


def _run_dbt() -> None:
    from mashumaro.config import BaseConfig

    # As dbt asks for its own classes. Those of its libraries are compiled whether used or not.
    BaseConfig.lazy_compilation = True
    from dbt.cli.main import cli

    from burden.dbt_log import leave_out_node_details

    leave_out_node_details()
    cli()


def main() -> None:
    # Until the plugin is loaded, collecting garbage would take a tenth of dbt's time.
    gc.disable()
    stop_with_command()
    # In the time that dbt takes to start, another core imports Great Expectations and reads.
    with validator_ahead() as helper:
        read_ahead(study_dir(), helper.submit)
        helper.rehearse()
        try:
            _run_dbt()
        except SystemExit as end:
            if isinstance(end.code, str):
                raise
            status = end.code or 0
    atexit._run_exitfuncs()
    logging.shutdown()
    sys.stdout.flush()
    sys.stderr.flush()
    # Freeing dbt's objects one by one would take longer than publishing a small study.
    os._exit(status)
