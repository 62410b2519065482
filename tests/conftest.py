import pytest
from hypothesis import HealthCheck, settings

from prestress_core import load
from prestress_core.base import cache

# Seeded: the same cases on every run and every machine.
from prestress_core.project import paths
from prestress_core.project.settings import LINEAR

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def checked(project):
    """A study takes the default code, so that the checks are tried on its member too."""
    strengths = {path: paths.get(project.to_dict(), path) for path in project.assumed}
    changes = {path: value for path, value in strengths.items() if path[-1] == "strength"}
    changes["checks", "code"] = "aashto-lrfd"
    return project.edit(changes) if project.checks.is_study else project


@pytest.fixture(scope="session")
def beam():
    """A 40 ft, 12 x 24 in rectangle with 1.224 in² at 200 ksi, 8 in below its centroid."""
    return checked(load("example:reference-beam"))


@pytest.fixture(scope="session")
def elastic_beam(beam):
    none = {"law": "none"}
    return beam.edit({"concretes.beam.creep": none, "concretes.beam.shrinkage": none})


@pytest.fixture(scope="session")
def bulb_tee():
    return load("example:bulb-tee")


@pytest.fixture(scope="session")
def plain(elastic_beam):
    """No steel, no weight and no cracks."""
    bare = {"tendons": None, "loads": None, "concretes.beam.unit_weight": 0.0}
    return elastic_beam.edit(bare | LINEAR)


@pytest.fixture(autouse=True)
def _nothing_patched_is_cached(request):
    """A test that patches the code must neither be served older results, nor leave its own."""
    patches = "monkeypatch" in request.fixturenames
    if patches:
        cache.clear()
    yield
    if patches:
        cache.clear()
