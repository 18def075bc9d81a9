//! The forms of `dt:` and `up:`.

use crate::record::Span;
use crate::record::date::{FURTHEST_YEAR, Point};

/// Reads a date, a decade, a truncated year, or a range that may be open at one end.
pub fn parse(text: &str) -> Option<Span> {
    let text = text.trim().replace(['–', '—'], "-");
    single(&text).or_else(|| {
        let all = Span::years(-FURTHEST_YEAR, FURTHEST_YEAR);
        let end = |text: &str| if text.is_empty() { Some(all) } else { single(text) };
        let range = |first: &str, last: &str| {
            let span = Span { start: end(first)?.start, end: end(last)?.end };
            (span.start <= span.end && span != all).then_some(span)
        };
        match text.split_once('/') {
            Some((first, last)) => range(first, last),
            // Any hyphen may be the one between two dates. What follows it has a year, unlike a 13th month.
            None => text.match_indices('-').map(|(at, _)| (&text[..at], &text[at + 1..])).find_map(|(first, last)| {
                range(first, last).filter(|_| !first.is_empty() && !matches!(last.len(), 1 | 2))
            }),
        }
    })
}

fn single(text: &str) -> Option<Span> {
    let number = |digits: &str| digits.parse::<i32>().ok().filter(|_| digits.bytes().all(|byte| byte.is_ascii_digit()));
    if let Some(start) = text.strip_suffix('*').filter(|start| matches!(start.len(), 2..=4)) {
        let years = 10_i32.pow(4 - start.len() as u32);
        return number(start).map(|start| Span::years(start * years, (start + 1) * years - 1));
    }
    if let Some(decade) = text.strip_suffix(['s', 'S']).map(|year| year.trim_end_matches(['\'', '’'])) {
        return number(decade)
            .filter(|year| year % 10 == 0 && matches!(decade.len(), 3 | 4))
            .map(|year| Span::years(year, year + 9));
    }
    Point::parse(text).map(Point::span)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_gives_its_span() {
        let sixties = Some(Span::years(1960, 1969));
        assert_eq!(["1960/1969", "1960-1969", "1960s", "196*", "1960–1969"].map(parse), [sixties; 5]);
        assert_eq!(parse("1975-05-1976-02"), Some(Span { start: 19750501, end: 19760231 }));
        assert_eq!(parse("-500/-200"), Some(Span::years(-500, -200)));
        assert_eq!(parse("/1900"), Some(Span::years(-FURTHEST_YEAR, 1900)));
        assert_eq!(["soon", "1975-13", "1975-02-30", "1969/1960", "/", "*", "1965s"].map(parse), [None; 7]);
    }
}
