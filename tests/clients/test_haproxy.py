"""Two replicas behind docs/examples/haproxy.cfg lose no request when one of them stops."""

import shutil
import signal
from concurrent.futures import ThreadPoolExecutor

import pytest
import requests
from prometheus_client.parser import text_string_to_metric_families

from portal import TIMEOUT, example, free_port, is_listening, running, serving, vitrine
from sites import copy_sample

CLIENTS = 6
ROUNDS = 40
REQUESTS = [
    ("GET", "/search?q=door", None, "Door County"),
    ("GET", "/records/Prints.dells.bib", None, "The Dells"),
    ("GET", "/api/search?q=quilt", None, '"records"'),
    ("POST", "/sru", {"query": "dells"}, "The Dells"),
]


@pytest.fixture
def balanced(tmp_path):
    """The address of HAProxy, and its replicas."""
    site, port = copy_sample(tmp_path / "site", 'trusted_proxies = ["127.0.0.1"]\n'), free_port()
    vitrine("index", site)
    with (
        serving("serve", shutil.copytree(site, tmp_path / "one"), "--read-only") as one,
        serving("serve", shutil.copytree(site, tmp_path / "two"), "--read-only") as two,
    ):
        ports = {"bind :80": f"bind 127.0.0.1:{port}", "127.0.0.1:8081": one.address, "127.0.0.1:8082": two.address}
        with running(["haproxy", "-db", "-f", example("haproxy.cfg", tmp_path, ports)], lambda _: is_listening(port)):
            yield f"http://127.0.0.1:{port}", one, two


def answered(replica):
    families = text_string_to_metric_families(replica.get("/metrics").text)
    return sum(sample.value for family in families if family.name == "vitrine_requests" for sample in family.samples)


@pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGKILL], ids=lambda stop: stop.name)
def test_no_request_fails_when_a_replica_stops(balanced, stop):
    url, one, two = balanced
    shares = []

    def client(number):
        with requests.Session() as session:
            for turn in range(ROUNDS):
                # The other clients keep asking while this one stops the replica.
                if (number, turn) == (0, ROUNDS // 3):
                    shares.extend([answered(one), answered(two)])
                    one.process.send_signal(stop)
                for method, path, form, text in REQUESTS:
                    response = session.request(method, url + path, data=form, timeout=TIMEOUT)
                    assert (response.status_code, text in response.text) == (200, True), path

    with ThreadPoolExecutor(CLIENTS) as pool:
        list(pool.map(client, range(CLIENTS)))
    assert min(shares) > ROUNDS // 2, "both replicas were in use"
    assert one.process.wait(TIMEOUT) == (0 if stop == signal.SIGTERM else -stop)


def test_metrics_are_not_public(balanced):
    assert requests.get(f"{balanced[0]}/metrics", timeout=TIMEOUT).status_code == 403
