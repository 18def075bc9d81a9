//! Guided Search's rows as query text, and back.

use super::query::lex::{self, Kind, QUOTES};
use super::query::{Fault, Operator};
use crate::site::Schema;

/// One row of the form.
#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    /// What joins it to the rows above.
    pub operator: Operator,
    /// Such as `ti:` or `sh=`. Empty for the default index.
    pub code: String,
    pub how: Match,
    pub text: String,
}

/// How a row's text is taken.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Match {
    All,
    Any,
    Phrase,
    /// As the query language, which lets any search come back to the form.
    Syntax,
}

impl Match {
    /// Each way with its name in a URL and its label.
    pub const ALL: [(Self, &str, &str); 4] = [
        (Self::All, "all", "all words"),
        (Self::Any, "any", "any word"),
        (Self::Phrase, "phrase", "exact phrase"),
        (Self::Syntax, "syntax", "search syntax"),
    ];
}

impl Default for Row {
    fn default() -> Self {
        Self { operator: Operator::And, code: String::new(), how: Match::All, text: String::new() }
    }
}

/// The codes of the field menu with their labels.
pub fn fields(schema: &Schema) -> impl Iterator<Item = (String, String)> {
    schema.indexes.iter().flat_map(|index| {
        let words = (!index.words.is_empty() || !index.dates.is_empty())
            .then(|| (format!("{}:", index.code), index.name.clone()));
        let headings = (!index.headings.is_empty())
            .then(|| (format!("{}=", index.code), format!("{} (whole heading)", index.name)));
        words.into_iter().chain(headings)
    })
}

impl Row {
    /// A form that stands by itself wherever it is put. `None` if the row has no word.
    fn clause(&self, schema: &Schema) -> Option<String> {
        let text = self.text.trim();
        text.contains(char::is_alphanumeric).then_some(())?;
        let code = if self.code == format!("{}:", schema.indexes[0].code) { "" } else { &self.code };
        let unquoted = || crate::text::single_spaced(&text.replace(QUOTES, " "));
        let inside = match self.how {
            _ if code.ends_with('=') => format!("\"{}\"", unquoted()),
            Match::Syntax if lex::is_balanced(text) => text.to_owned(),
            Match::Phrase => format!("\"{}\"", unquoted()),
            how => {
                let paired = if text.matches(QUOTES).count().is_multiple_of(2) { text.to_owned() } else { unquoted() };
                let is_syntax = |word: &str| {
                    lex::is_boolean(word)
                        || word.starts_with("WITH")
                        || word.starts_with("NEAR")
                        || lex::code_at(word, schema).is_some()
                };
                let terms = paired.split(QUOTES).enumerate().flat_map(|(n, piece)| match n % 2 {
                    1 => vec![format!("\"{piece}\"")],
                    _ => piece
                        .split(|c: char| c.is_whitespace() || "()".contains(c))
                        .map(|word| if is_syntax(word) { format!("\"{word}\"") } else { word.into() })
                        .collect(),
                });
                terms
                    .filter(|term| term.contains(char::is_alphanumeric))
                    .collect::<Vec<_>>()
                    .join(if how == Match::Any { " OR " } else { " " })
            }
        };
        Some(format!("({code}{inside})"))
    }
}

/// The query that the rows ask for.
pub fn compose(rows: &[Row], schema: &Schema) -> Result<String, Fault> {
    let clauses: Vec<(Operator, String)> =
        rows.iter().filter_map(|row| Some((row.operator, row.clause(schema)?))).collect();
    match &clauses[..] {
        [] => Ok(String::new()),
        [(Operator::Not, _), ..] => {
            Err(Fault::new("“Not” takes records away from the rows above it, so fill in one of those too."))
        }
        [(_, only)] => Ok(only[1..only.len() - 1].into()),
        [(_, first), rest @ ..] => Ok(rest
            .iter()
            .fold(first.clone(), |query, (operator, clause)| format!("{query} {} {clause}", operator.name()))),
    }
}

/// The rows that would compose this query. One that no rows would give comes back whole, as search syntax.
pub fn decompose(query: &str, schema: &Schema) -> Vec<Row> {
    let query = query.trim();
    let row = |operator, inside: &str| {
        let (code, text) = inside.split_at(lex::code_at(inside, schema).map_or(0, |(_, length)| length));
        let readings = [
            (Match::Phrase, text.trim_matches('"').to_owned()),
            (Match::All, text.into()),
            (Match::Any, text.replace(" OR ", " ")),
            (Match::Syntax, text.into()),
        ];
        let mut rows = readings.into_iter().map(|(how, text)| Row { operator, code: code.to_lowercase(), how, text });
        rows.find(|row| row.clause(schema) == Some(format!("({inside})")))
    };
    let grouped = || {
        let (mut rows, mut operator, mut depth, mut start) = (Vec::new(), Operator::And, 0, 0);
        for token in lex::tokens(query, schema) {
            depth += i32::from(token.kind == Kind::Open) - i32::from(token.kind == Kind::Close);
            match (token.kind, depth) {
                (Kind::Open, 1) => start = token.at.end,
                (Kind::Close, 0) => rows.push(row(operator, &query[start..token.at.start])?),
                (_, 0) => operator = Operator::named(&query[token.at])?,
                _ => {}
            }
        }
        (compose(&rows, schema).ok()? == query).then_some(rows)
    };
    let whole = || {
        vec![row(Operator::And, query).unwrap_or(Row {
            how: if query.is_empty() { Match::All } else { Match::Syntax },
            text: query.into(),
            ..Row::default()
        })]
    };
    lex::is_balanced(query).then(grouped).flatten().unwrap_or_else(whole)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_come_back_as_they_went_in() {
        let row = |operator, code: &str, how, text: &str| Row { operator, code: code.into(), how, text: text.into() };
        let rows = [
            row(Operator::And, "", Match::All, "ore boat*"),
            row(Operator::Or, "ti:", Match::Any, "ferry \"car deck\""),
            row(Operator::Not, "sh=", Match::Phrase, "Dane County (Wisconsin)"),
        ];
        let query = compose(&rows, Schema::built_in()).unwrap();
        assert_eq!(query, r#"(ore boat*) OR (ti:ferry OR "car deck") NOT (sh="Dane County (Wisconsin)")"#);
        assert_eq!(decompose(&query, Schema::built_in()), rows);
        assert_eq!(
            compose(&[row(Operator::And, "an:", Match::All, "war and (ti:peace")], Schema::built_in()).unwrap(),
            r#"war "and" "ti:peace""#
        );
        assert_eq!(decompose("a NEAR2 b", Schema::built_in()), [row(Operator::And, "", Match::Syntax, "a NEAR2 b")]);
    }
}
