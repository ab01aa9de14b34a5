//! Damages a program at random, from a fixed seed. Whatever comes of it must get an answer that can be drawn.

use plog_front::checked::Type;
use plog_front::checked::visit::{Part, walk_block};
use plog_front::{FileId, Severity};

use crate::support::{compile, rendered};

const ROUNDS: u64 = 2_000;
const ODD_TEXT: [&str; 12] = ["\"", "/*", "\\", "é", "\u{0}", "\r", "'", "#", "9e", "&", "\u{2028}", "{1,"];

/// SplitMix64.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }
}

/// Each word, and each other character.
fn pieces(source: &str) -> Vec<&[u8]> {
    source.as_bytes().chunk_by(|one, next| one.is_ascii_alphanumeric() && next.is_ascii_alphanumeric()).collect()
}

fn mutate(pieces: &mut Vec<&[u8]>, random: &mut Random) {
    let at = random.below(pieces.len());
    let from = random.below(pieces.len());
    match random.below(10) {
        0 => drop(pieces.remove(at)),
        1 => pieces.insert(at, pieces[from]),
        2 => pieces.insert(at, ODD_TEXT[random.below(ODD_TEXT.len())].as_bytes()),
        3 => pieces.truncate(at + 3),
        // One word for another often still parses, and so reaches the later stages.
        _ => {
            let word_after =
                |start| (start..pieces.len()).find(|&position| pieces[position][0].is_ascii_alphanumeric());
            if let (Some(at), Some(from)) = (word_after(at), word_after(from)) {
                pieces[at] = pieces[from];
            }
        }
    }
}

#[test]
fn no_damage_causes_a_panic() {
    let original = pieces(include_str!("everything.plg"));
    let mut accepted = 0;
    for seed in 0..ROUNDS {
        let mut damaged = original.clone();
        let mut random = Random(seed);
        (0..=random.below(2)).for_each(|_| mutate(&mut damaged, &mut random));
        let compilation = compile(damaged.concat());
        let report = rendered(&compilation);
        let has_error = compilation.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error);
        assert_eq!(has_error, compilation.checked.is_none(), "seed {seed}:\n{report}");
        // A syntax error may quote the token `_`.
        let syntax_errors =
            plog_front::parse(FileId(0), &compilation.sources.file(FileId(0)).text).err().unwrap_or_default();
        let mut others = compilation.diagnostics.iter().filter(|diagnostic| !syntax_errors.contains(diagnostic));
        assert!(!others.any(|other| other.message.contains("`_`")), "seed {seed} shows the unknown type:\n{report}");
        let Some(checked) = compilation.checked else { continue };
        accepted += 1;
        for body in checked.program.functions.iter().filter_map(|function| function.body.as_ref()) {
            walk_block(body, &mut |part| {
                assert!(!matches!(part, Part::Expr(value) if value.ty == Type::Unknown), "seed {seed}");
            });
        }
    }
    assert!(accepted > ROUNDS / 50, "only {accepted} got past the checker");
}

/// The hints read text that does not parse, so they must cope with any.
#[test]
fn no_damage_to_a_mistake_causes_a_panic() {
    let mistakes: Vec<_> = crate::habits::mistakes().collect();
    let mut hinted = 0;
    for seed in 0..10 * ROUNDS {
        let mut random = Random(seed);
        let text = [0; 2].map(|_| &*mistakes[random.below(mistakes.len())]).concat();
        let mut damaged = pieces(&text);
        (0..=random.below(6)).for_each(|_| mutate(&mut damaged, &mut random));
        let text = String::from_utf8_lossy(&damaged.concat()).into_owned();
        let errors = plog_front::parse(FileId(0), &text).err();
        assert!(errors.as_ref().is_none_or(|errors| !errors.is_empty()), "seed {seed} fails with no error");
        hinted += errors.iter().flatten().filter(|error| !error.hints.is_empty()).count() as u64;
        _ = plog_front::parse_question(FileId(0), text.trim_start_matches("func f() {"));
    }
    assert!(hinted > 5 * ROUNDS, "only {hinted} errors had a hint");
}
