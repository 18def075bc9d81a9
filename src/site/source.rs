//! The parts of a record that an index, a facet or a view draws on.

use std::fmt;

use serde::Deserialize;

use super::Schema;
use crate::record::free_date::CIRCA;
use crate::record::{Detail, Value};

/// The source that stands for a record's full ID.
pub const ID: &str = "id";

/// `field`, `field:Scheme` or `field.part`.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub struct Source {
    pub field: String,
    pub scheme: Option<String>,
    part: Part,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Part {
    Whole,
    Name,
    Role,
    Affiliation,
    Code,
}

const PARTS: [(&str, Part); 4] =
    [("name", Part::Name), ("role", Part::Role), ("affiliation", Part::Affiliation), ("code", Part::Code)];

impl Source {
    pub fn selects(&self, value: &Value) -> bool {
        value.field == self.field && self.scheme.as_ref().is_none_or(|scheme| value.scheme == scheme)
    }

    /// Gives each text of a value whose words this source indexes. No phrase runs from one into the next.
    pub fn each_text(&self, value: &Value, schema: &Schema, mut emit: impl FnMut(&str)) {
        if !self.selects(value) {
            return;
        }
        match (self.part, &value.detail) {
            (Part::Whole, Detail::Role(role)) => emit(&[&value.text, ": ", role].concat()),
            (Part::Whole, Detail::Affiliation(_) | Detail::Link(_)) => emit(&value.full_text()),
            (Part::Whole, Detail::Date { .. }) => emit(value.text.trim_start_matches(CIRCA)),
            (Part::Whole | Part::Name, _) => emit(&value.text),
            (Part::Role, Detail::Role(text)) | (Part::Affiliation, Detail::Affiliation(text)) => emit(text),
            (Part::Code, Detail::Code(code)) => {
                let term = schema.vocabulary_of(&value.field).and_then(|vocabulary| vocabulary.find(code));
                term.into_iter().flat_map(|term| term.all_codes()).for_each(|code| emit(code));
            }
            _ => {}
        }
        if matches!(value.scheme.as_str(), "ISBN" | "ISSN") {
            emit(&value.standard_number());
        }
    }

    /// What a value files under in a facet. Empty where it lacks the part.
    pub fn heading_of<'v>(&self, value: &'v Value) -> &'v str {
        match (self.part, &value.detail) {
            (Part::Role, Detail::Role(text)) | (Part::Affiliation, Detail::Affiliation(text)) => text,
            (Part::Role | Part::Affiliation, _) => "",
            (_, Detail::Code(code)) => code,
            _ => &value.text,
        }
    }

    /// Gives each text that `code=` compares as a whole.
    pub fn each_heading(&self, value: &Value, schema: &Schema, mut emit: impl FnMut(&str)) {
        self.each_text(value, schema, &mut emit);
        if self.part == Part::Whole && self.selects(value) && matches!(value.detail, Detail::Link(_)) {
            emit(&value.text);
        }
    }
}

impl TryFrom<String> for Source {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let (rest, scheme) = text.split_once(':').map_or((&*text, None), |(rest, scheme)| (rest, Some(scheme.into())));
        let Some((field, name)) = rest.split_once('.') else {
            return Ok(Self { field: rest.into(), scheme, part: Part::Whole });
        };
        let part = PARTS.iter().find(|(known, _)| *known == name);
        let part = part.ok_or(format!("`{text}`: a field's parts are name, role, affiliation and code"))?.1;
        Ok(Self { field: field.into(), scheme, part })
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.field)?;
        PARTS.iter().filter(|(_, part)| *part == self.part).try_for_each(|(name, _)| write!(f, ".{name}"))?;
        self.scheme.iter().try_for_each(|scheme| write!(f, ":{scheme}"))
    }
}
