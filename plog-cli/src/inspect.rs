//! `plog inspect`.

#[derive(clap::Args)]
pub struct Inspect {}

pub fn inspect(_arguments: &Inspect) -> crate::error::Result<()> {
    todo!()
}
