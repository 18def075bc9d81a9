//! A collection's page.

use axum::response::Response;
use maud::{Markup, html};

use super::home::hero;
use crate::display::Urls;
use crate::record::{MediaKind, Size, full_id, local_part};
use crate::search::Request;
use crate::search::facets::largest;
use crate::site::{Canned, Collection};
use crate::text::{counted, thousands};
use crate::web::failure::Failure;
use crate::web::html::facets::counted_link;
use crate::web::html::layout::Page;
use crate::web::html::list::selection;
use crate::web::html::picture::thumbnail;
use crate::web::portal::Kept;
use crate::web::visit::Visit;

const SELECTION: usize = 12;
const HEADINGS: usize = 18;
/// How far into a canned search's results a picture for it is looked for.
const PICTURE_SEARCH: usize = 40;

/// What stands for a collection, which is the same for a whole generation.
pub struct Showcase {
    pub total: usize,
    pub cover: Option<u32>,
    /// The cover first, if it is a picture.
    pub pictures: Vec<u32>,
    /// In the order of the collection's canned searches.
    pub canned: Vec<Outcome>,
}

/// What a canned search finds.
#[derive(Default)]
pub struct Outcome {
    total: usize,
    record: Option<u32>,
}

impl Showcase {
    pub fn of<'k>(visit: &Visit, collection: &Collection, kept: &'k Kept) -> &'k Self {
        kept.showcase.get_or_init(|| {
            let (catalog, id) = (visit.catalog(), &collection.id);
            let summary = catalog.generation.collection(id).map(|(_, summary)| summary);
            let is_pictured = |number: &u32| {
                let first = catalog.record(*number).ok().and_then(|record| record.media.into_iter().next());
                first.is_some_and(|object| object.kind() == MediaKind::Image && !object.is_restricted())
            };
            let chosen = collection
                .cover
                .as_ref()
                .and_then(|local| catalog.generation.find(&full_id(id, local_part(id, local))))
                .filter(is_pictured);
            let others =
                summary.iter().flat_map(|summary| &summary.pictures).copied().filter(|number| Some(*number) != chosen);
            let pictures: Vec<u32> = chosen.into_iter().chain(others).collect();
            let mut used = Vec::new();
            let outcome = |canned: &Canned| {
                let request = Request::parse(canned.parameters.iter().cloned(), visit.site()).ok()?;
                let found = catalog.search(&request).ok()?;
                let first = catalog.window(&found.matches, request.order(), 0..PICTURE_SEARCH);
                let record = first.iter().copied().min_by_key(|number| (!is_pictured(number), used.contains(number)));
                used.extend(record);
                Some(Outcome { total: catalog.total(&found.matches), record })
            };
            let records = summary.map(|summary| summary.records.clone()).unwrap_or_default();
            let canned = collection.canned.iter().map(outcome).map(Option::unwrap_or_default).collect();
            Self { total: records.len(), cover: pictures.first().copied().or(records.min()), pictures, canned }
        })
    }
}

pub fn canned_cards<'c>(
    visit: &Visit,
    cards: impl IntoIterator<Item = (&'c Collection, &'c Canned, &'c Outcome)>,
) -> Result<Markup, Failure> {
    Ok(html! {
        ul.canned {
            @for (collection, canned, outcome) in cards {
                li {
                    a href=(visit.urls.canned(&collection.id, &canned.slug)) {
                        span.cover { @for record in &visit.records(outcome.record)? { (thumbnail(visit, record, 0, Size::Thumb)) } }
                        span {
                            span.name { (canned.label) } " "
                            @if let Some(description) = &canned.description { span.about { (description) } " " }
                            span.count { (counted(outcome.total, "record")) }
                        }
                    }
                }
            }
        }
    })
}

/// Links to the A–Z lists that have headings, and to the atlases.
pub fn ways_in(visit: &Visit, collection: Option<&str>) -> Markup {
    let catalog = visit.catalog();
    let lists =
        catalog.schema().facets.iter().enumerate().filter(|(n, _)| catalog.generation.headings.lists[*n].len() > 0);
    let atlases = visit.portal.collections().filter(|(own, _)| collection.is_none_or(|id| own.id == id));
    html! {
        @for (_, facet) in lists {
            @if let Some(name) = &facet.browse { li { a href=(visit.urls.browse(&facet.key, None, collection)) { (name) } } }
        }
        @for (own, atlas) in atlases.filter_map(|(own, _)| Some((own, own.atlas.as_ref()?))) {
            li { a href=(visit.urls.segments(&["collections", &own.id, "atlas"])) { (atlas.title.as_deref().unwrap_or("Atlas")) } }
        }
    }
}

pub fn collection(visit: &Visit) -> Result<Response, Failure> {
    let (collection, kept) = visit.collection(visit.segment(0))?;
    let (catalog, showcase, request) =
        (visit.catalog(), Showcase::of(visit, collection, kept), Request::within(Some(&collection.id)));
    let (pictures, matches) = (visit.records(showcase.pictures.iter().copied())?, catalog.run(None, &request)?);
    let shown = match pictures.len() {
        ..SELECTION => visit.records(catalog.window(&matches, request.order(), 0..SELECTION))?,
        count => pictures[count - SELECTION..].to_vec(),
    };
    let mut groups: Vec<Option<&str>> = Vec::new();
    for group in collection.canned.iter().map(|canned| canned.group.as_deref()) {
        groups.extend((!groups.contains(&group)).then_some(group));
    }
    let body = html! {
        (hero(visit, &collection.title, &collection.description, Some(&collection.id), &pictures)?)
        @for group in groups {
            @let cards = collection.canned.iter().zip(&showcase.canned).filter(|(canned, _)| canned.group.as_deref() == group);
            section { h2.section { (group.unwrap_or("Places to start")) } (canned_cards(visit, cards.map(|(canned, outcome)| (collection, canned, outcome)))?) }
        }
        @for (key, title) in [("subcollection", "Subcollections"), ("subject", "Leading subjects")] {
            @if let Some((number, _)) = catalog.schema().facet(key).filter(|(_, facet)| facet.counted) {
                @let headings = catalog.facet(&matches, number);
                @if !headings.is_empty() {
                    section {
                        h2.section { (title) }
                        ul.counted.columns {
                            @for (ordinal, count) in largest(headings.iter().copied(), HEADINGS) {
                                @let heading = catalog.heading(number, ordinal);
                                (counted_link(&visit.urls.search(&request.with_heading(key, heading.value)), heading.label, count))
                            }
                        }
                        @if headings.len() > HEADINGS {
                            a.more href=(Urls::with(visit.urls.segments(&["facets", key]), &request.parameters())) rel="nofollow" {
                                "All " (thousands(headings.len())) " " (key) "s"
                            }
                        }
                    }
                }
            }
        }
        @if !shown.is_empty() { section { h2.section { "From the collection" } (selection(visit, &shown)) } }
    };
    let head =
        html! { @if !collection.description.is_empty() { meta name="description" content=(collection.description); } };
    let canonical = Some(visit.urls.collection(&collection.id));
    Ok(Page { head, canonical, request: Some(&request), has_own_search: true, ..Page::new(&collection.title, body) }
        .respond(visit))
}
