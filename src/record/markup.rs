//! The three tags that format a title or a description. Everything else in them is literal.

use crate::text::strip_prefix_ignoring_case;

/// A stretch of text in one style, or a line break.
#[derive(Debug, PartialEq)]
pub enum Run<'t> {
    Text { text: &'t str, bold: bool, italic: bool },
    Break,
}

const TAGS: [&str; 7] = ["<b>", "</b>", "<i>", "</i>", "<br />", "<br/>", "<br>"];

/// Splits typed text into runs, so that a tag left open or closed twice cannot reach beyond its value.
pub fn runs(typed: &str) -> Vec<Run<'_>> {
    let (mut runs, mut start, mut bold, mut italic) = (Vec::new(), 0, false, false);
    for (at, _) in typed.match_indices(['<', '\n']) {
        let mut tags = TAGS.iter().chain(&["\n"]);
        let Some(&tag) = tags.find(|tag| strip_prefix_ignoring_case(&typed[at..], tag).is_some()) else { continue };
        if at > start {
            runs.push(Run::Text { text: &typed[start..at], bold, italic });
        }
        start = at + tag.len();
        match tag {
            "<b>" | "</b>" => bold = tag == "<b>",
            "<i>" | "</i>" => italic = tag == "<i>",
            _ => runs.push(Run::Break),
        }
    }
    if start < typed.len() {
        runs.push(Run::Text { text: &typed[start..], bold, italic });
    }
    runs
}

/// The text without its formatting, or `None` if it has none.
pub fn plain(typed: &str) -> Option<String> {
    memchr::memchr2(b'<', b'\n', typed.as_bytes())?;
    let texts = runs(typed).into_iter().map(|run| if let Run::Text { text, .. } = run { text } else { " " });
    let plain: String = texts.collect();
    (plain != typed).then(|| crate::text::single_spaced(&plain))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_three_tags_are_formatting() {
        assert_eq!(plain("<B>a</b><BR />b <u>c</u> 3 < 4").as_deref(), Some("a b <u>c</u> 3 < 4"));
        assert_eq!(plain("3 < 4"), None);
        assert_eq!(runs("</b><i>open"), [Run::Text { text: "open", bold: false, italic: true }]);
    }
}
