//! `--compute`: the algorithms that give each node a number, and the statements that run them.
//!
//! They are told from the library's signatures. Such an algorithm takes a graph, properties to set, settings that have
//! a usual value, and perhaps a `weight`. It returns nothing, or how many groups it found.

use plog_files::{TypedProperty, ValueType};
use plog_front::library::Algorithm;

/// The usual value of each setting.
const SETTINGS: [(&str, &str); 3] = [("damping", "0.85"), ("rounds", "100"), ("samples", "256")];

/// Each with the ends of a directed edge at which it counts the edge.
const DEGREES: [(&str, &[&str]); 3] = [("degree", BOTH_ENDS), ("in_degree", &["target"]), ("out_degree", &["source"])];
const BOTH_ENDS: &[&str] = &["source", "target"];

/// A property of this name is read as well as set, and starts with a different value on each node.
const SEEDED: &str = "label";

/// What `--compute` takes.
pub fn names() -> Vec<&'static str> {
    let algorithms = Algorithm::all().iter().filter_map(Scorer::of).map(|scorer| scorer.name);
    let mut names: Vec<_> = algorithms.chain(DEGREES.map(|(name, _)| name)).collect();
    names.sort_unstable();
    names.dedup();
    names
}

/// One name of `--compute`.
pub struct Computation {
    /// The properties that it sets.
    pub results: Vec<TypedProperty>,
    /// PLOG, in which the graph is `G`.
    pub statements: String,
    pub is_weighted: bool,
}

impl Computation {
    /// `name` is one of [`names`]. It is weighted if there is a `weight`, and it can be.
    pub fn new(name: &str, weight: Option<&TypedProperty>, is_undirected: bool) -> Self {
        if let Some((_, ends)) = DEGREES.into_iter().find(|&(known, _)| known == name) {
            return degree(name, if is_undirected { BOTH_ENDS } else { ends }, weight);
        }
        let overloads = Algorithm::all().iter().filter(|algorithm| algorithm.name == name).filter_map(Scorer::of);
        let best = overloads.min_by_key(|scorer| scorer.takes_weight() != weight.is_some());
        best.expect("the name is a scorer's").computation(weight)
    }
}

fn degree(name: &str, ends: &[&str], weight: Option<&TypedProperty>) -> Computation {
    let mut each_edge = match weight {
        Some(TypedProperty { name, ty, .. }) => format!(
            "let amount = e.{name}; if amount == NIL({ty}) {{ fail(format(\"the weight of %v is missing\", e)); }}"
        ),
        None => "let amount = 1;".to_owned(),
    };
    each_edge.extend(ends.iter().map(|end| format!("{end}(e).{name} += amount;")));
    Computation {
        results: vec![result(name, weight.map_or(ValueType::Int, |weight| weight.ty))],
        statements: format!("for node n in G {{ n.{name} = 0; }} for edge e in G {{ {each_edge} }}"),
        is_weighted: weight.is_some(),
    }
}

fn result(name: &str, ty: ValueType) -> TypedProperty {
    TypedProperty { name: name.to_owned(), ty, column: None }
}

/// An algorithm that scores or groups nodes.
struct Scorer {
    name: &'static str,
    parameters: Vec<Parameter>,
}

enum Parameter {
    Graph,
    Weight,
    /// A property that it sets, with the parameter's name.
    Result(&'static str, ValueType),
    /// With its usual value.
    Setting(&'static str),
}

impl Scorer {
    fn of(algorithm: &Algorithm) -> Option<Self> {
        let (parameters, returned) = algorithm.signature.split_once('(')?.1.split_once(')')?;
        let parameters = parameters.split(',').map(Parameter::of).collect::<Option<Vec<_>>>()?;
        let scorer = Self { name: algorithm.name, parameters };
        (scorer.results().next().is_some() && matches!(returned.trim(), "" | "return int")).then_some(scorer)
    }

    fn results(&self) -> impl Iterator<Item = (&'static str, ValueType)> {
        self.parameters.iter().filter_map(|parameter| match parameter {
            Parameter::Result(name, ty) => Some((*name, *ty)),
            _ => None,
        })
    }

    fn takes_weight(&self) -> bool {
        self.parameters.iter().any(|parameter| matches!(parameter, Parameter::Weight))
    }

    /// A lone result is named after the algorithm, and several after their parameters.
    fn property_for(&self, parameter: &'static str) -> &'static str {
        if self.results().count() == 1 { self.name } else { parameter }
    }

    fn computation(&self, weight: Option<&TypedProperty>) -> Computation {
        let mut preparation = String::new();
        let mut arguments = Vec::new();
        for parameter in &self.parameters {
            arguments.push(match (parameter, weight) {
                (Parameter::Graph, _) => "G".to_owned(),
                (Parameter::Setting(value), _) => (*value).to_owned(),
                (Parameter::Weight, Some(weight)) => format!(".{}", weight.name),
                (Parameter::Weight, None) => {
                    preparation += "prop float unit; for edge e in G { e.unit = 1; }";
                    ".unit".to_owned()
                }
                (&Parameter::Result(name, _), _) => {
                    let property = self.property_for(name);
                    if name == SEEDED {
                        preparation += &format!("int next = 0; for node n in G {{ n.{property} = next; next += 1; }}");
                    }
                    format!(".{property}")
                }
            });
        }
        Computation {
            results: self.results().map(|(name, ty)| result(self.property_for(name), ty)).collect(),
            statements: format!("{{ {preparation} {}({}); }}", self.name, arguments.join(", ")),
            is_weighted: weight.is_some() && self.takes_weight(),
        }
    }
}

impl Parameter {
    /// `None` for one that only a program can give, such as a node to start from.
    fn of(declaration: &'static str) -> Option<Self> {
        match declaration.split_whitespace().collect::<Vec<_>>()[..] {
            ["graph", _] => Some(Self::Graph),
            ["prop", _, "weight"] => Some(Self::Weight),
            ["prop", "int", name] => Some(Self::Result(name, ValueType::Int)),
            ["prop", "float", name] => Some(Self::Result(name, ValueType::Float)),
            ["int" | "float", name] => {
                SETTINGS.into_iter().find(|&(known, _)| known == name).map(|(_, value)| Self::Setting(value))
            }
            _ => None,
        }
    }
}
