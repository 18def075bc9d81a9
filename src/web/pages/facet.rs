//! All of one facet's headings within a search.

use axum::response::Response;
use maud::html;

use crate::display::Urls;
use crate::search::Request;
use crate::search::facets::largest;
use crate::text::counted;
use crate::web::failure::Failure;
use crate::web::html::facets::{chips, counted_link};
use crate::web::html::layout::Page;
use crate::web::html::pager;
use crate::web::visit::Visit;

const PER_PAGE: usize = 120;
const ORDERS: [(&str, &str); 2] = [("count", "Most used"), ("alphabet", "A–Z")];

/// One page of a facet's headings.
pub struct List {
    pub facet: usize,
    pub headings: Vec<(u32, u32)>,
    pub total: usize,
    /// Counts from 0.
    pub page: usize,
    order: &'static str,
    request: Request,
}

impl List {
    pub fn read(visit: &Visit) -> Result<Self, Failure> {
        let catalog = visit.catalog();
        let (facet, _) = catalog
            .schema()
            .facet(visit.segment(0))
            .filter(|(_, facet)| facet.counted)
            .ok_or_else(|| Failure::missing("There is no such facet."))?;
        let order = ORDERS.iter().find(|(key, _)| *key == visit.parameter("order").unwrap_or(ORDERS[0].0));
        let (order, _) = order.ok_or_else(|| Failure::bad("`order` should be count or alphabet."))?;
        let request = Request::parse(visit.parameters.iter().filter(|(key, _)| key != "page").cloned(), visit.site())?;
        let page = visit.number("page")?.unwrap_or(1) as usize - 1;
        let all = catalog.facet(&catalog.search(&request)?.matches, facet);
        let total = all.len();
        let ordered = if *order == "count" { largest(all, (page + 1) * PER_PAGE) } else { all };
        Ok(Self {
            facet,
            headings: ordered.into_iter().skip(page * PER_PAGE).take(PER_PAGE).collect(),
            total,
            page,
            order,
            request,
        })
    }
}

pub fn facet(visit: &Visit) -> Result<Response, Failure> {
    let List { facet: number, headings, total, page, order, request } = List::read(visit)?;
    let (catalog, urls) = (visit.catalog(), &visit.urls);
    let facet = &catalog.schema().facets[number];
    let base = Urls::with(urls.segments(&["facets", &facet.key]), &request.parameters());
    let href = |order: &str, page: usize| {
        Urls::with(base.clone(), &[("order", order.to_owned()), ("page", (page + 1).to_string())])
    };
    let body = html! {
        div.heading {
            p.eyebrow { a href=(urls.search(&request)) rel="nofollow" { "Back to the results" } }
            h1 { (facet.label) }
            (chips(visit, &request))
        }
        div.toolbar {
            p.tally { strong { (counted(total, "heading")) } @if !request.query.is_empty() { " in the results for " q { (request.query) } } }
            nav.segments aria-label="Order" {
                @for (key, label) in ORDERS { a href=(href(key, 0)) rel="nofollow" aria-current=[(key == order).then_some("true")] { (label) } }
            }
        }
        ul.counted.columns {
            @for (ordinal, count) in headings {
                @let heading = catalog.heading(number, ordinal);
                (counted_link(&urls.search(&request.with_heading(&facet.key, heading.value)), heading.label, count))
            }
        }
        (pager::numbered(page, total.div_ceil(PER_PAGE), |page| href(order, page)))
    };
    Ok(Page { request: Some(&request), is_indexed: false, ..Page::new(&facet.label, body) }.respond(visit))
}
