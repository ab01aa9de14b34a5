//! Audits a graph of packages: what a flaw reaches, by which chain, and in what order to rebuild.

use plog::{Optional, Store};

mod audit {
    plog::plog! {
        prop string advisory;
        prop int hops;

        /// For each flawed package that `root` needs, its advisory and a shortest chain that brings it in.
        func findings(graph Packages, string root) return string string list map {
            string string list map chains;
            for edge dependency in Packages {
                dependency.hops = 1;
            }
            for node flawed in root needs+-> flawed where flawed.advisory != NIL(string) in Packages {
                chains[flawed.advisory] = names(shortest_path(Packages, Packages:(root), flawed, .hops));
            }
            return chains;
        }

        /// A package and all that need it, each after what it needs; NIL if some of them need each other.
        func rebuild_order(graph Packages, string changed) return string list {
            node list affected;
            for node user in user needs*-> changed in Packages {
                append(user, affected);
            }
            node list order = topological_order(subgraph(affected, Packages));
            if order == NIL(node list) {
                return NIL(string list);
            }
            reverse(order);
            return names(order);
        }

        func names(node list packages) return string list {
            string list found;
            for node package in packages {
                append(name(package), found);
            }
            return found;
        }
    }
}

const NEEDS: [(&str, &str); 7] = [
    ("shop", "web"),
    ("shop", "billing"),
    ("web", "http"),
    ("billing", "invoices"),
    ("invoices", "archive"),
    ("http", "compress"),
    ("archive", "compress"),
];

fn main() -> Result<(), plog::Error> {
    let mut audit = audit::Program::new()?;
    let packages = audit.new_graph();
    audit.add_edges(&packages, "needs", NEEDS)?;
    let compress = audit.add_node(&packages, "compress")?;
    let advisory = audit.property::<String>("advisory")?;
    audit.set(advisory, compress, "reads past its buffer")?;

    let findings = audit.findings(&packages, "shop")?;
    assert_eq!(findings["reads past its buffer"], ["shop", "web", "http", "compress"]);
    for (advisory, chain) in &findings {
        println!("{advisory}: {}", chain.join(" -> "));
    }

    let order = audit.rebuild_order(&packages, "archive")?;
    assert_eq!(order, ["archive", "invoices", "billing", "shop"]);
    println!("after changing archive, rebuild {}", order.join(", "));

    audit.add_edge(&packages, "archive", "needs", "billing")?;
    assert_eq!(audit.rebuild_order(&packages, "archive").optional()?, None);
    Ok(())
}

#[test]
fn runs() -> Result<(), plog::Error> {
    main()
}
