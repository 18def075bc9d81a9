//! `/api/…`: each takes the parameters of the page beside it.

use axum::Json;
use axum::response::{IntoResponse, Response};
use serde::Serialize;
use serde_json::{Value, json};

use super::failure::Failure;
use super::pages::{browse, facet};
use super::visit::Visit;
use crate::display::json::Results;
use crate::search::Request;
use crate::search::facets::largest;

const COMPLETIONS: usize = 8;

fn respond(body: impl Serialize) -> Result<Response, Failure> {
    Ok(Json(body).into_response())
}

pub fn search(visit: &Visit) -> Result<Response, Failure> {
    let (request, catalog) = (visit.request()?, visit.catalog());
    let found = catalog.search(&request)?;
    let records = visit.records(catalog.window(&found.matches, request.order(), request.window()))?;
    respond(Results::new(catalog, &request, &found, &records, &visit.presenter()))
}

pub fn record(visit: &Visit) -> Result<Response, Failure> {
    respond(visit.presenter().json(&visit.record(visit.segment(0))?.1))
}

fn counted(visit: &Visit, facet: usize, headings: &[(u32, u32)]) -> Vec<Value> {
    let entries = headings.iter().map(|&(ordinal, count)| (visit.catalog().heading(facet, ordinal), count));
    entries.map(|(heading, count)| json!({ "value": heading.value, "label": heading.label, "count": count })).collect()
}

pub fn facet(visit: &Visit) -> Result<Response, Failure> {
    let list = facet::List::read(visit)?;
    respond(
        json!({ "total": list.total, "page": list.page + 1, "headings": counted(visit, list.facet, &list.headings) }),
    )
}

pub fn browse(visit: &Visit) -> Result<Response, Failure> {
    let run = browse::Run::read(visit)?;
    let headings = counted(visit, run.facet, &run.headings);
    respond(json!({ "total": run.total, "headings": headings, "previous": run.previous, "next": run.next }))
}

/// Headings of the A–Z lists that begin with what is being typed.
pub fn complete(visit: &Visit) -> Result<Response, Failure> {
    let (catalog, collection) = (visit.catalog(), visit.parameter("collection"));
    let typed = visit.parameter("q").filter(|typed| crate::text::heading_key(typed).len() >= 2);
    let mut found = Vec::new();
    for (facet, _) in catalog.schema().facets.iter().enumerate().filter(|(_, facet)| facet.browse.is_some()) {
        let completions = typed
            .zip(catalog.listing(facet, collection))
            .map(|(typed, listing)| listing.completions(typed, COMPLETIONS));
        found.extend(completions.into_iter().flatten().map(|(ordinal, count)| (facet, ordinal, count)));
    }
    let best = largest((0..).zip(found.iter().map(|(.., count)| *count)), COMPLETIONS).into_iter().map(|(n, count)| {
        let (facet, ordinal, _) = found[n as usize];
        let (heading, facet) = (catalog.heading(facet, ordinal), &catalog.schema().facets[facet]);
        let url = visit.urls.search(&Request::within(collection).with_heading(&facet.key, heading.value));
        json!({ "value": heading.label, "list": facet.key, "label": facet.label, "count": count, "url": url })
    });
    respond(json!({ "completions": best.collect::<Vec<_>>() }))
}
