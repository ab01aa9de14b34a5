//! Checks `for` loops, and which headers a `parallel for` can have.

use super::{Checker, Context, LoopKind};
use crate::checked::{Generator, Loop, Source, Type};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::{self, ClauseKind};

impl<'a> Checker<'a> {
    /// `start` is the loop's first word.
    pub(super) fn for_loop(&mut self, written: &'a syntax::Loop, start: Span) -> Box<Loop> {
        let (header, body) = self.header(&written.header, start, |checker| {
            // A body often uses the names of its loop's pattern again, and means new variables.
            checker.pitfalls.lost.clear();
            let in_loop = Some(if written.parallel.is_some() { LoopKind::Parallel } else { LoopKind::Sequential });
            let parallel = written.parallel.or(checker.context.parallel);
            checker.within(Context { in_loop, parallel, ..checker.context }, |checker| checker.block(&written.body))
        });
        if let Some(word) = written.parallel {
            self.check_parallel_source(&written.header.generator, &header.first, word);
            self.check_parallel_clauses(&written.header.clauses, word);
        }
        Box::new(Loop { parallel: written.parallel.is_some(), header, body })
    }

    fn check_parallel_source(&mut self, written: &syntax::Generator, first: &Generator, word: Span) {
        let hint = match (&first.source, &first.variables[..]) {
            (Source::Range(..), _) => return,
            (Source::Matches(..), &[only]) if matches!(self.program[only].ty, Type::Node | Type::Unknown) => return,
            (Source::Collection(source), _) if source.ty == Type::Unknown => return,
            (Source::Collection(source), _) if matches!(source.ty, Type::List(_)) => {
                let list = self.quote(super::generator::source_span(written), "items");
                format!("go over `0..length({list})`, and index the list in the body")
            }
            _ => "go over the nodes, or over a range, and find the rest in the body".to_owned(),
        };
        let error = Diagnostic::error(word, "a `parallel for` has one variable, over a graph's nodes or a range");
        self.report(error.with_hint(hint));
    }

    fn check_parallel_clauses(&mut self, clauses: &[syntax::Clause], word: Span) {
        for clause in clauses {
            let (words, hint) = match clause.kind {
                ClauseKind::For(_) => ("for", "make this a loop inside the body"),
                ClauseKind::Group(_) => ("group by", "group the rows in a loop that is not `parallel`"),
                _ => continue,
            };
            self.report(
                Diagnostic::error(clause.words, format!("a `parallel for` takes no `{words}` clause"))
                    .with_related(word, "each of its iterations has one node or number of its own")
                    .with_hint(hint),
            );
        }
    }
}
