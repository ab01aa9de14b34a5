//! Chooses the sheet to read: the one that the option `sheet` names, or else the first that is shown and holds anything.

use calamine::{DataRef, Reader, Sheet, SheetType, SheetVisible};

use super::archive::Workbook;
use crate::error::{ReadError, ReadResult, excerpt};
use crate::text::Text;
use crate::warnings::Warning;

const SEVERAL_SHEETS: Warning = Warning::new("{detail}");

/// The most sheets that are looked into or listed. Any number of them could share one large part of the archive.
const MOST_SHEETS: usize = 30;

/// The sheet's name.
pub(super) fn choose(workbook: &mut Workbook, wanted: Option<&str>, text: &mut Text) -> ReadResult<String> {
    let mut sheets = workbook.sheets_metadata().to_vec();
    sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    let Some(first) = sheets.first().cloned() else {
        return Err(ReadError::whole("the workbook has no sheet of cells"));
    };
    if let Some(wanted) = wanted {
        return find(&sheets, wanted);
    }

    let in_use = sheets.into_iter().enumerate();
    let in_use = in_use.filter(|(index, sheet)| *index >= MOST_SHEETS || !is_empty(workbook, &sheet.name));
    let in_use: Vec<_> = in_use.map(|(_, sheet)| sheet).collect();
    let chosen = in_use.iter().find(|sheet| is_shown(sheet)).or(in_use.first()).unwrap_or(&first);
    if in_use.len() > 1 {
        let name = excerpt(&chosen.name);
        let setting = format!("`sheet = \"{}\"`", name.trim_matches('`'));
        let detail = format!("read only the sheet {name}, of {}; to choose one, say {setting}", listed(&in_use));
        text.warn(SEVERAL_SHEETS.about(detail), 1, 1);
    }
    Ok(chosen.name.clone())
}

/// Spreadsheets ignore the case of a sheet's name.
fn find(sheets: &[Sheet], wanted: &str) -> ReadResult<String> {
    let exact = sheets.iter().find(|sheet| sheet.name == wanted);
    let found = exact.or_else(|| sheets.iter().find(|sheet| sheet.name.to_lowercase() == wanted.to_lowercase()));
    found.map(|sheet| sheet.name.clone()).ok_or_else(|| {
        ReadError::whole(format!("`sheet` is {}, but the workbook has only {}", excerpt(wanted), listed(sheets)))
    })
}

/// A damaged sheet is not empty, so that it is never passed over in silence.
fn is_empty(workbook: &mut Workbook, name: &str) -> bool {
    let Ok(mut reader) = workbook.worksheet_cells_reader(name) else { return false };
    loop {
        match reader.next_cell_with_formula_metadata() {
            Ok(None) => return true,
            Ok(Some(cell)) if cell.value == DataRef::Empty && cell.formula.is_none() => {}
            _ => return false,
        }
    }
}

fn is_shown(sheet: &Sheet) -> bool {
    sheet.visible == SheetVisible::Visible
}

/// Like `` `Edges`, `Codes` (hidden) ``.
fn listed(sheets: &[Sheet]) -> String {
    let describe = |sheet: &Sheet| excerpt(&sheet.name) + if is_shown(sheet) { "" } else { " (hidden)" };
    let names = sheets.iter().take(MOST_SHEETS).map(describe).collect::<Vec<_>>().join(", ");
    if sheets.len() > MOST_SHEETS { format!("{names} and {} more", sheets.len() - MOST_SHEETS) } else { names }
}
