//! Routes that give documents for other programs: protocols, feeds, sitemaps and downloads.

use axum::body::Body;
use axum::http::header::{CONTENT_DISPOSITION, CONTENT_TYPE};
use axum::response::{IntoResponse, Response};

use super::failure::Failure;
use super::media::attachment;
use super::visit::Visit;
use crate::protocols::citation::Citation;
use crate::protocols::crosswalk::Format;
use crate::protocols::sheet::{Results, line};
use crate::protocols::{self, discovery, document};

const XML: &str = "text/xml; charset=utf-8";
/// A download is written this many records at a time, as the client takes it.
const CHUNK_RECORDS: usize = 100;

/// The formats that a record's page offers, by file name.
pub const RECORD_FILES: [(&str, &str); 5] = [
    ("mods.xml", "MODS"),
    ("marc.xml", "MARCXML"),
    ("dc.xml", "Dublin Core"),
    ("citation.ris", "RIS"),
    ("citation.bib", "BibTeX"),
];

fn typed(format: &'static str, body: impl IntoResponse) -> Result<Response, Failure> {
    Ok(([(CONTENT_TYPE, format)], body).into_response())
}

pub fn oai(visit: &Visit) -> Result<Response, Failure> {
    typed(XML, protocols::oai::respond(visit.catalog(), &visit.urls, &visit.parameters)?)
}

pub fn sru(visit: &Visit) -> Result<Response, Failure> {
    typed(XML, protocols::sru::respond(visit.catalog(), &visit.urls, &visit.parameters)?)
}

pub fn record_file(visit: &Visit) -> Result<Response, Failure> {
    let (_, record) = visit.record(visit.segment(0))?;
    let xml = |format: Format| typed(XML, document(format.element(&record, visit.site(), &visit.urls)));
    let citation =
        Citation { record: &record, site: visit.site(), url: visit.urls.absolute(&visit.urls.record(&record.id)) };
    let download =
        |extension| [(CONTENT_DISPOSITION, attachment(&format!("{}.{extension}", record.id.trim_end_matches(".bib"))))];
    match visit.segment(1) {
        "mods.xml" => xml(Format::Mods),
        "marc.xml" => xml(Format::Marc),
        "dc.xml" => xml(Format::DublinCore),
        "citation.ris" => {
            typed("application/x-research-info-systems; charset=utf-8", (download("ris"), citation.ris()))
        }
        "citation.bib" => typed("application/x-bibtex; charset=utf-8", (download("bib"), citation.bibtex())),
        _ => Err(Failure::no_page()),
    }
}

/// All the results, as deep as pages go.
pub fn csv(visit: &Visit) -> Result<Response, Failure> {
    let (request, catalog) = (visit.request()?, visit.catalog());
    let (matches, depth) = (catalog.search(&request)?.matches, visit.site().settings.limits.result_depth);
    if catalog.total(&matches) > depth {
        return Err(Failure::bad(format!(
            "A download holds at most {} records (result_depth). Narrow the search.",
            crate::text::thousands(depth)
        )));
    }
    let (numbers, portal, urls) =
        (catalog.window(&matches, request.order(), 0..depth), visit.portal.clone(), visit.urls.clone());
    // The byte-order mark tells Excel that the file is UTF-8.
    let head = line(Results::headers(visit.site()), b',').map(|headers| ["\u{FEFF}".as_bytes(), &headers].concat());
    let chunks = (0..numbers.len()).step_by(CHUNK_RECORDS).map(move |start| {
        let rows = numbers[start..]
            .iter()
            .take(CHUNK_RECORDS)
            .map(|&number| line(Results::cells(&portal.catalog.record(number)?, &portal.catalog.site, &urls), b','));
        rows.collect::<anyhow::Result<Vec<_>>>().map(|rows| rows.concat())
    });
    let paced =
        futures_util::StreamExt::then(futures_util::stream::iter([head].into_iter().chain(chunks)), |chunk| async {
            tokio::task::yield_now().await;
            chunk
        });
    typed("text/csv; charset=utf-8", ([(CONTENT_DISPOSITION, attachment("results.csv"))], Body::from_stream(paced)))
}

/// Unless the request names an order, the records that changed last come first, as a feed's reader expects.
pub fn atom(visit: &Visit) -> Result<Response, Failure> {
    let (request, catalog) = (visit.request()?, visit.catalog());
    let matches = catalog.search(&request)?.matches;
    let numbers = catalog.window(
        &matches,
        request.sort.map_or(crate::search::Sort::Changed, |_| request.order()),
        request.window(),
    );
    let records: Vec<_> = numbers.iter().copied().zip(visit.records(numbers.clone())?).collect();
    typed(
        "application/atom+xml; charset=utf-8",
        discovery::atom(catalog, &request, catalog.total(&matches), &records, &visit.urls),
    )
}

pub fn opensearch(visit: &Visit) -> Result<Response, Failure> {
    typed("application/opensearchdescription+xml; charset=utf-8", discovery::opensearch(visit.site(), &visit.urls))
}

pub fn sitemap(visit: &Visit) -> Result<Response, Failure> {
    let number = Some(visit.segment(0))
        .filter(|name| !name.is_empty())
        .map(|name| name.strip_suffix(".xml").and_then(|number| number.parse().ok()).unwrap_or(0));
    typed(XML, discovery::sitemap(visit.catalog(), number, &visit.urls).ok_or_else(Failure::no_page)?)
}

pub fn robots(visit: &Visit) -> Result<Response, Failure> {
    Ok(discovery::robots(&visit.urls, visit.app.preview).into_response())
}
