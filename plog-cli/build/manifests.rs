//! Derives the embedded workspace's manifests from the real ones, keeping only what a build needs.
//!
//! A checkout and the archives made from it give the same manifests.

use toml::{Table, Value};

/// The root manifest.
pub fn workspace(members: &[&str]) -> Table {
    let members = members.to_vec();
    toml::toml! {
        [workspace]
        members = members
        resolver = "3"
    }
}

/// A member's manifest, with no tests or build script, and with the other members as its neighbours.
///
/// It inherits nothing, so that it can stand in any workspace.
pub fn member(mut manifest: Table, real_root: &Table, members: &[&str]) -> Table {
    let shared = |section: &str, key: &str| &real_root["workspace"][section][key];
    keep(&mut manifest, &["package", "features", "dependencies", "target"]);

    let package = manifest["package"].as_table_mut().expect("`package` is a table");
    keep(package, &["name", "version", "edition", "rust-version", "license"]);
    for (key, value) in package.iter_mut().filter(|(_, value)| value.get("workspace").is_some()) {
        *value = shared("package", key).clone();
    }

    for (_, platform) in manifest.get_mut("target").and_then(Value::as_table_mut).into_iter().flatten() {
        keep(platform.as_table_mut().expect("a platform is a table"), &["dependencies"]);
    }
    for (name, dependency) in dependencies(&mut manifest) {
        let mut fields = fields_of(dependency);
        if fields.remove("workspace").is_some() {
            fields = fields_of(shared("dependencies", name)).into_iter().chain(fields).collect();
        }
        if members.contains(&name.as_str()) {
            keep(&mut fields, &["features", "default-features", "optional"]);
            fields.insert("path".into(), format!("../{name}").into());
        }
        *dependency = fields.into();
    }
    manifest
}

pub fn feature_names(manifest: &Table) -> Vec<String> {
    manifest["features"].as_table().expect("`features` is a table").keys().cloned().collect()
}

/// Removes a member's other features, and the optional dependencies that only they turn on.
pub fn keep_features(manifest: &mut Table, kept: &[String]) {
    // The source still tests for them all.
    let quoted: Vec<_> = feature_names(manifest).iter().map(|name| format!("{name:?}")).collect();
    let expected = format!("cfg(feature, values({}))", quoted.join(", "));
    manifest.extend(toml::toml! {
        [lints.rust.unexpected_cfgs]
        level = "warn"
        check-cfg = [expected]
    });

    let features = manifest["features"].as_table_mut().expect("`features` is a table");
    features.retain(|name, _| kept.iter().any(|other| other == name));
    let turned_on: Vec<_> = features.values().filter_map(Value::as_array).flatten().cloned().collect();
    let dependencies = manifest["dependencies"].as_table_mut().expect("`dependencies` is a table");
    dependencies.retain(|name, fields| fields.get("optional").is_none() || turned_on.contains(&format!("dep:{name}").into()));
}

/// The packages that a member depends on, on any platform.
pub fn dependency_names(mut manifest: Table) -> Vec<String> {
    let renamed = |dependency: &Value| Some(dependency.get("package")?.as_str()?.to_owned());
    dependencies(&mut manifest).map(|(name, dependency)| renamed(dependency).unwrap_or_else(|| name.clone())).collect()
}

fn dependencies(manifest: &mut Table) -> impl Iterator<Item = (&String, &mut Value)> {
    let mut sections = Vec::new();
    for (key, value) in manifest {
        match (key.as_str(), value) {
            ("dependencies", section) => sections.push(section),
            ("target", Value::Table(platforms)) => {
                sections.extend(platforms.iter_mut().filter_map(|(_, platform)| platform.get_mut("dependencies")));
            }
            _ => {}
        }
    }
    sections.into_iter().filter_map(Value::as_table_mut).flatten()
}

/// A dependency may be written as just its version.
fn fields_of(dependency: &Value) -> Table {
    dependency.as_table().cloned().unwrap_or_else(|| Table::from_iter([("version".into(), dependency.clone())]))
}

fn keep(table: &mut Table, keys: &[&str]) {
    table.retain(|key, _| keys.contains(&key));
}
