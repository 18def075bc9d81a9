"""feedparser follows a search."""

import feedparser

from sites import AWKWARD, MILLS


def read(url):
    feed = feedparser.parse(url)
    assert (feed.status, feed.version, feed.get("bozo_exception")) == (200, "atom10", None)
    return feed


def test_next_links_lead_through_all_results(generated):
    url, entries = f"{generated.url}/search.atom?q=moulin&sort=title&per_page=50", []
    for _ in range(3):
        page = read(url)
        assert page.feed.opensearch_totalresults == str(len(MILLS))
        entries += page.entries
        url = next((link.href for link in page.feed.links if link.rel == "next"), None)
    assert url is None
    assert [(entry.link, entry.title) for entry in entries] == [
        (f"{generated.url}/records/{record}", title) for record, title in MILLS.items()
    ]
    assert all(entry.updated_parsed and entry.author == "Lund, Åse" for entry in entries)


def test_awkward_titles_leave_the_feed_well_formed(generated):
    titles = [entry.title for entry in read(f"{generated.url}/search.atom?collection=Odd").entries]
    assert len(titles) == len(AWKWARD)
    assert {AWKWARD["markup"], AWKWARD["wide"]} <= set(titles)
