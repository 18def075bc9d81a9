"""Reference managers' parsers read the citations."""

from urllib.parse import quote

import pybtex.database
import pytest
import rispy

from sites import AWKWARD, sample_records


def ris(portal, record_id):
    [entry] = rispy.loads(portal.get(f"/records/{quote(record_id, safe='')}/citation.ris").text)
    return entry


def bibtex(portal, record_id):
    text = portal.get(f"/records/{quote(record_id, safe='')}/citation.bib").text
    [entry] = pybtex.database.parse_string(text, "bibtex").entries.values()
    return entry


def test_ris_describes_a_book(demo):
    expected = {
        "type_of_reference": "BOOK",
        "title": "Flat color: the posters of Signe Okerlund",
        "authors": ["Marsh, Imogen"],
        "year": "1994",
        "issn": "978-99999-9011-0",
        "keywords": ["Okerlund, Signe, 1902-1988", "Travel posters", "Screen process printing"],
        "urls": [f"{demo.url}/records/Reading.okerlund.bib"],
    }
    entry = ris(demo, "Reading.okerlund.bib")
    assert {key: entry.get(key) for key in expected} == expected


def test_bibtex_describes_a_poster(demo):
    entry = bibtex(demo, "Prints.dells.bib")
    assert (entry.fields["title"], entry.fields["year"]) == ("{The Dells}", "1936")
    assert entry.fields["publisher"] == r"Milwaukee, Wisconsin: Lakeshore \& Northern Lines"
    assert [person.last_names for person in entry.persons["author"]] == [["{Okerlund, Signe, 1902-1988}"]]


def test_every_sample_record_can_be_cited(demo):
    for record_id in sample_records():
        entry = ris(demo, record_id)
        assert (entry["id"], entry.get("unknown_tag")) == (record_id, None)
        assert bibtex(demo, record_id).fields["url"] == f"{demo.url}/records/{record_id}"


@pytest.mark.parametrize("local_id", AWKWARD)
def test_an_awkward_title_stays_in_its_field(generated, local_id):
    for title in (
        ris(generated, f"Odd.{local_id}.bib")["title"],
        bibtex(generated, f"Odd.{local_id}.bib").fields["title"],
    ):
        words = title.strip("{}").split()
        assert (words[0], words[-1]) == ("Before", "after")
