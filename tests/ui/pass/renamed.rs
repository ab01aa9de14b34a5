// Here `::plog` is not the library, as in a crate that has renamed the dependency or has the macro through a re-export.
#![deny(warnings)]

extern crate core as plog;
extern crate plog as graphs;

mod access {
    graphs::plog! {
        record Grant { node user; string group; }
        extern func audit(edge membership);

        func join(graph G, string user, string group, prop int _level) return Grant {
            G { user member_of-> group; }
            audit(G:(user member_of-> group));
            return Grant(G:(user), group);
        }
    }
}

struct Log(Vec<graphs::Edge>);

impl access::Host for Log {
    fn audit(&mut self, membership: graphs::Edge) {
        self.0.push(membership);
    }
}

fn main() -> Result<(), graphs::Error> {
    use graphs::Store;

    let mut program = access::Program::new(Log(Vec::new()))?;
    let graph = program.new_graph();
    let level = program.new_property();
    assert_eq!(program.join(&graph, "ann", "staff", level)?.group, "staff");
    assert_eq!(program.host().0.len(), 1);
    Ok(())
}
