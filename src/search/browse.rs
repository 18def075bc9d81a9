//! A–Z lists of headings, and completions from them.

use std::ops::Range;

use super::Catalog;
use super::facets::largest;

/// One facet's headings in one collection or in all, by place from 0.
pub struct Listing<'c> {
    catalog: &'c Catalog,
    facet: usize,
    /// A collection's ordinals and counts. The whole site has every ordinal, so it needs no such list.
    own: Option<&'c [(u32, u32)]>,
}

impl Catalog {
    /// An index's folded words or headings in order: some that come `before` the start, and some `from` it.
    pub fn terms_around(
        &self,
        index: usize,
        whole: bool,
        start: &str,
        before: usize,
        from: usize,
    ) -> anyhow::Result<Vec<String>> {
        let lookup = super::engine::Lookup {
            generation: &self.generation,
            schema: self.schema(),
            limits: &self.site.settings.limits,
        };
        lookup.terms_around(index, whole, start, before, from)
    }

    /// `None` if there is no such collection.
    pub fn listing(&self, facet: usize, collection: Option<&str>) -> Option<Listing<'_>> {
        let scope = &self.scopes[self.scope(collection)?];
        let list = &self.generation.headings.lists[facet];
        let count = |ordinal| {
            let before = |end: u32| list.records(ordinal).partition_point(|&record| record < end) as u32;
            (ordinal, before(scope.records.end) - before(scope.records.start))
        };
        let own = collection.map(|_| {
            &scope.headings[facet].get_or_init(|| (0..list.len()).map(count).filter(|(_, count)| *count > 0).collect())
                [..]
        });
        Some(Listing { catalog: self, facet, own })
    }
}

impl Listing<'_> {
    fn list(&self) -> &crate::index::headings::HeadingList {
        &self.catalog.generation.headings.lists[self.facet]
    }

    fn key_of(&self, text: &str) -> String {
        self.catalog.schema().facets[self.facet].key_of(text, self.catalog.schema())
    }

    fn place_of(&self, ordinal: u32) -> usize {
        self.own.map_or(ordinal as usize, |own| own.partition_point(|(other, _)| *other < ordinal))
    }

    pub fn len(&self) -> usize {
        self.place_of(self.list().len())
    }

    /// The place of the first heading that does not file before the text.
    pub fn seek(&self, text: &str) -> usize {
        self.place_of(self.list().seek(&self.key_of(text)))
    }

    /// The ordinals and counts at these places.
    pub fn at(&self, places: Range<usize>) -> impl Iterator<Item = (u32, u32)> {
        (places.start..places.end.min(self.len())).map(|place| match self.own {
            Some(own) => own[place],
            None => (place as u32, self.list().records(place as u32).len() as u32),
        })
    }

    /// The commonest headings that begin with the text.
    pub fn completions(&self, text: &str, most: usize) -> Vec<(u32, u32)> {
        let ordinals = self.list().starting(&self.key_of(text));
        largest(self.at(self.place_of(ordinals.start)..self.place_of(ordinals.end)), most)
    }
}
