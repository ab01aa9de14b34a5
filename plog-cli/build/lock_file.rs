//! Derives the carried workspace's lock file, so that users build the versions that were tested.

use std::collections::BTreeSet;

use toml::{Table, Value};

/// Keeps the packages that `members` can reach, so that the compiler's own dependencies never rebuild the runtime.
///
/// Some of those serve only tests, or features that the runtime leaves off. Cargo drops them and changes no version.
pub fn narrowed(mut lock_file: Table, members: &[&str]) -> Table {
    let packages = lock_file.get_mut("package").and_then(Value::as_array_mut).expect("a lock file lists packages");
    let needed = reachable(packages, members);
    packages.retain(|package| needed.contains(name_of(package)));

    // An archive's lock file has the members in a registry, but the carried copies are local.
    for package in packages.iter_mut().filter(|package| members.contains(&name_of(package))) {
        let fields = package.as_table_mut().expect("a package is a table");
        fields.remove("source");
        fields.remove("checksum");
    }
    lock_file
}

fn reachable(packages: &[Value], members: &[&str]) -> BTreeSet<String> {
    let mut found = BTreeSet::new();
    let mut waiting = members.to_vec();
    while let Some(name) = waiting.pop() {
        if found.insert(name.to_owned()) {
            waiting.extend(packages.iter().filter(|package| name_of(package) == name).flat_map(dependency_names));
        }
    }
    found
}

fn name_of(package: &Value) -> &str {
    package["name"].as_str().expect("a package has a name")
}

/// A dependency is written as its name, then its version if the name alone is ambiguous.
fn dependency_names(package: &Value) -> impl Iterator<Item = &str> {
    let dependencies = package.get("dependencies").and_then(Value::as_array).into_iter().flatten();
    dependencies.filter_map(|dependency| dependency.as_str()?.split(' ').next())
}
