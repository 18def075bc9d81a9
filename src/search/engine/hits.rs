//! Set operations on lists of hits that are sorted by record.

/// A matching record.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hit {
    pub record: u32,
    pub score: f32,
}

impl Hit {
    pub fn unscored(record: u32) -> Self {
        Self { record, score: 0.0 }
    }
}

/// The items from the first whose record is not below `record`, found in steps that double.
#[inline]
pub fn skip_to<T>(items: &[T], record: u32, of: impl Fn(&T) -> u32) -> &[T] {
    let mut end = 1;
    while end < items.len() && of(&items[end - 1]) < record {
        end *= 2;
    }
    let start = end / 2;
    &items[start + items[start..end.min(items.len())].partition_point(|item| of(item) < record)..]
}

/// Keeps the hits whose records are among `others`.
pub fn intersect<T>(hits: &mut Vec<Hit>, mut others: &[T], of: impl Fn(&T) -> u32) {
    if others.len() / 16 < hits.len() {
        // Between lists of like size the next step cannot be predicted, so it is taken without a branch.
        let (mut own, mut other, mut kept) = (0, 0, 0);
        while own < hits.len() && other < others.len() {
            let (hit, record) = (hits[own], of(&others[other]));
            hits[kept] = hit;
            kept += usize::from(hit.record == record);
            own += usize::from(hit.record <= record);
            other += usize::from(hit.record >= record);
        }
        return hits.truncate(kept);
    }
    hits.retain(|hit| {
        others = skip_to(others, hit.record, &of);
        others.first().is_some_and(|other| of(other) == hit.record)
    });
}

/// The hits that are not among `excluded`, which are some of them.
pub fn without(mut hits: Vec<Hit>, excluded: &[Hit]) -> Vec<Hit> {
    let mut excluded = excluded.iter().peekable();
    hits.retain(|hit| excluded.next_if(|other| other.record == hit.record).is_none());
    hits
}

/// Adds to each hit the score that it has in `earlier`.
pub fn add_scores(mut hits: Vec<Hit>, mut earlier: &[Hit]) -> Vec<Hit> {
    if !earlier.is_empty() {
        for hit in &mut hits {
            earlier = skip_to(earlier, hit.record, |other| other.record);
            hit.score += earlier.first().map_or(0.0, |other| other.score);
        }
    }
    hits
}

/// The hits of either list. A record in both gets `combine` of its two scores.
pub fn union(a: Vec<Hit>, b: Vec<Hit>, combine: impl Fn(f32, f32) -> f32) -> Vec<Hit> {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    if short.is_empty() {
        return long;
    }
    let (mut merged, mut rest) = (Vec::with_capacity(short.len() + long.len()), &long[..]);
    for mut hit in short {
        let below = rest.iter().take_while(|other| other.record < hit.record).count();
        merged.extend_from_slice(&rest[..below]);
        rest = &rest[below..];
        if let Some((same, after)) = rest.split_first().filter(|(first, _)| first.record == hit.record) {
            hit.score = combine(hit.score, same.score);
            rest = after;
        }
        merged.push(hit);
    }
    merged.extend_from_slice(rest);
    merged
}

/// The union of many lists, merged in pairs of like size.
pub fn union_all(mut lists: Vec<Vec<Hit>>, combine: impl Fn(f32, f32) -> f32) -> Vec<Hit> {
    lists.retain(|list| !list.is_empty());
    if lists.len() <= 8 {
        lists.sort_by_key(Vec::len);
        return lists.into_iter().fold(Vec::new(), |merged, list| union(merged, list, &combine));
    }
    let mut queue = std::collections::VecDeque::from(lists);
    while let Some(first) = queue.pop_front() {
        let Some(second) = queue.pop_front() else { return first };
        queue.push_back(union(first, second, &combine));
    }
    Vec::new()
}
