//! `Persist`: what a state keeps, in the same program and in an edited one.

use plog::{ErrorKind, Persist, Store};

pub type Outcome = Result<(), plog::Error>;

pub mod first {
    plog::plog! {
        prop float km;
        prop bool open;
        prop string note;
        prop time built;
        prop node twin;
        prop edge closed;
        kind Town;
        int visits = 0;
        float mean = 0.0;
        bool is_busy = false;
        string motto = "none";
        int most = 5;
        graph Roads {}
        undirected multigraph Ferries {}

        func fill() {
            visits += 3;
            mean = 0.5;
            is_busy = true;
            motto = "på vei";
            node nameless;
            node outside;
            Roads {
                Oslo:Town road-> Voss where km = 364.5, open = false;
                Voss rail-> Oslo;
                Voss road-> 7;
                Oslo track-> Gone;
                nameless road-> Oslo;
            }
            node oslo = Roads:(Oslo);
            Ferries { oslo boat-> Kiel; Kiel boat-> oslo where fare = -INF; }
            oslo.twin = outside;
            oslo.closed = Roads:(Oslo track-> Gone);
            oslo.built = time("2012-01-03");
            outside.note = "in no graph";
            Roads { del Gone; }
        }
        func forget() { visits = NIL(int); is_busy = NIL(bool); }
        func globals() return string { return string(visits) + " " + string(mean) + " " + string(is_busy) + " " + motto; }
        func towns() return int { return count(t:Town road-> other in Roads); }
        func far_note() return string { return Roads:(Oslo).twin.note; }
        func closed_to() return string { return name(target(Roads:(Oslo).closed)); }
    }
}

/// It has dropped most of `first`, gained a graph and a global, and gives its labels other ids.
mod edited {
    plog::plog! {
        prop float km;
        int visits = 0;
        bool is_busy = false;
        int most = 6;
        int added = 7;
        graph Roles { admin above-> guest where rank = 2; }
        graph Roads {}

        func rails() return int { return count(a rail-> b in Roads); }
        func extend() { added += 1; Roads { Voss road-> Bergen where km = 103.0; } }
        func numbers() return int? list { return [visits, most, added]; }
        func is_busy() return bool? { return is_busy; }
        func rank() return int { return Roles:(admin above-> guest).rank; }
    }
}

pub fn filled() -> first::Program {
    let mut program = first::Program::new().unwrap();
    program.fill().unwrap();
    program
}

/// Checks all that `fill` made.
pub fn check_filled(program: &mut first::Program) -> Outcome {
    assert_eq!(program.globals()?, "3 0.5 true på vei");
    assert_eq!(program.towns()?, 1);
    assert_eq!(program.far_note()?, "in no graph");
    assert_eq!(program.closed_to()?, "Gone");
    let roads = program.graph("Roads")?;
    let ferries = program.graph("Ferries")?;
    let names: Vec<_> = program.nodes(&roads)?.into_iter().map(|node| program.name(node).unwrap()).collect();
    assert_eq!(names[..4], [None, Some("Oslo".into()), Some("Voss".into()), Some("7".into())]);
    let oslo = program.find_node(&roads, "Oslo")?.unwrap();
    assert_eq!(program.find_node(&ferries, "Oslo")?, Some(oslo));
    let kiel = program.find_node(&ferries, "Kiel")?.unwrap();
    let boats = program.edges(&ferries)?;
    assert_eq!([program.ends(boats[0])?, program.ends(boats[1])?], [Some((oslo, kiel)), Some((kiel, oslo))]);
    assert_eq!(program.out_edges(&ferries, kiel)?, [(boats[0], oslo), (boats[1], oslo)]);
    let fare = program.property::<i64>("fare")?;
    assert_eq!([program.get(fare, boats[0])?, program.get(fare, boats[1])?], [None, Some(i64::MIN)]);
    let road = program.find_edge(&roads, "Oslo", "road", "Voss")?.unwrap();
    let km = program.property::<f64>("km")?;
    assert_eq!(program.get(km, road)?, Some(364.5));
    let open = program.property::<bool>("open")?;
    assert_eq!(program.get(open, road)?, Some(false));
    let built = program.property::<i64>("built")?;
    assert_eq!(program.get(built, oslo)?, Some(1_325_548_800_000));
    Ok(())
}

pub fn state_path() -> (tempfile::TempDir, std::path::PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.state");
    (folder, path)
}

#[test]
fn a_load_replaces_what_the_program_had() -> Outcome {
    let (folder, path) = state_path();
    filled().save_state(&path)?;
    let mut program = filled();
    program.fill()?;
    program.load_state(&path)?;
    check_filled(&mut program)?;
    let saved = std::fs::read(&path).unwrap();
    program.save_state(&path)?;
    assert_eq!(std::fs::read(&path).unwrap(), saved);
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
    Ok(())
}

#[test]
fn an_edited_program_opens_a_state_and_carries_the_rest() -> Outcome {
    let (_folder, path) = state_path();
    filled().save_state(&path)?;
    let mut program = edited::Program::new()?;
    program.load_state(&path)?;
    assert_eq!(program.rails()?, 1);
    assert_eq!(program.numbers()?, [Some(3), Some(6), Some(7)]);
    assert_eq!(program.rank()?, 2);
    assert!(program.graph("Ferries").is_err() && program.property::<bool>("open").is_err());
    program.extend()?;
    program.save_state(&path)?;

    let mut original = first::Program::new()?;
    original.load_state(&path)?;
    check_filled(&mut original)?;
    original.forget()?;
    original.save_state(&path)?;

    let mut program = edited::Program::new()?;
    program.load_state(&path)?;
    assert_eq!(program.numbers()?, [None, Some(6), Some(8)]);
    assert_eq!(program.is_busy()?, None);
    assert_eq!(program.rank()?, 2);
    Ok(())
}

#[test]
fn another_type_is_an_error() -> Outcome {
    let (_folder, path) = state_path();
    filled().save_state(&path)?;
    macro_rules! refuses {
        ($cause:literal, $($source:tt)*) => {{
            mod other { plog::plog! { $($source)* } }
            let error = other::Program::new()?.load_state(&path).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Io);
            assert_eq!(error.message(), format!("cannot load the state in `{}`: {} in the program", path.display(), $cause));
        }};
    }
    refuses!("the property `km` has the type `float` in the file, but `int`", prop int km;);
    refuses!("the property `built` has the type `time` in the file, but `int`", prop int built;);
    refuses!("`Roads` has the type `graph` in the file, but `multigraph`", multigraph Roads {});
    refuses!("`visits` has the type `int` in the file, but `float`", float visits = 0.0;);
    refuses!("`visits` has the type `int` in the file, but `graph`", graph visits {});
    Ok(())
}

mod hosted {
    plog::plog! {
        graph G { ann; }
        extern func echo(node who) return node;
        extern pure func same(node who) return node;
        func ann() return node { return same(echo(G:(ann))); }
    }
}

struct Recorder(Option<plog::Node>);

impl hosted::Host for Recorder {
    fn echo(&mut self, who: plog::Node) -> plog::Node {
        *self.0.insert(who)
    }

    fn same(who: plog::Node) -> plog::Node {
        who
    }
}

#[test]
fn older_handles_are_errors_and_the_host_gets_new_ones() -> Outcome {
    let (_folder, path) = state_path();
    let mut program = hosted::Program::new(Recorder(None))?;
    let node = program.ann()?;
    let graph = program.new_graph();
    let property = program.new_property::<i64>();
    program.save_state(&path)?;
    assert_eq!(program.name(node)?.as_deref(), Some("ann"));
    program.load_state(&path)?;
    let ann = program.ann()?;
    assert_eq!(program.host().0, Some(ann));
    let errors = [program.name(node).err(), program.node_count(&graph).err(), program.get(property, ann).err()];
    assert_eq!(errors.map(|error| error.map(|error| error.kind())), [Some(ErrorKind::Argument); 3]);
    assert!(program.name(node).unwrap_err().message().ends_with("or is from before `load_state`"));
    Ok(())
}

#[test]
fn a_duplicated_name_finds_the_same_nodes_in_turn() -> Outcome {
    let (_folder, path) = state_path();
    let mut program = first::Program::new()?;
    let mut namesakes = Vec::new();
    for _ in 0..3 {
        let local = program.new_graph();
        namesakes.push(program.add_node(&local, "Oslo")?);
    }
    let roads = program.graph("Roads")?;
    for position in [1, 2, 0] {
        program.add_node(&roads, namesakes[position])?;
    }
    program.save_state(&path)?;
    program.load_state(&path)?;
    let roads = program.graph("Roads")?;
    let namesakes = program.nodes(&roads)?;
    for position in [1, 2, 0] {
        assert_eq!(program.find_node(&roads, "Oslo")?, Some(namesakes[position]));
        program.remove_node(&roads, "Oslo")?;
    }
    Ok(())
}

#[test]
fn what_no_top_level_graph_reaches_is_left_out() -> Outcome {
    let (_folder, path) = state_path();
    let mut program = filled();
    program.save_state(&path)?;
    let before = std::fs::read(&path).unwrap();
    let local = program.new_graph();
    let edge = program.add_edge(&local, "a", "other", "b")?;
    let km = program.property::<f64>("km")?;
    program.set(km, edge, 1.0)?;
    program.save_state(&path)?;
    assert_eq!(std::fs::read(&path).unwrap(), before);
    Ok(())
}

#[cfg(feature = "files")]
mod attributes {
    use super::{Outcome, Persist, state_path};

    mod keeping {
        plog::plog! {
            graph G {}
            func read(string path) { load(path, G); }
            func write(string path) { save(path, G); }
        }
    }

    mod declaring {
        plog::plog! {
            prop float km;
            graph G {}
            func km() return float { return G:(a road-> b).km; }
        }
    }

    mod misdeclaring {
        plog::plog! { prop bool km; }
    }

    #[test]
    fn kept_attributes_are_saved_and_fill_a_new_property() -> Outcome {
        let (folder, path) = state_path();
        let file = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
        std::fs::write(file("in.gv"), r#"graph { a -- b [label=road, km=1.5, note="x\ny"]; a [shape=<b>] }"#).unwrap();
        let mut program = keeping::Program::new()?;
        program.read(&file("in.gv"))?;
        program.write(&file("before.gv"))?;
        program.save_state(&path)?;

        let mut restarted = keeping::Program::new()?;
        restarted.load_state(&path)?;
        restarted.write(&file("after.gv"))?;
        let after = std::fs::read_to_string(file("after.gv")).unwrap();
        assert!(after.contains("<b>"), "{after}");
        assert_eq!(after, std::fs::read_to_string(file("before.gv")).unwrap());

        let mut declaring = declaring::Program::new()?;
        declaring.load_state(&path)?;
        assert_eq!(declaring.km()?, 1.5);
        let error = misdeclaring::Program::new()?.load_state(&path).unwrap_err();
        assert!(error.message().contains("the attribute `km` has the value `1.5`"), "{error}");
        Ok(())
    }
}
