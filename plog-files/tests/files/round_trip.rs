//! Loading what was saved gives the same graph, whatever its text.

use std::fs;

use plog_rt::{Str, int};

use crate::support::*;

const AWKWARD: [&str; 32] = [
    "a",
    "id",
    "source",
    "0",
    "07",
    "1.5",
    "NA",
    "\\N",
    "\\",
    " ",
    "\u{a0}",
    "\t",
    "\n",
    "\r",
    "\r\n",
    "\"",
    "'",
    ",",
    ";",
    "|",
    "#",
    "%",
    "=",
    "+",
    "-",
    "@",
    "{",
    "é",
    "🙂",
    "\u{feff}",
    "sep=",
    "Undirected",
];

fn awkward_text(random: &mut Random) -> String {
    (0..=random.below(4)).map(|_| random.pick(&AWKWARD)).collect()
}

fn random_program(random: &mut Random) -> Program {
    let mut program = Program::new();
    let kept = [program.props.keep("Größe, in \"cm\""), program.props.keep("=sum"), FIRST_NAME];
    let nodes: Vec<_> = (0..=random.below(12)).map(|_| program.node(&awkward_text(random))).collect();
    macro_rules! give_values {
        ($owner:expr) => {
            let owner = $owner;
            for _ in 0..random.below(8) {
                let props = &mut program.props;
                match random.below(6) {
                    0 => props.set(
                        AGE,
                        owner,
                        random.pick(&[0, -7, (1 << 62) - 1, -(1 << 62), int::INF, int::MINUS_INF]),
                    ),
                    1 => props.set(
                        WEIGHT,
                        owner,
                        random.pick(&[0.1 + 0.2, -0.0, 1.234, -1e300, 5e-324, f64::NEG_INFINITY]),
                    ),
                    2 => props.set(OPEN, owner, Some(random.pick(&[true, false]))),
                    3 => props.set(BOSS, owner, random.pick(&nodes)),
                    _ => props.set(random.pick(&kept), owner, Str::from(awkward_text(random))),
                }
            }
        };
    }
    for &node in &nodes {
        give_values!(node);
    }
    for _ in 0..=random.below(50) {
        let label = if random.pick(&[true, false]) { "link".to_owned() } else { awkward_text(random) };
        give_values!(program.edge(random.pick(&nodes), &label, random.pick(&nodes)));
    }
    program
}

#[test]
fn random_graphs_survive_every_writer() {
    quietly(|| {
        for seed in 0..300 {
            let mut random = Random::seeded(seed);
            let mut program = random_program(&mut random);
            let (folder, extension) = (seed.to_string(), random.pick(&["csv", "tsv", "csv.gz", "tsv.gz"]));
            let (nodes, edges) = (format!("{folder}/nodes.{extension}"), format!("{folder}/edges.{extension}"));
            fs::create_dir(&folder).unwrap();
            program.save_nodes(&nodes).unwrap();
            program.save(&edges).unwrap();
            assert_eq!(fs::read(&edges).unwrap().starts_with(&[0x1f, 0x8b]), extension.ends_with(".gz"));

            let (mut by_files, mut by_folder) = (Program::new(), Program::new());
            by_files.load_nodes(&nodes).unwrap();
            by_files.load(&edges).unwrap();
            by_folder.load(&folder).unwrap();
            for again in [by_files, by_folder] {
                assert_eq!((again.nodes(), again.edges()), (program.nodes(), program.edges()), "with seed {seed}");
            }
        }
    });
}
