//! GEXF.

use crate::Subject;
use crate::error::ReadResult;
use crate::sink::Sink;
use crate::text::Text;

pub(crate) fn read(_text: &mut Text, _wanted: Subject, _sink: &mut Sink) -> ReadResult<()> {
    todo!()
}

pub(crate) fn write(
    _nodes: &crate::snapshot::Snapshot,
    _edges: &crate::snapshot::Snapshot,
    _output: &mut crate::output::Output,
) -> std::io::Result<()> {
    todo!()
}
