//! Spells checked expressions and links as PLOG, so that an explanation can quote what the checker has rearranged.

use plog_front::checked::{
    AggregateFunction, Argument, Arithmetic, Comparison, Comprehension, Expr, ExprKind, Generator, Header, Input,
    Label, Link, Literal, Pattern, Program, QueryKind, Repeat, Source, Type, Variable, VariableId, WalkMode,
};

#[derive(Clone, Copy)]
pub struct Speller<'a> {
    pub program: &'a Program,
    /// The bound places and labels of the pattern at hand.
    pub inputs: &'a [Input],
}

impl Speller<'_> {
    /// A variable's name, or what gave a bound place.
    pub fn place(self, variable: VariableId) -> String {
        let input = self.inputs.iter().find(|input| input.variable == variable);
        match (input, &self.program[variable]) {
            (Some(input), _) => self.operand(&input.value),
            (None, Variable { is_hidden: true, ty: Type::Node, .. }) => "_".to_owned(),
            (None, named) => named.name.clone(),
        }
    }

    pub fn link(self, link: &Link) -> String {
        let label = |label: &Label| match label {
            Label::Literal(text) => word(text),
            Label::Input(variable) => self.place(*variable),
        };
        let all = match link.walk.as_ref().map(|walk| walk.mode) {
            None | Some(WalkMode::Shortest) => "",
            Some(WalkMode::AllShortest) => "all shortest ",
            Some(WalkMode::AllSimple) => "all simple ",
            Some(WalkMode::AllTrails) => "all trails ",
        };
        let step = if link.walk.as_ref().is_some_and(|walk| walk.step.is_some()) { "[...]" } else { "" };
        let name = link
            .edge
            .filter(|&edge| !self.program[edge].is_hidden)
            .map(|edge| self.place(edge) + ":")
            .unwrap_or_default();
        let labels = link.labels.iter().map(label).collect::<Vec<_>>().join("|");
        let repeat = match link.repeat {
            None => String::new(),
            Some(Repeat { least: 0, most: None }) => "*".to_owned(),
            Some(Repeat { least: 1, most: None }) => "+".to_owned(),
            Some(Repeat { least, most: None }) => format!("{{{least},}}"),
            Some(Repeat { least, most: Some(most) }) if least == most => format!("{{{least}}}"),
            Some(Repeat { least, most: Some(most) }) => format!("{{{least},{most}}}"),
        };
        let arrow = match &link.walk {
            _ if link.either_way => "<->",
            Some(walk) if walk.is_backward => "<-",
            _ => "->",
        };
        format!("{} {all}{name}{labels}{repeat}{step}{arrow} {}", self.place(link.left), self.place(link.right))
    }

    /// A pattern's links, and its places that have none.
    pub fn shape(self, pattern: &Pattern) -> String {
        let is_linked = |variable: VariableId| {
            pattern.links.iter().any(|link| {
                [Some(link.left), Some(link.right), link.edge].contains(&Some(variable))
                    || link.labels.contains(&Label::Input(variable))
            })
        };
        let places = pattern.variables.iter().copied().chain(pattern.inputs.iter().map(|input| input.variable));
        let lone = places.filter(|&variable| !is_linked(variable)).map(|variable| self.place(variable));
        pattern.links.iter().map(|link| self.link(link)).chain(lone).collect::<Vec<_>>().join(", ")
    }

    /// A header's generators, without its other clauses.
    pub fn header(self, header: &Header) -> String {
        header.generators().map(|generator| self.generator(generator)).collect::<Vec<_>>().join(" ")
    }

    fn generator(self, each: &Generator) -> String {
        let variables: Vec<String> = each.variables.iter().map(|&variable| self.place(variable)).collect();
        let source = match &each.source {
            Source::Range(start, end) => format!("{}..{}", self.operand(start), self.operand(end)),
            Source::Collection(source) | Source::Edges(source) => self.expression(source),
            Source::Fitting(pattern, source) | Source::Matches(pattern, source) => {
                let shape = Speller { inputs: &pattern.inputs, ..self }.shape(pattern);
                let is_trivial = shape.is_empty() || [&*shape] == *variables;
                if is_trivial { self.expression(source) } else { format!("{shape} in {}", self.expression(source)) }
            }
        };
        format!("for {} in {source}", variables.join(", "))
    }

    fn comprehension(self, Comprehension { header, aggregate }: &Comprehension) -> String {
        let distinct = if aggregate.is_distinct { "distinct " } else { "" };
        let value = aggregate.value.iter().map(|value| self.expression(value)).collect::<String>();
        let clauses = if header.clauses.len() >= header.generators().count() { " ..." } else { "" };
        let inside = format!("{distinct}{value} {}{clauses}", self.header(header));
        match aggregate.function {
            AggregateFunction::List => format!("[{inside}]"),
            function => format!("{}({inside})", function.word()),
        }
    }

    pub fn expression(self, expression: &Expr) -> String {
        let binary = |left, symbol: &str, right| format!("{} {symbol} {}", self.operand(left), self.operand(right));
        let list = |parts: &[Expr]| parts.iter().map(|part| self.expression(part)).collect::<Vec<_>>().join(", ");
        match &expression.kind {
            ExprKind::Literal(Literal::Int(value)) => value.to_string(),
            ExprKind::Literal(Literal::Float(value)) => format!("{value:?}"),
            ExprKind::Literal(Literal::Bool(value)) => value.to_string(),
            ExprKind::Literal(Literal::String(text)) => format!("{text:?}"),
            ExprKind::Literal(Literal::Infinity) => "INF".to_owned(),
            ExprKind::Literal(Literal::Nil) => format!("NIL({})", expression.ty),
            ExprKind::Variable(variable) => self.place(*variable),
            ExprKind::Widen(operand) => self.operand(operand),
            ExprKind::Negate(operand) => format!("-{}", self.operand(operand)),
            ExprKind::Not(operand) => format!("!{}", self.operand(operand)),
            ExprKind::Arithmetic(operator, left, right) => binary(left, arithmetic(*operator), right),
            ExprKind::Compare(operator, left, right) => binary(left, comparison(*operator), right),
            ExprKind::And(left, right) => binary(left, "and", right),
            ExprKind::Or(left, right) => binary(left, "or", right),
            ExprKind::Fallback(left, right) => binary(left, "??", right),
            ExprKind::Choice(parts) => {
                let [condition, chosen, other] = parts.each_ref().map(|part| self.operand(part));
                format!("{chosen} if {condition} else {other}")
            }
            ExprKind::Record(fields) => format!("{}({})", expression.ty, list(fields)),
            ExprKind::Field(record, position) => {
                let name = if let Type::Record(declared) = &record.ty { &*declared.fields[*position].name } else { "" };
                format!("{}.{name}", self.operand(record))
            }
            ExprKind::HasKind(node, kinds) => {
                let kinds: Vec<String> = kinds.iter().map(|kind| word(&self.program.kinds[kind.0])).collect();
                format!("{}:{}", self.operand(node), kinds.join("|"))
            }
            ExprKind::Comprehension(inner) => self.comprehension(inner),
            ExprKind::Property(owner, property) => format!("{}.{}", self.operand(owner), self.program[*property].name),
            ExprKind::Index(collection, key) => format!("{}[{}]", self.operand(collection), self.expression(key)),
            ExprKind::List(items) => format!("[{}]", list(items)),
            ExprKind::FindNode(parts) => format!("{}:({})", self.operand(&parts[0]), self.operand(&parts[1])),
            ExprKind::FindEdge(parts) => {
                let [graph, source, label, target] = parts.each_ref().map(|part| self.operand(part));
                format!("{graph}:({source} {label}-> {target})")
            }
            ExprKind::Query(query) => {
                let word = if query.kind == QueryKind::Count { "count" } else { "exists" };
                let condition = if query.pattern.conditions.is_empty() { "" } else { " where ..." };
                format!(
                    "{word}({}{condition})",
                    Speller { inputs: &query.pattern.inputs, ..self }.shape(&query.pattern)
                )
            }
            ExprKind::Call(function, arguments) => {
                let argument = |argument: &Argument| match argument {
                    Argument::Value(value) => self.expression(value),
                    Argument::Property(property, _) => format!(".{}", self.program[*property].name),
                };
                format!(
                    "{}({})",
                    self.program[*function].name,
                    arguments.iter().map(argument).collect::<Vec<_>>().join(", ")
                )
            }
            ExprKind::Builtin(builtin, arguments, options) => {
                let (positional, values) = arguments.split_at(arguments.len() - options.len());
                let option = |(name, value)| format!(", {name} = {}", self.expression(value));
                let options: String = options.iter().zip(values).map(option).collect();
                format!("{}({}{options})", builtin.row().name, list(positional))
            }
            ExprKind::Format(..) => "format(...)".to_owned(),
        }
    }

    fn operand(self, expression: &Expr) -> String {
        use ExprKind::{And, Arithmetic, Choice, Compare, Fallback, Or};
        let text = self.expression(expression);
        if matches!(expression.kind, Arithmetic(..) | Compare(..) | And(..) | Or(..) | Fallback(..) | Choice(_)) {
            format!("({text})")
        } else {
            text
        }
    }
}

/// A label or a kind, in quotes if it needs them.
fn word(text: &str) -> String {
    let is_plain = text.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_');
    if is_plain { text.to_owned() } else { format!("{text:?}") }
}

fn arithmetic(operator: Arithmetic) -> &'static str {
    match operator {
        Arithmetic::Add => "+",
        Arithmetic::Subtract => "-",
        Arithmetic::Multiply => "*",
        Arithmetic::Divide => "/",
        Arithmetic::Remainder => "%",
    }
}

fn comparison(operator: Comparison) -> &'static str {
    match operator {
        Comparison::Equal => "==",
        Comparison::NotEqual => "!=",
        Comparison::Less => "<",
        Comparison::LessOrEqual => "<=",
        Comparison::Greater => ">",
        Comparison::GreaterOrEqual => ">=",
    }
}
