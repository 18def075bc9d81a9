"""pymarc reads the MARCXML of the export and of OAI-PMH."""

from io import BytesIO

import pymarc
import pytest
from lxml import etree
from sickle import Sickle

from portal import TIMEOUT, vitrine
from sites import SAMPLE, sample_records


@pytest.fixture(scope="module", params=["export", "oai"])
def records(request, demo):
    if request.param == "export":
        documents = [vitrine("export", SAMPLE, "--format", "marcxml")]
    else:
        harvest = Sickle(f"{demo.url}/oai", timeout=TIMEOUT).ListRecords(metadataPrefix="marc21")
        documents = [etree.tostring(record.xml.find("{*}metadata/*")) for record in harvest]
    return [record for document in documents for record in pymarc.parse_xml_to_array(BytesIO(document), strict=True)]


def find(records, record_id):
    return next(record for record in records if record["001"].data == record_id)


def fields(record, *tags):
    return [str(field) for field in record.get_fields(*tags)]


def test_each_published_record_comes_once(records):
    assert sorted(record["001"].data for record in records) == sorted(sample_records())


def test_a_poster_has_its_fields(records):
    poster = find(records, "Prints.dells.bib")
    assert poster.title == "The Dells"
    assert (poster.leader.type_of_record, poster["008"].data[6:11], poster["008"].data[35:38]) == ("k", "s1936", "eng")
    assert fields(poster, "246", "720") == [
        "=246  33$aBy launch up the Wisconsin River",
        r"=720  \\$aOkerlund, Signe, 1902-1988$eDesigner$4cre",
        r"=720  \\$aOkerlund, Signe, 1902-1988$ePrinter$4cre",
        r"=720  \\$aMarsh, Imogen: Alder Bay Library and Museum$eSubmitter",
    ]
    assert {r"=650  \0$aSandstone", r"=650  \7$aBoats$2lctgm"} <= set(fields(poster, "650"))
    assert r"=540  \\$aTerms of use$uhttps://example.org/terms" in fields(poster, "540")


def test_publisher_and_date_are_both_found(records):
    # pymarc reads only the first 260.
    poster = find(records, "Prints.dells.bib")
    assert (poster.publisher, poster.pubyear) == ("Lakeshore & Northern Lines", "1936")


def test_a_book_and_a_journal_have_their_numbers(records):
    book, journal = find(records, "Reading.okerlund.bib"), find(records, "Reading.quarterly.bib")
    assert (book.leader.type_of_record, book.isbn) == ("a", "9789999990110")
    assert (journal.issn, journal["008"].data[7:15]) == ("0000-0019", "19512008")


def test_records_survive_binary_marc(records):
    again = list(pymarc.MARCReader(b"".join(record.as_marc() for record in records)))
    assert [fields(record) for record in again] == [fields(record) for record in records]
    assert {len(record["008"].data) for record in again} == {40}
