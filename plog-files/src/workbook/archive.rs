//! Opens a workbook's zip archive, once it is known to unpack within the limits.

use std::fmt::Display;
use std::io::{self, Cursor, Read};

use calamine::{Reader, Style, Xlsx};
use zip::ZipArchive;

use crate::error::{ReadError, ReadResult, excerpt};
use crate::unpacking::Budget;

/// How Microsoft's older container starts, which holds an `.xls` workbook or an encrypted one.
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";
const ZIP: &[u8] = b"PK";

pub(super) type Workbook<'file> = Xlsx<Cursor<&'file [u8]>>;

pub(super) fn open(file: &[u8], budget: Budget) -> ReadResult<Workbook<'_>> {
    if file.starts_with(COMPOUND_FILE) {
        return Err(ReadError::whole("the workbook has a password, or is an older .xls; save it as a plain .xlsx"));
    } else if !file.starts_with(ZIP) {
        return Err(ReadError::whole(
            "it is not an .xlsx workbook, which is a zip archive; say what it is, as in `format = \"csv\"`",
        ));
    }
    check_unpacked_size(file, budget)?;
    Xlsx::new(Cursor::new(file)).map_err(damaged)
}

pub(super) fn damaged(cause: impl Display) -> ReadError {
    let cause = excerpt(&cause.to_string());
    ReadError::whole(format!("the workbook is damaged; copy or save it again ({cause})"))
}

/// Unpacks every part, because the sizes that an archive states may be false. This also checks the parts' checksums,
/// which a reader that stops at a sheet's last cell never comes to.
fn check_unpacked_size(file: &[u8], mut budget: Budget) -> ReadResult<()> {
    let mut archive = ZipArchive::new(Cursor::new(file)).map_err(damaged)?;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let holds_styles = part.name_raw().to_ascii_lowercase().ends_with(b"styles.xml");
        let mut part = part.take(budget.left() + 1);
        if holds_styles {
            let mut xml = Vec::new();
            part.read_to_end(&mut xml).map_err(damaged)?;
            budget.spend(memory_for_styles(&xml).max(xml.len() as u64))?;
        } else {
            budget.spend(io::copy(&mut part, &mut io::sink()).map_err(damaged)?)?;
        }
    }
    Ok(())
}

/// `calamine` gives each cell format, `<xf/>`, a whole style with its own copy of a font's name and a number format.
/// So a few bytes may stand for many.
fn memory_for_styles(xml: &[u8]) -> u64 {
    let mut styles: u64 = 0;
    let mut longest_text = 0;
    for tag in xml.split(|&byte| byte == b'<') {
        let name = tag.split(|byte| b" \t\r\n/>".contains(byte)).next().unwrap_or_default();
        match name.rsplit(|&byte| byte == b':').next().unwrap_or_default() {
            b"xf" | b"font" | b"fill" | b"border" => styles += 1,
            b"name" | b"numFmt" => longest_text = longest_text.max(tag.len()),
            _ => {}
        }
    }
    styles.saturating_mul((size_of::<Style>() + longest_text) as u64)
}
