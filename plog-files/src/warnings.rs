//! Warnings about a file. Each cause is reported once, with its first line and a count.
//!
//! A warning's words stand beside the rule that gives it. Those here are given by several readers or writers.

use plog_rt::Io;

pub(crate) const DOUBTFUL_TIMES: Warning = Warning::counting(
    "small number",
    "took {count} for milliseconds, which gives a time early in 1970; for seconds or days, declare an `int`",
);
pub(crate) const HEADERS_AS_ROWS: Warning =
    Warning::counting("repeat", "read {count} of the header as data; remove any that is not");
pub(crate) const NO_ROWS: Warning = Warning::new("the table has no rows");
pub(crate) const REPEATED_VALUES: Warning =
    Warning::counting("repeated attribute", "{count} of one node or edge; the last wins");
pub(crate) const LATER_GRAPHS: Warning = Warning::counting("graph", "skipped {count} after the first");
pub(crate) const INVENTED_NAMES: Warning =
    Warning::counting("node", "made up a name like `_1` for {count} that no name finds");
pub(crate) const VALUES_LEFT_OUT: Warning = Warning::counting(
    "value",
    "left out {count} that {detail} cannot hold: an edge, an empty string, or a node outside the graph",
);

/// For things of which `noun` names one.
pub(crate) const fn left_out(noun: &'static str) -> Warning {
    Warning::counting(noun, "left out {count} that this format cannot hold")
}

/// A cause for a warning. Equal ones are counted together.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Warning {
    template: &'static str,
    noun: &'static str,
    detail: String,
}

impl Warning {
    pub(crate) const fn new(template: &'static str) -> Self {
        Self::counting("", template)
    }

    /// One whose template has `{count}`, which becomes `1 row` or `2 rows` if the noun is `row`.
    pub(crate) const fn counting(noun: &'static str, template: &'static str) -> Self {
        Self { template, noun, detail: String::new() }
    }

    /// Fills in the template's `{detail}`.
    pub(crate) fn about(mut self, detail: impl Into<String>) -> Self {
        self.detail = detail.into();
        self
    }

    fn describe(&self, count: usize) -> String {
        let counted = format!("{count} {}{}", self.noun, if count == 1 { "" } else { "s" });
        // The detail goes in last, because it may be a file's own text.
        self.template.replace("{count}", &counted).replace("{detail}", &self.detail)
    }
}

/// The warnings about one file, in the order of their lines.
#[derive(Default)]
pub(crate) struct Warnings(Vec<Occurrences>);

struct Occurrences {
    /// Set only if the warning is about another file than the one that was asked for.
    other_file: Option<String>,
    kind: Warning,
    first_line: u64,
    count: usize,
}

impl Warnings {
    /// Notes `count` occurrences of a warning, of which the first is on `first_line`.
    pub(crate) fn add(&mut self, kind: Warning, first_line: u64, count: usize) {
        if count > 0 {
            self.insert(Occurrences { other_file: None, kind, first_line, count });
        }
    }

    pub(crate) fn absorb(&mut self, others: Self) {
        others.0.into_iter().for_each(|warning| self.insert(warning));
    }

    /// The same warnings, found in a file that the one being read depends on.
    pub(crate) fn caused_by(mut self, path: &str) -> Self {
        self.0.iter_mut().for_each(|warning| warning.other_file = Some(path.to_owned()));
        self
    }

    pub(crate) fn first_line(&self, kind: &Warning) -> Option<u64> {
        let is_that = |warning: &&Occurrences| warning.kind == *kind && warning.other_file.is_none();
        self.0.iter().find(is_that).map(|warning| warning.first_line)
    }

    pub(crate) fn descriptions(&self) -> impl Iterator<Item = String> {
        self.0.iter().map(|warning| warning.kind.describe(warning.count))
    }

    pub(crate) fn report(self, path: &str, io: &mut Io) {
        for Occurrences { other_file, kind, first_line, count } in self.0 {
            io.warn(&format!("{}:{first_line}: {}", other_file.as_deref().unwrap_or(path), kind.describe(count)));
        }
    }

    fn insert(&mut self, new: Occurrences) {
        match self.0.iter_mut().find(|known| known.kind == new.kind && known.other_file == new.other_file) {
            Some(known) => known.count += new.count,
            None => self.0.insert(self.0.partition_point(|known| known.first_line <= new.first_line), new),
        }
    }
}
