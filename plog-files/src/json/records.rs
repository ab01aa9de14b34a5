//! Reads an array of objects as records of ints.

use std::collections::BTreeMap;

use plog_rt::{Str, int};

use super::syntax::Parser;
use crate::error::{ReadError, ReadResult, excerpt};
use crate::literal::Form;
use crate::text::{Scanner, Text};

pub(crate) fn read_records(text: &mut Text) -> ReadResult<Vec<BTreeMap<Str, i64>>> {
    let mut parser = Parser::new(Scanner::new(text));
    let mut records = Vec::new();
    if !parser.enter(b'[')? {
        return Err(parser.scanner.unexpected("a JSON array of objects"));
    }
    while parser.next_member()? {
        if !parser.enter(b'{')? {
            return Err(parser.scanner.unexpected("an object"));
        }
        let mut record = BTreeMap::new();
        while parser.next_member()? {
            let key = Str::from(parser.text.as_str());
            let line = parser.scanner.line();
            let form = if parser.skip_nested()? { None } else { parser.scalar()? };
            match form.map(|form| whole(&parser.text, form, line)).transpose()?.flatten() {
                Some(number) => record.insert(key, number),
                None => record.remove(&key),
            };
        }
        records.push(record);
    }
    if parser.peek()?.is_some() { Err(parser.scanner.unexpected("the end of the file")) } else { Ok(records) }
}

/// A number without its fraction, or a bool as 1 or 0. Any other value is missing.
fn whole(written: &str, form: Form, line: u64) -> ReadResult<Option<i64>> {
    let number = match form {
        Form::Bool => Some(i64::from(written == "true")),
        // Without an exponent the digits before the point are exact, where a float would round them.
        Form::Int | Form::Float if !written.contains(['e', 'E']) => {
            written.split('.').next().and_then(|digits| digits.parse().ok())
        }
        Form::Int | Form::Float => written.parse::<f64>().ok().map(|number| number as i64),
        _ => return Ok(None),
    };
    let unfit = || ReadError::at(line, format!("{} does not fit in an int", excerpt(written)));
    number.filter(|&number| int::is_finite(number)).map(Some).ok_or_else(unfit)
}
