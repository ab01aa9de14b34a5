//! Tells the build scripts of dependent crates where this crate's source is, so that `plog` can carry a copy.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::metadata=root={}", env!("CARGO_MANIFEST_DIR"));
}
