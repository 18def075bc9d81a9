//! MARC 21 bibliographic records in MARCXML.

use super::{Element, Records, joined};
use crate::ingest::row::Row;

/// Tags whose subfields, joined by spaces, go into one target.
const PLAIN: [(&[&str], &str, &str); 21] = [
    (&["130", "240", "242", "246", "740"], "abnp", "other_title"),
    (&["020"], "a", "identifier:ISBN"),
    (&["022"], "a", "identifier:ISSN"),
    (&["010", "024", "028"], "a", "identifier"),
    (&["050", "090", "099"], "ab", "identifier:CallNo"),
    (&["524"], "a", "identifier:bibliographicCitation"),
    (&["300", "340"], "abce", "format"),
    (&["250", "255", "502", "511", "518", "520", "545"], "abc", "description"),
    (&["505"], "agrt", "description:TableOfContents"),
    (&["500", "504", "508", "530", "533", "538", "546", "550", "588"], "a", "note"),
    (&["506"], "au", "rights_terms"),
    (&["540"], "au", "rights"),
    (&["542"], "adf", "rights_ownership"),
    (&["534", "786"], "atnc", "source"),
    (&["440", "490", "830"], "a", "is_part_of"),
    (&["773"], "atno", "is_part_of"),
    (&["774"], "atno", "has_part"),
    (&["776"], "atno", "other_format"),
    (&["780", "785", "787"], "atno", "relation"),
    (&["852"], "ab", "institution"),
    (&["522"], "a", "coverage:Spatial"),
];

pub(super) fn read<'s>(records: &mut Records<'_, 's>, marc: &Element) -> Row<'s> {
    let mut row = records.row("MARCXML");
    let roles = &records.file.site.schema.roles;
    let mut add = |target: &str, text: &str| records.add(&mut row, target, text);
    let control =
        |tag| marc.children("controlfield").find(|field| field.attribute("tag") == tag).map_or("", |field| &field.text);
    add("local_id", control("001"));
    add("update", control("005").get(..8).unwrap_or(""));
    let (mut has_date, mut has_language, mut has_type) = (false, false, false);
    for field in marc.children("datafield") {
        let tag = field.attribute("tag");
        let text = |codes: &str| tidy(&joined(subfields(field, codes), " ")).to_owned();
        match tag {
            "245" => add("title", &text("abfknp").replace(" : ", ": ")),
            "100" | "110" | "111" | "700" | "710" | "711" | "720" => {
                let coded =
                    subfields(field, "4").filter_map(|code| roles.recognise(code)).map(|role| role.name.as_str());
                let creates = tag.starts_with('1') || subfields(field, "4").any(|code| code == "cre");
                let mut named: Vec<&str> =
                    subfields(field, if tag.ends_with("11") { "j" } else { "e" }).map(tidy).collect();
                if named.is_empty() {
                    named.extend(coded.filter(|role| !matches!(*role, "Creator" | "Contributor")));
                }
                named.extend(named.is_empty().then_some(""));
                for role in named {
                    let target = format!("{}:{role}", if creates { "creator" } else { "contributor" });
                    add(if role == "Submitter" { "submitter" } else { &target }, &text("abcdq"));
                }
            }
            "260" | "264" => {
                let mut place = String::new();
                for subfield in field.children("subfield") {
                    match subfield.attribute("code") {
                        "a" => place = joined([&*place, tidy(&subfield.text)], "; "),
                        "b" => add("publisher", &joined([&*std::mem::take(&mut place), tidy(&subfield.text)], ": ")),
                        _ => {}
                    }
                }
                add("publisher", &place);
                has_date |= !text("c").is_empty();
                subfields(field, "c").for_each(|date| add("date", tidy(date)));
            }
            "041" => {
                has_language = true;
                // Older records run their codes together.
                let codes = subfields(field, "ad").flat_map(|codes| codes.as_bytes().chunks(3));
                codes.for_each(|code| add("language", &String::from_utf8_lossy(code)));
            }
            "655" if text("2") == "dct" => {
                has_type = true;
                add("type", &text("a"));
            }
            "600" | "610" | "611" | "630" | "648" | "650" | "651" | "653" | "655" | "662" | "752" => {
                let main = text(if tag < "648" { "abcdnpqt" } else { "a" });
                let divisions = subfields(field, if matches!(tag, "662" | "752") { "bcd" } else { "vxyz" }).map(tidy);
                let scheme = match (field.attribute("ind2"), &*text("2")) {
                    ("0", _) if tag != "653" => "LCSH".into(),
                    ("2", _) if tag != "653" => "MeSH".into(),
                    (_, "lctgm" | "gmgpc") => "TGM".into(),
                    (_, source) => source.to_owned(),
                };
                let heading = joined([&*main].into_iter().chain(divisions), "--");
                match tag {
                    "648" => add("coverage:Temporal", &heading),
                    "662" | "752" => add("coverage:Spatial", &heading),
                    _ => add(&format!("subject:{scheme}"), &heading),
                }
            }
            "034" => [("coverage:DecLat", "f"), ("coverage:DecLong", "d")]
                .iter()
                .filter(|(_, code)| text(code).contains('.'))
                .for_each(|(target, code)| {
                    add(target, &text(code).parse::<f64>().map(|degrees| degrees.to_string()).unwrap_or_default())
                }),
            "856" => {
                add("format:MIME", &text("q"));
                let target =
                    if text("3yz").to_lowercase().contains("thumbnail") { "thumb_file" } else { "identifier:URL" };
                subfields(field, "u").for_each(|url| add(target, url));
            }
            _ => PLAIN
                .iter()
                .filter(|(tags, ..)| tags.contains(&tag))
                .for_each(|(_, codes, target)| add(target, &text(codes))),
        }
    }
    let fixed = control("008");
    let year = fixed.get(7..11).filter(|year| year.starts_with(['1', '2']));
    let language = fixed.get(35..38).filter(|code| code.bytes().all(|byte| byte.is_ascii_lowercase()));
    add("date", year.filter(|_| !has_date).unwrap_or(""));
    add("language", language.filter(|code| !has_language && !["und", "zxx"].contains(code)).unwrap_or(""));
    let kind = match marc.text_of("leader").and_then(|leader| leader.chars().nth(6)) {
        Some('a' | 'c' | 'd' | 't') => "Text",
        Some('e' | 'f' | 'k') => "StillImage",
        Some('g') => "MovingImage",
        Some('i' | 'j') => "Sound",
        Some('m') => "InteractiveResource",
        Some('o' | 'p') => "Collection",
        Some('r') => "PhysicalObject",
        _ => "",
    };
    add("type", if has_type { "" } else { kind });
    row
}

fn subfields<'e>(field: &'e Element, codes: &str) -> impl Iterator<Item = &'e str> {
    let wanted =
        move |subfield: &&Element| subfield.attribute("code").len() == 1 && codes.contains(subfield.attribute("code"));
    field.children("subfield").filter(wanted).map(|subfield| subfield.text.as_str())
}

/// Drops the punctuation that cataloguing rules put before the next element, but not an abbreviation's full stop.
fn tidy(text: &str) -> &str {
    let text = text.trim_end_matches([' ', '/', ':', ';', ',', '=']);
    let Some(before) = text.strip_suffix('.') else { return text };
    let word = before.rsplit(|c: char| !c.is_alphabetic()).next().unwrap_or("");
    let is_abbreviation = matches!(word.chars().count(), 1..=3) || before.ends_with('.') || before.contains(". ");
    if is_abbreviation && !word.is_empty() { text } else { before }
}
