//! Reads a pattern in Cypher's notation, such as `(a:Person {name: "Ada"})<-[r:KNOWS*1..3]-(b)`, and writes it in PLOG's.

use super::expressions::Translator;
use super::{Habit, LONGEST};
use crate::lexer::TokenKind as T;
use crate::parser::quotation::Tokens;
use crate::parser::{Form, Parser};
use crate::syntax::Arrow;

impl Parser<'_> {
    pub(super) fn foreign_pattern(&self) -> Option<Habit> {
        let starts = self.unit.start.max(self.next.saturating_sub(LONGEST))..=self.next;
        let (start, mut pattern) = starts.filter(|&start| self.may_start_pattern(start)).find_map(|start| {
            let pattern = Pattern::read(self, start)?;
            (pattern.is_foreign && pattern.end > self.next).then_some((start, pattern))
        })?;
        let is_in_header = start > 0 && self.kind_at(start - 1) == T::In;
        let mut end = pattern.end;
        let mended = if self.unit.form == Form::Element {
            end += usize::from(self.kind_at(end) == T::Semicolon);
            pattern.elements()
        } else if pattern.is_shortest && start > 0 && !is_in_header {
            format!("first(p for p in {} in {})", pattern.text(), self.nearest_graph())
        } else {
            if self.is_word(end, "where") && pattern.has_settings() {
                let condition = end + 1..self.end_of_expression(end + 1);
                end = condition.end;
                pattern.condition = Some(Translator::new(self).expression(condition)?);
            }
            let lacks_graph =
                is_in_header && matches!(self.kind_at(end), T::OpenBrace | T::CloseParen | T::CloseBracket);
            if lacks_graph { format!("{} in {}", pattern.text(), self.nearest_graph()) } else { pattern.text() }
        };
        Some(Habit::new(start..end, "PLOG writes it", &mended).called("this is Cypher's way to write a pattern"))
    }

    /// Rules out the brackets of `f(a)` and `G:(a)`, the assignment `p = ...`, and the record `Hit { name: "Ada" }`.
    fn may_start_pattern(&self, start: usize) -> bool {
        let before = (start > self.unit.start).then(|| start - 1);
        let is_attached = before.is_some_and(|before| self.ends_operand(before) || self.kind_at(before) == T::Colon);
        let is_record = self.kind_at(start + 1) == T::OpenBrace
            && self.kind_at(start) == T::Identifier
            && before.is_some_and(|before| self.kind_at(before) != T::In);
        !is_attached && !is_record && self.kind_at(start + 1) != T::Assign
    }
}

/// A node or an edge.
#[derive(Default)]
struct Entity {
    name: Option<String>,
    /// Its kinds or labels. It has one of each group: `:A|B:C` is two groups.
    groups: Vec<String>,
    /// Each property in its braces, with the value.
    settings: Vec<(String, String)>,
}

struct Link {
    edge: Entity,
    /// `all shortest `, or nothing.
    walks: &'static str,
    repeat: String,
    arrow: Arrow,
}

struct Chain {
    start: Entity,
    steps: Vec<(Link, Entity)>,
}

pub(super) struct Pattern {
    chains: Vec<Chain>,
    /// The `WHERE` that follows it, in PLOG.
    pub condition: Option<String>,
    /// The position after it.
    pub end: usize,
    /// Whether any of it could not be PLOG.
    is_foreign: bool,
    /// Whether it has a `shortestPath`.
    is_shortest: bool,
}

impl Pattern {
    pub(super) fn read(parser: &Parser, start: usize) -> Option<Pattern> {
        let mut reader =
            Reader { parser, next: start, limit: start + LONGEST, is_foreign: false, is_shortest: false, unnamed: 0 };
        let mut chains = vec![reader.path()?];
        let mut end = reader.next;
        while reader.eat(&[","])
            && parser.kind_at(reader.next) == T::OpenParen
            && let Some(chain) = reader.path()
        {
            chains.push(chain);
            end = reader.next;
        }
        Some(Pattern { chains, condition: None, end, is_foreign: reader.is_foreign, is_shortest: reader.is_shortest })
    }

    /// The nodes and edges in written order, each with whether it is a walk, whose properties a step tests.
    fn entities(&self) -> impl Iterator<Item = (&Entity, bool)> {
        self.chains.iter().flat_map(|chain| {
            let steps =
                chain.steps.iter().flat_map(|(link, node)| [(&link.edge, !link.repeat.is_empty()), (node, false)]);
            [(&chain.start, false)].into_iter().chain(steps)
        })
    }

    pub(super) fn variables(&self) -> impl Iterator<Item = &String> {
        self.entities().flat_map(|(entity, _)| &entity.name)
    }

    fn has_settings(&self) -> bool {
        self.entities().any(|(entity, is_walk)| !is_walk && !entity.settings.is_empty())
    }

    /// As a pattern, with its `where`.
    pub(super) fn text(&self) -> String {
        let mut chains = Vec::new();
        for Chain { start, steps } in &self.chains {
            let links = steps.iter().map(|(link, node)| format!(" {} {}", link.text(), node.place(0)));
            chains.push(start.place(0) + &links.collect::<String>());
            for node in [start].into_iter().chain(steps.iter().map(|(_, node)| node)) {
                chains.extend((1..node.groups.len()).map(|group| node.place(group)));
            }
        }
        let tested = self.entities().filter(|(_, is_walk)| !is_walk);
        let mut conditions: Vec<_> = tested.flat_map(|(entity, _)| entity.tests(entity.name())).collect();
        let needs_brackets =
            |condition: &str| self.has_settings() && [" or ", " if "].iter().any(|word| condition.contains(word));
        conditions.extend(
            self.condition.iter().map(|own| if needs_brackets(own) { format!("({own})") } else { own.clone() }),
        );
        let filter = if conditions.is_empty() { "" } else { " where " };
        format!("{}{filter}{}", chains.join(", "), conditions.join(" and "))
    }

    /// As the elements of a graph block, which take one edge each.
    pub(super) fn elements(&self) -> String {
        let mut elements = Vec::new();
        for Chain { start, steps } in &self.chains {
            let nodes: Vec<_> = [start].into_iter().chain(steps.iter().map(|(_, node)| node)).collect();
            for node in
                nodes.iter().filter(|node| steps.is_empty() || !node.groups.is_empty() || !node.settings.is_empty())
            {
                elements.push(node.element(&node.place(0)));
                elements.extend((1..node.groups.len()).map(|group| node.place(group) + ";"));
            }
            for ((link, _), ends) in steps.iter().zip(nodes.windows(2)) {
                let [source, target] = if link.arrow == Arrow::Left { [ends[1], ends[0]] } else { [ends[0], ends[1]] };
                let label = link.edge.groups.first().map_or("to", String::as_str);
                elements.push(link.edge.element(&format!("{} {label}-> {}", source.name(), target.name())));
            }
        }
        elements.join(" ")
    }
}

impl Entity {
    fn name(&self) -> &str {
        self.name.as_deref().unwrap_or("_")
    }

    /// Its name, with one group of its kinds.
    fn place(&self, group: usize) -> String {
        self.groups.get(group).map_or_else(|| self.name().to_owned(), |kinds| format!("{}:{kinds}", self.name()))
    }

    fn tests(&self, owner: &str) -> Vec<String> {
        self.settings.iter().map(|(property, value)| format!("{owner}.{property} == {value}")).collect()
    }

    fn element(&self, subject: &str) -> String {
        let settings: Vec<_> = self.settings.iter().map(|(property, value)| format!("{property} = {value}")).collect();
        if settings.is_empty() { format!("{subject};") } else { format!("{subject} where {};", settings.join(", ")) }
    }
}

impl Link {
    fn text(&self) -> String {
        let Link { edge, walks, repeat, arrow } = self;
        let name = edge.name.as_ref().map(|name| format!("{name}:")).unwrap_or_default();
        let has_step = !repeat.is_empty() && !edge.settings.is_empty();
        let step = if has_step { format!("[step where {}]", edge.tests("step").join(" and ")) } else { String::new() };
        format!("{walks}{name}{}{repeat}{step}{}", edge.groups.join("|"), arrow.symbol())
    }
}

/// A cursor of its own, because the parser's must not move.
struct Reader<'p> {
    parser: &'p Parser<'p>,
    next: usize,
    /// The position at which it gives up.
    limit: usize,
    is_foreign: bool,
    is_shortest: bool,
    /// How many names it has made up.
    unnamed: usize,
}

impl<'p> Reader<'p> {
    fn eat(&mut self, texts: &[&str]) -> bool {
        let is_there = self.next < self.limit && self.parser.spells(self.next, texts);
        self.next += if is_there { texts.len() } else { 0 };
        is_there
    }

    fn expect(&mut self, text: &str) -> Option<()> {
        self.eat(&[text]).then_some(())
    }

    fn take(&mut self, kind: T) -> Option<&'p str> {
        let text = (self.parser.kind_at(self.next) == kind).then(|| self.parser.text_at(self.next))?;
        self.next += 1;
        Some(text)
    }

    /// A chain, perhaps in `p = shortestPath(...)`.
    fn path(&mut self) -> Option<Chain> {
        let is_named = self.parser.kind_at(self.next + 1) == T::Assign;
        let name = if is_named { self.take(T::Identifier).filter(|_| self.eat(&["="])) } else { None };
        let is_all = self.eat(&["allshortestpaths", "("]);
        let is_shortest = is_all || self.eat(&["shortestpath", "("]);
        let mut chain = self.chain()?;
        if is_shortest {
            self.expect(")")?;
            self.is_shortest = true;
        }
        if is_named || is_shortest {
            // PLOG names a link's walk, and not a chain's.
            let [(link, _)] = &mut chain.steps[..] else { return None };
            link.edge.name = Some(name.unwrap_or("p").to_owned());
            link.walks = if is_all { "all shortest " } else { "" };
            if link.repeat.is_empty() {
                link.repeat = "{1}".to_owned();
            }
        }
        Some(chain)
    }

    fn chain(&mut self) -> Option<Chain> {
        let mut chain = Chain { start: self.node()?, steps: Vec::new() };
        while ["-", "<", "->"].contains(&self.parser.text_at(self.next)) {
            chain.steps.push((self.link()?, self.node()?));
        }
        Some(chain)
    }

    /// Its round brackets may be left out, as they are in PLOG.
    fn node(&mut self) -> Option<Entity> {
        let is_bracketed = self.eat(&["("]);
        let mut node = self.entity()?;
        node.settings = self.settings()?;
        if is_bracketed {
            self.expect(")")?;
            self.is_foreign |= !node.groups.is_empty();
        } else if node.name.is_none() {
            return None;
        }
        if node.groups.len() > 1 || !node.settings.is_empty() {
            self.give_name(&mut node, "n");
        }
        Some(node)
    }

    fn give_name(&mut self, entity: &mut Entity, letter: &str) {
        if entity.name.is_none() {
            self.unnamed += 1;
            entity.name = Some(format!("{letter}{}", self.unnamed));
        }
    }

    fn entity(&mut self) -> Option<Entity> {
        let mut entity = Entity { name: self.take(T::Identifier).map(str::to_owned), ..Entity::default() };
        while self.eat(&[":"]) {
            let mut group = vec![self.label()?];
            while self.eat(&["|", ":"]) || self.eat(&["|"]) {
                group.push(self.label()?);
            }
            entity.groups.push(group.join("|"));
        }
        Some(entity)
    }

    fn label(&mut self) -> Option<String> {
        match self.parser.kind_at(self.next) {
            keyword if keyword.is_keyword() => Some(format!("\"{}\"", self.take(keyword)?)),
            _ => self.take(T::Identifier).or_else(|| self.take(T::StringLiteral)).map(str::to_owned),
        }
    }

    /// `{name: "Ada", age: 36}`, if it is there. A block or a repeat does not start with `name:`.
    fn settings(&mut self) -> Option<Vec<(String, String)>> {
        let parser = self.parser;
        if [0, 1, 2].map(|distance| parser.kind_at(self.next + distance)) != [T::OpenBrace, T::Identifier, T::Colon] {
            return Some(Vec::new());
        }
        let inside = self.next + 1..parser.end_of_level(self.next + 1);
        self.next = inside.end;
        self.expect("}")?;
        self.is_foreign = true;
        let setting = |part: Tokens| {
            let value = Translator::new(parser).expression(part.start + 2..part.end)?;
            Some((parser.text_at(part.start).to_owned(), value))
        };
        parser.between_commas(inside).into_iter().map(setting).collect()
    }

    fn link(&mut self) -> Option<Link> {
        let mut link = Link { edge: Entity::default(), walks: "", repeat: String::new(), arrow: Arrow::Right };
        if self.eat(&["->"]) {
            return Some(link);
        }
        let points_left = self.eat(&["<"]);
        self.expect("-")?;
        if self.eat(&["["]) {
            link.edge = self.entity()?;
            link.repeat = self.repeat();
            link.edge.settings = self.settings()?;
            self.expect("]")?;
        }
        let points_right = self.eat(&["->"]);
        if !points_right {
            self.expect("-")?;
        }
        if link.repeat.is_empty() && !link.edge.settings.is_empty() {
            self.give_name(&mut link.edge, "e");
        }
        self.is_foreign = true;
        link.arrow = match (points_left, points_right) {
            (false, true) => Arrow::Right,
            (true, false) => Arrow::Left,
            _ => Arrow::Either,
        };
        Some(link)
    }

    /// Cypher's `*` starts from one edge, as PLOG's `+` does.
    fn repeat(&mut self) -> String {
        if !self.eat(&["*"]) {
            return String::new();
        }
        let least = self.take(T::IntLiteral);
        let is_range = self.eat(&[".."]);
        match (least, is_range, self.take(T::IntLiteral)) {
            (Some(exactly), false, _) => format!("{{{exactly}}}"),
            (None | Some("1"), _, None) => "+".to_owned(),
            (Some("0"), _, None) => "*".to_owned(),
            (least, _, most) => format!("{{{},{}}}", least.unwrap_or("1"), most.unwrap_or_default()),
        }
    }
}
