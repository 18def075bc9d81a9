"""Sickle and HTTP::OAI harvest the portal."""

from pathlib import Path
from urllib.parse import unquote

import pytest
from sickle import Sickle
from sickle.oaiexceptions import IdDoesNotExist, NoRecordsMatch

from portal import TIMEOUT, output
from sites import FORMATS, GENERATED, HARBORS, MILLS, OAI_PREFIX

NAMESPACES = {
    "oai_dc": "http://www.openarchives.org/OAI/2.0/oai_dc/",
    "mods": "http://www.loc.gov/mods/v3",
    "marc21": "http://www.loc.gov/MARC21/slim",
}
TITLES = {"oai_dc": ".//{*}title", "mods": ".//{*}titleInfo/{*}title", "marc21": ".//{*}datafield[@tag='245']/*"}


@pytest.fixture(params=["GET", "POST"])
def method(request):
    return request.param


@pytest.fixture
def sickle(generated, method):
    return Sickle(f"{generated.url}/oai", http_method=method, timeout=TIMEOUT)


def record_id(identifier):
    assert identifier.startswith(OAI_PREFIX)
    return unquote(identifier.removeprefix(OAI_PREFIX))


def listed(sickle, **arguments):
    return sorted(record_id(each.identifier) for each in sickle.ListIdentifiers(metadataPrefix="oai_dc", **arguments))


def harvest_with_perl(portal, *arguments):
    lines = output("perl", Path(__file__).with_name("harvest.pl"), f"{portal.url}/oai", *arguments).decode()
    return sorted((record_id(line.split("\t")[0]), line.split("\t")[1]) for line in lines.splitlines())


def test_sickle_learns_what_the_repository_offers(sickle, generated):
    identity = sickle.Identify()
    assert (identity.repositoryName, identity.baseURL) == ("Generated", f"{generated.url}/oai")
    assert {each.metadataPrefix: each.metadataNamespace for each in sickle.ListMetadataFormats()} == NAMESPACES


@pytest.mark.parametrize("prefix", FORMATS)
def test_sickle_harvests_each_record_once(sickle, prefix):
    harvest = sickle.ListRecords(metadataPrefix=prefix)
    assert harvest.resumption_token.token
    assert int(harvest.resumption_token.complete_list_size) == len(GENERATED)
    titles = [(record_id(record.header.identifier), record.xml.findtext(TITLES[prefix])) for record in harvest]
    assert sorted(record for record, _ in titles) == sorted(GENERATED)
    assert dict(titles).items() >= (HARBORS | MILLS).items()


def test_sickle_harvests_sets(sickle):
    members = {each.setSpec: (each.setName, listed(sickle, set=each.setSpec)) for each in sickle.ListSets()}
    assert members["Harbors"] == ("Harbors", list(HARBORS))
    assert [own for spec, own in members.items() if spec.startswith("Mills:")] == [("Piers", list(MILLS)[::10])]


def test_sickle_harvests_by_date(sickle):
    assert listed(sickle, **{"from": sickle.Identify().earliestDatestamp}) == sorted(GENERATED)
    with pytest.raises(NoRecordsMatch):
        listed(sickle, until="1971-01-01")


def test_sickle_gets_records_by_the_identifiers_it_was_given(sickle):
    headers = sickle.ListIdentifiers(metadataPrefix="oai_dc", set="Odd")
    records = [sickle.GetRecord(identifier=header.identifier, metadataPrefix="oai_dc") for header in headers]
    assert ["Before an odd ID and after"] in [record.metadata["title"] for record in records]
    with pytest.raises(IdDoesNotExist):
        sickle.GetRecord(identifier=f"{OAI_PREFIX}Mills.withheld.bib", metadataPrefix="oai_dc")


@pytest.mark.parametrize("prefix", FORMATS)
def test_http_oai_harvests_each_record_once(generated, method, prefix):
    assert harvest_with_perl(generated, method, prefix) == [(each, NAMESPACES[prefix]) for each in sorted(GENERATED)]


def test_http_oai_harvests_a_set(generated, method):
    assert [record for record, _ in harvest_with_perl(generated, method, "oai_dc", "Mills")] == list(MILLS)
