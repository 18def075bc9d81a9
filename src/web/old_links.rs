//! `/WebZ/…`: SiteSearch's links lead to the same search here.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use axum::http::StatusCode;
use axum::response::{IntoResponse, Redirect, Response};
use regex::Regex;

use super::failure::Failure;
use super::visit::Visit;
use crate::search::Request;
use crate::search::guided::{self, Match, Row};
use crate::search::query::Operator;
use crate::site::View;

/// How many times a link may be nested inside another.
const DEEPEST: usize = 4;

/// A parameter's name and its `=`. A name may end in an index code with its mark, as in `term-sh:=dog`.
static NAME: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"(?i)(?:^|&amp;|[&:?])(term-[a-z]+(?::|=|%3a|%3d)?|[a-z][a-z0-9_-]{2,})=")
        .expect("the parameter pattern is valid")
});

/// Parameters are cut apart before they are decoded, so that an escaped `:` or `&` stays inside its term.
fn parameters(text: &str, depth: usize, found: &mut Vec<(String, String)>) {
    let names: Vec<_> = NAME.captures_iter(text).collect();
    let ends = names.iter().skip(1).map(|next| next.get_match().start()).chain([text.len()]);
    for (name, end) in names.iter().zip(ends) {
        let (key, value) = (decoded(&name[1]).to_lowercase(), decoded(&text[name.get_match().end()..end]));
        match value.split_once("/WebZ/").filter(|_| depth < DEEPEST) {
            Some((_, nested)) => parameters(nested, depth + 1, found),
            None => found.push((key, value)),
        }
    }
}

/// Links of that age are in Latin-1 as often as in UTF-8.
fn decoded(text: &str) -> String {
    let bytes: Vec<u8> = percent_encoding::percent_decode_str(&text.replace('+', " ")).collect();
    String::from_utf8(bytes).unwrap_or_else(|fault| encoding_rs::WINDOWS_1252.decode(fault.as_bytes()).0.into_owned())
}

pub fn redirect(visit: &Visit) -> Result<Response, Failure> {
    let link = visit.parts.uri.path_and_query().map_or("", |link| link.as_str());
    let mut found = Vec::new();
    parameters(link, 0, &mut found);
    let (mut request, mut rows) = (Request::default(), Vec::new());
    let mut lettered: BTreeMap<&str, [&str; 3]> = BTreeMap::new();
    for (key, value) in
        found.iter().map(|(key, value)| (key.as_str(), value.trim())).filter(|(_, value)| !value.is_empty())
    {
        let row =
            |names: &[&str]| names.iter().find_map(|name| key.strip_prefix(name).filter(|letter| letter.len() <= 1));
        match key {
            "dbname" => {
                let known =
                    visit.site().collections.iter().find(|collection| collection.id.eq_ignore_ascii_case(value));
                let id = known.map_or(value, |collection| &collection.id).to_owned();
                request.collections.extend((!request.collections.contains(&id)).then_some(id));
            }
            "format" => request.view = View::ALL.into_iter().find(|view| view.label()[..1].eq_ignore_ascii_case(value)),
            _ if let Some(code) = key.strip_prefix("term-") => rows.push((Operator::And, code, value)),
            _ if let Some(letter) = row(&["term"]) => lettered.entry(letter).or_default()[0] = value,
            _ if let Some(letter) = row(&["index"]) => lettered.entry(letter).or_default()[1] = value,
            _ if let Some(letter) = row(&["operator", "boolean", "bool", "op"]) => {
                lettered.entry(letter).or_default()[2] = value
            }
            _ => {}
        }
    }
    // An operator is lettered after the row that follows it, unless the first row has one too.
    let operators = lettered.values().map(|[.., operator]| *operator);
    let operators =
        lettered.values().next().filter(|first| !first[2].is_empty()).map(|_| "").into_iter().chain(operators);
    rows.extend(
        lettered
            .values()
            .zip(operators)
            .map(|([term, index, _], operator)| (Operator::named(operator).unwrap_or(Operator::And), *index, *term)),
    );
    let schema = visit.catalog().schema();
    let rows = rows.into_iter().map(|(operator, code, text)| {
        let code = if code.ends_with([':', '=']) { code.to_lowercase() } else { format!("{}:", code.to_lowercase()) };
        let code = if guided::fields(schema).any(|(known, _)| known == code) { code } else { String::new() };
        Row {
            operator,
            code,
            how: if text.contains(['"', '(', ' ', ':']) { Match::Syntax } else { Match::All },
            text: text.into(),
        }
    });
    request.query = guided::compose(&rows.collect::<Vec<_>>(), schema)?;

    let target = match request.only_collection() {
        _ if !request.query.is_empty() => visit.urls.search(&request),
        _ if link.to_uppercase().contains("FETCH") => {
            let message =
                "It points to a place in a search session that has long ended. Search again for what you were after.";
            return Err(Failure::new(StatusCode::GONE, message));
        }
        Some(id) if visit.site().collection(id).is_some() => visit.urls.collection(id),
        _ => visit.urls.path("/"),
    };
    Ok((StatusCode::MOVED_PERMANENTLY, Redirect::permanent(&target)).into_response())
}
