//! DIMACS and Matrix Market, in which a size line makes numbered nodes and promises a number of weighted edges.

mod colouring;
pub(crate) mod dimacs;
pub(crate) mod matrix_market;
mod numbering;

use crate::error::{ReadError, ReadResult, excerpt};
use crate::literal::Form;
use crate::sink::{Attribute, Direction, LabelId, NameId, Sink};
use crate::text::{Text, unexpected};
use crate::{Subject, limits};

/// What a size line says.
#[derive(Clone, Copy)]
struct Size {
    line: u64,
    /// The greatest source.
    rows: u64,
    /// The greatest target. If it differs from `rows`, the targets are nodes of their own.
    columns: u64,
    entries: u64,
}

impl Size {
    fn parse(line: u64, [rows, columns, entries]: [&str; 3]) -> Option<Self> {
        Some(Self { line, rows: rows.parse().ok()?, columns: columns.parse().ok()?, entries: entries.parse().ok()? })
    }

    /// How many nodes come before the first target.
    fn target_offset(self) -> u64 {
        if self.rows == self.columns { 0 } else { self.rows }
    }

    fn node_count(self) -> u64 {
        self.target_offset().saturating_add(self.columns)
    }

    /// The error for a file that has only `count` edges.
    fn cut_short(self, count: u64) -> ReadError {
        let cause = format!("this line promises {} edges, but the file has {count}", self.entries);
        ReadError::at(self.line, format!("{cause}; it may be cut short"))
    }
}

/// Takes the lines below a size line.
struct Entries<'sink> {
    size: Size,
    direction: Direction,
    count: u64,
    /// `None` if only the nodes are wanted.
    weight: Option<Attribute>,
    sink: &'sink mut Sink,
}

impl<'sink> Entries<'sink> {
    fn new(size: Size, direction: Direction, wanted: Subject, sink: &'sink mut Sink) -> ReadResult<Self> {
        if size.node_count() >= u32::MAX.into() {
            return Err(limits::too_many_nodes(size.line));
        }
        sink.move_to(size.line);
        let weight = (wanted == Subject::Edges).then(|| sink.attribute(Subject::Edges, "weight")).transpose()?;
        Ok(Self { size, direction, count: 0, weight, sink })
    }

    fn add(&mut self, line: u64, [source, target]: [&str; 2], weight: Option<(&str, Form)>) -> ReadResult<()> {
        let Size { rows, columns, entries, .. } = self.size;
        self.count += 1;
        if self.count > entries {
            let cause = format!("this edge is beyond the {entries} that line {} promises", self.size.line);
            return Err(ReadError::at(line, format!("{cause}; correct that number")));
        }
        let node = |word: &str, last: u64, offset: u64| {
            node_number(word, last, line).map(|number| NameId::upcoming((offset + number - 1) as u32))
        };
        let source = node(source, rows, 0)?;
        let target = node(target, columns, self.size.target_offset())?;
        weight.map_or(Ok(()), |(word, _)| check_weight(word, line))?;
        let Some(attribute) = self.weight else { return Ok(()) };
        self.sink.move_to(line);
        self.sink.edge(source, LabelId::DEFAULT, target, self.direction);
        weight.map_or(Ok(()), |(word, form)| self.sink.typed_value(attribute, word, form))
    }

    /// Makes the nodes. That waits for the file's end, because only its length shows how many the limit allows.
    fn finish(self, text: &Text) -> ReadResult<()> {
        let Self { size, count, sink, .. } = self;
        if count < size.entries {
            return Err(size.cut_short(count));
        }
        limits::check_size(size.node_count() + 2 * count, text.bytes_read(), size.line)?;
        if size.rows == size.columns {
            return (1..=size.rows as u32).try_for_each(|number| sink.numbered(number).map(drop));
        }
        for (side, last) in [("row", size.rows), ("column", size.columns)] {
            (1..=last).try_for_each(|number| sink.name(&format!("{side}:{number}")).map(drop))?;
        }
        Ok(())
    }
}

#[inline]
fn node_number(word: &str, last: u64, line: u64) -> ReadResult<u64> {
    match word.parse() {
        Ok(number) if (1..=last).contains(&number) => Ok(number),
        _ => Err(unexpected(line, &format!("a node from 1 to {last}"), Some(word))),
    }
}

#[inline]
fn check_weight(word: &str, line: u64) -> ReadResult<()> {
    match word.parse::<f64>() {
        Ok(_) => Ok(()),
        Err(_) => Err(ReadError::at(line, format!("the weight {} is no number; write it like `2.5`", excerpt(word)))),
    }
}

/// A line's first words, filled out with empty ones. Six are one more than any line may have.
fn words_of(line: &str) -> [&str; 6] {
    let mut words = line.split_whitespace();
    std::array::from_fn(|_| words.next().unwrap_or_default())
}
