//! The grammar of `plog query`. The doc comments here are the text of `--help`.

use clap::builder::PossibleValuesParser;
use clap::{Args, ValueHint};
use plog_files::ValueType;

use super::compute;
use crate::load_flags::LoadFlags;

const EXAMPLES: &str = "Examples:
  plog query friends.csv '\"Ada\" knows-> b knows-> c where c.age > 30'
  plog query links.csv 'n order by n.pagerank desc limit 10' --compute pagerank --show 'n, n.pagerank'
  plog query roads.csv 'a e:-> b order by km desc' --show 'a, roads = count(), km = sum(e.length)'";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Query {
    /// A graph file, a folder of tables, or - for standard input
    #[arg(value_hint = ValueHint::AnyPath)]
    pub graph: String,

    /// The pattern, in single quotes, with any clauses: where, let, for, group by, order by, skip and limit
    pub pattern: String,

    /// Print only the number of matches, or of the rows that the clauses leave
    #[arg(long)]
    pub count: bool,

    /// Print these in place of the variables, as in 'a, b.age, miles = e.km / 1.6' or 'a, count(), sum(e.km)'
    #[arg(long, value_name = "COLUMNS", conflicts_with = "count", allow_hyphen_values = true)]
    pub show: Option<String>,

    /// Stop after N rows
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(..1 << 62))]
    pub limit: Option<u64>,

    /// First give each node a property of this name, by the algorithm of this name
    #[arg(long, value_name = "NAMES", value_delimiter = ',', value_parser = PossibleValuesParser::new(compute::names()))]
    pub compute: Vec<String>,

    /// The column of the edges' weights, for what is computed
    #[arg(long, value_name = "COLUMN", requires = "compute")]
    pub weight: Option<String>,

    /// Give a column a type: int, float, bool, time or string. It can be repeated
    #[arg(long = "type", value_name = "COLUMN=TYPE", value_parser = chosen_type)]
    pub types: Vec<ChosenType>,

    /// Write the table to a .csv, .tsv, .parquet, .json or .jsonl file; or its nodes and edges to .svg, .graphml and so on
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output: Option<String>,

    /// Leave out the ' that stops a spreadsheet from running a cell such as =1+2
    #[arg(long)]
    pub raw: bool,

    #[command(flatten)]
    pub load: LoadFlags,
}

/// One `--type`.
#[derive(Clone)]
pub struct ChosenType {
    pub column: String,
    pub ty: ValueType,
}

fn chosen_type(text: &str) -> Result<ChosenType, String> {
    let (column, name) = text.rsplit_once('=').ok_or("write a column and its type, as in `phone=string`")?;
    let ty = ValueType::ALL.into_iter().find(|ty| ty.name() == name.trim());
    let ty = ty.ok_or_else(|| format!("the types are {}", ValueType::ALL.map(ValueType::name).join(", ")))?;
    Ok(ChosenType { column: column.trim().to_owned(), ty })
}
