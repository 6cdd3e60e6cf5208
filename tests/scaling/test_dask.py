"""A real Dask scheduler and two worker processes, on loopback."""

import socket
import sys
import time
from collections import Counter
from contextlib import closing

import pyarrow as pa
import pytest
from distributed import Client, LocalCluster

from burden.paths import PROJECT_DIR
from python_udfs.bindings import attribution_run, outlook_run
from python_udfs.bindings.outlook_inputs import OutlookInput
from python_udfs.runtime.partitions import in_order, require_same_kernels
from tests.scaling.studies import assert_same_results, built


@pytest.fixture(scope="module")
def cluster():
    with LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    ) as cluster:
        yield cluster


@pytest.fixture(scope="module")
def remote(cluster, tmp_path_factory):
    """The build, its tasks by name, and the files that the workers opened meanwhile."""

    def watch(dask_worker):
        dask_worker.opened = opened = []
        sys.addaudithook(lambda event, details: event == "open" and opened.append(str(details[0])))

    with Client(cluster, set_as_default=False) as client:
        client.run(watch)
        warehouse = built(
            tmp_path_factory.mktemp("remote"), dask_scheduler=cluster.scheduler_address
        )
        seen = client.run(
            lambda dask_worker: (dask_worker.state.executed_count, dask_worker.opened)
        )
    tasks = Counter(
        {name: p.state_counts["memory"] for name, p in cluster.scheduler.task_prefixes.items()}
    )
    assert min(count for count, _ in seen.values()) > 0
    return warehouse, tasks, [name for _, opened in seen.values() for name in opened]


def test_workers_run_every_kernel_and_give_the_local_results(remote, local):
    warehouse, tasks, _ = remote
    assert tasks == {
        # Attribution's 8 years, the outlook's 8 strata, and one block of YLDs.
        "run": 8 + 8 + 1,
        # Scenarios and cuts in 4 places and 2 years.
        "run_block": 4 * 2,
        "partly_remove_in": 4 * 2,
        # 8 series of deaths, YLDs and DALYs, each fitted twice.
        "fit_and_summarise": 8 * 3 * 2,
        "all_smoothed": 1,
    }
    assert_same_results(warehouse, local)


def test_workers_need_no_folder_of_the_build(remote, tmp_path_factory):
    *_, opened = remote
    assert any("python_udfs" in name for name in opened)
    ours = (
        str(tmp_path_factory.getbasetemp()),
        *(str(PROJECT_DIR / n) for n in ("seeds", "target")),
    )
    assert [name for name in opened if name.startswith(ours)] == []


def test_a_worker_with_other_kernels_is_refused(cluster):
    def install(digest):
        from python_udfs.runtime import source

        source.source_digest, earlier = (lambda: digest), source.source_digest
        source.restore = lambda: setattr(source, "source_digest", earlier)

    require_same_kernels(cluster.scheduler_address)
    with Client(cluster, set_as_default=False) as client:
        worker = min(client.nthreads())
        client.run(install, "another release's", workers=[worker])
        try:
            with pytest.raises(ConnectionError, match=f"worker at {worker} does not have this"):
                require_same_kernels(cluster.scheduler_address)
        finally:
            client.run(
                lambda: sys.modules["python_udfs.runtime.source"].restore(), workers=[worker]
            )


def attributed(connection, scheduler):
    inputs = [connection.table(f"int_attribution__{name}") for name in ("study", "strata")]
    return attribution_run.attribute(*inputs, scheduler)


def projected(connection, _):
    """The scheduler is among the settings of the jobs."""
    (shared,) = connection.table("int_outlook__study").to_arrow_table().to_pylist()
    names = ("outlook__strata", "projection__jobs", "attribution__study", "scenarios__plans")
    return outlook_run._outlooks(
        OutlookInput(shared, *(connection.table(f"int_{n}") for n in names))
    )


@pytest.mark.parametrize(("kernel", "worker"), [(attributed, 0), (projected, 1)])
def test_a_worker_killed_midway_changes_nothing(cluster, remote, local, kernel, worker):
    cluster.wait_for_workers(2)
    blocks = []
    for block in kernel(remote[0].connection, cluster.scheduler_address):
        blocks.append(block)
        if len(blocks) == 3:
            cluster.workers[worker].process.process._process.kill()
    assert pa.concat_tables(blocks).equals(pa.concat_tables(kernel(local.connection, None)))


def test_a_scheduler_that_is_not_there():
    # Bound but not listening, so the port is ours and refuses.
    with closing(socket.socket()) as ours:
        ours.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        with pytest.raises(ConnectionError, match=f"No Dask scheduler answers at {address}"):
            list(in_order(time.sleep, [0], address))
