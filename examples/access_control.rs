//! Access control over nested groups. The rules are PLOG; the audit log and the data are Rust's.

use plog::Store;

mod policy {
    plog::plog! {
        prop bool suspended;
        graph Company {}
        extern func audit(string user, string action, string resource, bool allowed);

        /// Whether a group that the user is in, at any depth, may act on the resource or on a folder around it.
        /// A ban anywhere on the way overrides that.
        func may(string user, string action, string resource) return bool {
            node person = Company:(user);
            bool allowed = person != NIL(node) and !(person.suspended ?? false)
                and exists(person member_of*-> group action-> folder, resource inside*-> folder in Company)
                and !exists(person member_of*-> group banned_from-> folder, resource inside*-> folder in Company);
            audit(user, action, resource, allowed);
            return allowed;
        }

        /// The groups that a user is in, directly or not.
        func groups_of(string user) return string set {
            string set groups;
            for node group in user member_of+-> group in Company {
                append(name(group), groups);
            }
            return groups;
        }
    }
}

#[derive(Default)]
struct AuditLog {
    refusals: Vec<String>,
}

impl policy::Host for AuditLog {
    fn audit(&mut self, user: &str, action: &str, resource: &str, allowed: bool) {
        if !allowed {
            self.refusals.push(format!("{user} may not {action} {resource}"));
        }
    }
}

fn main() -> Result<(), plog::Error> {
    let mut policy = policy::Program::new(AuditLog::default())?;
    let company = policy.graph("Company")?;
    let members = [("ada", "backend"), ("ben", "interns"), ("interns", "backend"), ("backend", "engineering")];
    policy.add_edges(&company, "member_of", members)?;
    policy.add_edges(
        &company,
        "inside",
        [("keys.txt", "secrets"), ("secrets", "repository"), ("main.rs", "repository")],
    )?;
    policy.add_edge(&company, "engineering", "read", "repository")?;
    policy.add_edge(&company, "interns", "banned_from", "secrets")?;

    assert!(policy.may("ada", "read", "keys.txt")?);
    assert!(policy.may("ben", "read", "main.rs")?);
    assert!(!policy.may("ben", "read", "keys.txt")?);

    let ada = policy.add_node(&company, "ada")?;
    let suspended = policy.property::<bool>("suspended")?;
    policy.set(suspended, ada, true)?;
    assert!(!policy.may("ada", "read", "main.rs")?);

    println!("ben is in {:?}", policy.groups_of("ben")?);
    policy.host().refusals.iter().for_each(|refusal| println!("refused: {refusal}"));
    Ok(())
}

#[test]
fn runs() -> Result<(), plog::Error> {
    main()
}
