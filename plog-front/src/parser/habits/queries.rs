//! Translates a whole query of Cypher or SQL to a loop that prints its rows.
//!
//! `MATCH (a)-[:KNOWS]->(b) RETURN a, count(*) AS n` becomes
//! `for a, b in a KNOWS-> b in G group by a with n = count() { print("%v %v\n", a, n); }`.

use super::clauses::{Column, texts};
use super::expressions::Translator;
use super::patterns::Pattern;
use super::{Habit, LONGEST, is_statement};
use crate::lexer::TokenKind as T;
use crate::parser::quotation::Tokens;
use crate::parser::{Form, Parser};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Word {
    Match,
    OptionalMatch,
    Unwind,
    Create,
    From,
    Where,
    GroupBy,
    /// `WITH` or `RETURN`
    Project,
    Select,
    Having,
    OrderBy,
    Skip,
    Limit,
    /// One that has no translation.
    Other,
}

const WORDS: [(&[&str], Word); 21] = [
    (&["match"], Word::Match),
    (&["optional", "match"], Word::OptionalMatch),
    (&["unwind"], Word::Unwind),
    (&["create"], Word::Create),
    (&["merge"], Word::Create),
    (&["from"], Word::From),
    (&["where"], Word::Where),
    (&["group", "by"], Word::GroupBy),
    (&["with"], Word::Project),
    (&["return"], Word::Project),
    (&["select"], Word::Select),
    (&["having"], Word::Having),
    (&["order", "by"], Word::OrderBy),
    (&["skip"], Word::Skip),
    (&["offset"], Word::Skip),
    (&["limit"], Word::Limit),
    (&["join"], Word::Other),
    (&["union"], Word::Other),
    (&["set"], Word::Other),
    (&["delete"], Word::Other),
    (&["detach"], Word::Other),
];

/// The order in which SQL's clauses take effect.
const SQL_ORDER: [Word; 9] = [
    Word::From,
    Word::Other,
    Word::Where,
    Word::GroupBy,
    Word::Select,
    Word::Having,
    Word::OrderBy,
    Word::Skip,
    Word::Limit,
];

const CYPHER: &str = "this is Cypher, and not PLOG";

/// A clause's first word, and the tokens after it.
type Clause = (Word, Tokens);

impl Parser<'_> {
    /// The statement that the next token is in, if it is a query of Cypher or SQL.
    pub(super) fn foreign_query(&self) -> Option<Habit> {
        let start = self.unit.start;
        let end = self.end_of_level(start);
        let mut clauses = self
            .clauses_in(start..end)
            .filter(|_| self.unit.form != Form::Element && self.kind_at(start) != T::Return)?;
        let (first, body) = clauses[0].clone();
        let whole = start..end + usize::from(self.kind_at(end) == T::Semicolon);
        let is_capitals = self.text_at(start).bytes().all(|letter| letter.is_ascii_uppercase());
        // A program may have a `match` or a `select` of its own.
        let is_call = self.after_token(body.start) == Some(end);
        let has_pattern = self.kind_at(body.start) == T::OpenParen && Pattern::read(self, body.start).is_some();
        let message = match first {
            Word::Match | Word::OptionalMatch | Word::Create if is_capitals || has_pattern && !is_call => CYPHER,
            Word::Unwind | Word::Project if is_capitals => CYPHER,
            Word::Select if clauses.iter().any(|(word, _)| *word == Word::From) => {
                clauses.sort_by_key(|(word, _)| SQL_ORDER.iter().position(|known| known == word));
                "this is SQL, and not PLOG"
            }
            _ => return None,
        };
        // Of a query that has a clause with no translation, the clauses before that one are shown.
        let short = clauses.iter().take_while(|(_, body)| body.len() <= LONGEST).count();
        let translate = |count| Some((count, Query::new(self).translate(&clauses[..count])?));
        let parses = |(_, (_, mended)): &(_, (_, String))| {
            self.unit.form == Form::Question || is_statement(mended) || is_statement(&format!("{mended};"))
        };
        let habit = match (1..=short).rev().filter_map(translate).find(parses) {
            Some((count, (_, mended))) if count < clauses.len() => {
                Habit::new(whole, "a query is a loop, and its first clauses are", &mended)
            }
            Some((_, (_, mended))) if self.unit.form == Form::Item => {
                Habit::new(whole, "in a function such as `main`, write", &mended)
            }
            Some((_, (advice, mended))) => Habit::new(whole, advice, &mended),
            None => Habit::new(whole, "a query is a loop, as in", "for a, b in a knows-> b in G where a != b { }"),
        };
        Some(habit.called(message))
    }

    /// `None` unless a clause starts the tokens.
    fn clauses_in(&self, tokens: Tokens) -> Option<Vec<Clause>> {
        let mut clauses: Vec<Clause> = Vec::new();
        for position in self.positions_at_level(tokens.start).take(LONGEST) {
            // So `a.limit` and the second word of `STARTS WITH` start no clause.
            let may_start = clauses.last().is_none_or(|(_, body)| {
                let before = position - 1;
                let is_after_operand = self.ends_operand(before) || self.kind_at(before) == T::Star;
                position > body.start
                    && is_after_operand
                    && !self.is_word(before, "starts")
                    && !self.is_word(before, "ends")
            });
            match WORDS.iter().find(|(words, _)| may_start && self.spells(position, words)) {
                Some((words, word)) => {
                    if let Some((_, body)) = clauses.last_mut() {
                        body.end = position;
                    }
                    clauses.push((*word, position + words.len()..tokens.end));
                }
                None if clauses.is_empty() => return None,
                None => {}
            }
        }
        Some(clauses).filter(|clauses| !clauses.is_empty())
    }
}

/// A header as it is put together. Each method gives `None` if its clause has no translation.
struct Query<'p> {
    parser: &'p Parser<'p>,
    translator: Translator<'p>,
    header: Vec<String>,
    /// What the last `WITH`, `RETURN` or `SELECT` lists.
    columns: Vec<Column>,
    /// The keys of SQL's `GROUP BY`.
    keys: Vec<Column>,
    /// Whether only the columns' names are left.
    is_grouped: bool,
}

impl<'p> Query<'p> {
    fn new(parser: &'p Parser<'p>) -> Self {
        Query {
            parser,
            translator: Translator::new(parser),
            header: Vec::new(),
            columns: Vec::new(),
            keys: Vec::new(),
            is_grouped: false,
        }
    }

    /// Gives the advice, and the text.
    fn translate(mut self, clauses: &[Clause]) -> Option<(&'static str, String)> {
        let graph = self.parser.nearest_graph();
        let mut clauses = clauses.iter().cloned().peekable();
        while let Some((word, body)) = clauses.next() {
            match word {
                Word::Match | Word::OptionalMatch => {
                    let condition = clauses.next_if(|(word, _)| *word == Word::Where).map(|(_, condition)| condition);
                    let (variables, pattern) = self.pattern(body, condition)?;
                    if self.parser.unit.form == Form::Question {
                        return Some(("give only the pattern, with any columns after `--show`", pattern));
                    }
                    if word == Word::OptionalMatch {
                        let last = variables.last()?;
                        let advice = "for an optional match, make a list or an aggregate, which may be empty";
                        return Some((advice, format!("[{last} for {last} in {pattern} in {graph}]")));
                    }
                    self.header.push(if variables.is_empty() {
                        format!("where exists({pattern} in {graph})")
                    } else {
                        format!("for {} in {pattern} in {graph}", variables.join(", "))
                    });
                }
                Word::Create if self.header.is_empty() && clauses.peek().is_none() => {
                    let elements = Pattern::read(self.parser, body.start)?.elements();
                    return Some(("nodes and edges are added in a graph block", format!("{graph} {{ {elements} }}")));
                }
                Word::Project | Word::Select => {
                    let is_distinct = self.parser.is_word(body.start, "distinct");
                    let body = body.start + usize::from(is_distinct)..body.end;
                    self.columns = self.columns_in(body.clone())?;
                    if self.header.is_empty() {
                        return self.fragment(body);
                    }
                    if self.keys.is_empty()
                        && !self.columns.is_empty()
                        && self.columns.iter().all(|column| column.has_aggregate)
                    {
                        return self.totals().filter(|_| clauses.peek().is_none());
                    }
                    self.project(is_distinct);
                }
                _ => self.clause(word, body)?,
            }
        }
        let names = self
            .columns
            .iter()
            .map(|column| if self.is_grouped || column.is_named { &column.name } else { &column.value });
        let shown: Vec<_> =
            if self.columns.is_empty() { self.translator.variables.clone() } else { names.cloned().collect() };
        let header = Some(self.header.join(" ")).filter(|header| header.starts_with("for"))?;
        Some(("a query is a loop", format!("{header} {{ {} }}", print(&shown))))
    }

    /// Gives the variables that it adds, and its text.
    fn pattern(&mut self, body: Tokens, condition: Option<Tokens>) -> Option<(Vec<String>, String)> {
        let mut pattern = Pattern::read(self.parser, body.start).filter(|pattern| pattern.end == body.end)?;
        if let Some(condition) = condition {
            pattern.condition = Some(self.value(condition)?);
        }
        let known = self.translator.variables.len();
        for variable in pattern.variables() {
            if !self.translator.variables.contains(variable) {
                self.translator.variables.push(variable.clone());
            }
        }
        Some((self.translator.variables[known..].to_vec(), pattern.text()))
    }

    fn clause(&mut self, word: Word, body: Tokens) -> Option<()> {
        let parser = self.parser;
        let text = match word {
            Word::Unwind => {
                let Column { name, value, .. } = parser.column(body, &mut self.translator)?;
                self.translator.variables.push(name.clone());
                format!("for {name} in {value}")
            }
            Word::From => {
                let row = match body.len() {
                    1 => "row",
                    2 | 3 if parser.kind_at(body.start + 1) == T::Identifier => parser.text_at(body.end - 1),
                    _ => return None,
                };
                self.translator.row = Some(row);
                self.translator.variables.push(row.to_owned());
                format!("for {row} in {}", parser.text_at(body.start))
            }
            Word::GroupBy => {
                self.keys = self.columns_in(body)?;
                return Some(());
            }
            Word::Where | Word::Having => format!("where {}", self.value(body)?),
            Word::Skip => format!("skip {}", self.value(body)?),
            Word::Limit => format!("limit {}", self.value(body)?),
            Word::OrderBy => {
                let key = |key: Tokens| {
                    let direction = parser.direction_at(key.end.saturating_sub(1));
                    Some(
                        self.value(key.start..key.end - usize::from(direction.is_some()))?
                            + direction.unwrap_or_default(),
                    )
                };
                format!(
                    "order by {}",
                    parser.between_commas(body).into_iter().map(key).collect::<Option<Vec<_>>>()?.join(", ")
                )
            }
            _ => return None,
        };
        self.header.push(text);
        Some(())
    }

    /// An expression in a later clause. After grouping, a column's value is known only by its name.
    fn value(&mut self, tokens: Tokens) -> Option<String> {
        let mut text = self.translator.expression(tokens)?;
        for column in self.columns.iter().filter(|column| self.is_grouped && column.value.contains(['.', '('])) {
            text = text.replace(&column.value, &column.name);
        }
        Some(text)
    }

    /// There are none for `*`.
    fn columns_in(&mut self, body: Tokens) -> Option<Vec<Column>> {
        if self.parser.quote(body.clone()) == "*" {
            return Some(Vec::new());
        }
        let mut columns: Vec<Column> = Vec::new();
        for tokens in self.parser.between_commas(body) {
            let mut column = self.parser.column(tokens, &mut self.translator)?;
            if columns.iter().any(|earlier| earlier.name == column.name) {
                column.name += &(columns.len() + 1).to_string();
            }
            columns.push(column);
        }
        Some(columns)
    }

    /// Gives the columns their names, by `let` or by `group by`.
    fn project(&mut self, is_distinct: bool) {
        let (aggregates, mut keys): (Vec<_>, Vec<_>) = self.columns.iter().partition(|column| column.has_aggregate);
        self.is_grouped = is_distinct && !keys.is_empty() || !aggregates.is_empty() || !self.keys.is_empty();
        if self.is_grouped {
            keys.extend(self.keys.iter().filter(|key| self.columns.iter().all(|column| column.value != key.value)));
            let with = if aggregates.is_empty() { "" } else { " with " };
            self.header.push(format!("group by {}{with}{}", texts(keys), texts(aggregates)));
        } else {
            keys.retain(|column| column.is_named && column.name != column.value);
            self.header.extend((!keys.is_empty()).then(|| format!("let {}", texts(keys))));
        }
        let named = self.columns.iter().filter(|column| column.is_named);
        self.translator.variables.extend(named.map(|column| column.name.clone()));
    }

    /// Aggregates with no key, which are expressions in PLOG.
    fn totals(&self) -> Option<(&'static str, String)> {
        let total = |column: &Column| {
            let (function, argument) = column.value.strip_suffix(')')?.split_once('(')?;
            let argument = if argument.is_empty() { "1" } else { argument };
            (!argument.contains('(')).then(|| format!("{function}({argument} {})", self.header.join(" ")))
        };
        let totals = self.columns.iter().map(total).collect::<Option<Vec<_>>>()?;
        Some(("an aggregate has the header inside it", print(&totals)))
    }

    /// A `WITH` or a `RETURN` with no rows before it.
    fn fragment(&self, body: Tokens) -> Option<(&'static str, String)> {
        let values: Vec<_> = self.columns.iter().map(|column| column.value.clone()).collect();
        match &values[..] {
            [] => None,
            _ if self.parser.is_word(body.start - 1, "with") => {
                let named: Vec<_> = self.columns.iter().filter(|column| column.name != column.value).collect();
                (!named.is_empty()).then(|| ("a value gets its name from `let`", format!("let {};", texts(named))))
            }
            [value] => Some(("a function's result follows `return`, in lower case", format!("return {value};"))),
            _ => Some(("to show values, print them", print(&values))),
        }
    }
}

/// The statement that shows some values on a line.
fn print(values: &[String]) -> String {
    format!("print(\"{}\\n\", {});", vec!["%v"; values.len()].join(" "), values.join(", "))
}
