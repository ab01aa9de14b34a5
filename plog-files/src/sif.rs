//! Cytoscape's simple interaction format. A line is a source, a label and any number of targets, or a lone node.

use crate::error::{ReadError, ReadResult, excerpt};
use crate::numeral::Numeral;
use crate::sink::{Direction, LabelId, Sink};
use crate::text::{Line, Text};
use crate::warnings::{self, Warning};
use crate::{Subject, roles};

const LINES_WITHOUT_TABS: Warning = Warning::counting(
    "line",
    "took {count} of several words for a lone node, because line {detail} has a tab; \
     use tabs on every line or on none",
);
const OTHER_SEPARATORS: Warning =
    Warning::counting("line", "took {count} with `,`, `;` or `|` for a lone node; for a table, say `format = \"csv\"`");
const HEADER: Warning = Warning::new(
    "took what may be a header for edges, because SIF has none; remove it, or for a table say `format = \"txt\"`",
);
const COMMENTS: Warning =
    Warning::counting("line", "took {count} with a leading `#` for data, because SIF has no comments; remove any");
const QUOTES: Warning =
    Warning::counting("line", "kept the quotes in {count} as parts of names, because SIF has no quoting; remove them");
const NUMBERS_AS_TARGETS: Warning = Warning::counting(
    "line",
    "took the number that ends {count} for one more target, because SIF has no weights; \
     for a table, say `format = \"txt\"`",
);

pub(crate) fn read(text: &mut Text, wanted: Subject, sink: &mut Sink) -> ReadResult<()> {
    let first_tab = text.preview(first_line_with_tab)??;
    let mut is_first_row = true;
    while let Some(Line { number, content, .. }) = text.next_line()? {
        let cells = split(content, first_tab.is_some());
        let Some((source, rest)) = cells.split_first() else { continue };
        sink.move_to(number);
        if std::mem::take(&mut is_first_row) && is_like_header(&cells) {
            sink.warn(HEADER);
        } else if let Some(warning) = likely_misread(&cells, first_tab) {
            sink.warn(warning);
        }
        let source = sink.source_name(source)?;
        let Some((label, targets)) = rest.split_first() else { continue };
        if targets.is_empty() {
            let cause = format!("{} has two cells, where SIF has a source, a label and targets", excerpt(content));
            return Err(ReadError::at(number, format!("{cause}; for a list of pairs, say `format = \"txt\"`")));
        }
        let label =
            (wanted == Subject::Edges).then(|| if label.is_empty() { LabelId::DEFAULT } else { sink.label(label) });
        for target in targets {
            let target = sink.target_name(target)?;
            if let Some(label) = label {
                sink.edge(source, label, target, Direction::Directed);
            }
        }
    }
    text.warn(warnings::NO_ROWS, 1, usize::from(is_first_row));
    Ok(())
}

/// One tab anywhere makes the spaces on every line parts of names, so a file with none is read to its end first.
fn first_line_with_tab(text: &mut Text) -> ReadResult<Option<u64>> {
    while let Some(line) = text.next_line()? {
        if line.content.contains('\t') {
            return Ok(Some(line.number));
        }
    }
    Ok(None)
}

/// A run of separators counts as one, except that `a<tab><tab>b` is an edge with an empty label.
fn split(line: &str, has_tabs: bool) -> Vec<&str> {
    let separator = if has_tabs { '\t' } else { ' ' };
    let mut cells: Vec<_> = line.trim_end().split(separator).map(str::trim).collect();
    if !(has_tabs && matches!(cells[..], [source, "", _] if !source.is_empty())) {
        cells.retain(|cell| !cell.is_empty());
    }
    cells
}

/// Pathway Commons calls the ends `PARTICIPANT_A` and `PARTICIPANT_B`.
fn is_like_header(cells: &[&str]) -> bool {
    cells.len() > 2 && (roles::ends_among(cells).is_some() || cells[0].eq_ignore_ascii_case("participant_a"))
}

/// The warning for a line that is valid SIF, but was probably meant as something else.
fn likely_misread(cells: &[&str], first_tab: Option<u64>) -> Option<Warning> {
    let is_number = |cell| Numeral::parse(cell).is_some();
    match *cells {
        [first, ..] if first.starts_with('#') => Some(COMMENTS),
        [lone] if lone.split_whitespace().count() > 2 => Some(LINES_WITHOUT_TABS.about(first_tab?.to_string())),
        [lone] if lone.matches([',', ';', '|']).count() > 1 => Some(OTHER_SEPARATORS),
        [source, _, target, .., last] if is_number(last) && !is_number(source) && !is_number(target) => {
            Some(NUMBERS_AS_TARGETS)
        }
        _ => cells.iter().any(|cell| cell.starts_with('"')).then_some(QUOTES),
    }
}
