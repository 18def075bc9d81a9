//! The Media table: one row for each media object, joined to the records by local ID.

use foldhash::HashMap;

use super::media_columns::{Described, external};
use super::report::Place;
use super::row::Row;
use super::{Entry, Notes, Report, cell, rules};
use crate::record::media::{format_of_name, standard_format};
use crate::record::{MediaObject, Size, full_id, is_web_url, local_part};
use crate::text::{single_spaced, squash};

const RECORD_COLUMNS: [&str; 4] = ["identifierlocalid", "identiferlocalid", "localid", "resourceid"];

/// Whether a header is that of a Media table. A table of records would have a title.
pub fn recognises(headers: &[String]) -> bool {
    let has = |name: &str| headers.iter().any(|header| squash(header).ends_with(name));
    (has("mediaobjectid") || has("mediaderivatives")) && !has("title") && !has("titlemain")
}

struct Listed {
    place: Place,
    sequence: Option<u32>,
    object: MediaObject,
}

/// A collection's listed objects, by the ID of their record.
pub struct MediaTable<'c> {
    collection: &'c str,
    listed: HashMap<String, Vec<Listed>>,
}

impl<'c> MediaTable<'c> {
    pub fn new(collection: &'c str) -> Self {
        Self { collection, listed: HashMap::default() }
    }

    pub fn add(&mut self, row: &Row, notes: &mut Notes) {
        let mut cells: Vec<(String, String)> = Vec::new();
        for cell in &row.cells {
            cells.push((
                squash(&cell.column.header),
                single_spaced(&cell::clean(&cell.text, &cell.column.header, notes)),
            ));
        }
        let get = |name: &str| cells.iter().find(|(header, _)| header.ends_with(name)).map_or("", |(_, text)| text);
        let local = RECORD_COLUMNS.iter().map(|name| get(name)).find(|id| !id.is_empty()).unwrap_or("");
        let mut fault = |fix: String| notes.add(&rules::BAD_MEDIA, "", local).fix = Some(fix);
        let object = match get("mediaderivatives") {
            "" => Described {
                directory: get("medialocalpath"),
                object: get("mediaobjectid"),
                parts: get("medianumcomponents"),
                sizes: get("mediarelativesize"),
                format: get("mediadcformat"),
            }
            .read(&mut fault),
            listed => derivatives(listed, get("mediadcformat"), &mut fault),
        };
        let Some(mut object) = object else { return };
        object.label = Some(get("medialabel").to_owned()).filter(|label| !label.is_empty());
        for (header, text) in cells.iter().filter(|(header, _)| header.contains("rights")) {
            object.terms.add(text, header.ends_with("handle"));
        }
        let listed = Listed { place: row.place.clone(), sequence: get("sequenceno").parse().ok(), object };
        self.listed.entry(full_id(self.collection, local_part(self.collection, local))).or_default().push(listed);
    }

    /// Gives a record its listed objects, after any of its own Mediastring.
    pub fn attach(&mut self, entry: &mut Entry) {
        let Some(mut listed) = self.listed.remove(&entry.record.id) else { return };
        listed.sort_by_key(|listed| listed.sequence.unwrap_or(u32::MAX));
        let is_lone = listed.len() == 1 && listed[0].sequence.is_none();
        let first = listed[0].sequence.filter(|&first| first as usize == entry.record.media.len() + 1).unwrap_or(1);
        if let Some((broken, _)) =
            listed.iter().zip(first..).find(|(listed, n)| listed.sequence != Some(*n) && !is_lone)
        {
            let number = broken.sequence.map(|number| number.to_string()).unwrap_or_default();
            entry.notes.add(&rules::MEDIA_SEQUENCE, "MediaSequenceNo", &number).place = broken.place.clone();
        }
        entry.record.media.extend(listed.into_iter().map(|listed| entry.media_terms.apply(listed.object)));
    }

    pub fn report_unclaimed(self, report: &mut Report) {
        let mut unclaimed: Vec<_> =
            self.listed.iter().flat_map(|(id, listed)| listed.iter().map(move |one| (&one.place, id))).collect();
        unclaimed.sort_by_key(|(place, _)| (&place.file, place.row));
        for (place, id) in unclaimed {
            report.note(&rules::MEDIA_WITHOUT_RECORD, place.clone(), "Local ID", local_part(self.collection, id));
        }
    }
}

/// External media: `t: URL| r: URL`.
fn derivatives(cell: &str, format: &str, fault: &mut dyn FnMut(String)) -> Option<MediaObject> {
    let mut urls = Vec::new();
    for piece in cell.split(['|', '\u{1D}']).map(str::trim).filter(|piece| !piece.is_empty()) {
        let sized = piece.split_once(':').and_then(|(size, url)| Some((Size::parse(size.trim())?, url.trim())));
        match sized.unwrap_or((Size::Reference, piece)) {
            (size, url) if is_web_url(url) => urls.push((size, url.to_owned())),
            _ => fault(format!("“{piece}” is not a size and a URL, such as t: https://example.org/1.jpg")),
        }
    }
    let format = standard_format(format).unwrap_or(format_of_name(&urls.last()?.1).unwrap_or("image/jpeg").into());
    Some(external(urls, &format))
}
