//! METS: one object, described by one of its sections, with the pictures of its structure map.

use foldhash::HashMap;

use super::{Element, Records};
use crate::ingest::row::Row;
use crate::record::is_web_url;

pub(super) fn read<'s>(records: &mut Records<'_, 's>, mets: &Element) -> Option<Row<'s>> {
    let maps = mets.find("structMap/div");
    let named: Vec<&str> = maps.iter().flat_map(|top| top.attribute("DMDID").split(' ')).collect();
    let mut descriptions: Vec<(bool, &Element)> = Vec::new();
    for section in mets.children("dmdSec") {
        let is_named = named.contains(&section.attribute("ID"));
        descriptions.extend(section.find("mdWrap/xmlData").into_iter().map(|data| (is_named, data)));
    }
    // The other sections describe the object's pages, or say the same in a poorer format.
    let best = descriptions.iter().rev().max_by_key(|(is_named, data)| (*is_named, data.child("mods").is_some()));
    let mut row = match best {
        Some((_, data)) => records.unwrap(data)?,
        None => records.row("METS"),
    };
    if row.field("title").next().is_none() {
        records.add(&mut row, "title", mets.attribute("LABEL"));
    }
    for submitter in mets.children("amdSec").flat_map(|section| section.descendants("submitter")) {
        records.add(&mut row, "submitter", submitter.text_of("agent/agentName").unwrap_or(""));
    }
    row.known_as = Some(mets.attribute("OBJID").to_owned()).filter(|id| !id.is_empty());

    let mut files = HashMap::default();
    for group in mets.descendants("fileGrp") {
        for file in group.children("file") {
            let usage =
                [file, group].map(|element| element.attribute("USE")).into_iter().find(|usage| !usage.is_empty());
            files.insert(file.attribute("ID"), (file, usage.unwrap_or("").to_lowercase()));
        }
    }
    // A second map, such as the table of contents beside the pages, points at the same files.
    let mut divisions = mets.children("structMap").map(|map| map.descendants("div"));
    let divisions = divisions.find(|divisions| divisions.iter().any(|division| division.child("fptr").is_some()));
    for division in divisions.unwrap_or_default() {
        let mut page = Row::new(row.place.at(division.line), row.profile);
        for (file, usage) in division.children("fptr").filter_map(|pointer| files.get(pointer.attribute("FILEID"))) {
            let location = file.child("FLocat").map_or("", |location| location.attribute("href"));
            let format = file.attribute("MIMETYPE");
            let target = match usage.as_str() {
                "thumb" | "thumbnail" | "thumbs" | "thumbnail image" => "thumb_file",
                "reference" | "default" | "reference image" | "access" => "small_file",
                "icon" | "min" | "visualrepresentation" => continue,
                _ if format.starts_with("text/") || format.ends_with("xml") => continue,
                // No browser shows a TIFF from another server.
                _ if is_web_url(location) && format == "image/tiff" => continue,
                _ => "file",
            };
            if page.cells.iter().all(|cell| cell.column.header != target) {
                records.add(&mut page, target, location.trim_start_matches("file://"));
                records.add(&mut page, "format", format);
            }
        }
        if !page.cells.is_empty() {
            records.add(&mut page, "title", division.attribute("LABEL"));
            row.children.push(page);
        }
    }
    Some(row)
}
