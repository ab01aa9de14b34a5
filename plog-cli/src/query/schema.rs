//! What the program declares: the graph's class, the kinds, the file's columns that it reads, and what it computes.

use std::collections::BTreeSet;

use plog_files::{Survey, TypedProperty, ValueType, sets_property};
use plog_front::syntax::{Expr, Kind, Name};
use plog_rt::{GraphClass, Io};

use super::Query;
use super::advice::{choices, quoted};
use super::compute::Computation;
use super::parts::Parts;
use super::table::Table;
use super::walk::Visitor;
use crate::error::{Error, Result};

#[derive(Clone)]
pub struct Schema {
    pub class: GraphClass,
    pub declarations: Vec<TypedProperty>,
    kinds: BTreeSet<String>,
    /// The statements of `--compute`.
    pub computations: String,
    /// The columns whose types `--type` gives.
    chosen: BTreeSet<String>,
}

impl Schema {
    /// The names to look for in the file.
    pub fn wanted_columns<'a>(query: &'a Query, parts: &'a Parts) -> Vec<&'a str> {
        let computed = computed_properties(query);
        let mut names = parts.property_names();
        names.extend(query.weight.as_deref());
        names.retain(|&name| !computed.iter().any(|result| result == name));
        for chosen in &query.types {
            let mut known = names.iter().copied().chain(computed.iter().map(String::as_str));
            if !known.any(|name| sets_property(&chosen.column, name)) {
                names.insert(&chosen.column);
            }
        }
        names.into_iter().collect()
    }

    pub fn new(query: &Query, parts: &Parts, survey: &Survey, io: &mut Io) -> Result<Self> {
        let mut schema = Self {
            class: survey.class(),
            declarations: Vec::new(),
            kinds: parts.kinds.iter().map(kind_name).collect(),
            computations: String::new(),
            chosen: BTreeSet::new(),
        };
        schema.declare_columns(query, survey)?;
        let weight = query.weight.as_deref().map(|column| schema.weight(column, survey)).transpose()?;
        for name in query.compute.iter().collect::<BTreeSet<_>>() {
            let computation = Computation::new(name, weight.as_ref(), schema.class.is_undirected());
            if weight.is_some() && !computation.is_weighted {
                io.warn(&format!("`{name}` cannot be weighted, so `--weight` does not change it"));
            }
            if name == "degree" && survey.is_symmetric() {
                io.warn("each edge is there both ways, so `degree` counts it twice; `--undirected` counts it once");
            }
            for TypedProperty { name, .. } in &computation.results {
                if let Some(column) = survey.attributes().find(|column| sets_property(column, name)) {
                    io.warn(&format!("the computed `{name}` takes the place of the file's column {}", quoted(column)));
                }
            }
            schema.declarations.extend(computation.results);
            schema.computations += &computation.statements;
        }
        Ok(schema)
    }

    fn declare_columns(&mut self, query: &Query, survey: &Survey) -> Result<()> {
        let is_in_file = |name: &str| survey.attributes().any(|column| sets_property(column, name));
        if let Some(unknown) = query.types.iter().find(|chosen| !is_in_file(&chosen.column)) {
            return Err(no_column("--type", &unknown.column, survey));
        }
        let mut taken: BTreeSet<_> = survey.properties.keys().cloned().chain(computed_properties(query)).collect();
        for (column, findings) in &survey.properties {
            let fitting = query.types.iter().filter(|chosen| sets_property(&chosen.column, column));
            let chosen = fitting.max_by_key(|chosen| chosen.column == *column);
            self.chosen.extend(chosen.map(|_| column.clone()));
            let holds_kinds = column == "kind" && !self.kinds.is_empty();
            let ty = if holds_kinds { ValueType::String } else { chosen.map_or(findings.ty, |chosen| chosen.ty) };
            self.declarations.push(TypedProperty {
                name: identifier(column, &mut taken),
                ty,
                column: Some(column.clone()),
            });
        }
        Ok(())
    }

    fn weight(&self, column: &str, survey: &Survey) -> Result<TypedProperty> {
        let declaration = self.declaration_of(column).ok_or_else(|| no_column("--weight", column, survey))?;
        let findings = &survey.properties[column];
        let refuse = |cause: &str, hint| {
            Err(Error::Flag { message: format!("`--weight` needs a number on each edge, but {cause}"), hint })
        };
        match (&findings.doubt, declaration.ty) {
            _ if !findings.on_edges => refuse(&format!("no edge has {}", quoted(column)), None),
            (_, ValueType::Int | ValueType::Float) => Ok(declaration.clone()),
            (Some(doubt), _) if !self.is_chosen(column) => refuse(&doubt.message(column), Some(doubt.hint(column))),
            (_, ty) => refuse(&format!("{} is a {ty}", quoted(column)), None),
        }
    }

    fn declaration_of(&self, column: &str) -> Option<&TypedProperty> {
        self.declarations.iter().find(|declaration| declaration.column.as_deref() == Some(column))
    }

    pub fn is_chosen(&self, column: &str) -> bool {
        self.chosen.contains(column)
    }

    /// The properties that `--compute` sets.
    pub fn computed(&self) -> impl Iterator<Item = &str> {
        self.declarations.iter().filter(|declaration| declaration.column.is_none()).map(|computed| &*computed.name)
    }

    /// The columns that are times, though no `--type` says so.
    pub fn inferred_times(&self) -> Vec<&str> {
        let times = self.declarations.iter().filter(|declaration| declaration.ty == ValueType::Time);
        times.filter_map(|time| time.column.as_deref()).filter(|column| !self.is_chosen(column)).collect()
    }

    /// The same, but that these columns are strings.
    pub fn with_strings(&self, columns: &[&str]) -> Self {
        let mut schema = self.clone();
        for declaration in &mut schema.declarations {
            if declaration.column.as_deref().is_some_and(|column| columns.contains(&column)) {
                declaration.ty = ValueType::String;
            }
        }
        schema
    }

    /// Gives each property that a table reads the name that is declared for it.
    pub fn rename_properties(&self, table: &mut Table) {
        struct Renamer<'a>(&'a Schema);
        impl Visitor for Renamer<'_> {
            fn property(&mut self, name: &mut Name, _: Option<&Expr>) {
                if let Some(declaration) = self.0.declaration_of(&name.text) {
                    name.text.clone_from(&declaration.name);
                }
            }
        }
        table.visit(&mut Renamer(self));
    }

    /// The declarations, in PLOG. Kinds bring the property `kind` with them.
    pub fn text(&self) -> String {
        let properties = self.declarations.iter().filter(|property| property.name != "kind" || self.kinds.is_empty());
        let properties = properties.map(|TypedProperty { name, ty, .. }| format!("prop {ty} {name};"));
        properties.chain(self.kinds.iter().map(|name| format!("kind {name};"))).collect()
    }
}

fn computed_properties(query: &Query) -> Vec<String> {
    let results = query.compute.iter().flat_map(|name| Computation::new(name, None, false).results);
    results.map(|result| result.name).collect()
}

fn no_column(flag: &str, column: &str, survey: &Survey) -> Error {
    let known: Vec<_> = survey.attributes().collect();
    let hint = choices(column, &known, "properties").or_else(|| Some("it has only names and labels".to_owned()));
    Error::Flag { message: format!("`{flag}` names {}, but the file has no such property", quoted(column)), hint }
}

/// A kind in quotes needs no declaration of its own, but some kind must have one.
fn kind_name(kind: &Kind) -> String {
    match kind {
        Kind::Named(name) => name.text.clone(),
        Kind::Quoted(..) => "quoted".to_owned(),
    }
}

/// Whether a program can declare a property of this name.
pub fn is_identifier(name: &str) -> bool {
    let is_word = name.chars().all(|character| character.is_ascii_alphanumeric() || character == '_');
    is_word && plog_front::parse(plog_front::FileId::SUPPORT, &format!("prop int {name};")).is_ok()
}

/// The name itself if it is an identifier. Else one like it, such as `column_2019`, which joins those that are `taken`.
fn identifier(name: &str, taken: &mut BTreeSet<String>) -> String {
    if is_identifier(name) {
        return name.to_owned();
    }
    let words = name.split(|character: char| !character.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let mut identifier = words.collect::<Vec<_>>().join("_");
    if !is_identifier(&identifier) {
        identifier.insert_str(0, "column_");
    }
    while !taken.insert(identifier.clone()) {
        identifier.push('_');
    }
    identifier
}
