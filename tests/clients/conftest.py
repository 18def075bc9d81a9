"""The servers that several files share."""

import pytest

import sites
from portal import serving


@pytest.fixture(scope="session")
def demo():
    with serving("demo") as portal:
        yield portal


@pytest.fixture(scope="session")
def generated_site(tmp_path_factory):
    site = tmp_path_factory.mktemp("generated")
    sites.generate(site)
    return site


@pytest.fixture(scope="session")
def generated(generated_site):
    with serving("serve", generated_site) as portal:
        yield portal
