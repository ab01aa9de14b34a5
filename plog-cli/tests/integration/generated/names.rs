//! Renames what a finished program declares, to names that are likely to clash in the generated Rust.
//!
//! The other modules write a draft in which no word belongs to two name spaces. Within a name space, different words
//! get different names, so the program keeps its meaning. Between name spaces, names may coincide.

use std::collections::BTreeMap;

use crate::support::Rng;

const LABELS: &str = "x y z";
const PROPERTIES: &str =
    "w flag score tag friend via visits out_int out_float out_text seen depth note given size amount at";
const KINDS: &str = "Red Blue Green busy followed";
/// Each is a function too.
const RECORDS: &str = "Pair Hit Hop Via Bag Nest Site";
const FIELDS: &str = "rank title who share ok pair link when only key members items bag pairs net pending";
/// So are `f0`, `f1` and so on.
const FUNCTIONS: &str =
    "is_light is_positive quotient degree_in_a_copy made_node retag award total_of show_graph set_text thin";
/// So is any other word that ends in a digit, but for `atan2`.
const VARIABLES: &str =
    "G H Top Other anchor loose counter word unset ratio calls points shares between next extra made e";
/// The draft names of variables that may hide one another.
pub const SHADOWING: [&str; 12] = ["i", "j", "k", "l", "m", "n", "p", "q", "r", "s", "t", "u"];

/// The local variables of a query's or a loop's generated code.
const QUERY_LOCALS: &str = "total total links rows found piece product answer ways Graph limit remaining matches sum";
const OTHER_LOCALS: &str = "value items first head outer position visited boundary text graphs props io globals host \
    rt arguments path set_up pending_sums enough order desc by count memo left right groups row cmp clone fmt";
/// Words that are special in some places only.
const CONTEXTUAL_WORDS: &str = "let skip group with cost all shortest simple previous time record";
const NO_RECORD_NAMES: &str = "let set time Program Host";
const RUST_ITEMS: &str = "Main run_program plog_main SOURCES ALLOCATOR ELEMENTS Some None Ok Err Result Option Vec \
    String Graphs Memo MatchCount Direction std core drop i64 f64 str usize Node Edge Box Default Clone Ord Ordering Hash Rc Record";
/// Those that PLOG reserves too are spelt with a capital.
const RUST_KEYWORDS: &str = "as async await box const crate dyn enum fn gen impl loop macro match mod move mut pub ref \
    self Self static struct super trait try type unsafe use yield If Else For In While Return True Where Break";
/// The ways in which the code generator makes one name out of another, which stands for `@`.
const DERIVED: &str = "node_@ edge_@ from_@ every_@ known_for_@ plog_@ label_@ @_walks @_sum @_in @_2 @_2 @_3 @_ @__2";

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum NameSpace {
    Label,
    Property,
    /// With the named nodes.
    Kind,
    Field,
    /// With the records.
    Function,
    Variable,
}

/// Each draft word's new name.
type Renaming<'a> = BTreeMap<(NameSpace, &'a str), String>;

pub fn renamed(draft: &str, rng: &mut Rng) -> String {
    let tokens = tokens(draft);
    let renaming = choose_names(draft, &tokens, rng);
    let is_variable = |name: &str| is_taken(&renaming, NameSpace::Variable, name);
    let spell = |token: &str| {
        let word = token.trim_matches('"');
        let is_quoted = word != token;
        if is_quoted && word.split(';').any(|part| is_among(KINDS, part)) {
            let spell_kind = |part| renaming.get(&(NameSpace::Kind, part)).map_or(part, String::as_str);
            return format!("\"{}\"", word.split(';').map(spell_kind).collect::<Vec<_>>().join(";"));
        }
        match name_space(word).and_then(|space| Some((space, renaming.get(&(space, word))?))) {
            // In a label's place, a variable would win over a bare label.
            Some((NameSpace::Label, name)) if is_quoted || is_variable(name) => format!("\"{name}\""),
            Some((_, name)) if !is_quoted => name.clone(),
            _ => token.to_owned(),
        }
    };
    tokens.into_iter().map(spell).collect()
}

fn choose_names<'a>(draft: &str, tokens: &[&'a str], rng: &mut Rng) -> Renaming<'a> {
    let words = tokens.iter().copied().chain(KINDS.split_whitespace());
    let mut renaming: Renaming = words.filter_map(|word| Some(((name_space(word)?, word), word.to_owned()))).collect();
    let odds_of_keeping = rng.pick(&[1, 2, 5, 5, 10, 10, 20, 20]);
    let mut pending: Vec<(NameSpace, &str)> = renaming.keys().copied().collect();
    while !pending.is_empty() {
        let (space, word) = pending.swap_remove(rng.below(pending.len()));
        let is_record = is_among(RECORDS, word);
        let name = match space {
            NameSpace::Function if is_record && rng.one_in(2) => one_of(RUST_ITEMS, rng).to_owned(),
            NameSpace::Field | NameSpace::Kind if rng.one_in(3) => one_of(RUST_KEYWORDS, rng).to_owned(),
            _ => clashing_name(&renaming, rng),
        };
        let hides_a_built_in = space == NameSpace::Function && draft.contains(&format!("{name}("));
        let is_refused = hides_a_built_in || is_record && is_among(NO_RECORD_NAMES, &name);
        if !rng.one_in(odds_of_keeping) && !is_refused && !is_taken(&renaming, space, &name) {
            renaming.insert((space, word), name);
        }
    }
    renaming
}

fn clashing_name(renaming: &Renaming, rng: &mut Rng) -> String {
    let other = rng.pick(&renaming.values().map(String::as_str).collect::<Vec<_>>());
    match rng.below(17) {
        0..6 => one_of(QUERY_LOCALS, rng).to_owned(),
        6..8 => one_of(OTHER_LOCALS, rng).to_owned(),
        8 => one_of(RUST_ITEMS, rng).to_owned(),
        9 => one_of(RUST_KEYWORDS, rng).to_owned(),
        10..13 => one_of(DERIVED, rng).replace('@', &other.to_lowercase()),
        13 => other.to_uppercase(),
        14 => other[..1].to_uppercase() + &other[1..],
        15 => one_of(CONTEXTUAL_WORDS, rng).to_owned(),
        _ => other.to_owned(),
    }
}

fn one_of(words: &'static str, rng: &mut Rng) -> &'static str {
    rng.pick(&words.split_whitespace().collect::<Vec<_>>())
}

fn is_among(words: &str, word: &str) -> bool {
    words.split_whitespace().any(|other| other == word)
}

fn is_taken(renaming: &Renaming, space: NameSpace, name: &str) -> bool {
    renaming.iter().any(|(&(other_space, _), other)| other_space == space && other == name)
}

fn name_space(word: &str) -> Option<NameSpace> {
    let is_among = |words| is_among(words, word);
    let stem = word.trim_end_matches(|last: char| last.is_ascii_digit());
    let is_numbered =
        stem != word && word != "atan2" && !stem.is_empty() && stem.chars().all(|letter| letter.is_ascii_alphabetic());
    if is_among(LABELS) {
        Some(NameSpace::Label)
    } else if is_among(PROPERTIES) {
        Some(NameSpace::Property)
    } else if is_among(KINDS) {
        Some(NameSpace::Kind)
    } else if is_among(FIELDS) {
        Some(NameSpace::Field)
    } else if is_among(FUNCTIONS) || is_among(RECORDS) || is_numbered && stem == "f" {
        Some(NameSpace::Function)
    } else {
        (is_among(VARIABLES) || SHADOWING.contains(&word) || is_numbered).then_some(NameSpace::Variable)
    }
}

/// Cuts PLOG text into words, numbers, string literals, comments and single other characters.
pub fn tokens(text: &str) -> Vec<&str> {
    let is_in_word = |character: char| character.is_ascii_alphanumeric() || character == '_';
    let mut tokens = Vec::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let length = match first {
            '"' => string_length(rest),
            '/' if rest.starts_with("//") => rest.find('\n').unwrap_or(rest.len()),
            _ if is_in_word(first) => rest.find(|character| !is_in_word(character)).unwrap_or(rest.len()),
            _ => first.len_utf8(),
        };
        tokens.push(&rest[..length]);
        rest = &rest[length..];
    }
    tokens
}

/// The length of the string literal that starts a text, with its quotes.
fn string_length(text: &str) -> usize {
    let mut end = 1;
    while text.as_bytes()[end] != b'"' {
        end += if text.as_bytes()[end] == b'\\' { 2 } else { 1 };
    }
    end + 1
}
