//! Loading what was saved gives the same graph, whatever its text.

use std::fs;

use plog_rt::{Str, int};

use crate::support::*;

const AWKWARD: [&str; 44] = [
    "<",
    ">",
    "&",
    "&amp;",
    "]]>",
    "[",
    "\\n",
    "//",
    "graph",
    "p",
    "sp",
    "\u{85}",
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

const AWKWARD_NAMES: [&str; 2] = ["Größe, in \"cm\"", "=sum"];

fn awkward_text(random: &mut Random) -> String {
    (0..=random.below(4)).map(|_| random.pick(&AWKWARD)).collect()
}

fn random_program(random: &mut Random, kept_names: [&str; 2]) -> Program {
    let mut program = Program::new();
    let [one, other] = kept_names.map(|name| program.props.keep(name).texts);
    let kept = [one, other, FIRST_NAME];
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
fn random_graphs_survive_tables() {
    quietly(|| {
        for seed in 0..300 {
            let mut random = Random::seeded(seed);
            let mut program = random_program(&mut random, AWKWARD_NAMES);
            let folder = seed.to_string();
            let extension = random.pick(&["csv", "tsv", "csv.gz", "tsv.gz"]);
            let nodes = format!("{folder}/nodes.{extension}");
            let edges = format!("{folder}/edges.{extension}");
            fs::create_dir(&folder).unwrap();
            program.save_nodes(&nodes).unwrap();
            program.save(&edges).unwrap();
            assert_eq!(fs::read(&edges).unwrap().starts_with(&[0x1f, 0x8b]), extension.ends_with(".gz"));

            let mut by_files = Program::new();
            let mut by_folder = Program::new();
            by_files.load_nodes(&nodes).unwrap();
            by_files.load(&edges).unwrap();
            by_folder.load(&folder).unwrap();
            for again in [by_files, by_folder] {
                assert_eq!((again.nodes(), again.edges()), (program.nodes(), program.edges()), "with seed {seed}");
            }
        }
    });
}

#[test]
fn random_graphs_survive_every_document() {
    quietly(|| {
        for seed in 0..100 {
            for path in ["a.graphml", "a.gexf", "a.gml", "a.dot", "a.json", "a.json.gz"] {
                let kept_names = if path == "a.gml" { ["Size_in_cm", "sum"] } else { AWKWARD_NAMES };
                let mut program = random_program(&mut Random::seeded(seed), kept_names);
                let mut again = Program::new();
                if seed % 2 == 0 {
                    program.graphs.symmetrize(&program.graph, &mut program.props).unwrap();
                    program.graphs.mark_undirected(&program.graph).unwrap();
                }
                program.save(path).unwrap();
                again.load(path).unwrap();
                assert_eq!((again.nodes(), again.edges()), (program.nodes(), program.edges()), "{path}, seed {seed}");
            }
        }
    });
}

#[test]
fn random_weighted_graphs_survive_every_list() {
    quietly(|| {
        for seed in 0..900 {
            let mut random = Random::seeded(seed);
            let mut program = Program::new();
            let mut again = Program::new();
            let path = random.pick(&["a.txt", "a.txt", "a.txt", "a.mtx", "a.gr"]);
            let name = |number: usize| if path == "a.txt" { awkward_text(&mut random) } else { number.to_string() };
            let names: Vec<_> = (1..=1 + seed as usize % 7).rev().map(name).collect();
            for source in &names {
                let source = program.node(source);
                let target = program.node(&names[random.below(names.len())]);
                let edge = program.edge(source, "link", target);
                if path != "a.txt" || random.below(2) == 0 {
                    program.props.set(WEIGHT, edge, random.pick(&[2.0, -0.25, 1e-9, f64::INFINITY]));
                }
            }
            program.save(path).unwrap();
            again.load(path).unwrap();
            assert_eq!(again.edges(), program.edges(), "{path}, seed {seed}");
        }
    });
}
