//! Counts the ordinals of many records, which is where most of a large search's time goes.

use super::engine::bits;
use crate::index::headings::Headings;

/// Counters are scanned this many at a time, since most are zero.
const BLOCK: usize = 16;

/// Each ordinal below `size` that the records have, in order, with its count.
pub fn tally(headings: &Headings, records: impl ExactSizeIterator<Item = u32> + Clone, size: usize) -> Vec<(u32, u32)> {
    // For few records, sorting their ordinals is quicker than clearing and scanning a counter for every heading.
    if records.len() * 200 < size {
        let mut found = Vec::with_capacity(records.len() * 8);
        headings.of_record.each(records, |row| found.extend_from_slice(row));
        found.sort_unstable();
        return found.chunk_by(|a, b| a == b).map(|run| (run[0], run.len() as u32)).collect();
    }
    let mut counts = Vec::with_capacity(size.min(records.len() * 4));
    let counters = counters(headings, records, size);
    for (block, first) in counters.as_chunks::<BLOCK>().0.iter().zip((0..).step_by(BLOCK)) {
        let occupied = block.iter().enumerate().fold(0_u32, |set, (n, count)| set | u32::from(*count > 0) << n);
        counts.extend(bits(occupied.into()).map(|n| (first + n as u32, block[n])));
    }
    counts
}

/// What is left of the tally `all` without these of its records.
pub fn without(
    all: &[(u32, u32)],
    headings: &Headings,
    records: impl Iterator<Item = u32> + Clone,
    size: usize,
) -> Vec<(u32, u32)> {
    let counters = counters(headings, records, size);
    let left = all.iter().map(|&(ordinal, count)| (ordinal, count - counters[ordinal as usize]));
    left.filter(|(_, count)| *count > 0).collect()
}

fn counters(headings: &Headings, records: impl Iterator<Item = u32> + Clone, size: usize) -> Vec<u32> {
    let mut counters = vec![0; size.next_multiple_of(BLOCK)];
    headings.of_record.each(records, |row| row.iter().for_each(|&ordinal| counters[ordinal as usize] += 1));
    counters
}
