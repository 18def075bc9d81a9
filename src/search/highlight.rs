//! Which stretches of a displayed value a query matched.

use std::ops::Range;

use super::Query;
use super::query::Pattern;
use crate::site::{Schema, Source};
use crate::text::{each_word, heading_key};

/// The wanted words and headings of one query.
pub struct Highlighter<'q> {
    schema: &'q Schema,
    leaves: Vec<&'q Query>,
}

impl<'q> Highlighter<'q> {
    pub fn new(query: Option<&'q Query>, schema: &'q Schema) -> Self {
        let mut leaves = Vec::new();
        query.into_iter().for_each(|query| query.each_wanted(&mut |leaf| leaves.push(leaf)));
        Self { schema, leaves }
    }

    /// The matched bytes of a field's text, in order and without overlap.
    pub fn matches(&self, field: &str, text: &str) -> Vec<Range<usize>> {
        let holds = |sources: &[Source]| sources.iter().any(|source| source.field == field);
        let mut phrases: Vec<&[Pattern]> = Vec::new();
        for leaf in &self.leaves {
            match leaf {
                Query::Words { index, phrase } if holds(&self.schema.indexes[*index].words) => phrases.push(phrase),
                Query::Heading { index, keys, is_prefix } if holds(&self.schema.indexes[*index].headings) => {
                    let own = heading_key(text);
                    if keys.iter().any(|key| if *is_prefix { own.starts_with(key) } else { own == *key }) {
                        return Vec::from_iter(Some(0..text.len()));
                    }
                }
                _ => {}
            }
        }
        if phrases.is_empty() {
            return Vec::new();
        }
        // Each phrase that has begun: what is left of it, the position that it needs next, and where it started.
        let (mut begun, mut found) = (Vec::<(&[Pattern], usize, usize)>::new(), Vec::<Range<usize>>::new());
        each_word(text, |word| {
            begun.retain(|(_, position, _)| *position >= word.position);
            let fresh = phrases.iter().map(|phrase| (*phrase, word.position, word.bytes.start));
            let fitting = |(rest, position, _): &(&[Pattern], usize, usize)| {
                *position == word.position && rest[0].matches(word.text)
            };
            for (rest, position, start) in begun.iter().copied().chain(fresh).filter(fitting).collect::<Vec<_>>() {
                if rest.len() == 1 {
                    found.push(start..word.bytes.end)
                } else {
                    begun.push((&rest[1..], position + 1, start))
                }
            }
        });
        found.sort_by_key(|range| range.start);
        found.dedup_by(|later, earlier| {
            let overlaps = later.start <= earlier.end;
            earlier.end = if overlaps { earlier.end.max(later.end) } else { earlier.end };
            overlaps
        });
        found
    }
}
