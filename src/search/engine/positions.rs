//! Phrases and proximity. Tantivy's own slop admits words in reverse order, so WITH and NEAR are worked out here.

use anyhow::Result;

use super::hits::{self, Hit};
use super::lookup::{Alternatives, best_field};
use super::postings::{Term, score};
use crate::search::query::Nearness;

/// Words whose positions matter.
pub enum Positional<'g> {
    Word(Alternatives<'g>),
    Any(Vec<Positional<'g>>),
    /// Each link is near all that came before it. The first one's nearness is not used.
    Chain(Vec<(Nearness, Positional<'g>)>),
}

/// Where a match starts and ends. Each end is the record in the high half and the position in the low half,
/// so that one sorted list serves all records and no distance spans two of them.
type Extent = (u64, u64);
type CheckTime<'c> = &'c dyn Fn() -> Result<()>;

fn record_of(extent: &Extent) -> u32 {
    (extent.0 >> 32) as u32
}

impl<'g> Positional<'g> {
    /// At most how many records match, in one slot or in any.
    pub fn cost(&self, slot: Option<usize>) -> u64 {
        match self {
            Self::Word(word) => {
                word.terms.iter().filter(|term| slot.is_none_or(|slot| term.slot == slot)).map(Term::records).sum()
            }
            Self::Any(parts) => parts.iter().map(|part| part.cost(slot)).sum(),
            Self::Chain(links) => links.iter().map(|(_, link)| link.cost(slot)).min().unwrap_or(0),
        }
    }

    fn each_word<'p>(&'p self, emit: &mut impl FnMut(&'p Alternatives<'g>)) {
        match self {
            Self::Word(word) => emit(word),
            Self::Any(parts) => parts.iter().for_each(|part| part.each_word(emit)),
            Self::Chain(links) => links.iter().for_each(|(_, link)| link.each_word(emit)),
        }
    }

    /// A match lies within one value, so each slot is searched by itself.
    pub fn read(&self, within: Option<&[Hit]>, check_time: CheckTime) -> Result<Vec<Hit>> {
        let (mut rarity, mut terms) = (0.0, Vec::<&Term>::new());
        self.each_word(&mut |word| {
            rarity += word.rarity;
            terms.extend(&word.terms);
        });
        terms.sort_by_key(|term| term.slot);
        let mut lists = Vec::new();
        for in_slot in terms.chunk_by(|a, b| a.slot == b.slot).filter(|terms| self.cost(Some(terms[0].slot)) > 0) {
            let (slot, mean_length) = (in_slot[0].slot, in_slot[0].mean_length.unwrap_or(1.0));
            let weight = rarity * in_slot.iter().map(|term| term.weight).fold(0.0, f32::max);
            let mut shards: Vec<_> = in_slot.iter().flat_map(|term| &term.found).map(|(shard, _)| *shard).collect();
            shards.sort_by_key(|shard| shard.records.start);
            let extents = self.extents(slot, &self.candidates(slot, within, check_time)?, check_time)?;
            let by_record = extents.chunk_by(|a, b| record_of(a) == record_of(b));
            let mut hits: Vec<Hit> =
                by_record.map(|matches| Hit { record: record_of(&matches[0]), score: matches.len() as f32 }).collect();
            score(&mut hits, shards, slot, weight, mean_length);
            lists.push(hits);
        }
        Ok(hits::union(lists, best_field))
    }

    /// The records that have the words in the slot, wherever they stand.
    fn candidates(&self, slot: usize, within: Option<&[Hit]>, check_time: CheckTime) -> Result<Vec<Hit>> {
        check_time()?;
        let lists: Result<Vec<_>> = match self {
            Self::Word(word) => {
                word.terms.iter().filter(|term| term.slot == slot).map(|term| term.read(None, within)).collect()
            }
            Self::Any(parts) => parts.iter().map(|part| part.candidates(slot, within, check_time)).collect(),
            Self::Chain(links) => {
                let mut rarest_first: Vec<&Self> = links.iter().map(|(_, link)| link).collect();
                rarest_first.sort_by_cached_key(|link| link.cost(Some(slot)));
                let narrow = |found: Option<Vec<Hit>>, link: &Self| {
                    link.candidates(slot, found.as_deref().or(within), check_time).map(Some)
                };
                return Ok(rarest_first.into_iter().try_fold(None, narrow)?.unwrap_or_default());
            }
        };
        Ok(hits::union(lists?, f32::max))
    }

    /// Every match in the candidates, sorted.
    fn extents(&self, slot: usize, candidates: &[Hit], check_time: CheckTime) -> Result<Vec<Extent>> {
        check_time()?;
        let mut extents = Vec::new();
        match self {
            Self::Word(word) => {
                for term in word.terms.iter().filter(|term| term.slot == slot) {
                    term.each_position(candidates, |record, position| {
                        let place = u64::from(record) << 32 | u64::from(position);
                        extents.push((place, place));
                    })?;
                }
            }
            Self::Any(parts) => {
                for part in parts {
                    extents.extend(part.extents(slot, candidates, check_time)?);
                }
            }
            Self::Chain(links) => {
                let Some(((_, first), rest)) = links.split_first() else { return Ok(extents) };
                extents = first.extents(slot, candidates, check_time)?;
                for (nearness, link) in rest {
                    let mut remaining: Vec<Hit> =
                        extents.iter().map(|extent| Hit::unscored(record_of(extent))).collect();
                    remaining.dedup();
                    let next = link.extents(slot, &remaining, check_time)?;
                    let mut joined = followed(&extents, &next, nearness.words_between);
                    if !nearness.in_order {
                        joined.extend(followed(&next, &extents, nearness.words_between));
                    }
                    extents = sorted(joined);
                }
            }
        }
        Ok(sorted(extents))
    }
}

fn sorted(mut extents: Vec<Extent>) -> Vec<Extent> {
    extents.sort();
    extents.dedup();
    extents
}

/// The extents that run from one of `before` to one of `after` that starts at most so many words later.
fn followed(before: &[Extent], mut after: &[Extent], words_between: u32) -> Vec<Extent> {
    let mut joined = Vec::new();
    for &(start, end) in before {
        after = &after[after.iter().take_while(|next| next.0 <= start).count()..];
        let reachable = after
            .iter()
            .skip_while(|next| next.0 <= end)
            .take_while(|next| next.0 <= end + 1 + u64::from(words_between));
        joined.extend(reachable.map(|next| (start, next.1)));
    }
    joined
}
