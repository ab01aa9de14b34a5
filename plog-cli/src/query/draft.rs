//! Settles the types of a question, and makes its program.
//!
//! A column of dates is a time. If the question has errors as long as it is, and none once it is a string, as with
//! `starts_with("2020", e.at)`, then it is a string.

use plog_files::Survey;
use plog_front::{Compilation, Diagnostic, Severity, Sources};
use plog_rt::Io;

use super::advice::quoted;
use super::destination::{Destination, Layout};
use super::program::Template;
use super::schema::Schema;
use super::table::Table;
use super::times::Times;
use super::{advice, cells, grouping, selection};

/// All that is asked, whatever the types turn out to be.
pub struct Request<'a> {
    pub typed: &'a Sources,
    pub table: Table,
    /// The graph's name.
    pub graph: String,
    pub form: Form,
    pub destination: &'a Destination<'a>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Variables,
    Count,
    /// `--show`
    Columns {
        is_distinct: bool,
    },
}

/// A program that the checker has seen.
pub struct Draft {
    pub compilation: Compilation,
    pub schema: Schema,
    pub layout: Layout,
}

impl Request<'_> {
    pub fn draft(&self, schema: &Schema, survey: &Survey, io: &mut Io) -> Result<Draft, Vec<Diagnostic>> {
        let mut diagnostics = match self.draft_with(schema.clone()) {
            Ok(draft) => return Ok(draft),
            Err(diagnostics) => diagnostics,
        };
        let times = schema.inferred_times();
        let mut choices: Vec<_> = times.chunks(1).collect();
        choices.extend((times.len() > 1).then_some(&times[..]));
        for strings in choices {
            let Ok(draft) = self.draft_with(schema.with_strings(strings)) else { continue };
            for column in strings.iter().filter(|column| !survey.has_iso_dates(column)) {
                let cause = format!("the query uses {} as a string, so its dates are compared as text", quoted(column));
                let fix = format!("write dates like \"2012-01-03\", or say `--type {column}=string` if text is meant");
                io.warn(&format!("{cause}; {fix}"));
            }
            return Ok(draft);
        }
        // The program for the columns' types has variables that it does not use.
        diagnostics.retain(|diagnostic| diagnostic.severity == Severity::Error);
        for error in diagnostics.iter_mut().filter(|error| mentions_int(error)) {
            error.hints.extend(times.iter().map(|column| {
                format!("{} is a time, which is an `int`; for its text, say `--type {column}=string`", quoted(column))
            }));
        }
        Err(diagnostics)
    }

    fn draft_with(&self, schema: Schema) -> Result<Draft, Vec<Diagnostic>> {
        let template = Template { typed: self.typed, schema: &schema, graph: &self.graph };
        let mut table = self.table.clone();
        let mut headings = table.headings(self.typed);
        let mut warnings = Vec::new();
        schema.rename_properties(&mut table);
        // Grouping needs the types, so the dates in quotes must have been read.
        Times::follow(&mut table, &schema.declarations);
        if let Form::Columns { is_distinct } = self.form {
            warnings.extend(grouping::group(&mut table, is_distinct, &template));
        }
        warnings.extend(advice::about_groups(&table.header));
        if self.form == Form::Count {
            table = table.counted(&template.most(), self.typed);
            headings = vec!["count".to_owned()];
        } else {
            table.limit_to(&template.most());
        }

        let times = Times::follow(&mut table, &schema.declarations);
        let types = template.column_types(&table)?;
        let (body, types) = match self.destination {
            Destination::Graph(_) => (selection::saving(&table, &types, &times, &template)?, Vec::new()),
            Destination::Number | Destination::Table { .. } => cells::printing(&table, &types, &times, self.typed),
        };
        let mut compilation = template.compile(&table, body);
        compilation.diagnostics.extend(warnings);
        Ok(Draft { compilation, schema, layout: Layout { headings, types } })
    }
}

fn mentions_int(error: &Diagnostic) -> bool {
    [&error.message].into_iter().chain(&error.label).any(|text| text.contains("`int`"))
}
