//! Draws a diagnostic for a terminal, in rustc's style.

use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::{Diagnostic, Severity};
use crate::source::{Position, Sources, Span};

/// A line of more bytes than this is cut down to a window around its mark.
const LONG_LINE: usize = 400;
/// The bytes of a window on each side of its mark's start.
const WINDOW: usize = 50;
/// Marks that are more bytes apart than this get an excerpt each.
const NEARBY: usize = 4000;

impl Diagnostic {
    /// The message, `file:line:column`, the marked source lines and the hints, with no newline at the end.
    pub fn render(&self, sources: &Sources, colour: bool) -> String {
        let mut excerpts = vec![Excerpt::new(sources, (AnnotationKind::Primary, self.span, self.label.as_deref()))];
        for (span, label) in &self.related {
            let excerpt = Excerpt::new(sources, (AnnotationKind::Context, *span, Some(label)));
            match excerpts.iter_mut().find(|earlier| earlier.can_absorb(&excerpt, sources)) {
                Some(earlier) => earlier.absorb(excerpt),
                None => excerpts.push(excerpt),
            }
        }
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let mut groups = Vec::new();
        let mut group = Group::with_title(level.clone().primary_title(escaped(&self.message)));
        for excerpt in excerpts {
            if let Some(origin) = excerpt.separate_origin(sources) {
                // Only at the start of a group does a snippet with no path get no heading.
                groups.push(std::mem::replace(&mut group, Group::with_level(level.clone())).element(origin));
            }
            group = group.element(excerpt.snippet(sources));
        }
        groups.push(group.elements(self.hints.iter().map(|hint| Level::HELP.message(escaped(hint)))));
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&groups)
    }
}

type Mark<'a> = (AnnotationKind, Span, Option<&'a str>);

/// The text that is shown around some marks. It is short, whatever the file is like.
struct Excerpt<'a> {
    shown: Span,
    is_window: bool,
    marks: Vec<Mark<'a>>,
}

impl<'a> Excerpt<'a> {
    /// A mark that runs over several lines is shown on its first.
    fn new(sources: &Sources, (kind, span, label): Mark<'a>) -> Excerpt<'a> {
        let file = sources.file(span.file);
        let start = file.text.floor_char_boundary(span.range().start);
        let mut shown = file.line_around(start);
        if file.text[shown.clone()].ends_with('\r') && start < shown.end {
            shown.end -= 1;
        }
        let is_window = shown.len() > LONG_LINE;
        if is_window {
            shown.start = shown.start.max(file.text.floor_char_boundary(start.saturating_sub(WINDOW)));
            shown.end = shown.end.min(file.text.floor_char_boundary(start + WINDOW));
        }
        let end = file.text.floor_char_boundary(span.range().end).clamp(start, shown.end);
        let marks = vec![(kind, Span::new(span.file, start..end), label)];
        Excerpt { shown: Span::new(span.file, shown), is_window, marks }
    }

    fn can_absorb(&self, other: &Excerpt, sources: &Sources) -> bool {
        let both = self.joined_with(other);
        self.shown.file == other.shown.file
            && !(self.is_window || other.is_window)
            && both.len() <= NEARBY
            && sources.file(self.shown.file).text[both].lines().all(|line| line.len() <= LONG_LINE)
    }

    fn absorb(&mut self, other: Excerpt<'a>) {
        self.shown = Span::new(self.shown.file, self.joined_with(&other));
        self.marks.extend(other.marks);
    }

    fn joined_with(&self, other: &Excerpt) -> Range<usize> {
        let one = self.shown.range();
        let other = other.shown.range();
        one.start.min(other.start)..one.end.max(other.end)
    }

    /// A window cannot say where it is, because a snippet counts columns from its own edge.
    fn separate_origin(&self, sources: &'a Sources) -> Option<Origin<'a>> {
        let Position { line, column } = sources.position(self.marks[0].1);
        let origin = Origin::path(escaped(&sources.file(self.shown.file).name));
        self.is_window.then(|| origin.line(line as usize).char_column(column as usize))
    }

    fn snippet(self, sources: &'a Sources) -> Snippet<'a, Annotation<'a>> {
        let file = sources.file(self.shown.file);
        let shown = self.shown.range();
        let annotations = self.marks.iter().map(|&(kind, span, label)| {
            kind.span(span.range().start - shown.start..span.range().end - shown.start).label(label.map(escaped))
        });
        let line = sources.position(self.shown).line as usize;
        let snippet =
            Snippet::source(without_c1_controls(&file.text[shown.clone()])).line_start(line).annotations(annotations);
        snippet.path((!self.is_window).then(|| escaped(&file.name)))
    }
}

/// Text whose control characters, such as ESC, cannot drive a terminal: each but a newline is spelt as an escape.
fn escaped(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        let is_plain = !character.is_control() || character == '\n';
        if is_plain { shown.push(character) } else { shown.extend(character.escape_debug()) }
    }
    shown
}

/// Source lines, with `¿` for each control character beyond ASCII. It has as many bytes, so the marks stay in place.
/// `annotate_snippets` itself shows those of ASCII as pictures, such as `␛`.
fn without_c1_controls(lines: &str) -> String {
    lines.replace(|character: char| character.is_control() && !character.is_ascii(), "¿")
}
