//! Typed words: wildcards, plurals, and the phrases that punctuation makes.

use super::Query;
use crate::text::{each_word, fold, is_ideograph, is_word_char, other_numbers, plurals};

/// The most characters that `?` stands for.
const MOST_FOR_ANY: usize = 9;

/// What one position of a phrase may hold.
#[derive(Clone, Debug, PartialEq)]
pub enum Pattern {
    /// The typed word, and its other numbers, which rank below it.
    Word { typed: String, others: Vec<String> },
    /// Folded letters with `#` or `?` inside them, or `*` at the end.
    Wildcard(String),
}

impl Pattern {
    fn exactly(word: &str) -> Self {
        Self::Word { typed: word.into(), others: Vec::new() }
    }

    /// Whether an indexed word fits.
    pub fn matches(&self, word: &str) -> bool {
        match self {
            Self::Word { typed, others } => typed == word || others.iter().any(|other| other == word),
            Self::Wildcard(pattern) => fits(pattern, word),
        }
    }
}

/// Follows every way of reading the pattern at once, so that many marks cost no more than a few.
fn fits(pattern: &str, word: &str) -> bool {
    if let Some(start) = pattern.strip_suffix('*').filter(|start| !start.contains(['#', '?'])) {
        return word.starts_with(start);
    }
    let word: Vec<char> = word.chars().collect();
    let mut reached = vec![0];
    for mark in pattern.chars() {
        reached = match mark {
            _ if reached.is_empty() => return false,
            '*' => return true,
            '?' => (0..=word.len())
                .filter(|end| reached.iter().any(|at| (*at..=at + MOST_FOR_ANY).contains(end)))
                .collect(),
            _ => reached
                .iter()
                .filter(|&&at| word.get(at).is_some_and(|&c| mark == '#' || c == mark))
                .map(|at| at + 1)
                .collect(),
        };
    }
    reached.contains(&word.len())
}

/// Words in quotation marks: exact, in order, and every mark is punctuation. `None` if there is no word.
pub fn quoted(index: usize, text: &str) -> Option<Query> {
    let mut phrase = Vec::new();
    each_word(text, |word| phrase.extend((!word.is_part).then(|| Pattern::exactly(word.text))));
    with_joined_number(index, text, phrase)
}

/// A run of text without spaces. `None` if there is no word in it.
pub fn unquoted(index: usize, text: &str, with_plurals: bool) -> Option<Query> {
    let chars: Vec<char> = fold(text).chars().filter(|&c| c != '\'').collect();
    let is_letter = |at: usize| chars.get(at).is_some_and(|&c| is_word_char(c) && !is_ideograph(c));
    let (mut phrase, mut at) = (Vec::new(), 0);
    while at < chars.len() {
        let start = at;
        at += 1;
        if is_ideograph(chars[start]) && is_word_char(chars[start]) {
            phrase.push(Pattern::exactly(&chars[start].to_string()));
        } else if is_letter(start) {
            // `#` and `?` are wildcards only between letters.
            while let Some(next) =
                (at..chars.len()).find(|&next| !matches!(chars[next], '#' | '?')).filter(|&next| is_letter(next))
            {
                at = next + 1;
            }
            let word: String = chars[start..at].iter().collect();
            let ends_with = |mark| chars.get(at) == Some(&mark) && !chars.get(at + 1).is_some_and(|&c| is_word_char(c));
            phrase.push(match word {
                _ if ends_with('*') && word.chars().filter(|&c| is_word_char(c)).count() >= 2 => {
                    Pattern::Wildcard(word + "*")
                }
                _ if word.contains(['#', '?']) => Pattern::Wildcard(word),
                _ => Pattern::Word { others: if ends_with('+') { plurals(&word) } else { Vec::new() }, typed: word },
            });
        }
    }
    if let ([Pattern::Word { typed, others }], true) = (&mut phrase[..], with_plurals) {
        *others = other_numbers(typed);
    }
    with_joined_number(index, text, phrase)
}

/// An ISBN or ISSN typed with hyphens also finds one catalogued without.
fn with_joined_number(index: usize, text: &str, phrase: Vec<Pattern>) -> Option<Query> {
    let joined = text.replace(['-', '‐', '–', ' '], "").to_ascii_lowercase();
    let is_number =
        matches!(joined.len(), 8 | 10 | 13) && joined.trim_end_matches('x').bytes().all(|byte| byte.is_ascii_digit());
    match phrase.len() {
        0 => None,
        2.. if is_number => Some(Query::Any(
            [phrase, vec![Pattern::exactly(&joined)]].map(|phrase| Query::Words { index, phrase }).into(),
        )),
        _ => Some(Query::Words { index, phrase }),
    }
}
