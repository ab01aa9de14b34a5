//! The flags that say what a file is, which `convert`, `inspect` and `query` share.
//!
//! All but `--repeats` are made from the definitions of [`LoadOptions`]: `label_column` becomes `--label-column`, and the bool
//! `header` becomes `--header` and `--no-header`.

mod spelling;

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, value_parser};
use plog_files::RepeatedEdges;
use plog_options::{Column, Definition, LoadOptions, Value, ValueType};

pub use self::spelling::{quoted, respell};

const HEADING: &str = "What the file is";
const REPEATS: &str = "repeats";

/// The negations that have a better name. The regular one works too.
const OPPOSITES: [(&str, &str); 2] = [("undirected", "directed"), ("day-first", "month-first")];

/// To be flattened into a command's arguments.
pub struct LoadFlags {
    pub options: LoadOptions,
    /// What `--repeats` says, if it is given.
    pub repeats: Option<RepeatedEdges>,
    /// The name and the value of each of the options that is given.
    pub given: Vec<(&'static str, Value)>,
}

impl LoadFlags {
    /// The flags, as they are typed at a shell.
    pub fn spelt(&self) -> Vec<String> {
        let word = |repeats| if repeats == RepeatedEdges::Keep { "keep" } else { "merge" };
        let repeats = self.repeats.map(|repeats| format!("--{REPEATS} {}", word(repeats)));
        self.given.iter().map(|(name, value)| spelling::flag(name, value)).chain(repeats).collect()
    }
}

impl Args for LoadFlags {
    fn augment_args(command: Command) -> Command {
        let repeats = Arg::new(REPEATS)
            .long(REPEATS)
            .value_name("WHAT")
            .value_parser(["keep", "merge"])
            .help("Whether rows that list an edge again are edges of their own");
        let flags = LoadOptions::DEFINITIONS.iter().flat_map(flags_for).chain([repeats]);
        command.args(flags.map(|flag| flag.help_heading(HEADING)))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for LoadFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut options = LoadOptions::new();
        let mut given = Vec::new();
        for definition in LoadOptions::DEFINITIONS {
            if let Some(value) = value_of(definition, matches) {
                given.push((definition.name, value.clone()));
                options = options.with(definition.name, value).expect("a flag's value has its option's type");
            }
        }
        let repeats = matches.get_one::<String>(REPEATS);
        let repeats = repeats.map(|word| if word == "keep" { RepeatedEdges::Keep } else { RepeatedEdges::Merge });
        Ok(Self { options, repeats, given })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}

fn flags_for(definition: &Definition) -> Vec<Arg> {
    let name = flag_name(definition.name);
    let flag = Arg::new(name.clone()).long(name.clone()).help(definition.help);
    match definition.value_type {
        ValueType::Column => vec![flag.value_name("COLUMN")],
        ValueType::Text => vec![flag.value_name("TEXT")],
        ValueType::Int => vec![flag.value_name("N").value_parser(value_parser!(i64).range(0..))],
        ValueType::Bool => {
            let mut negation = Arg::new(negated(&name)).long(negated(&name)).help(format!("The opposite of --{name}"));
            if !negated(&name).starts_with("no-") {
                negation = negation.visible_alias(format!("no-{name}"));
            }
            vec![flag.action(ArgAction::SetTrue), negation.action(ArgAction::SetTrue).conflicts_with(name)]
        }
    }
}

fn value_of(definition: &Definition, matches: &ArgMatches) -> Option<Value> {
    let name = flag_name(definition.name);
    let text = || matches.get_one::<String>(&name).cloned();
    match definition.value_type {
        ValueType::Column => text().map(|text| Value::Column(column(text))),
        ValueType::Text => text().map(Value::Text),
        ValueType::Int => matches.get_one(&name).copied().map(Value::Int),
        ValueType::Bool if matches.get_flag(&name) => Some(Value::Bool(true)),
        ValueType::Bool => matches.get_flag(&negated(&name)).then_some(Value::Bool(false)),
    }
}

/// Only plain digits are a column's number: `007` and `+3` are headings.
fn column(text: String) -> Column {
    match text.parse::<u32>() {
        Ok(number) if number.to_string() == text => Column::Number(number.into()),
        _ => Column::Heading(text),
    }
}

fn flag_name(option: &str) -> String {
    option.replace('_', "-")
}

fn negated(flag: &str) -> String {
    let opposite = OPPOSITES.iter().find(|&&(positive, _)| positive == flag);
    opposite.map_or_else(|| format!("no-{flag}"), |&(_, opposite)| opposite.to_owned())
}
