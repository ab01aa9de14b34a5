//! Derives the carried workspace's manifests from the real ones, keeping only what a build needs.

use toml::{Table, Value};

/// The root manifest. It keeps what the members may inherit; an archive's members inherit nothing.
pub fn workspace(real_root: &Table, members: &[&str]) -> Table {
    let mut workspace = real_root.get("workspace").and_then(Value::as_table).cloned().unwrap_or_default();
    keep(&mut workspace, &["package", "dependencies"]);
    workspace.insert("members".into(), members.to_vec().into());
    workspace.insert("resolver".into(), "3".into());
    Table::from_iter([("workspace".into(), workspace.into())])
}

/// A member's manifest, with no tests or build script, and with the other members as its neighbours.
pub fn member(mut manifest: Table, members: &[&str]) -> Table {
    keep(&mut manifest, &["package", "features", "dependencies", "target"]);
    if let Some(Value::Table(package)) = manifest.get_mut("package") {
        keep(package, &["name", "version", "edition", "rust-version"]);
    }
    if let Some(Value::Table(dependencies)) = manifest.get_mut("dependencies") {
        for &name in members {
            if let Some(Value::Table(dependency)) = dependencies.get_mut(name) {
                keep(dependency, &["features", "default-features", "optional"]);
                dependency.insert("path".into(), format!("../{name}").into());
            }
        }
    }
    manifest
}

fn keep(table: &mut Table, keys: &[&str]) {
    table.retain(|key, _| keys.contains(&key));
}
