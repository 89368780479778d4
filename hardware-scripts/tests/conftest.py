import functools
import subprocess
from pathlib import Path

import pytest

from lab import ROOT, Lab, QuickLab


def pytest_addoption(parser):
    parser.addoption("--jar", default=ROOT / "lib/target/ergorelay.jar")


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    """Keeps the drones' tables out of the user's cache."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session")
def ergorelay(request):
    """Runs the Java command, and gives its standard output."""

    def run(*arguments):
        jar = request.config.getoption("--jar")
        # These runs are too short for the optimising compiler to pay.
        command = ["java", "-XX:TieredStopAtLevel=1", "-jar", jar, *arguments]
        done = subprocess.run(
            command, capture_output=True, text=True, timeout=300, check=False
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    return run


@pytest.fixture(scope="session")
def export(ergorelay, tmp_path_factory):
    """Plans two horizons, once, and gives the folder that holds plan/ and onboard/."""

    @functools.cache
    def run(scenario, *options):
        folder = tmp_path_factory.mktemp(scenario.stem)
        plan, onboard = folder / "plan", folder / "onboard"
        ergorelay("plan", scenario, "--horizons", "2", "--out", plan, *options)
        ergorelay("export", plan, "--format", "crazyflie", "--out", onboard)
        return folder

    return run


@pytest.fixture(scope="session")
def shipped(export):
    return lambda name: export(ROOT / f"data/scenarios/{name}.toml")


@pytest.fixture(scope="session")
def short(export):
    return export(Path(__file__).with_name("short.toml"))


@pytest.fixture
def lab(short, tmp_path):
    return Lab(short, tmp_path)


@pytest.fixture
def quick(short, tmp_path):
    return QuickLab(short, tmp_path)
