//! Pajek.

use crate::Subject;
use crate::error::ReadResult;
use crate::sink::Sink;
use crate::text::Text;

pub(crate) fn read(_text: &mut Text, _wanted: Subject, _sink: &mut Sink) -> ReadResult<()> {
    todo!()
}
