//! Help when stuck: another spelling, and records like this one.

use anyhow::Result;
use foldhash::HashMap;

use super::engine::similar_words;
use super::query::Pattern;
use super::{Catalog, Query, Request};
use crate::text::each_word;

/// How many words of a query are tried, and how many spellings of each.
const MOST_WORDS: usize = 8;
const MOST_SPELLINGS: usize = 20;
/// Of a heading with many records, only this many around the record's own number are weighed.
const NEARBY: usize = 24;
const MOST_HEADINGS: usize = 40;

impl Catalog {
    /// The search with its unknown words respelt, and its number of hits, if that finds anything.
    pub fn respell(&self, request: &Request, query: &Query) -> Result<Option<(Request, usize)>> {
        let mut words: Vec<(usize, &Pattern, &str)> = Vec::new();
        query.each_wanted(&mut |leaf| {
            if let Query::Words { index, phrase } = leaf {
                words.extend(phrase.iter().filter_map(|pattern| match pattern {
                    Pattern::Word { typed, .. }
                        if (3..=30).contains(&typed.chars().count()) && typed.chars().all(char::is_alphabetic) =>
                    {
                        Some((*index, pattern, &**typed))
                    }
                    _ => None,
                }));
            }
        });
        let occurs = |index, pattern: Pattern| {
            let matches = self.run(Some(&Query::Words { index, phrase: vec![pattern] }), request)?;
            anyhow::Ok(self.total(&matches) > 0)
        };
        let mut respelt = request.at_page(0);
        for (index, pattern, typed) in words.into_iter().take(MOST_WORDS) {
            if occurs(index, pattern.clone())? {
                continue;
            }
            for word in similar_words(&self.generation, self.schema(), index, typed)?.into_iter().take(MOST_SPELLINGS) {
                if occurs(index, Pattern::Word { typed: word.clone(), others: Vec::new() })? {
                    respelt.query = replace_word(&respelt.query, typed, &word);
                    break;
                }
            }
        }
        if respelt.query == request.query {
            return Ok(None);
        }
        let total = self.search(&respelt).map_or(0, |found| self.total(&found.matches));
        Ok((total > 0).then_some((respelt, total)))
    }

    /// The records that share most with this one, a rare heading counting for more than a common one.
    pub fn related(&self, number: u32, most: usize) -> Vec<u32> {
        let (headings, all) = (&self.generation.headings, self.generation.records().len() as f32);
        let related = self.schema().facets.iter().zip(&headings.lists).filter(|(facet, _)| facet.related);
        let mut lists: Vec<&[u32]> = Vec::with_capacity(16);
        for (_, list) in related {
            let ordinals = headings.of_record.get(number).iter().filter_map(|ordinal| ordinal.checked_sub(list.base));
            lists.extend(ordinals.filter(|&ordinal| ordinal < list.len()).map(|ordinal| list.records(ordinal)));
        }
        lists.sort_by_key(|records| records.len());
        lists.truncate(MOST_HEADINGS);
        let mut scores: HashMap<u32, f32> = HashMap::with_capacity_and_hasher(8 * NEARBY, Default::default());
        for ((records, own), n) in lists.iter().zip(places(number, &lists)).zip(1..) {
            let reach = (NEARBY / n).max(most);
            let rarity = (1.0 + all / records.len() as f32).ln();
            for &other in &records[own.saturating_sub(reach)..records.len().min(own + 1 + reach)] {
                *scores.entry(other).or_default() += rarity;
            }
        }
        scores.remove(&number);
        let mut ranked: Vec<_> =
            scores.into_iter().map(|(other, score)| (!score.to_bits(), other.abs_diff(number), other)).collect();
        if ranked.len() > most {
            ranked.select_nth_unstable(most);
            ranked.truncate(most);
        }
        ranked.sort_unstable();
        ranked.into_iter().map(|(.., other)| other).collect()
    }
}

/// Where a record stands in each of some lists that hold it. The binary searches take their steps in turn,
/// so that they wait for memory together.
fn places(record: u32, lists: &[&[u32]]) -> impl Iterator<Item = usize> + use<> {
    let mut spans: Vec<(usize, usize)> = lists.iter().map(|records| (0, records.len())).collect();
    while spans.iter().any(|&(_, length)| length > 1) {
        for ((start, length), records) in spans.iter_mut().zip(lists) {
            let half = *length / 2;
            *start = std::hint::select_unpredictable(records[*start + half] <= record, *start + half, *start);
            *length -= half;
        }
    }
    spans.into_iter().map(|(start, _)| start)
}

fn replace_word(text: &str, typed: &str, with: &str) -> String {
    let (mut replaced, mut end) = (String::new(), 0);
    each_word(text, |word| {
        if word.text == typed && !word.is_part && word.bytes.start >= end {
            replaced.extend([&text[end..word.bytes.start], with]);
            end = word.bytes.end;
        }
    });
    replaced + &text[end..]
}
