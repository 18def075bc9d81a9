//! The home page.

use axum::response::Response;
use maud::{Markup, html};

use super::collection::{Showcase, canned_cards, ways_in};
use crate::record::{Record, Size};
use crate::search::Request;
use crate::text::{counted, shorten};
use crate::web::failure::Failure;
use crate::web::html::layout::{Page, search_form};
use crate::web::html::picture::thumbnail;
use crate::web::visit::Visit;

const MOSAIC: usize = 6;
const CANNED: usize = 8;

/// The opening of the home page and of a collection's page.
pub fn hero(
    visit: &Visit,
    title: &str,
    description: &str,
    collection: Option<&str>,
    pictures: &[Record],
) -> Result<Markup, Failure> {
    let everything = Request::within(collection);
    let total = visit.catalog().total(&visit.catalog().run(None, &everything)?);
    Ok(html! {
        div.hero {
            div.intro {
                h1 { (title) }
                @for paragraph in description.split("\n\n").filter(|text| !text.trim().is_empty()) { p.lead { (paragraph) } }
                (search_form(visit, "", collection, true))
                ul.ways {
                    li { a href=(visit.urls.search(&everything)) { "See all " (counted(total, "record")) } }
                    (ways_in(visit, collection))
                }
            }
            @if pictures.len() >= MOSAIC {
                div.mosaic {
                    @for record in pictures.iter().take(MOSAIC) {
                        a href=(visit.urls.record(&record.id)) aria-label=(shorten(record.title(), 120)) { (thumbnail(visit, record, 0, Size::Reference)) }
                    }
                }
            }
        }
    })
}

/// One from each list in turn.
fn interleaved<T>(lists: Vec<Vec<T>>, most: usize) -> Vec<T> {
    let mut ranked: Vec<(usize, T)> = lists.into_iter().flat_map(|list| list.into_iter().enumerate()).collect();
    ranked.sort_by_key(|(rank, _)| *rank);
    ranked.into_iter().take(most).map(|(_, item)| item).collect()
}

pub fn home(visit: &Visit) -> Result<Response, Failure> {
    let settings = &visit.site().settings;
    let shown: Vec<_> = visit
        .portal
        .collections()
        .map(|(collection, kept)| (collection, Showcase::of(visit, collection, kept)))
        .collect();
    // The covers are on the cards below, so the mosaic starts after them where there are enough.
    let each = MOSAIC.div_ceil(shown.iter().filter(|(_, showcase)| !showcase.pictures.is_empty()).count().max(1));
    let spread = |pictures: &[u32]| {
        pictures
            .iter()
            .copied()
            .cycle()
            .skip(1)
            .step_by((pictures.len() / (each + 1)).max(1))
            .take(pictures.len().min(MOSAIC))
            .collect()
    };
    let pictures =
        visit.records(interleaved(shown.iter().map(|(_, showcase)| spread(&showcase.pictures)).collect(), MOSAIC))?;
    let canned = shown.iter().map(|(collection, showcase)| {
        collection.canned.iter().zip(&showcase.canned).map(|(canned, found)| (*collection, canned, found)).collect()
    });
    let canned = interleaved(canned.collect(), CANNED);
    let body = html! {
        (hero(visit, &settings.title, &settings.description, None, &pictures)?)
        section {
            h2.section { "Collections" }
            ul.cards {
                @for (collection, showcase) in &shown {
                    li {
                        a href=(visit.urls.collection(&collection.id)) {
                            @let cover = visit.records(showcase.cover)?;
                            span.cover { @for record in &cover { (thumbnail(visit, record, 0, Size::Reference)) } }
                            span.name { (collection.title) }
                        }
                        p.count { (counted(showcase.total, "record")) }
                        @if !collection.description.is_empty() { p { (shorten(&collection.description, 220)) } }
                    }
                }
            }
        }
        @if !canned.is_empty() { section { h2.section { "Places to start" } (canned_cards(visit, canned)?) } }
    };
    let head =
        html! { @if !settings.description.is_empty() { meta name="description" content=(settings.description); } };
    Ok(Page { head, has_own_search: true, canonical: Some(visit.urls.path("/")), ..Page::new(&settings.title, body) }
        .respond(visit))
}
