//! Help when stuck: another spelling, and records like this one.

use anyhow::Result;
use foldhash::HashMap;

use super::engine::similar_words;
use super::query::Pattern;
use super::{Catalog, Query, Request};
use crate::record::Record;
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
    pub fn related(&self, number: u32, record: &Record, most: usize) -> Vec<u32> {
        let (schema, all) = (self.schema(), self.generation.records().len() as f32);
        let mut lists: Vec<&[u32]> = Vec::new();
        for (facet, list) in
            schema.facets.iter().zip(&self.generation.headings.lists).filter(|(facet, _)| facet.related)
        {
            facet.each_heading(record, schema, |heading| {
                lists.extend(list.find(&facet.key_of(heading, schema)).map(|ordinal| list.records(ordinal)))
            });
        }
        lists.sort_by_key(|records| records.len());
        let mut scores: HashMap<u32, f32> = HashMap::with_capacity_and_hasher(8 * NEARBY, Default::default());
        for (records, reach) in lists.iter().take(MOST_HEADINGS).zip((1..).map(|n| (NEARBY / n).max(most))) {
            let own = records.partition_point(|&other| other < number);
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
