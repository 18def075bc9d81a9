//! The one error type of the handlers, and how it becomes a page or JSON.

use std::ops::Range;

use axum::Json;
use axum::http::StatusCode;
use axum::http::header::{CACHE_CONTROL, RETRY_AFTER};
use axum::response::{IntoResponse, Response};
use maud::html;

use super::html::layout::Page;
use super::visit::Visit;
use crate::search::Fault;

/// A request that is not answered as asked.
#[derive(Debug)]
pub struct Failure {
    status: StatusCode,
    message: String,
    /// The bytes of the query that are to blame.
    at: Option<Range<usize>>,
}

impl Failure {
    pub fn new(status: StatusCode, message: impl Into<String>) -> Self {
        Self { status, message: message.into(), at: None }
    }

    pub fn bad(message: impl Into<String>) -> Self {
        Self::new(StatusCode::BAD_REQUEST, message)
    }

    pub fn missing(message: impl Into<String>) -> Self {
        Self::new(StatusCode::NOT_FOUND, message)
    }

    pub fn no_page() -> Self {
        Self::missing("There is no page at this address.")
    }

    pub fn respond(self, visit: &Visit) -> Response {
        let is_for_a_program = ["/api/", "/iiif/"].iter().any(|start| visit.parts.uri.path().starts_with(start));
        let body = if is_for_a_program {
            Json(serde_json::json!({ "error": self.message })).into_response()
        } else {
            self.page(visit)
        };
        let mut response = (self.status, [(CACHE_CONTROL, "no-store")], body).into_response();
        if matches!(self.status, StatusCode::SERVICE_UNAVAILABLE | StatusCode::TOO_MANY_REQUESTS) {
            response.headers_mut().insert(RETRY_AFTER, 5.into());
        }
        response
    }

    fn page(&self, visit: &Visit) -> Response {
        let title = match self.status {
            StatusCode::BAD_REQUEST => "That could not be understood",
            StatusCode::FORBIDDEN => "This item is restricted",
            StatusCode::NOT_FOUND => "Not found",
            StatusCode::GONE => "This link has expired",
            StatusCode::TOO_MANY_REQUESTS | StatusCode::SERVICE_UNAVAILABLE => "Please try again shortly",
            _ => "Something went wrong",
        };
        let query = visit.parameter("q").unwrap_or_default();
        let pieces =
            self.at.clone().and_then(|at| Some((query.get(..at.start)?, query.get(at.clone())?, query.get(at.end..)?)));
        let body = html! {
            div.prose {
                h1 { (title) }
                p.lead { (self.message) }
                @if let Some((before, fault, after)) = pieces {
                    p.fault { code { (before) mark { (fault) } (after) } }
                }
                (super::html::layout::search_form(visit, query, None, true))
                p { a href=(visit.urls.path("/help")) { "How to search" } " · " a href=(visit.urls.path("/")) { "Home" } }
            }
        };
        Page { has_own_search: true, is_indexed: false, ..Page::new(title, body) }.respond(visit)
    }
}

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Self {
        Self { at: fault.at, ..Self::bad(fault.message) }
    }
}

impl From<anyhow::Error> for Failure {
    fn from(error: anyhow::Error) -> Self {
        error.downcast::<Fault>().map_or_else(
            |error| {
                tracing::error!("{error:#}");
                Self::new(StatusCode::INTERNAL_SERVER_ERROR, "The server could not answer. Its log says why.")
            },
            Self::from,
        )
    }
}
