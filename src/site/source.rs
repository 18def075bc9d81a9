//! The parts of a record that an index, a facet or a view draws on.

use std::borrow::Cow;
use std::fmt;

use serde::Deserialize;

use super::Schema;
use crate::record::free_date::CIRCA;
use crate::record::{Detail, Record, Value};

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

    /// Gives each text whose words this source indexes. No phrase runs from one into the next.
    pub fn each_text<'r>(&self, record: &'r Record, schema: &'r Schema, mut emit: impl FnMut(Cow<'r, str>)) {
        if self.field == ID {
            return emit(record.id.as_str().into());
        }
        for value in record.values.iter().filter(|value| self.selects(value)) {
            match (self.part, &value.detail) {
                (Part::Whole, Detail::Role(role)) => emit(format!("{}: {role}", value.text).into()),
                (Part::Whole, Detail::Affiliation(_) | Detail::Link(_)) => emit(value.full_text().into()),
                (Part::Whole, Detail::Date { .. }) => emit(value.text.trim_start_matches(CIRCA).into()),
                (Part::Whole | Part::Name, _) => emit(value.text.as_str().into()),
                (Part::Role, Detail::Role(text)) | (Part::Affiliation, Detail::Affiliation(text)) => emit(text.into()),
                (Part::Code, Detail::Code(code)) => {
                    let term = schema.vocabulary_of(&value.field).and_then(|vocabulary| vocabulary.find(code));
                    term.into_iter().flat_map(|term| term.all_codes()).for_each(|code| emit(code.into()));
                }
                _ => {}
            }
            if matches!(value.scheme.as_str(), "ISBN" | "ISSN") {
                let number = value.text.chars().take_while(|c| c.is_ascii_digit() || "xX- ".contains(*c));
                emit(number.filter(char::is_ascii_alphanumeric).collect());
            }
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
    pub fn each_heading<'r>(&self, record: &'r Record, schema: &'r Schema, mut emit: impl FnMut(Cow<'r, str>)) {
        self.each_text(record, schema, &mut emit);
        for value in record.values.iter().filter(|value| self.part == Part::Whole && self.selects(value)) {
            if matches!(value.detail, Detail::Link(_)) {
                emit(value.text.as_str().into());
            }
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
