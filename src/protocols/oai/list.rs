//! Lists in pages: the published records by ID, and then the deleted ones.
//!
//! A resumption token holds the request and the last ID given, and so means the same in any later generation.

use anyhow::Result;
use percent_encoding::{percent_decode_str, utf8_percent_encode};

use super::arguments::Arguments;
use super::{Condition, IN_IDENTIFIER, format_of};
use crate::index::ledger::{SUBSETS, parse_set_spec};
use crate::protocols::crosswalk::Format;
use crate::search::Catalog;

const RECORDS_A_PAGE: usize = 100;
const HEADERS_A_PAGE: usize = 500;

/// A published record by its number, or a deleted one by its place among those.
#[derive(Clone, Copy)]
pub enum Item {
    Live(u32),
    Deleted(u32),
}

impl Item {
    pub fn find(catalog: &Catalog, id: &str) -> Option<Self> {
        let deleted = &catalog.generation.history.deleted;
        let place = deleted.partition_point(|other| other < id.as_bytes());
        catalog
            .generation
            .find(id)
            .map(Self::Live)
            .or((place < deleted.len() && deleted.text(place) == id).then_some(Self::Deleted(place)))
    }

    pub fn id(self, catalog: &Catalog) -> &str {
        match self {
            Self::Live(number) => catalog.generation.store.id(number),
            Self::Deleted(n) => catalog.generation.history.deleted.text(n),
        }
    }
}

/// What a list is of, and how far it has got.
pub struct Selection {
    pub format: Format,
    set: String,
    period: (i64, i64),
    /// The collection and the ID of the last item given. A deleted item has no collection.
    after: Option<(String, String)>,
    cursor: usize,
    total: usize,
}

pub struct Page {
    pub items: Vec<Item>,
    pub cursor: usize,
    /// As it was when the list began.
    pub total: usize,
    pub next: Option<String>,
}

pub(super) fn bad_token() -> Condition {
    Condition("badResumptionToken", "This is not a token of this repository.".into())
}

impl Selection {
    pub(super) fn new(arguments: &Arguments) -> Result<Self, Condition> {
        let (format, set) =
            (format_of(arguments.get("metadataPrefix").unwrap_or(""))?, arguments.get("set").unwrap_or(""));
        Ok(Self { format, set: set.into(), period: arguments.period, after: None, cursor: 0, total: 0 })
    }

    pub(super) fn resume(token: &str) -> Result<Self, Condition> {
        let read = || {
            let parts: Vec<String> = token
                .split('!')
                .map(|part| percent_decode_str(&part.replace('*', "%")).decode_utf8_lossy().into())
                .collect();
            let [prefix, set, from, until, cursor, total, collection, id] = <[String; 8]>::try_from(parts).ok()?;
            let bound = |text: &str, open| if text.is_empty() { Some(open) } else { text.parse().ok() };
            let (cursor, total) = (cursor.parse::<u32>().ok()? as usize, total.parse::<u32>().ok()? as usize);
            let period = (bound(&from, i64::MIN)?, bound(&until, i64::MAX)?);
            Some(Self { format: format_of(&prefix).ok()?, set, period, after: Some((collection, id)), cursor, total })
        };
        read().ok_or_else(bad_token)
    }

    /// Free of `%` and `&`, since some harvesters put a token into a URL as it is.
    fn token(&self, catalog: &Catalog, last: Item, cursor: usize, total: usize) -> String {
        let collection = match last {
            Item::Live(number) => catalog
                .generation
                .collections()
                .iter()
                .find(|own| own.records.contains(&number))
                .map_or("", |own| &own.id),
            Item::Deleted(_) => "",
        };
        let [from, until] = [self.period.0, self.period.1]
            .map(|bound| if matches!(bound, i64::MIN | i64::MAX) { String::new() } else { bound.to_string() });
        let parts = [
            self.format.prefix(),
            &self.set,
            &from,
            &until,
            &cursor.to_string(),
            &total.to_string(),
            collection,
            last.id(catalog),
        ];
        parts.map(|part| utf8_percent_encode(part, IN_IDENTIFIER).to_string().replace('%', "*")).join("!")
    }

    /// The items that are still to come.
    fn items<'s>(&'s self, catalog: &'s Catalog) -> impl Iterator<Item = Item> {
        let (generation, history) = (&catalog.generation, &catalog.generation.history);
        let (first_live, first_deleted) = match &self.after {
            None => (0, 0),
            Some((collection, id)) if collection.is_empty() => {
                (u32::MAX, history.deleted.partition_point(|other| other <= id.as_bytes()))
            }
            Some((collection, id)) => (generation.first_after(collection, id), 0),
        };
        let (collection, key) = parse_set_spec(&self.set);
        let scope = if self.set.is_empty() {
            generation.records()
        } else {
            generation.collection(&collection).map(|(_, own)| own.records.clone()).unwrap_or_default()
        };
        let scope = scope.start.max(first_live)..scope.end;
        let subset = key.map(|key| {
            let list = catalog.schema().facet(SUBSETS).map(|(number, _)| &generation.headings.lists[number]);
            let records = list.and_then(|list| Some(list.records(list.find(&key)?))).unwrap_or_default();
            records[records.partition_point(|record| *record < scope.start)..]
                .iter()
                .copied()
                .take_while(move |record| *record < scope.end)
        });
        let whole = subset.is_none().then_some(scope.clone());
        let is_due = |stamp: i64| (self.period.0..=self.period.1).contains(&stamp);
        let live = subset
            .into_iter()
            .flatten()
            .chain(whole.into_iter().flatten())
            .filter(move |&number| is_due(history.stamp(number)));
        let deleted = (first_deleted..history.deleted.len()).filter(move |&n| {
            let (stamp, mut sets) = history.deletion(n);
            is_due(stamp) && (self.set.is_empty() || sets.any(|set| set == self.set))
        });
        live.map(Item::Live).chain(deleted.map(Item::Deleted))
    }

    pub fn page(&self, catalog: &Catalog, with_metadata: bool) -> Result<Page> {
        let mut rest = self.items(catalog).peekable();
        let items: Vec<Item> =
            rest.by_ref().take(if with_metadata { RECORDS_A_PAGE } else { HEADERS_A_PAGE }).collect();
        let last =
            *items.last().ok_or_else(|| Condition("noRecordsMatch", "No record fits these arguments.".into()))?;
        let (given, has_more) = (self.cursor + items.len(), rest.peek().is_some());
        let total = if self.after.is_none() { given + rest.count() } else { self.total.max(given) };
        Ok(Page { next: has_more.then(|| self.token(catalog, last, given, total)), items, cursor: self.cursor, total })
    }
}
