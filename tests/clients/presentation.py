"""Walks IIIF collections as a viewer does."""

from collections.abc import Iterator

from portal import Portal, fetch


def documents(portal: Portal) -> Iterator[dict]:
    """Every collection and manifest that the top collection leads to."""
    waiting = [f"{portal.url}/iiif/collection.json"]
    while waiting:
        url = waiting.pop()
        document = fetch(url).json()
        assert document["id"] == url
        yield document
        if document["type"] == "Collection":
            waiting += [item["id"] for item in document["items"]]
