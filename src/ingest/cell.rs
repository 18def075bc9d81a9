//! Cleans a cell and splits it into its values.

use std::borrow::Cow;

use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use super::{Notes, rules};
use crate::site::Profile;

/// FileMaker's mark between the repetitions of a field.
const REPEAT: char = '\u{1D}';
/// FileMaker's line break.
const LINE_BREAK: char = '\u{0B}';

/// The cell in composed form, with `\n` for every line break and no control character but a repeat mark.
pub fn clean<'t>(text: &'t str, column: &str, notes: &mut Notes) -> Cow<'t, str> {
    let is_odd = |c: char| c.is_control() || matches!(c, '\u{A0}' | '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}');
    let is_plain_ascii = text.bytes().all(|byte| (b' '..=b'~').contains(&byte));
    if is_plain_ascii || (!text.contains(is_odd) && is_nfc_quick(text.chars()) == IsNormalized::Yes) {
        return text.into();
    }
    let mut unexpected = false;
    let spaced = |c: char| match c {
        '\n' | '\r' | LINE_BREAK => '\n',
        REPEAT => c,
        '\t' | '\u{A0}' | '\u{1A}' => ' ',
        _ if is_odd(c) => {
            unexpected = true;
            ' '
        }
        _ => c,
    };
    let cleaned: String = text.replace("\r\n", "\n").nfc().filter(|&c| c != '\u{FEFF}').map(spaced).collect();
    if unexpected {
        notes.add(&rules::CONTROL_CHARACTER, column, text);
    }
    cleaned.into()
}

/// The trimmed values of a repeatable cell. A backslash before a separator makes it text.
pub fn values<'t>(text: &'t str, profile: &Profile, is_list: bool) -> Vec<Cow<'t, str>> {
    let lists = if is_list && !is_structured(text) { &profile.list_separators[..] } else { &[] };
    let starts = |separator: &String| separator.as_bytes()[0];
    let (mut values, mut start, mut depth) = (Vec::new(), 0, 0_usize);
    let mut push = |value: &'t str| {
        // CONTENTdm ends every controlled term with a semicolon, even a lone one.
        let unended =
            value.trim().strip_suffix(';').filter(|rest| !profile.list_separators.is_empty() && !ends_in_entity(rest));
        let value = unended.unwrap_or(value).trim();
        let escaped = profile.separators.iter().filter(|_| value.contains('\\'));
        let value = escaped
            .fold(Cow::from(value), |value, separator| value.replace(&format!("\\{separator}"), separator).into());
        values.extend(Some(value).filter(|value| !value.is_empty()));
    };
    let balanced = lists.is_empty() || text.matches('(').count() == text.matches(')').count();
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'(' if balanced => depth += 1,
            b')' => depth = depth.saturating_sub(1),
            _ => {}
        }
        let found = |separator: &&String| starts(separator) == byte && text[at..].starts_with(separator.as_str());
        let hard = profile.separators.iter().find(found).filter(|_| !text[..at].ends_with('\\'));
        let soft = || lists.iter().find(found).filter(|_| depth == 0 && !ends_in_entity(&text[..at]));
        let length = if byte == REPEAT as u8 { Some(1) } else { hard.or_else(soft).map(String::len) };
        if let Some(length) = length.filter(|_| at >= start) {
            push(&text[start..at]);
            start = at + length;
        }
    }
    push(&text[start..]);
    values
}

/// The one value of a cell that does not repeat.
pub fn whole(text: &str) -> Cow<'_, str> {
    let text = text.trim_matches(|c: char| c.is_whitespace() || c == REPEAT);
    if text.contains(REPEAT) { text.replace(REPEAT, " ").into() } else { text.into() }
}

/// Whether a cell says yes or no.
pub fn yes_or_no(text: &str) -> Option<bool> {
    match text.trim().trim_end_matches('.').to_lowercase().as_str() {
        "y" | "yes" | "true" | "1" => Some(true),
        "n" | "no" | "false" | "0" => Some(false),
        _ => None,
    }
}

/// The parts of a DCMI Point, Box or Period, such as `name=Perth; east=115.8; north=-31.9`.
pub fn component<'t>(text: &'t str, name: &str) -> Option<&'t str> {
    let parts = text.split(';').filter_map(|part| part.split_once('='));
    parts.into_iter().find(|(key, _)| key.trim().eq_ignore_ascii_case(name)).map(|(_, value)| value.trim())
}

fn is_structured(text: &str) -> bool {
    text.contains('=') && ["east", "northlimit", "start", "end"].iter().any(|name| component(text, name).is_some())
}

/// The semicolon of `&amp;` separates nothing.
fn ends_in_entity(before: &str) -> bool {
    let name = before.bytes().rev().take(8).take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b'#').count();
    name > 1 && before[..before.len() - name].ends_with('&')
}
