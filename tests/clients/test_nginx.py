"""The portal works under a path prefix behind docs/examples/nginx.conf."""

import re
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urldefrag, urljoin, urlsplit

import lxml.html
import pytest
import requests

from portal import TIMEOUT, example, fetch, free_port, is_listening, running, serving
from sites import copy_sample, write_records

READING_ROOM, ELSEWHERE = "127.0.0.2", "127.0.0.3"
# Stands in for /etc/nginx/nginx.conf, which includes the example and writes where only root may.
MAIN = """
daemon off; master_process off; pid nginx.pid; error_log stderr;
events {}
http {
    access_log off;
    client_body_temp_path body; proxy_temp_path proxy; fastcgi_temp_path fastcgi;
    uwsgi_temp_path uwsgi; scgi_temp_path scgi;
    include nginx.conf;
}
"""
PAGES = [
    "/",
    "/help",
    "/guided",
    "/browse/subject",
    "/facets/subject",
    "/search?q=door",
    "/search?collection=Odd",
    "/collections/Charts",
    "/collections/Charts/atlas",
    "/records/Prints.dells.bib",
    "/records/Charts.vesper.bib",
    "/records/Charts.gannet.bib",
    "/records/Charts.directions.bib",
    "/records/Prints.waltz.bib",
    "/records/Prints.salute.bib",
]


@pytest.fixture(scope="module")
def base(tmp_path_factory):
    folder, port = tmp_path_factory.mktemp("nginx"), free_port()
    base = f"http://127.0.0.1:{port}/digital"
    site = copy_sample(folder / "site", f'base_url = "{base}"\ntrusted_proxies = ["127.0.0.1"]\n')
    (site / "site.toml").write_text((site / "site.toml").read_text().replace("192.0.2.0/24", READING_ROOM))
    write_records(site / "Odd", [{"Identifier_LocalID": "a b/c?é", "Title": "An ID that needs escapes"}])
    (folder / "main.conf").write_text(MAIN)
    with serving("serve", site) as portal:
        example("nginx.conf", folder, {"listen 80": f"listen 127.0.0.1:{port}", "127.0.0.1:8080": portal.address})
        with running(["nginx", "-e", "stderr", "-p", folder, "-c", "main.conf"], lambda _: is_listening(port)):
            yield base


def follow(url, base):
    """The answer at the end of any redirects, none of which may leave the prefix."""
    for _ in range(5):
        assert url.startswith(base)
        response = requests.get(url, allow_redirects=False, timeout=TIMEOUT)
        if not response.is_redirect:
            break
        url = urljoin(url, response.headers["Location"])
    assert response.status_code == 200, url
    return response


def own(links, response):
    """Links to this machine, whatever their port or path. Records also link to other sites."""
    urls = {urldefrag(urljoin(response.url, link)).url for link in links}
    return {url for url in urls if urlsplit(url).hostname in ("127.0.0.1", "localhost")}


def links_of(response):
    page = lxml.html.fromstring(response.content)
    links = [link for _, _, link, _ in page.iterlinks()]
    links += [each.split()[0] for sources in page.xpath("//@srcset") for each in sources.split(", ")]
    scripted = page.xpath("//@*[starts-with(name(), 'data-')] | //@poster | //@formaction | //meta/@content")
    return own(links + [value for value in scripted if value.startswith(("/", "http://"))], response)


def test_every_link_and_asset_resolves(base):
    links = {link for page in PAGES for link in links_of(follow(base + page, base))}
    for kind in ["/assets/", "/media/", "/iiif/", "/records/Odd.", "/search.atom"]:
        assert any(link.startswith(base + kind) for link in links), kind
    for link in sorted(links):
        response = follow(link, base)
        if response.headers["Content-Type"].startswith("text/css"):
            for asset in own(re.findall(r"""url\(["']?([^"')]+)""", response.text), response):
                follow(asset, base)


@pytest.mark.parametrize(
    ("path", "end"),
    [
        ("", "/"),
        ("/browse", "/browse/"),
        ("/iiif/images/Prints.dells.bib-1-1", "/iiif/images/Prints.dells.bib-1-1/info.json"),
        ("/WebZ/QUERY?sessionid=0&term-sh:=boats&format=B&dbname=Prints", "/search?"),
    ],
)
def test_redirects_keep_the_prefix(base, path, end):
    assert follow(base + path, base).url.startswith(base + end)


@pytest.mark.parametrize(
    "path",
    [
        "/sitemap.xml",
        "/search.atom",
        "/opensearch.xml",
        "/oai?verb=Identify",
        "/iiif/records/Prints.dells.bib/manifest.json",
    ],
)
def test_documents_for_programs_give_public_addresses(base, path):
    urls = re.findall(r'http://(?:127\.0\.0\.1|localhost)[^"<\s]*', fetch(base + path).text)
    assert urls
    assert [url for url in urls if not url.startswith(base + "/")] == []


def test_crawlers_find_robots_txt_at_the_top(base):
    assert f"Sitemap: {base}/sitemap.xml" in fetch(urljoin(base, "/robots.txt")).text


def test_metrics_are_not_public(base):
    assert requests.get(f"{base}/metrics", timeout=TIMEOUT).status_code == 403


@pytest.mark.parametrize(
    ("source", "headers", "status"),
    [(READING_ROOM, {}, 200), (ELSEWHERE, {}, 403), (ELSEWHERE, {"X-Forwarded-For": READING_ROOM}, 403)],
)
def test_a_policy_sees_the_readers_address(base, source, headers, status):
    with closing(HTTPConnection(urlsplit(base).netloc, timeout=TIMEOUT, source_address=(source, 0))) as connection:
        connection.request("GET", "/digital/media/Charts.gannet.bib/1/1/t", headers=headers)
        assert connection.getresponse().status == status
