//! Guided Search: a form that writes an ordinary search.

use axum::http::StatusCode;
use axum::response::{IntoResponse, Redirect, Response};
use maud::{Markup, html};

use crate::search::Request;
use crate::search::facets::largest;
use crate::search::guided::{self, Match, Row};
use crate::search::query::Operator;
use crate::site::Facet;
use crate::text::shorten;
use crate::web::failure::Failure;
use crate::web::html::facets::chips;
use crate::web::html::layout::{Page, collection_link, hidden};
use crate::web::visit::Visit;

const FIRST_ROWS: usize = 3;
const MOST_ROWS: usize = 20;
/// A longer drop-down is of no use to anyone, so it keeps the commonest values.
const MOST_OPTIONS: usize = 2000;

/// The rows of a submitted form, or else those of the query that is being modified.
fn rows(visit: &Visit, request: &Request) -> Vec<Row> {
    let schema = visit.catalog().schema();
    let submitted =
        (1..=MOST_ROWS).take_while(|n| visit.parameters.iter().any(|(key, _)| *key == format!("text{n}"))).map(|n| {
            let get = |name: &str| visit.parameter(&format!("{name}{n}")).unwrap_or("");
            Row {
                operator: Operator::named(get("op")).unwrap_or(Operator::And),
                code: guided::fields(schema)
                    .map(|(code, _)| code)
                    .find(|code| code == get("field"))
                    .unwrap_or_default(),
                how: Match::ALL.iter().find(|(_, key, _)| *key == get("match")).map_or(Match::All, |(how, ..)| *how),
                text: get("text").into(),
            }
        });
    let submitted: Vec<Row> = submitted.collect();
    match guided::decompose(&request.query, schema) {
        _ if !submitted.is_empty() => submitted,
        rows if rows.len() <= MOST_ROWS => rows,
        _ => vec![Row { how: Match::Syntax, text: request.query.clone(), ..Row::default() }],
    }
}

pub fn guided(visit: &Visit) -> Result<Response, Failure> {
    let (request, catalog, action) = (visit.request()?, visit.catalog(), visit.parameter("do"));
    let mut rows = rows(visit, &request);
    let fault = match guided::compose(&rows, catalog.schema()).map(|query| Request { query, ..request.at_page(0) }) {
        Ok(search) if action == Some("search") => return Ok(Redirect::to(&visit.urls.search(&search)).into_response()),
        composed => composed.err().filter(|_| action == Some("search")),
    };
    let is_extended = action == Some("add");
    rows.resize((rows.len() + usize::from(is_extended)).clamp(FIRST_ROWS, MOST_ROWS), Row::default());

    // A drop-down shows one limit of its facet. All the others ride along unseen, and as chips.
    let mut carried = Request { query: String::new(), from: None, to: None, ..request.at_page(0) };
    let mut menus = Vec::new();
    for (number, facet) in catalog.schema().facets.iter().enumerate().filter(|(_, facet)| facet.guided) {
        let chosen =
            carried.headings.iter().position(|(key, _)| *key == facet.key).map(|at| carried.headings.remove(at).1);
        menus.push(menu(visit, request.only_collection(), number, facet, chosen.as_deref()));
    }
    let has_collection_menu = request.collections.len() <= 1 && catalog.site.collections.len() > 1;
    carried.collections.retain(|_| !has_collection_menu);
    let fields: Vec<(String, String)> = guided::fields(catalog.schema()).collect();
    let body = html! {
        div.heading { (collection_link(visit, request.only_collection())) h1 { "Guided Search" } }
        @if let Some(fault) = &fault { p.notice role="alert" { (fault.message) } }
        form.guided action=(visit.urls.path("/guided")) {
            // Enter presses a form's first button, which must be this one.
            button.unseen type="submit" name="do" value="search" tabindex="-1" aria-hidden="true" { "Search" }
            @for (n, row) in (1..).zip(&rows) { (self::row(n, row, &fields, is_extended && n == rows.len())) }
            @if rows.len() < MOST_ROWS { p { button type="submit" name="do" value="add" { "Add a row" } } }
            fieldset.limits {
                legend { "Limit to" }
                @if has_collection_menu {
                    label { "Collection" select name="collection" {
                        option value="" { "All collections" }
                        @for (own, _) in visit.portal.collections() { option value=(own.id) selected[request.collections.contains(&own.id)] { (own.title) } }
                    } }
                }
                @for menu in menus { (menu) }
                label { "From year" input type="number" name="from" value=[request.from]; }
                label { "To year" input type="number" name="to" value=[request.to]; }
            }
            (hidden(carried.parameters()))
            @if !carried.headings.is_empty() { p.count { "These limits stay in force:" } (chips(visit, &Request { query: request.query.clone(), ..carried.clone() })) }
            p.actions {
                button.primary type="submit" name="do" value="search" { "Search" }
                @if has_collection_menu { button type="submit" name="do" value="update" { "Show this collection’s limits" } }
            }
        }
    };
    let page = Page {
        request: Some(&request),
        has_own_search: true,
        is_indexed: visit.parameters.is_empty(),
        ..Page::new("Guided Search", body)
    };
    Ok((if fault.is_some() { StatusCode::BAD_REQUEST } else { StatusCode::OK }, page.respond(visit)).into_response())
}

fn row(n: usize, row: &Row, fields: &[(String, String)], has_focus: bool) -> Markup {
    html! {
        fieldset.row {
            legend.unseen { "Row " (n) }
            @if n == 1 { span.first aria-hidden="true" { "Find" } } @else {
                select name={ "op" (n) } aria-label={ "Operator of row " (n) } {
                    @for operator in Operator::ALL {
                        @let name = operator.name().to_lowercase();
                        option value=(name) selected[operator == row.operator] { (name) }
                    }
                }
            }
            input type="text" name={ "text" (n) } value=(row.text) aria-label={ "Words of row " (n) } autofocus[has_focus];
            select name={ "match" (n) } aria-label={ "Match of row " (n) } {
                @for (how, key, label) in Match::ALL { option value=(key) selected[how == row.how] { (label) } }
            }
            select name={ "field" (n) } aria-label={ "Field of row " (n) } {
                @for (code, label) in fields { option value=(code) selected[*code == row.code] { (label) } }
            }
        }
    }
}

/// A facet's values that occur in the collection.
fn menu(visit: &Visit, collection: Option<&str>, number: usize, facet: &Facet, chosen: Option<&str>) -> Markup {
    let catalog = visit.catalog();
    let mut values: Vec<(u32, u32)> =
        catalog.listing(number, collection).iter().flat_map(|listing| listing.at(0..usize::MAX)).collect();
    if values.len() > MOST_OPTIONS {
        values = largest(values, MOST_OPTIONS);
        values.sort_unstable();
    }
    if facet.vocabulary(catalog.schema()).is_some() {
        values.sort_by_cached_key(|(ordinal, _)| catalog.heading(number, *ordinal).label);
    }
    let ordinal = chosen
        .and_then(|heading| catalog.generation.headings.lists[number].find(&facet.key_of(heading, catalog.schema())));
    let unlisted = chosen.filter(|_| values.iter().all(|(own, _)| Some(*own) != ordinal));
    if values.is_empty() && unlisted.is_none() {
        return Markup::default();
    }
    html! {
        label {
            (facet.label)
            select name=(facet.key) {
                option value="" { "Any" }
                @if let Some(heading) = unlisted { option value=(heading) selected { (shorten(catalog.heading_label(number, heading), 90)) } }
                @for (own, _) in values {
                    @let heading = catalog.heading(number, own);
                    option value=(heading.value) selected[Some(own) == ordinal] { (heading.label) }
                }
            }
        }
    }
}
