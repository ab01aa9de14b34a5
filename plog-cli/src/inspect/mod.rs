//! `plog inspect`: shows how a file is read and what it holds, and how to go on. It builds nothing.

mod files;
mod graph;
mod layout;
mod program;
mod source;

use std::path::Path;

use plog_files::Inspection;

use self::layout::{Page, shortened};
use self::source::Source;
use crate::error::{Error, Result};
use crate::load_flags::{LoadFlags, quoted, respell};
use crate::output;

const MOST_DOUBTS: usize = 20;
const LONGEST_LINE: usize = 110;

#[derive(clap::Args)]
pub struct Inspect {
    /// A graph file, a folder of tables, or - for standard input
    #[arg(value_name = "FILE", value_hint = clap::ValueHint::AnyPath)]
    pub file: String,

    /// Show every table, column, label, kind and doubt, however many there are
    #[arg(long)]
    pub all: bool,

    #[command(flatten)]
    pub flags: LoadFlags,
}

pub fn inspect(Inspect { file, all, flags }: &Inspect) -> Result<()> {
    let source = Source::new(file)?;
    let mut page = Page::new(*all);
    let inspection = match plog_files::inspect(source.path(), &flags.options, flags.repeats, &program::reserved_words())
    {
        Ok(inspection) => inspection,
        Err(fault) => {
            show_lines(&mut page, &source, &fault.to_string());
            output::print(&page.finish())?;
            return Err(Error::GraphFile(plog_rt::Fault::file(source.renamed_in(&fault.to_string()))));
        }
    };
    files::show(&mut page, &source, &inspection);
    graph::show(&mut page, &inspection);
    show_doubts(&mut page, &source, &inspection.doubts);
    program::show(&mut page, source.name(), flags, &inspection);
    show_next_commands(&mut page, file, flags, &inspection);
    output::print(&page.finish())
}

fn show_doubts(page: &mut Page, source: &Source, doubts: &[String]) {
    if doubts.is_empty() {
        return page.heading("Doubts: none");
    }
    page.heading("Doubts:");
    let shown = page.at_most(MOST_DOUBTS, doubts);
    shown.iter().for_each(|doubt| page.line(&respell(&source.renamed_in(doubt))));
    page.note_left_out(doubts.len() - shown.len());
}

fn show_next_commands(page: &mut Page, file: &str, flags: &LoadFlags, inspection: &Inspection) {
    let as_argument =
        |path: &str| quoted(&if path.starts_with('-') && path != "-" { format!("./{path}") } else { path.into() });
    let input = as_argument(file);
    let flags: String = flags.spelt().iter().map(|flag| format!(" {flag}")).collect();
    if inspection.edge_rows == 0 {
        page.heading("Next, the first ten nodes:");
        return page.line(&format!("plog query {input} 'n limit 10'{flags}"));
    }
    let name =
        Path::new(file).file_name().and_then(|name| name.to_str()).filter(|&name| name != "-").unwrap_or("graph");
    let name = name.strip_suffix(".gz").unwrap_or(name);
    let stem = Path::new(name).file_stem().and_then(|stem| stem.to_str()).unwrap_or(name);
    // Gephi names its nodes by numbers, and has what people call them in `label`.
    let has_captions = inspection.declarations.properties.iter().any(|property| property.name == "label");
    let caption = if has_captions { " n.label," } else { "" };
    let ranking = format!("'n order by n.pagerank desc limit 10' --compute pagerank --show 'n,{caption} n.pagerank'");
    page.heading("Next, the top ten by PageRank, and a picture:");
    page.line(&format!("plog query {input} {ranking}{flags}"));
    let picture = as_argument(&format!("{stem}.svg"));
    if inspection.can_be_drawn() {
        page.line(&format!("plog convert {input} {picture}{flags}"));
    } else {
        page.line(&format!(
            "plog query {input} 'n order by n.pagerank desc limit 100' --compute pagerank -o {picture}{flags}"
        ));
    }
}

/// Shows how the file that an error names starts. In a folder, that is one of the tables.
fn show_lines(page: &mut Page, source: &Source, error: &str) {
    let (path, faulty_line) = place_of(error).map_or((source.path(), None), |(path, line)| (path, Some(line)));
    let lines = plog_files::lines_to_show(path, faulty_line);
    let Some((last, _)) = lines.last() else { return };
    let width = last.to_string().len();
    page.heading(&format!("{} cannot be loaded. It starts:", source.renamed_in(path)));
    for (expected_number, (number, text)) in (1..).zip(&lines) {
        if *number != expected_number {
            page.line("...");
        }
        page.line(&format!("{number:>width$} | {}", shortened(text, LONGEST_LINE)));
    }
}

/// The path and the line with which an error such as `roads.csv:12: ...` starts.
fn place_of(error: &str) -> Option<(&str, u64)> {
    error.match_indices(": ").find_map(|(end, _)| {
        let (path, line) = error[..end].rsplit_once(':')?;
        Some((path, line.parse().ok()?)).filter(|_| Path::new(path).is_file())
    })
}
