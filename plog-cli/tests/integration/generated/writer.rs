//! The state of a program that is being written: its text, what is in scope, and what may be done here.

use super::graph_type::GRAPH_TYPES;
use super::names::SHADOWING;
use super::types::{COLLECTIONS, COMMON_RECORDS, SCALARS, Type};
use crate::support::Rng;

/// A *tame* value is not NIL, and if it is a number it is small. A *wild* one may be anything.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Nature {
    Tame,
    Wild,
}

#[derive(Clone)]
pub struct Variable {
    pub name: String,
    pub ty: Type,
    pub nature: Nature,
    /// Whether it must keep its value: so that a loop ends, or because the language says so.
    pub is_fixed: bool,
    pub is_withheld: bool,
}

impl Variable {
    pub fn new(name: &str, ty: Type, nature: Nature) -> Variable {
        Variable { name: name.to_owned(), ty, nature, is_fixed: false, is_withheld: false }
    }
}

#[derive(Clone)]
pub struct Property {
    pub name: &'static str,
    pub ty: Type,
}

#[derive(Clone)]
pub struct Function {
    pub name: String,
    /// Those after the graph, the node and the `int` property that every function takes.
    pub parameters: Vec<Variable>,
    pub result: Option<Type>,
    pub is_pure: bool,
    /// The most that its loops repeat anything.
    pub weight: usize,
}

/// How many variables and properties were in scope at some point.
#[derive(Clone, Copy, Default)]
pub struct Mark {
    variables: usize,
    properties: usize,
}

/// What may be done at the current place.
#[derive(Clone, Copy, Default)]
pub struct Context {
    /// In a pure function or a `parallel for`: only what was declared since may be changed.
    pub pure_since: Option<Mark>,
    /// In a `where` or a sort key, where nothing may fail or have an effect.
    pub is_condition: bool,
    /// In a header or the value of its rows. A plan may skip those, so nothing may fail or have an effect. A tame
    /// variable from before the mark is not trusted, since a wild operand may have gone into it.
    pub total_since: Option<Mark>,
    /// Anywhere in a `with`, where `max(c)` and a `count` with no `in` would aggregate the group.
    pub is_in_with: bool,
    /// In a conjunct that must be tried early, and so neither calls the program's functions nor indexes.
    pub is_guard: bool,
    /// How often it runs, at most, for one run of its function.
    pub weight: usize,
    pub can_break: bool,
    pub can_continue: bool,
    /// The result type of the function, if it can be returned from.
    pub returns: Option<Option<Type>>,
    block: Mark,
    indent: usize,
}

pub struct Writer {
    pub rng: Rng,
    pub text: String,
    pub context: Context,
    pub functions: Vec<Function>,
    /// One in this many operands that must be tame is not.
    pub caution: usize,
    /// A program keeps to a few types of collection, and favours a few kinds of statement, so that those meet often.
    pub collections: [Type; 3],
    pub records: [Type; 2],
    pub graph_types: &'static [&'static str],
    pub favourites: [usize; 2],
    /// The most weight so far in the current function.
    pub heaviest: usize,
    variables: Vec<Variable>,
    properties: Vec<Property>,
}

impl Writer {
    pub fn new(seed: u64) -> Writer {
        let mut rng = Rng(seed);
        let caution = rng.pick(&[15, 20, 40, 150, 100_000]);
        let context = Context { weight: 1, ..Context::default() };
        let collections = [(); 3].map(|()| rng.pick(&COLLECTIONS));
        let favourites = [(); 2].map(|()| rng.below(1000));
        let mut records = [(); 2].map(|()| rng.pick(&COMMON_RECORDS));
        let mut members = collections.iter().filter_map(|ty| ty.member());
        records[0] = members.find(|member| matches!(member, Type::Record(_))).unwrap_or(records[0]);
        let graph_types = rng.pick(&GRAPH_TYPES);
        Writer {
            collections,
            records,
            graph_types,
            favourites,
            rng,
            text: String::new(),
            context,
            functions: Vec::new(),
            caution,
            heaviest: 1,
            variables: Vec::new(),
            properties: Vec::new(),
        }
    }

    pub fn line(&mut self, line: &str) {
        self.text += &format!("{}{line}\n", "    ".repeat(self.context.indent));
    }

    pub fn mark(&self) -> Mark {
        Mark { variables: self.variables.len(), properties: self.properties.len() }
    }

    /// Undoes, afterwards, what `write` declares or does to the context.
    pub fn scoped<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.context;
        let mark = self.mark();
        self.context.block = mark;
        let written = write(self);
        self.variables.truncate(mark.variables);
        self.properties.truncate(mark.properties);
        self.context = outer;
        written
    }

    /// Writes what cannot fail, and in which a tame value is sure to be tame, even inside a condition.
    pub fn surely<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        self.scoped(|writer| {
            let here = writer.mark();
            writer.context.total_since.get_or_insert(here);
            writer.context.is_condition = false;
            write(writer)
        })
    }

    /// Writes what cannot see the variables declared since a mark.
    pub fn hiding<T>(&mut self, mark: Mark, write: impl FnOnce(&mut Self) -> T) -> T {
        let hidden = self.variables[mark.variables..].to_vec();
        self.variables[mark.variables..].iter_mut().for_each(|variable| variable.is_withheld = true);
        let written = self.scoped(write);
        self.variables.splice(mark.variables.., hidden);
        written
    }

    /// `head { ... }`
    pub fn block(&mut self, head: &str, body: impl FnOnce(&mut Self)) {
        self.line(format!("{head} {{").trim_start());
        self.scoped(|writer| {
            writer.context.indent += 1;
            body(writer);
        });
        self.line("}");
    }

    /// Notes that what follows in this scope runs this many times more often.
    pub fn repeat(&mut self, times: usize) {
        self.context.weight *= times;
        self.heaviest = self.heaviest.max(self.context.weight);
    }

    /// A name that may hide another, but is new to this block.
    pub fn new_name(&mut self) -> String {
        let name = self.rng.pick(&SHADOWING);
        let is_taken = self.variables[self.context.block.variables..].iter().any(|variable| variable.name == name);
        if is_taken { self.unused_name(name) } else { name.to_owned() }
    }

    /// A name that hides nothing.
    pub fn unused_name(&self, stem: &str) -> String {
        let mut names = (0..).map(|number| format!("{stem}{number}"));
        names.find(|name| self.variables.iter().all(|variable| variable.name != *name)).unwrap()
    }

    pub fn declare(&mut self, name: &str, ty: Type, nature: Nature) {
        self.variables.push(Variable::new(name, ty, nature));
    }

    pub fn declare_fixed(&mut self, name: &str, ty: Type, nature: Nature) {
        self.variables.push(Variable { is_fixed: true, ..Variable::new(name, ty, nature) });
    }

    /// Keeps a variable's name taken, but leaves the variable out of all that is written in the rest of its scope.
    pub fn withhold(&mut self, name: &str) {
        self.variables.iter_mut().rfind(|variable| variable.name == name).unwrap().is_withheld = true;
    }

    /// Says whether it could: a block declares each name once.
    pub fn declare_property(&mut self, property: Property) -> bool {
        let is_new = self.properties[self.context.block.properties..].iter().all(|other| other.name != property.name);
        self.properties.extend(Some(property).filter(|_| is_new));
        is_new
    }

    /// The variables declared since a mark that nothing hides.
    pub fn visible_since(&self, mark: Mark) -> Vec<Variable> {
        let mut variables = unhidden(&self.variables[mark.variables..], |a, b| a.name == b.name);
        variables.retain(|variable| !variable.is_withheld);
        variables
    }

    pub fn variable(&mut self, fits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        self.variable_since(Mark::default(), fits)
    }

    /// One of a type that is no wilder than a nature.
    pub fn variable_of(&mut self, ty: Type, nature: Nature) -> Option<Variable> {
        let needs_trust = nature == Nature::Tame && !self.context.is_condition && SCALARS.contains(&ty);
        let mark = self.context.total_since.filter(|_| needs_trust).unwrap_or_default();
        self.variable_since(mark, |variable| variable.ty == ty && variable.nature <= nature)
    }

    /// One that may be changed here, or whose collection may be.
    pub fn own_variable(&mut self, fits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        self.variable_since(self.context.pure_since.unwrap_or_default(), fits)
    }

    fn variable_since(&mut self, mark: Mark, fits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        let mut variables = self.visible_since(mark);
        variables.retain(fits);
        self.rng.pick_late(&variables)
    }

    pub fn property(&mut self, ty: Type) -> Option<&'static str> {
        self.property_since(Mark::default(), ty)
    }

    /// One that may be assigned here.
    pub fn own_property(&mut self, ty: Type) -> Option<&'static str> {
        self.property_since(self.context.pure_since.unwrap_or_default(), ty)
    }

    /// Whether the name stands for a property of that type here.
    pub fn sees_property(&self, name: &str, ty: Type) -> bool {
        self.properties.iter().rfind(|property| property.name == name).is_some_and(|property| property.ty == ty)
    }

    fn property_since(&mut self, mark: Mark, ty: Type) -> Option<&'static str> {
        let mut properties = unhidden(&self.properties[mark.properties..], |a, b| a.name == b.name);
        properties.retain(|property| property.ty == ty);
        Some(self.rng.pick_late(&properties)?.name)
    }

    pub fn may_have_effects(&self) -> bool {
        self.context.pure_since.is_none() && self.may_fail()
    }

    /// Whether an error here would be sure to occur.
    pub fn may_fail(&self) -> bool {
        !self.context.is_condition && self.context.total_since.is_none()
    }

    /// Whether to write what might fail, or in a condition be forgiven. A greater boldness makes it likelier.
    pub fn takes_a_risk(&mut self, boldness: usize) -> bool {
        if self.context.is_condition {
            return self.rng.below(3) < boldness;
        }
        self.may_fail() && self.rng.one_in(self.caution / boldness)
    }

    /// A number below a bound. Some are likelier in this program.
    pub fn kind_below(&mut self, bound: usize) -> usize {
        if self.rng.one_in(4) { self.rng.pick(&self.favourites) % bound } else { self.rng.below(bound) }
    }

    /// Tries `attempt` until it gives something.
    pub fn eventually<T>(&mut self, mut attempt: impl FnMut(&mut Self) -> Option<T>) -> T {
        loop {
            if let Some(made) = attempt(self) {
                return made;
            }
        }
    }
}

fn unhidden<T: Clone>(items: &[T], same_name: fn(&T, &T) -> bool) -> Vec<T> {
    let is_last = |position: usize| !items[position + 1..].iter().any(|later| same_name(later, &items[position]));
    (0..items.len()).filter(|&position| is_last(position)).map(|position| items[position].clone()).collect()
}
