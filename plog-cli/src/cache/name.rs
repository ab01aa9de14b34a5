//! Names an entry by its kind and a digest of its inputs, and tells such names from any other.

use std::hash::{DefaultHasher, Hash, Hasher};

const DIGEST_DIGITS: usize = 32;

#[derive(Clone, Copy)]
pub enum Kind {
    /// The runtime's source, and cargo's working files for it.
    Workspace,
    /// The built runtime, ready to link.
    Libraries,
    /// One program's executable.
    Program,
}

impl Kind {
    const ALL: [Self; 3] = [Self::Workspace, Self::Libraries, Self::Program];

    fn prefix(self) -> &'static str {
        match self {
            Self::Workspace => "workspace-",
            Self::Libraries => "libraries-",
            Self::Program => "program-",
        }
    }
}

/// The standard hasher may change with Rust's version. That can only miss an entry, and so build it again.
pub fn of(kind: Kind, inputs: &impl Hash) -> String {
    let [high, low] = [0_u8, 1].map(|half| {
        let mut hasher = DefaultHasher::new();
        (half, inputs).hash(&mut hasher);
        u128::from(hasher.finish())
    });
    format!("{}{:0DIGEST_DIGITS$x}", kind.prefix(), high << 64 | low)
}

pub fn is_entry(name: &str) -> bool {
    let mut digests = Kind::ALL.iter().filter_map(|kind| name.strip_prefix(kind.prefix()));
    digests.any(|digest| digest.len() == DIGEST_DIGITS && digest.bytes().all(|digit| digit.is_ascii_hexdigit()))
}
