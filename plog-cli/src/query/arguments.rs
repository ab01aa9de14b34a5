//! The grammar of `plog query`. The doc comments here are the text of `--help`.

use clap::{Args, ValueHint};

#[derive(Args)]
#[command(after_help = "Example: plog query friends.csv '\"Ada\" knows-> b knows-> c where c.age > 30'")]
pub struct Query {
    /// A graph file, or a folder of tables
    #[arg(value_hint = ValueHint::AnyPath)]
    pub graph: String,

    /// The pattern, in single quotes, with any `where` and `order by`
    pub pattern: String,

    /// Print only the number of matches
    #[arg(long)]
    pub count: bool,

    /// Print these in place of the variables, as in 'a, b.age, e.km / 1.6'
    #[arg(long, value_name = "EXPRESSIONS", conflicts_with = "count", allow_hyphen_values = true)]
    pub show: Option<String>,

    /// Stop after N matches
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(..1 << 62))]
    pub limit: Option<u64>,
}
