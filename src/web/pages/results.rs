//! A page of results, from a search or a canned search.

use axum::response::Response;
use maud::{Markup, html};

use crate::display::Urls;
use crate::search::highlight::Highlighter;
use crate::search::{Found, Query, Request, Sort};
use crate::site::{Canned, View};
use crate::text::{counted, shorten, thousands};
use crate::web::failure::Failure;
use crate::web::html::facets::{self, Limit};
use crate::web::html::layout::{Page, collection_link, hidden};
use crate::web::html::{list, pager};
use crate::web::visit::Visit;

/// How many limits are tried, one at a time, to explain an empty result.
const LIMITS_TRIED: usize = 8;

pub fn search(visit: &Visit) -> Result<Response, Failure> {
    results(visit, &visit.request()?, None)
}

/// The address's own parameters, such as a view or a page, are laid over the canned ones.
pub fn canned(visit: &Visit) -> Result<Response, Failure> {
    let (collection, _) = visit.collection(visit.segment(0))?;
    let canned = collection.canned.iter().find(|canned| canned.slug == visit.segment(1));
    let canned = canned.ok_or_else(|| Failure::missing("This collection has no such search."))?;
    let own = visit.parameters.iter().filter(|(key, _)| !matches!(&**key, "q" | "collection"));
    results(visit, &Request::parse(canned.parameters.iter().chain(own).cloned(), visit.site())?, Some(canned))
}

/// The collection's own choice; else Gallery where most of the records in scope have pictures.
fn default_view(visit: &Visit, request: &Request) -> View {
    let chosen = request.only_collection().or(visit
        .site()
        .collections
        .first()
        .map(|only| &*only.id)
        .filter(|_| visit.site().collections.len() == 1));
    let scope = visit
        .catalog()
        .generation
        .collections()
        .iter()
        .filter(|own| request.collections.is_empty() || request.collections.contains(&own.id));
    let (pictured, all) =
        scope.fold((0, 0), |(pictured, all), own| (pictured + own.pictured as usize, all + own.records.len()));
    chosen.and_then(|id| visit.site().collection(id)?.view).unwrap_or(if pictured * 2 > all {
        View::Gallery
    } else {
        View::Brief
    })
}

fn results(visit: &Visit, request: &Request, canned: Option<&Canned>) -> Result<Response, Failure> {
    let (catalog, urls) = (visit.catalog(), &visit.urls);
    let found = catalog.search(request)?;
    let (total, view) = (catalog.total(&found.matches), request.view.unwrap_or_else(|| default_view(visit, request)));
    let records = visit.records(catalog.window(&found.matches, request.order(), request.window()))?;
    let title = match (canned, &request.headings[..]) {
        (Some(canned), _) => canned.label.clone(),
        _ if let (Some(Query::Heading { .. }), Some((_, heading))) = (&found.query, request.query.split_once('=')) => {
            shorten(heading.trim_matches([' ', '"']), 90)
        }
        _ if !request.query.is_empty() => shorten(&request.query, 90),
        (_, [(key, heading), ..]) => {
            shorten(catalog.schema().facet(key).map_or(heading, |(facet, _)| catalog.heading_label(facet, heading)), 90)
        }
        _ => "All records".into(),
    };
    let body = html! {
        div.heading {
            (collection_link(visit, request.only_collection()))
            h1 { @if canned.is_none() && !request.query.is_empty() { "Results for " } (title) }
            @if let Some(description) = canned.and_then(|canned| canned.description.as_ref()) { p.lead { (description) } }
            @for notice in &found.notices { p.notice { (notice) } }
            (facets::chips(visit, request))
        }
        @if total == 0 { (nothing_found(visit, request, &found)?) } @else {
            div.results {
                div.listing {
                    (toolbar(visit, request, view, total, records.len()))
                    @if records.is_empty() { p.notice { "The results end before this page." } } @else {
                        (list::list(visit, &records, view, &list::context(request), &Highlighter::new(found.query.as_ref(), catalog.schema())))
                    }
                    (pager::numbered(request.page, total.div_ceil(request.per_page()).min(request.most_pages(visit.site())), |page| urls.search(&request.at_page(page))))
                    (keeping(visit, request, canned, &title))
                }
                (facets::sidebar(visit, request, &catalog.summary(&found.matches, request)))
            }
        }
    };
    let canonical = canned.zip(request.only_collection()).map(|(canned, id)| urls.canned(id, &canned.slug));
    let head = html! { link rel="alternate" type="application/atom+xml" href=(feed(visit, request)) title=(title); };
    Ok(Page { head, request: Some(request), is_indexed: canned.is_some(), canonical, ..Page::new(&title, body) }
        .respond(visit))
}

fn feed(visit: &Visit, request: &Request) -> String {
    Urls::with(visit.urls.path("/search.atom"), &Request { view: None, ..request.at_page(0) }.parameters())
}

fn modify_link(visit: &Visit, request: &Request) -> Markup {
    html! { a href=(Urls::with(visit.urls.path("/guided"), &request.at_page(0).parameters())) rel="nofollow" { "Modify search" } }
}

fn toolbar(visit: &Visit, request: &Request, view: View, total: usize, shown: usize) -> Markup {
    let first = request.window().start;
    html! {
        div.toolbar {
            p.tally {
                @if shown > 0 && shown < total { (thousands(first + 1)) "–" (thousands(first + shown)) " of " }
                strong { (counted(total, "record")) }
                " " (modify_link(visit, request)) " " a.to-facets href="#refine" { "Refine" }
            }
            form.sort action=(visit.urls.path("/search")) {
                (hidden(Request { sort: None, ..request.at_page(0) }.parameters()))
                select name="sort" aria-label="Order" {
                    @for (sort, key, label) in Sort::ALL.into_iter().filter(|(sort, ..)| *sort != Sort::Relevance || !request.query.is_empty()) {
                        option value=(key) selected[sort == request.order()] { (label) }
                    }
                }
                button type="submit" { "Sort" }
            }
            nav.segments aria-label="View" {
                @for other in View::ALL {
                    a href=(visit.urls.search(&Request { view: Some(other), ..request.clone() })) rel="nofollow" aria-current=[(other == view).then_some("true")] { (other.label()) }
                }
            }
        }
    }
}

/// The search's own link, and the lines of `collection.toml` that would can it.
fn keeping(visit: &Visit, request: &Request, canned: Option<&Canned>, title: &str) -> Markup {
    let (urls, request) = (&visit.urls, request.at_page(0));
    let link = canned
        .zip(request.only_collection())
        .map_or_else(|| urls.search(&request), |(canned, id)| urls.canned(id, &canned.slug));
    let mut parameters = request.parameters();
    parameters.retain(|(key, _)| !matches!(*key, "collection" | "per_page"));
    parameters.sort_by_key(|(key, _)| (*key != "q", *key));
    let mut toml = format!("[[canned]]\nlabel = {}\n", toml::Value::from(title));
    for same in parameters.chunk_by(|a, b| a.0 == b.0) {
        let values: Vec<&str> = same.iter().map(|(_, value)| value.as_str()).collect();
        let value = if let [only] = values[..] { toml::Value::from(only) } else { values.into() };
        toml.push_str(&format!("{} = {value}\n", if same[0].0 == "q" { "query" } else { same[0].0 }));
    }
    html! {
        details.keep {
            summary { "Link to this search, or download it" }
            ul.formats {
                li { a href=(Urls::with(urls.path("/search.csv"), &request.parameters())) rel="nofollow" { "Download as CSV" } }
                li { a href=(feed(visit, &request)) rel="nofollow" { "Atom feed" } }
            }
            p { a href=(link) rel="nofollow" { (urls.absolute(&link)) } }
            p { "To keep it as a canned search, add this to a collection’s " code { "collection.toml" } ":" }
            pre data-copy { (toml) }
        }
    }
}

fn nothing_found(visit: &Visit, request: &Request, found: &Found) -> Result<Markup, Failure> {
    let (catalog, urls) = (visit.catalog(), &visit.urls);
    let total = |request: &Request| catalog.search(request).map_or(0, |found| catalog.total(&found.matches));
    let respelt = found.query.as_ref().map(|query| catalog.respell(request, query)).transpose()?.flatten();
    let limits = facets::limits(visit, request);
    let unlimited = Request { query: request.query.clone(), view: request.view, ..Request::default() };
    let mut widenings: Vec<(String, &Request)> = Vec::new();
    for Limit { kind, label, dropped } in limits.iter().take(LIMITS_TRIED) {
        widenings.push((format!("Drop the limit {kind}: {label}"), dropped));
    }
    widenings.extend((limits.len() > 1 && !request.query.is_empty()).then(|| ("Drop all limits".into(), &unlimited)));
    let words: Vec<&str> = request.query.split_whitespace().collect();
    let any_word = Request { query: words.join(" OR "), ..request.at_page(0) };
    let is_plain =
        (2..=LIMITS_TRIED).contains(&words.len()) && words.iter().all(|word| word.chars().all(char::is_alphanumeric));
    widenings.extend(is_plain.then(|| ("Search for any of the words".into(), &any_word)));
    Ok(html! {
        div.prose.nothing {
            h2 { "No records match" }
            @if let Some((respelt, total)) = respelt {
                p.lead { "Did you mean " a href=(urls.search(&respelt)) rel="nofollow" { (respelt.query) } "? It finds " (counted(total, "record")) "." }
            }
            ul {
                @for (label, wider, total) in widenings.into_iter().map(|(label, wider)| (label, wider, total(wider))).filter(|(.., total)| *total > 0) {
                    li { a href=(urls.search(wider)) rel="nofollow" { (label) } " for " (counted(total, "record")) }
                }
                li { (modify_link(visit, request)) ", with fewer words or the start of one, as in " code { "ship*" } }
                @if let Some(list) = catalog.schema().facets.iter().find(|facet| facet.browse.is_some()) {
                    li { a href=(urls.browse(&list.key, words.first().copied(), request.only_collection())) rel="nofollow" { "Browse the A–Z" } " to see what is here" }
                }
                li { a href=(urls.path("/help")) { "How to search" } }
            }
        }
    })
}
