"""Prometheus's parser reads /metrics."""

import requests
from prometheus_client.parser import text_string_to_metric_families

from portal import TIMEOUT, serving
from sites import GENERATED


def test_metrics_count_what_was_asked(generated_site):
    with serving("serve", generated_site) as portal:
        for path in ["/search", "/search", "/records/none"]:
            requests.get(portal.url + path, timeout=TIMEOUT)
        families = {family.name: family for family in text_string_to_metric_families(portal.get("/metrics").text)}

    assert all(family.documentation and family.type != "unknown" for family in families.values())
    assert families["vitrine_records"].samples[0].value == len(GENERATED)
    assert {each.labels["status"]: each.value for each in families["vitrine_requests"].samples} == {"200": 2, "404": 1}
    durations = families["vitrine_request_seconds"].samples
    buckets = {float(each.labels["le"]): each.value for each in durations if each.name.endswith("_bucket")}
    assert [buckets[bound] for bound in sorted(buckets)] == sorted(buckets.values())
    assert [buckets[float("inf")]] == [each.value for each in durations if each.name.endswith("_count")] == [3]
