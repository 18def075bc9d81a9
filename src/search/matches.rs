//! A set of matching records, and windows on it in any order.

use std::ops::Range;

use super::engine::Hit;
use super::{Catalog, Sort};
use crate::index::orders::Order;

/// The records that a search found.
pub enum Matches {
    /// The whole site or one whole collection, which need not be listed.
    Scope(usize),
    /// In order of record.
    Listed(Vec<Hit>),
}

/// Where a record stands among the results.
pub struct Neighbours {
    /// Counts from 0.
    pub place: usize,
    pub previous: Option<u32>,
    pub next: Option<u32>,
}

impl Catalog {
    pub fn total(&self, matches: &Matches) -> usize {
        match matches {
            Matches::Scope(scope) => self.scopes[*scope].records.len(),
            Matches::Listed(hits) => hits.len(),
        }
    }

    /// Gives each match as one number that sorts it: its rank or score above, and its record below to break ties.
    #[inline]
    fn each_key(&self, matches: &Matches, sort: Sort, mut emit: impl FnMut(u64)) {
        let key = |rank: u32, record: u32| u64::from(rank) << 32 | u64::from(record);
        let ranks = self.generation.orders.ranks(if let Sort::By(order) = sort { order } else { Order::Title });
        match (matches, sort) {
            (_, Sort::Changed) => {
                let mut emit = |record| emit(key(!(self.generation.history.stamp(record) as u32), record));
                match matches {
                    Matches::Listed(hits) => hits.iter().for_each(|hit| emit(hit.record)),
                    Matches::Scope(scope) => self.scopes[*scope].records.clone().for_each(emit),
                }
            }
            // The bits of floats that are not negative sort as the floats do.
            (Matches::Listed(hits), Sort::Relevance) => {
                hits.iter().for_each(|hit| emit(key(!hit.score.to_bits(), hit.record)))
            }
            (Matches::Listed(hits), _) => hits.iter().for_each(|hit| emit(key(ranks[hit.record as usize], hit.record))),
            (Matches::Scope(scope), _) => {
                self.scopes[*scope].records.clone().for_each(|record| emit(key(ranks[record as usize], record)))
            }
        }
    }

    /// The records at these places in the order.
    pub fn window(&self, matches: &Matches, sort: Sort, places: Range<usize>) -> Vec<u32> {
        let end = places.end.min(self.total(matches));
        if places.start >= end {
            return Vec::new();
        }
        if let (Matches::Scope(0), Sort::By(order)) = (matches, sort) {
            return self.generation.orders.records(order)[places.start..end].to_vec();
        }
        // Only keys better than the worst one still wanted are kept, and the buffer is cut back whenever it fills.
        let (mut best, mut worst, capacity) = (Vec::new(), u64::MAX, end * 2 + 256);
        self.each_key(matches, sort, |key| {
            if key < worst {
                best.push(key);
                if best.len() == capacity {
                    worst = *best.select_nth_unstable(end - 1).1;
                    best.truncate(end);
                }
            }
        });
        best.select_nth_unstable(end - 1);
        best.truncate(end);
        best.select_nth_unstable(places.start);
        best[places.start..].sort_unstable();
        best[places.start..].iter().map(|&key| key as u32).collect()
    }

    /// A record's place and neighbours, or `None` if it is no match. Nothing is kept between requests,
    /// so this is right in any number of tabs and after any republish.
    pub fn neighbours(&self, matches: &Matches, sort: Sort, record: u32) -> Option<Neighbours> {
        let mut own = None;
        self.each_key(matches, sort, |key| own = own.or((key as u32 == record).then_some(key)));
        let (own, mut place, mut previous, mut next) = (own?, 0, None, u64::MAX);
        self.each_key(matches, sort, |key| {
            if key < own {
                place += 1;
                previous = previous.max(Some(key));
            } else if key > own {
                next = next.min(key);
            }
        });
        Some(Neighbours {
            place,
            previous: previous.map(|key| key as u32),
            next: (next != u64::MAX).then_some(next as u32),
        })
    }
}
