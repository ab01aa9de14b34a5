//! Random edits, with saves and loads between them, against plain lists.

use plog::{Persist, Store};

use crate::saving::{Outcome, state_path};

mod classes {
    plog::plog! {
        prop int weight;
        graph Plain {}
        multigraph Multi {}
        undirected graph Both {}
        undirected multigraph BothMulti {}
    }
}

const GRAPHS: [&str; 4] = ["Plain", "Multi", "Both", "BothMulti"];

#[derive(Debug, PartialEq)]
struct Link {
    source: String,
    label: String,
    target: String,
    weight: Option<i64>,
}

/// One graph's nodes and edges, in the order made.
#[derive(Debug, Default, PartialEq)]
struct Model {
    nodes: Vec<String>,
    links: Vec<Link>,
}

impl Model {
    fn add(&mut self, graph: &str, link: Link) {
        for end in [&link.source, &link.target] {
            if !self.nodes.contains(end) {
                self.nodes.push(end.clone());
            }
        }
        let is_same = |known: &&mut Link| {
            let is_forward = known.source == link.source && known.target == link.target;
            let is_backward = known.source == link.target && known.target == link.source;
            !graph.ends_with("Multi") && known.label == link.label && (is_forward || is_backward && graph == "Both")
        };
        match self.links.iter_mut().find(is_same) {
            Some(known) => known.weight = link.weight.or(known.weight),
            None => self.links.push(link),
        }
    }

    fn of(program: &mut classes::Program, name: &str) -> Result<Model, plog::Error> {
        let graph = program.graph(name)?;
        let weight = program.property::<i64>("weight")?;
        let mut model = Model::default();
        for node in program.nodes(&graph)? {
            model.nodes.extend(program.name(node)?);
        }
        for edge in program.edges(&graph)? {
            let (source, target) = program.ends(edge)?.unwrap();
            assert!(program.out_edges(&graph, source)?.contains(&(edge, target)));
            assert!(program.in_edges(&graph, target)?.contains(&(edge, source)));
            model.links.push(Link {
                source: program.name(source)?.unwrap(),
                label: program.label(edge)?.unwrap(),
                target: program.name(target)?.unwrap(),
                weight: program.get(weight, edge)?,
            });
        }
        Ok(model)
    }
}

#[test]
fn a_restarted_program_agrees_with_plain_lists() -> Outcome {
    let (_folder, path) = state_path();
    let mut seed = 0x9E37_79B9_7F4A_7C15_u64;
    let mut below = |bound: usize| {
        seed ^= seed << 13;
        seed ^= seed >> 7;
        seed ^= seed << 17;
        (seed % bound as u64) as usize
    };
    let names: Vec<String> = (-6..6).flat_map(|number| [number.to_string(), format!("n{number}")]).collect();
    let mut program = classes::Program::new()?;
    let mut models: [Model; 4] = Default::default();
    for _ in 0..12 {
        let weight = program.property::<i64>("weight")?;
        for _ in 0..400 {
            let position = below(4);
            let model = &mut models[position];
            let graph = program.graph(GRAPHS[position])?;
            let source = names[below(names.len())].clone();
            if below(25) == 0 {
                program.remove_node(&graph, source.as_str())?;
                model.nodes.retain(|node| *node != source);
                model.links.retain(|link| link.source != source && link.target != source);
                continue;
            }
            let target = names[below(names.len())].clone();
            let label = format!("label{}", below(3));
            let edge = program.add_edge(&graph, source.as_str(), &label, target.as_str())?;
            let value = (below(3) == 0).then(|| below(1 << 30) as i64 - (1 << 29));
            value.map(|value| program.set(weight, edge, value)).transpose()?;
            model.add(GRAPHS[position], Link { source, label, target, weight: value });
        }
        program.save_state(&path)?;
        program = classes::Program::new()?;
        program.load_state(&path)?;
        for (name, model) in GRAPHS.into_iter().zip(&models) {
            assert_eq!(Model::of(&mut program, name)?, *model);
        }
    }
    Ok(())
}
