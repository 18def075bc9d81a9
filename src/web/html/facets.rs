//! Facets, the histogram, and the chips of the limits in force.

use maud::{Markup, html};

use super::icon::Icon;
use super::layout::hidden;
use crate::display::Urls;
use crate::search::Request;
use crate::search::facets::{Bar, Summary};
use crate::text::{counted, shorten, thousands};
use crate::web::visit::Visit;

/// How many of a facet's headings the sidebar shows. The rest are behind "more".
const SHOWN: usize = 10;

fn year(year: i32) -> String {
    if year < 0 { format!("{} B.C.E.", -year) } else { year.to_string() }
}

fn years(from: Option<i32>, to: Option<i32>) -> String {
    match (from, to) {
        (Some(from), Some(to)) if from == to => year(from),
        (Some(from), Some(to)) => format!("{}–{}", year(from), year(to)),
        (Some(from), None) => format!("From {}", year(from)),
        (None, to) => format!("To {}", year(to.unwrap_or(0))),
    }
}

/// A limit in force.
pub struct Limit<'v> {
    pub kind: &'v str,
    pub label: String,
    /// The search without it.
    pub dropped: Request,
}

pub fn limits<'v>(visit: &'v Visit, request: &Request) -> Vec<Limit<'v>> {
    let (catalog, mut limits) = (visit.catalog(), Vec::new());
    let mut add = |kind, label: &str, drop: &dyn Fn(&mut Request)| {
        drop(&mut limits.push_mut(Limit { kind, label: shorten(label, 80), dropped: request.at_page(0) }).dropped);
    };
    for id in &request.collections {
        add("Collection", catalog.collection_title(id), &|request| request.collections.retain(|other| other != id));
    }
    for limit @ (key, heading) in &request.headings {
        if let Some((number, facet)) = catalog.schema().facet(key) {
            add(&facet.label, catalog.heading_label(number, heading), &|request| {
                request.headings.retain(|other| other != limit)
            });
        }
    }
    if request.years().is_some() {
        add("Years", &years(request.from, request.to), &|request| (request.from, request.to) = (None, None));
    }
    limits
}

pub fn chips(visit: &Visit, request: &Request) -> Markup {
    let limits = limits(visit, request);
    html! {
        @if !limits.is_empty() {
            ul.chips aria-label="Limits" {
                @for Limit { kind, label, dropped } in limits {
                    li { a href=(visit.urls.search(&dropped)) rel="nofollow" { span.unseen { "Remove " } span.kind { (kind) } " " (label) (Icon::Remove) } }
                }
            }
        }
    }
}

/// A heading and its count, as an item of a list.
pub fn counted_link(href: &str, label: &str, count: u32) -> Markup {
    html! { li { a href=(href) rel="nofollow" { span { (label) } " " span.count { (thousands(count as usize)) } } } }
}

pub fn sidebar(visit: &Visit, request: &Request, summary: &Summary) -> Markup {
    let (catalog, urls) = (visit.catalog(), &visit.urls);
    let first_page = request.at_page(0);
    let base = urls.search(&first_page);
    html! {
        aside #refine .facets aria-labelledby="refine-heading" {
            h2 #refine-heading { "Refine" }
            @if summary.histogram.is_empty() && summary.facets.iter().all(|leading| leading.headings.is_empty()) { p.count { "These records have no dates or headings to narrow by." } }
            @if catalog.generation.collections().len() > 1 && request.only_collection().is_none() {
                h3 { "Collection" }
                ul.counted {
                    @for &(n, count) in &summary.collections {
                        @let id = &catalog.generation.collections()[n].id;
                        (counted_link(&urls.search(&request.with_collection(id)), catalog.collection_title(id), count))
                    }
                }
            }
            @if !summary.histogram.is_empty() { h3 { "Date" } (histogram(visit, request, &summary.histogram)) }
            @for leading in summary.facets.iter().filter(|leading| !leading.headings.is_empty()) {
                @let facet = &catalog.schema().facets[leading.facet];
                @let list = &catalog.generation.headings.lists[leading.facet];
                @let chosen: Vec<u32> = request.headings.iter().filter(|(key, _)| *key == facet.key).filter_map(|(_, heading)| list.find(&facet.key_of(heading, catalog.schema()))).collect();
                h3 { (facet.label) }
                ul.counted {
                    @for &(ordinal, count) in leading.headings.iter().take(SHOWN) {
                        @let heading = catalog.heading(leading.facet, ordinal);
                        @if chosen.contains(&ordinal) {
                            li.chosen { span { (heading.label) } " " span.count { (thousands(count as usize)) } }
                        } @else {
                            (counted_link(&Urls::with(base.clone(), &[(&facet.key, heading.value)]), heading.label, count))
                        }
                    }
                }
                @if leading.distinct > SHOWN {
                    a.more href=(Urls::with(urls.segments(&["facets", &facet.key]), &first_page.parameters())) rel="nofollow" {
                        "More" span.unseen { " under " (facet.label) } " (" (thousands(leading.distinct)) ")"
                    }
                }
            }
        }
    }
}

/// The bars are too narrow to be the only way to a span of years, so the form below them is another.
fn histogram(visit: &Visit, request: &Request, bars: &[Bar]) -> Markup {
    let tallest = bars.iter().map(|bar| bar.count).max().unwrap_or(1).max(1);
    let (first, last) = (bars.first().map_or(0, |bar| bar.from), bars.last().map_or(0, |bar| bar.to));
    let undated = Request { from: None, to: None, ..request.at_page(0) };
    let base = visit.urls.search(&undated);
    html! {
        @if bars.len() > 1 {
            div.histogram {
                @for bar in bars {
                    @if bar.count == 0 { span {} } @else {
                        @let label = format!("{}: {}", years(Some(bar.from), Some(bar.to)), counted(bar.count as usize, "record"));
                        a href=(Urls::with(base.clone(), &[("from", bar.from.to_string()), ("to", bar.to.to_string())])) rel="nofollow" title=(label)
                            class={ "h" ((u64::from(bar.count) * 20).div_ceil(tallest.into())) } { span.unseen { (label) } }
                    }
                }
            }
            p.axis aria-hidden="true" { span { (year(first)) } span { (year(last)) } }
        }
        form.years action=(visit.urls.path("/search")) {
            (hidden(undated.parameters()))
            input type="number" name="from" value=[request.from] placeholder=(first) aria-label="From year";
            input type="number" name="to" value=[request.to] placeholder=(last) aria-label="To year";
            button type="submit" { "Apply" }
        }
    }
}
