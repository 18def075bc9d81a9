"""Responses and exports are valid by the standards' own schemas.

VITRINE_SCHEMAS names a folder with iiif_3_0.json, an all.xsd that imports the XML schemas, and a catalog.xml that maps
their addresses to files.
"""

import json
import os
from pathlib import Path

import jsonschema
import pytest
from lxml import etree
from sickle import Sickle
from sickle.iterator import OAIResponseIterator

from portal import TIMEOUT, serving, vitrine
from presentation import documents
from sites import AWKWARD, FORMATS, GENERATED, OAI_PREFIX, SAMPLE, sample_records, write_records

FOLDER = os.environ.get("VITRINE_SCHEMAS")
pytestmark = pytest.mark.skipif(not FOLDER, reason="VITRINE_SCHEMAS is not set")


@pytest.fixture(scope="module")
def valid():
    """Parses a document that must be valid."""
    schema = etree.XMLSchema(file=f"{FOLDER}/all.xsd")

    def parse(document):
        root = etree.fromstring(document)
        schema.assertValid(root)
        return root

    return parse


@pytest.fixture(params=["sample", "generated"])
def known(request, demo, generated, generated_site):
    """A portal, its folder and how many records it has. The generated one has the awkward titles."""
    if request.param == "sample":
        return demo, SAMPLE, len(sample_records())
    return generated, generated_site, len(GENERATED)


@pytest.mark.parametrize("prefix", FORMATS)
@pytest.mark.parametrize("verb", ["ListRecords", "ListIdentifiers"])
def test_oai_pages(valid, known, verb, prefix):
    portal, _, count = known
    sickle = Sickle(f"{portal.url}/oai", iterator=OAIResponseIterator, timeout=TIMEOUT)
    pages = [valid(page.http_response.content) for page in getattr(sickle, verb)(metadataPrefix=prefix)]
    assert sum(len(page.findall(".//{*}header")) for page in pages) == count


@pytest.mark.parametrize("verb", ["Identify", "ListSets", "ListMetadataFormats"])
def test_oai_descriptions(valid, known, verb):
    assert valid(known[0].get("/oai", verb=verb).content).find(f"{{*}}{verb}") is not None


@pytest.mark.parametrize("prefix", FORMATS)
def test_oai_get_record(valid, generated, prefix):
    page = generated.get("/oai", verb="GetRecord", identifier=f"{OAI_PREFIX}Odd.fffe.bib", metadataPrefix=prefix)
    assert valid(page.content).find(".//{*}metadata") is not None


def test_oai_deleted_record(valid, tmp_path):
    rows = [{"Identifier_LocalID": local, "Title": local} for local in ["kept", "removed"]]
    write_records(tmp_path / "Lakes", rows)
    vitrine("index", tmp_path)
    write_records(tmp_path / "Lakes", rows[:1])
    with serving("serve", tmp_path) as portal:
        page = valid(portal.get("/oai", verb="ListRecords", metadataPrefix="mods").content)
    assert [header.get("status") for header in page.iterfind(".//{*}header")] == [None, "deleted"]


# noSetHierarchy and noMetadataFormats cannot arise: a collection is a set, and every record has every format.
@pytest.mark.parametrize(
    ("query", "code"),
    [
        ("", "badVerb"),
        ("verb=Dance", "badVerb"),
        ("verb=Identify&verb=Identify", "badVerb"),
        ("verb=Identify&%01%3C=1", "badArgument"),
        ("verb=ListRecords", "badArgument"),
        ("verb=ListRecords&metadataPrefix=a+b", "badArgument"),
        ("verb=ListRecords&metadataPrefix=mods&from=2020-02-30", "badArgument"),
        ("verb=ListRecords&metadataPrefix=mods&from=2020-01-01&until=2021-01-01T00:00:00Z", "badArgument"),
        ("verb=ListRecords&metadataPrefix=mods&resumptionToken=x", "badArgument"),
        ("verb=ListRecords&resumptionToken=%EF%BF%BE%00", "badResumptionToken"),
        ("verb=ListSets&resumptionToken=x", "badResumptionToken"),
        ("verb=ListRecords&metadataPrefix=ead", "cannotDisseminateFormat"),
        (f"verb=GetRecord&metadataPrefix=ead&identifier={OAI_PREFIX}Odd.wide.bib", "cannotDisseminateFormat"),
        ("verb=GetRecord&metadataPrefix=mods&identifier=%25%22%3C%5B", "idDoesNotExist"),
        (f"verb=ListMetadataFormats&identifier={OAI_PREFIX}Mills.withheld.bib", "idDoesNotExist"),
        ("verb=ListRecords&metadataPrefix=mods&set=None", "noRecordsMatch"),
        ("verb=ListIdentifiers&metadataPrefix=mods&until=1971-01-01", "noRecordsMatch"),
    ],
)
def test_oai_errors(valid, generated, query, code):
    assert [error.get("code") for error in valid(generated.get(f"/oai?{query}").content).findall("{*}error")] == [code]


@pytest.mark.parametrize(
    ("query", "element"),
    [
        ("query=before", "dc"),
        ("query=moulin", "nextRecordPosition"),
        ("query=zeppelin", "numberOfRecords"),
        ("query=moulin&startRecord=999", "diagnostic"),
        ("query=(%01", "diagnostic"),
        ("", "diagnostic"),
    ],
)
def test_sru_search_responses(valid, generated, query, element):
    response = valid(generated.get(f"/sru?version=1.2&operation=searchRetrieve&{query}").content)
    assert response.find(f".//{{*}}{element}") is not None


@pytest.mark.parametrize(
    ("query", "parts"),
    [
        ("operation=explain", ["version", "record"]),
        ("operation=update", ["version", "record", "diagnostics"]),
        ("operation=scan&scanClause=dc.colour%3Db", ["version", "diagnostics"]),
    ],
)
def test_parts_of_other_sru_responses(valid, generated, query, parts):
    # The schema declares neither explainResponse nor scanResponse, only the parts that they share with a search's.
    response = etree.fromstring(generated.get(f"/sru?version=1.2&{query}").content)
    assert [etree.QName(valid(etree.tostring(part))).localname for part in response] == parts


@pytest.mark.parametrize("schema", ["mods", "marcxml"])
@pytest.mark.parametrize("packing", ["xml", "string"])
def test_sru_records(valid, generated, schema, packing):
    page = valid(generated.get("/sru", query="before", recordSchema=schema, recordPacking=packing).content)
    # The envelope's schema does not look into a record.
    records = [valid(data.text or etree.tostring(data[0])) for data in page.iterfind(".//{*}recordData")]
    assert len(records) == int(page.findtext("{*}numberOfRecords")) > 0


@pytest.mark.parametrize("name", ["mods", "marcxml"])
def test_exports(valid, known, name):
    _, site, count = known
    assert len(valid(vitrine("export", site, "--format", name))) == count


def test_dublin_core_export(valid, known):
    _, site, count = known
    # oai_dc defines no element for a collection, so only the records have a schema.
    records = etree.fromstring(vitrine("export", site, "--format", "oai_dc"))
    assert len([valid(etree.tostring(record)) for record in records]) == count


@pytest.mark.parametrize("name", ["demo", "generated"])
def test_iiif_documents(request, name):
    validator = jsonschema.Draft7Validator(json.loads(Path(FOLDER, "iiif_3_0.json").read_text()))
    found = list(documents(request.getfixturevalue(name)))
    assert sum(each["type"] == "Manifest" for each in found) >= len(AWKWARD)
    faults = {each["id"]: jsonschema.exceptions.best_match(validator.iter_errors(each)) for each in found}
    assert {url: fault.message for url, fault in faults.items() if fault} == {}
