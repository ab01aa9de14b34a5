//! Chooses which optional formats to build into a program. They are slow to compile, so it gets only those that it is
//! seen to need, or that `--formats` asks for.

use std::collections::{BTreeSet, VecDeque};
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf, is_separator};

use crate::program::Program;

/// The most files and folders that are looked at below one folder, since this is done before every run.
const MOST_ENTRIES: usize = 10_000;

// In alphabetical order, as cargo's features are. The doc comments are the text of `--help`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, clap::ValueEnum)]
pub enum OptionalFormat {
    /// XML in an encoding such as Shift_JIS or KOI8-R
    Encodings,
    /// Parquet files
    Parquet,
    /// Workbooks
    Xlsx,
}

pub type Formats = BTreeSet<OptionalFormat>;

impl OptionalFormat {
    /// The feature of plog-files that has it.
    pub fn feature(self) -> &'static str {
        match self {
            Self::Encodings => "encodings",
            Self::Parquet => "parquet",
            Self::Xlsx => "xlsx",
        }
    }

    fn of_extension(extension: &str) -> Option<Self> {
        match extension {
            "parquet" => Some(Self::Parquet),
            "xlsx" | "xlsm" => Some(Self::Xlsx),
            _ => None,
        }
    }
}

/// Those that are asked for, and those of the files that the program's literals and arguments name.
pub fn choose(program: &Program, arguments: &[OsString], asked_for: &[OptionalFormat]) -> Formats {
    let arguments = arguments.iter().filter_map(|argument| argument.to_str());
    let needed = program.string_literals().into_iter().chain(arguments).flat_map(needed_for);
    needed.chain(asked_for.iter().copied()).collect()
}

/// The text may be a path, only the end of one, or the value of the option `format`.
fn needed_for(text: &str) -> Formats {
    // In `folder + "/" + name`, the literal does not mean the root of all folders.
    if !text.chars().all(is_separator) && Path::new(text).is_dir() {
        return needed_for_folder(text.into());
    }
    let encodings = plog_files::needs_encodings(text).then_some(OptionalFormat::Encodings);
    OptionalFormat::of_extension(&extension_of(text)).into_iter().chain(encodings).collect()
}

/// A load takes a folder's CSV and TSV files, else its Parquet files, and only with neither looks into its subfolders.
fn needed_for_folder(folder: PathBuf) -> Formats {
    let mut search = Search { waiting: VecDeque::new(), entries_left: MOST_ENTRIES, formats: Formats::new(), has_text_table: false };
    search.look_into(&folder);
    let has_own_parquet = search.formats.contains(&OptionalFormat::Parquet);
    while !has_own_parquet
        && !search.has_text_table
        && let Some(subfolder) = search.waiting.pop_front()
    {
        search.look_into(&subfolder);
    }
    if search.has_text_table {
        search.formats.remove(&OptionalFormat::Parquet);
    }
    search.formats
}

struct Search {
    waiting: VecDeque<PathBuf>,
    entries_left: usize,
    formats: Formats,
    has_text_table: bool,
}

impl Search {
    fn look_into(&mut self, folder: &Path) {
        if self.entries_left == 0 {
            return;
        }
        for entry in fs::read_dir(folder).into_iter().flatten().flatten().take(self.entries_left) {
            self.entries_left -= 1;
            let name = entry.file_name().to_string_lossy().into_owned();
            if name.starts_with('.') {
                continue;
            }
            if entry.file_type().is_ok_and(|file| file.is_dir() || file.is_symlink() && entry.path().is_dir()) {
                self.waiting.push_back(entry.path());
            } else if name.contains('.') {
                let extension = extension_of(&name);
                self.has_text_table |= matches!(extension.as_str(), "csv" | "tsv");
                self.formats.extend(OptionalFormat::of_extension(&extension));
            }
        }
    }
}

/// What follows the last point, less `.gz` and in lower case. With no point it is all the text.
fn extension_of(text: &str) -> String {
    let text = text.to_ascii_lowercase();
    text.strip_suffix(".gz").unwrap_or(&text).rsplit('.').next().unwrap_or_default().to_owned()
}
