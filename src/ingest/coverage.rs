//! Coverage: places and times, with their schemes and the several ways to write a point.

use super::cell::component;
use super::value::{ValueReader, after_prefix, split_scheme};
use crate::record::Detail;

/// Reads `Spatial: TGN: Wausau`. Another type or scheme after a value starts a new one.
pub fn read(reader: &mut ValueReader, text: &str) {
    let field = reader.field;
    let mut rest = text;
    while !rest.is_empty() {
        let mut kind = kind_named(reader.qualifier.unwrap_or(""));
        let mut scheme = reader.qualifier.and_then(|name| field.scheme(name));
        if let Some((typed, after)) = split_kind(rest) {
            (kind, rest) = (typed, after);
        }
        if let Some((typed, after)) = split_scheme(field, rest) {
            (scheme, rest) = (Some(typed), after);
        }
        let starts_value = |after: &str| split_kind(after).is_some() || split_scheme(field, after).is_some();
        let mut splits = rest.match_indices(':').map(|(at, _)| (rest[..at].trim(), rest[at + 1..].trim()));
        let (value, after) =
            splits.find(|(value, after)| !value.is_empty() && starts_value(after)).unwrap_or((rest, ""));
        push(reader, scheme.map_or("", |scheme| &scheme.key), value, kind);
        rest = after;
    }
}

fn kind_named(name: &str) -> Detail {
    match name {
        "Spatial" => Detail::Spatial,
        "Temporal" => Detail::Temporal,
        _ => Detail::None,
    }
}

fn split_kind(text: &str) -> Option<(Detail, &str)> {
    ["Spatial", "Temporal"].into_iter().find_map(|name| Some((kind_named(name), after_prefix(text, name)?)))
}

fn push(reader: &mut ValueReader, scheme: &str, text: &str, kind: Detail) {
    let part = |name| component(text, name);
    let named = |reader: &mut ValueReader, kind| {
        part("name").into_iter().for_each(|name| reader.push("", name, Detail::clone(kind)))
    };
    let point = part("north").zip(part("east")).map(|(north, east)| (north.to_owned(), east.to_owned()));
    let period: Vec<&str> = [part("start"), part("end")].into_iter().flatten().collect();
    if let Some((latitude, longitude)) = point.or_else(|| compact_point(text)).or_else(|| decimal_point(text)) {
        named(reader, &Detail::Spatial);
        reader.push("DecLat", &latitude, kind.clone());
        reader.push("DecLong", &longitude, kind);
    } else if part("northlimit").is_some() {
        named(reader, &Detail::Spatial);
        let limits =
            text.split(';').map(str::trim).filter(|part| !part.is_empty() && component(part, "name").is_none());
        reader.push("Box", &limits.collect::<Vec<_>>().join("; "), kind);
    } else if !period.is_empty() {
        named(reader, &Detail::Temporal);
        reader.push("W3C-DTF", &period.join("/"), kind);
    } else if matches!(scheme, "DecLat" | "DecLong") {
        reader.push(scheme, &text.replace(',', ".").replace('−', "-"), kind);
    } else {
        reader.push(scheme, text, kind);
    }
}

/// `385322N0770208W`: degrees, minutes and seconds, latitude first.
fn compact_point(text: &str) -> Option<(String, String)> {
    let degrees = |text: &str, [positive, negative]: [char; 2]| {
        let digits = text.strip_suffix([positive, negative]).filter(|digits| matches!(digits.len(), 6 | 7))?;
        let number = f64::from(digits.parse::<u32>().ok()?);
        let degrees = (number / 1e4).floor() + (number % 1e4 / 100.0).floor() / 60.0 + number % 100.0 / 3600.0;
        Some(format!("{:.5}", if text.ends_with(negative) { -degrees } else { degrees }))
    };
    let (latitude, longitude) = text.split_at_checked(7)?;
    degrees(latitude, ['N', 'S']).zip(degrees(longitude, ['E', 'W']))
}

/// `43.07, -89.40`
fn decimal_point(text: &str) -> Option<(String, String)> {
    let degrees = |text: &str, most: f64| {
        let number = text.trim().parse::<f64>().ok()?;
        (text.contains('.') && number.abs() <= most).then(|| text.trim().to_owned())
    };
    let (latitude, longitude) = text.split_once(',')?;
    degrees(latitude, 90.0).zip(degrees(longitude, 180.0))
}
