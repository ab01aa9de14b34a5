//! Makes a package name that cargo accepts without a warning, from any file's name.

const LONGEST_STEM: usize = 48;

/// The names that cargo keeps for its own folders, and Windows for its devices.
const RESERVED: [&str; 8] = ["build", "deps", "examples", "incremental", "aux", "con", "nul", "prn"];

/// Keeps the ASCII words of `stem`, and puts `program` before them if they will not do alone.
pub fn choose<'a>(stem: &str, dependencies: impl Iterator<Item = &'a str>) -> String {
    let words = stem.split(|character: char| !character.is_ascii_alphanumeric() && character != '_');
    let mut name = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-").to_ascii_lowercase();
    name.truncate(LONGEST_STEM);

    let mut taken = dependencies.chain(RESERVED);
    let is_taken = taken.any(|other| crate_name(other) == crate_name(&name)) || is_windows_port(&name);
    match name.chars().next() {
        None => "program".to_owned(),
        Some(first) if first.is_ascii_alphabetic() && !is_taken => name,
        Some(_) => format!("program-{name}"),
    }
}

fn crate_name(package: &str) -> String {
    package.replace('-', "_")
}

fn is_windows_port(name: &str) -> bool {
    matches!(name.as_bytes(), [b'c', b'o', b'm', b'1'..=b'9'] | [b'l', b'p', b't', b'1'..=b'9'])
}
