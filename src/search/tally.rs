//! Counts the ordinals of many records. Most of a large search's time goes here, and most of that in waiting
//! for memory.

/// Records are taken this many at a time, in three passes that have no unpredictable branch, so that the processor
/// can fetch many rows at once.
const BATCH: usize = 128;
/// Rows up to this long are copied at a fixed width, and what lies past a row's end is then overwritten.
const WIDTH: usize = 16;

/// Each ordinal below `size` that the records have, in order, with its count. `starts` says where each record's
/// row of `ordinals` begins.
pub fn tally(
    (starts, ordinals): (&[u32], &[u32]),
    records: impl ExactSizeIterator<Item = u32>,
    size: usize,
) -> Vec<(u32, u32)> {
    // For few records, sorting their ordinals is quicker than clearing and scanning a counter for every heading.
    if records.len() * 200 < size {
        let mut found = Vec::new();
        each_batch(starts, ordinals, records, |batch| found.extend_from_slice(batch));
        found.sort_unstable();
        return found.chunk_by(|a, b| a == b).map(|run| (run[0], run.len() as u32)).collect();
    }
    let (mut counters, mut seen) = (vec![0_u32; size.next_multiple_of(WIDTH)], 0);
    each_batch(starts, ordinals, records, |batch| {
        seen += batch.len();
        batch.iter().for_each(|&ordinal| counters[ordinal as usize] += 1);
    });
    let mut counts = Vec::with_capacity(seen.min(size) + WIDTH);
    for (block, first) in counters.as_chunks::<WIDTH>().0.iter().zip((0..).step_by(WIDTH)) {
        let mut occupied = block.iter().enumerate().fold(0_u32, |bits, (n, count)| bits | u32::from(*count > 0) << n);
        while occupied != 0 {
            let n = occupied.trailing_zeros();
            counts.push((first + n, block[n as usize]));
            occupied &= occupied - 1;
        }
    }
    counts
}

fn each_batch(starts: &[u32], ordinals: &[u32], mut records: impl Iterator<Item = u32>, mut take: impl FnMut(&[u32])) {
    let (mut rows, mut gathered) = (Vec::with_capacity(BATCH), [0; BATCH * WIDTH]);
    loop {
        rows.clear();
        rows.extend(
            records
                .by_ref()
                .take(BATCH)
                .filter_map(|record| starts.get(record as usize..)?.first_chunk::<2>().copied()),
        );
        if rows.is_empty() {
            return;
        }
        let mut filled = 0;
        for &[start, end] in &rows {
            let (start, length) = (start as usize, (end - start) as usize);
            match ordinals[start..].first_chunk::<WIDTH>().filter(|_| length <= WIDTH) {
                Some(padded) => {
                    gathered[filled..filled + WIDTH].copy_from_slice(padded);
                    filled += length;
                }
                None => take(&ordinals[start..start + length]),
            }
        }
        take(&gathered[..filled]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_of_any_length_are_counted_by_either_method() {
        // Record n has the ordinals below n % 40.
        let ordinals: Vec<u32> = (0..400).flat_map(|n| 0..n % 40).collect();
        let starts: Vec<u32> = (0..=400).map(|n| (0..n).map(|earlier| earlier % 40).sum()).collect();
        let expected: Vec<(u32, u32)> = (0..39).map(|ordinal| (ordinal, 10 * (39 - ordinal))).collect();
        for size in [39, 1_000_000] {
            assert_eq!(tally((&starts, &ordinals), 0..400, size), expected);
        }
    }
}
