//! Finds a table's separator and header from its first rows, without using them up.
//!
//! [`Layout::find`] lists the rules in order. The first that gives a header wins.

mod comment;
mod guess;
mod header_file;
mod search;
mod separators;

pub(super) use self::search::Wanted;
use super::header::Header;
use super::row::Row;
use super::separator::Separator;
use super::source::Source;
use crate::error::{ReadError, ReadResult};
use crate::limits;
use crate::sink::Notation;

/// How many rows decide what no header says.
pub(super) const SAMPLE_ROWS: usize = 1000;

/// How a table is laid out.
#[derive(Clone)]
pub(super) struct Layout {
    pub(super) separator: Separator,
    pub(super) header: Option<Row>,
    pub(super) origin: Origin,
    /// The rows are below this line.
    pub(super) preamble_lines: u64,
}

/// Where a header comes from.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Origin {
    /// A row that is known for one, by its headings or by an option.
    Row,
    /// A first row that only looks like one.
    Guess,
    Comment,
    /// Holds the path.
    OtherFile(String),
}

impl Layout {
    pub(super) fn find(source: &mut Source, wanted: &Wanted) -> ReadResult<Self> {
        match Self::stated(source, wanted)? {
            Some(layout) => Ok(layout),
            None => guess::layout(source, wanted),
        }
    }

    /// The layout of a table whose header needs no guess.
    pub(super) fn stated(source: &mut Source, wanted: &Wanted) -> ReadResult<Option<Self>> {
        type Rule = fn(&mut Source, &Wanted) -> ReadResult<Option<Layout>>;
        const RULES: [Rule; 5] = [
            // Parquet and JSON have headings of their own.
            of_typed_file,
            // `routes_header.csv` heads `routes.dat`.
            header_file::beside,
            // The row with the headings that the options give.
            search::named_by_options,
            // The row that names the ends, the key or a record's fields. The rows above it are titles.
            search::named_by_roles,
            // `# source,target,km`
            comment::last_above_rows,
        ];
        if source.options.header == Some(false) {
            return Ok(None);
        }
        RULES.into_iter().find_map(|rule| rule(source, wanted).transpose()).transpose()
    }

    /// With no header, and the rows below that line.
    pub(super) fn below(preamble_lines: u64, separator: Separator) -> Self {
        Self { separator, header: None, origin: Origin::Row, preamble_lines }
    }

    /// That of a file which can have no header.
    pub(super) fn of_adjacency_list(source: &Source) -> ReadResult<Self> {
        let separator = source.options.separator.as_deref().map_or(Ok(Separator::Blanks), Separator::of_option)?;
        Ok(source.bare_layout(separator))
    }

    /// That of a file which the option `format` calls a matrix. Its first row is a header if it `holds_names`.
    pub(super) fn of_matrix(source: &mut Source, holds_names: fn(&Row) -> bool) -> ReadResult<Self> {
        if let Some(layout) = of_typed_file(source, &Wanted::Edges)? {
            return Ok(layout);
        }
        let separators::Sample { layout, rows } = separators::likeliest(source, crate::Subject::Edges, 0)?;
        let is_header = |first: &&Row| {
            let is_short = rows.get(1).is_some_and(|second| second.width() == first.width() + 1);
            source.options.header.unwrap_or_else(|| holds_names(first) || is_short)
        };
        rows.first().filter(is_header).map_or(Ok(layout.clone()), |first| layout.headed_by(first, Origin::Row))
    }

    /// How the cells may spell numbers.
    pub(super) fn notation(&self) -> Notation {
        if self.separator == Separator::Sign(';') { Notation::Continental } else { Notation::Either }
    }

    pub(super) fn repeats_header(&self, row: &Row) -> bool {
        self.header.as_ref().is_some_and(|header| header.width() > 1 && header.cells().eq(row.cells()))
    }

    /// The line to which a problem with the headings belongs.
    pub(super) fn header_line(&self) -> u64 {
        self.header.as_ref().map_or(self.preamble_lines + 1, |header| header.line.max(1))
    }

    /// This separator and header, for another file, which may repeat the header.
    pub(super) fn applied_to(&self, source: &mut Source, own_path: &str) -> ReadResult<Self> {
        let origin = match &self.origin {
            Origin::OtherFile(path) => path.clone(),
            _ => own_path.to_owned(),
        };
        let preamble_lines = separators::preamble_lines(source)?;
        let mut layout = Self { preamble_lines, origin: Origin::OtherFile(origin), ..self.clone() };
        if let ([first], Some(header)) = (source.sample(&layout, 1)?.as_slice(), &self.header)
            && Header::of_row(first).is_like(&Header::of_row(header))
        {
            layout.preamble_lines = first.last_line;
        }
        Ok(layout)
    }

    fn headed_by(&self, header: &Row, origin: Origin) -> ReadResult<Self> {
        if header.width() > limits::ATTRIBUTE_NAMES {
            return Err(limits::too_many_attributes(header.line));
        }
        Ok(Self { separator: self.separator, header: Some(header.clone()), origin, preamble_lines: header.last_line })
    }

    fn headed_by_first_row(&self, source: &mut Source) -> ReadResult<Self> {
        let mut rows = source.rows(self)?;
        self.headed_by(rows.next()?.ok_or_else(|| ReadError::at(1, "there is no header here; add one"))?, Origin::Row)
    }
}

fn of_typed_file(source: &mut Source, _: &Wanted) -> ReadResult<Option<Layout>> {
    let Some(header) = &source.fixed_header else { return Ok(None) };
    let layout = source.bare_layout(Separator::Sign(',')).headed_by(header, Origin::Row)?;
    Ok(Some(Layout { preamble_lines: 0, ..layout }))
}
