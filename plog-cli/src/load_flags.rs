//! The flags that say what a file is, which `convert`, `inspect` and `query` share.
//!
//! All but `--repeats` are made from the definitions of [`LoadOptions`]: `label_column` becomes `--label-column`, and the bool
//! `header` becomes `--header` and `--no-header`.

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, value_parser};
use plog_files::RepeatedEdges;
use plog_options::{Column, Definition, LoadOptions, Value, ValueType};

const HEADING: &str = "What the file is";
const REPEATS: &str = "repeats";

/// To be flattened into a command's arguments.
pub struct LoadFlags {
    pub options: LoadOptions,
    /// What `--repeats` says, if it is given.
    pub repeats: Option<RepeatedEdges>,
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
        for definition in LoadOptions::DEFINITIONS {
            if let Some(value) = value_of(definition, matches) {
                options = options.with(definition.name, value).expect("a flag's value has its option's type");
            }
        }
        let repeats = matches.get_one::<String>(REPEATS);
        let repeats = repeats.map(|word| if word == "keep" { RepeatedEdges::Keep } else { RepeatedEdges::Merge });
        Ok(Self { options, repeats })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}

fn flags_for(definition: &Definition) -> Vec<Arg> {
    let name = flag_name(definition);
    let flag = Arg::new(name.clone()).long(name.clone()).help(definition.help);
    match definition.value_type {
        ValueType::Column => vec![flag.value_name("COLUMN")],
        ValueType::Text => vec![flag.value_name("TEXT")],
        ValueType::Int => vec![flag.value_name("N").value_parser(value_parser!(i64).range(0..))],
        ValueType::Bool => {
            let negation = Arg::new(negated(&name)).long(negated(&name)).help(format!("The opposite of --{name}"));
            vec![flag.action(ArgAction::SetTrue), negation.action(ArgAction::SetTrue).conflicts_with(name)]
        }
    }
}

fn value_of(definition: &Definition, matches: &ArgMatches) -> Option<Value> {
    let name = flag_name(definition);
    let text = || matches.get_one::<String>(&name).cloned();
    match definition.value_type {
        ValueType::Column => {
            text().map(|text| Value::Column(text.parse().map_or(Column::Heading(text), Column::Number)))
        }
        ValueType::Text => text().map(Value::Text),
        ValueType::Int => matches.get_one(&name).copied().map(Value::Int),
        ValueType::Bool if matches.get_flag(&name) => Some(Value::Bool(true)),
        ValueType::Bool => matches.get_flag(&negated(&name)).then_some(Value::Bool(false)),
    }
}

fn flag_name(definition: &Definition) -> String {
    definition.name.replace('_', "-")
}

fn negated(name: &str) -> String {
    format!("no-{name}")
}
