import gc

import pytest
from hypothesis import HealthCheck, settings

from tests.support.studies import THESIS_TEMPLATE
from workbook_engine import run

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=40, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
# As on the command line: collecting often takes much of the time of laying a model down.
gc.set_threshold(100_000)


@pytest.fixture(scope="session")
def thesis_result(tmp_path_factory):
    path = tmp_path_factory.mktemp("thesis") / "result.xlsx"
    run(THESIS_TEMPLATE).save(path)
    return path


def pytest_sessionfinish():
    # Collecting the cached layouts would keep a worker alive until it is interrupted.
    gc.freeze()
