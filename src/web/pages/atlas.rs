//! A collection's atlas.

use std::collections::BTreeMap;

use axum::response::Response;
use maud::html;

use crate::display::atlas::Map;
use crate::display::heading_query;
use crate::search::{Catalog, Request};
use crate::text::{counted, shorten, thousands};
use crate::web::failure::Failure;
use crate::web::html::facets::counted_link;
use crate::web::html::layout::{Page, collection_link};
use crate::web::visit::Visit;

const SHADES: usize = 5;
/// Records nearer than this on the drawing share a dot, which bounds the page however many there are.
const DOT_SPACING: f64 = 12.0;
const LISTED_DOTS: usize = 200;

/// What the records put on the map, which is the same for a whole generation.
pub struct Shading {
    /// In the order of the map's regions.
    counts: Vec<usize>,
    dots: Vec<Dot>,
}

struct Dot {
    at: (f64, f64),
    id: String,
    title: String,
    others: usize,
}

fn request(collection: &str, heading: &str) -> Request {
    Request { query: heading_query("sh", heading), ..Request::within(Some(collection)) }
}

impl Shading {
    fn new(catalog: &Catalog, collection: &str, map: &Map) -> Self {
        let count =
            |heading| catalog.search(&request(collection, heading)).map_or(0, |found| catalog.total(&found.matches));
        let numbers =
            catalog.generation.collection(collection).map(|(_, summary)| summary.records.clone()).unwrap_or_default();
        let mut dots: BTreeMap<(i64, i64), Dot> = BTreeMap::new();
        for record in numbers.filter_map(|number| catalog.record(number).ok()) {
            for at in record.points().filter_map(|point| map.place(point)) {
                let dot = dots.entry(((at.0 / DOT_SPACING) as i64, (at.1 / DOT_SPACING) as i64));
                dot.and_modify(|dot| dot.others += 1).or_insert_with(|| Dot {
                    at,
                    id: record.id.clone(),
                    title: shorten(record.title(), 100),
                    others: 0,
                });
            }
        }
        Self {
            counts: map.regions.iter().map(|region| count(&region.heading)).collect(),
            dots: dots.into_values().collect(),
        }
    }
}

pub fn atlas(visit: &Visit) -> Result<Response, Failure> {
    let (collection, kept) = visit.collection(visit.segment(0))?;
    let (atlas, map) = collection
        .atlas
        .as_ref()
        .zip(kept.map.as_ref())
        .ok_or_else(|| Failure::missing("This collection has no atlas."))?;
    let shading = kept.shading.get_or_init(|| Shading::new(visit.catalog(), &collection.id, map));
    let most = shading.counts.iter().copied().max().unwrap_or(0).max(1);
    // On a logarithmic scale, since a few regions usually hold most of the records.
    let shade = |count: usize| ((count as f64).ln_1p() / (most as f64).ln_1p() * SHADES as f64).ceil() as usize;
    let regions = || {
        map.regions
            .iter()
            .zip(&shading.counts)
            .map(|(region, count)| (region, *count, visit.urls.search(&request(&collection.id, &region.heading))))
    };
    let label = |dot: &Dot| {
        if dot.others == 0 {
            dot.title.clone()
        } else {
            format!("{}, and {} more nearby", dot.title, thousands(dot.others))
        }
    };
    let title = atlas.title.as_deref().unwrap_or("Atlas");
    let body = html! {
        div.heading { (collection_link(visit, Some(&collection.id))) h1 { (title) } }
        div.atlas {
            figure {
                // The lists repeat every link of the drawing, and are the way in by keyboard and screen reader.
                svg viewBox=(format!("-8 -8 {:.0} {:.0}", map.width + 16.0, map.height + 16.0)) aria-hidden="true" {
                    @for (region, count, href) in regions() {
                        a href=(href) rel="nofollow" tabindex="-1" { title { (region.heading) ": " (counted(count, "record")) } path class={ "shade" (shade(count)) } d=(region.outline) {} }
                    }
                    @for dot in &shading.dots {
                        a href=(visit.urls.record(&dot.id)) tabindex="-1" { title { (label(dot)) } circle cx=(dot.at.0.round()) cy=(dot.at.1.round()) r="7" {} }
                    }
                }
                figcaption {
                    "None " @for n in 0..=SHADES { span class={ "swatch shade" (n) } {} } " " (counted(most, "record"))
                    @if !shading.dots.is_empty() { span.key { span.swatch.dot {} " A record with coordinates" } }
                }
            }
            div {
                h2.section { "Regions" }
                ul.counted.columns { @for (region, count, href) in regions().filter(|(_, count, _)| *count > 0) { (counted_link(&href, &region.heading, count as u32)) } }
                @if shading.counts.contains(&0) {
                    details {
                        summary { "Regions without records" }
                        ul.counted.columns { @for (region, _, href) in regions().filter(|(_, count, _)| *count == 0) { (counted_link(&href, &region.heading, 0)) } }
                    }
                }
                @if !shading.dots.is_empty() {
                    details {
                        summary { "Records with coordinates" }
                        ul.titles { @for dot in shading.dots.iter().take(LISTED_DOTS) { li { a href=(visit.urls.record(&dot.id)) { (label(dot)) } } } }
                    }
                }
            }
        }
    };
    let canonical = Some(visit.urls.segments(&["collections", &collection.id, "atlas"]));
    Ok(Page { canonical, request: Some(&Request::within(Some(&collection.id))), ..Page::new(title, body) }
        .respond(visit))
}
