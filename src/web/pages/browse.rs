//! The A–Z lists.

use axum::response::{IntoResponse, Redirect, Response};
use maud::html;

use crate::search::Request;
use crate::text::{shorten, thousands};
use crate::web::failure::Failure;
use crate::web::html::facets::counted_link;
use crate::web::html::layout::{Page, collection_link, hidden};
use crate::web::html::pager;
use crate::web::visit::Visit;

const PER_PAGE: usize = 60;

/// A run of headings from a starting point.
pub struct Run<'v> {
    pub facet: usize,
    pub headings: Vec<(u32, u32)>,
    pub total: usize,
    /// The `start` of the runs before and after.
    pub previous: Option<&'v str>,
    pub next: Option<&'v str>,
    place: usize,
}

impl<'v> Run<'v> {
    pub fn read(visit: &'v Visit) -> Result<Self, Failure> {
        let catalog = visit.catalog();
        let (facet, _) = catalog
            .schema()
            .facet(visit.segment(0))
            .filter(|(_, facet)| facet.browse.is_some())
            .ok_or_else(|| Failure::missing("There is no such list."))?;
        let listing = catalog
            .listing(facet, visit.parameter("collection"))
            .ok_or_else(|| Failure::missing("There is no such collection."))?;
        let (per_page, most) =
            (visit.number("per_page")?.map_or(PER_PAGE, |count| count as usize), visit.site().settings.limits.per_page);
        if per_page > most.max(PER_PAGE) {
            return Err(Failure::bad(format!("A page can have at most {most} headings (per_page).")));
        }
        let place = listing.seek(visit.parameter("start").unwrap_or(""));
        let start_at = |place: usize| {
            listing.at(place..place + 1).next().map(|(ordinal, _)| catalog.heading(facet, ordinal).value)
        };
        Ok(Self {
            facet,
            headings: listing.at(place..place + per_page).collect(),
            total: listing.len(),
            previous: start_at(place.saturating_sub(per_page)).filter(|_| place > 0),
            next: start_at(place + per_page),
            place,
        })
    }
}

pub fn first_list(visit: &Visit) -> Result<Response, Failure> {
    let list =
        visit.catalog().schema().facets.iter().find(|facet| facet.browse.is_some()).ok_or_else(Failure::no_page)?;
    Ok(Redirect::to(&visit.urls.browse(&list.key, None, visit.parameter("collection"))).into_response())
}

pub fn browse(visit: &Visit) -> Result<Response, Failure> {
    let (run, catalog, urls, collection) =
        (Run::read(visit)?, visit.catalog(), &visit.urls, visit.parameter("collection"));
    let (facet, request) = (&catalog.schema().facets[run.facet], Request::within(collection));
    let (name, search) = (facet.browse.as_deref().unwrap_or_default(), urls.search(&request));
    let from = |start: &str| urls.browse(&facet.key, Some(start), collection);
    let body = html! {
        div.heading { (collection_link(visit, collection)) h1 { (name) " A–Z" } }
        div.toolbar {
            nav.segments aria-label="Lists" {
                @for other in &catalog.schema().facets {
                    @if let Some(name) = &other.browse {
                        a href=(urls.browse(&other.key, None, collection)) aria-current=[(other.key == facet.key).then_some("true")] { (name) }
                    }
                }
            }
            form.jump action=(urls.browse(&facet.key, None, None)) {
                input type="text" name="start" value=[visit.parameter("start")] aria-label="Jump to" placeholder="Jump to…";
                @if catalog.site.collections.len() > 1 {
                    select name="collection" aria-label="Collection" {
                        option value="" { "All collections" }
                        @for (own, _) in visit.portal.collections() { option value=(own.id) selected[Some(&*own.id) == collection] { (own.title) } }
                    }
                } @else { (hidden(request.parameters())) }
                button type="submit" { "Go" }
            }
        }
        nav.letters aria-label="Letters" { @for letter in 'A'..='Z' { a href=(from(&letter.to_string())) rel="nofollow" { (letter) } } }
        @if run.headings.is_empty() { p.notice { @if run.total == 0 { "There are no headings in this list." } @else { "The list ends before that." } } }
        ul.counted.columns.wide[facet.articles] {
            @for &(ordinal, count) in &run.headings {
                @let heading = catalog.heading(run.facet, ordinal);
                (counted_link(&crate::display::Urls::with(search.clone(), &[(&facet.key, heading.value)]), &shorten(heading.label, 240), count))
            }
        }
        @if run.total > 0 {
            (pager::steps("Pages", run.previous.map(from), run.next.map(from), &html! {
                @if !run.headings.is_empty() { span { (thousands(run.place + 1)) "–" (thousands(run.place + run.headings.len())) " of " (thousands(run.total)) } }
            }))
        }
    };
    Ok(Page { request: Some(&request), is_indexed: visit.parameters.is_empty(), ..Page::new(name, body) }
        .respond(visit))
}
