//! Writes loops. Where the language leaves a loop's order open, its body is one that no order can affect.

use super::types::ORDERED;
use super::types::Type::{self, Bool, Edge, Float, Int, List, Node, Queue, Text};
use super::writer::Nature::{self, Tame, Wild};
use super::writer::Writer;

/// No loop starts in code that is already repeated more often than this.
const HEAVIEST_LOOP: usize = 70;

/// The part of a loop before its trailing clauses.
struct Head {
    variables: Vec<(String, Type)>,
    nature: Nature,
    source: String,
    /// The graph that it goes over, or else any.
    graph: String,
    /// About how many items it has.
    size: usize,
    /// Whether the language fixes the order of those.
    is_ordered: bool,
}

impl Writer {
    /// A loop with about this many statements in it.
    pub fn any_loop(&mut self, size: usize) -> Option<()> {
        if self.context.weight > HEAVIEST_LOOP {
            return None;
        }
        match self.kind_below(16) {
            0 | 1 => self.while_loop(size),
            2 | 3 => self.parallel_loop(size),
            4 if self.may_have_effects() => self.editing_loop(),
            5..8 if self.may_have_effects() => self.unordered_loop(),
            _ => {
                let head = self.head()?;
                self.for_loop("for", &head, true, |writer| writer.statements(size));
            }
        }
        Some(())
    }

    fn head(&mut self) -> Option<Head> {
        let name = self.new_name();
        let graph = self.graph();
        let simple = |ty, nature, source| Head {
            variables: vec![(name.clone(), ty)],
            nature,
            source,
            graph: graph.clone(),
            size: 6,
            is_ordered: true,
        };
        Some(match self.kind_below(14) {
            0 | 1 => simple(Int, Tame, self.filled("<i> % 3..<i> % 4 + 3", 1)),
            2..6 => {
                let ty = self.variable(|variable| variable.ty.is_collection() && !variable.ty.is_heap())?.ty;
                // Pure code cannot tell whose a collection inside another is.
                let member = ty.member().filter(|member| !member.is_collection())?;
                let depth = self.dice.below(2);
                simple(member, if matches!(ty, List(_) | Queue(_)) { Wild } else { Tame }, self.operand(ty, depth))
            }
            6 => simple(Node, Tame, graph.clone()),
            7 => Head { size: 30, ..simple(Edge, Tame, graph.clone()) },
            8 => {
                let list = self.variable(|variable| matches!(variable.ty, List(Node) | Queue(Node)))?.name;
                let pattern = self.pattern();
                Head {
                    variables: pattern.variables[..1].to_vec(),
                    ..simple(Node, Tame, format!("{} in {list}", pattern.text))
                }
            }
            _ => self.pattern_head(),
        })
    }

    fn pattern_head(&mut self) -> Head {
        let graph = self.graph();
        let pattern = self.pattern();
        let mut variables = pattern.variables;
        let odds = self.dice.pick(&[2, 100]);
        let kept = self.dice.pick(&variables);
        variables.retain(|variable| *variable == kept || self.dice.one_in(odds));
        let is_ordered = matches!(variables[..], [(_, Node)]);
        Head {
            size: if is_ordered { 6 } else { 40 },
            is_ordered,
            variables,
            nature: Tame,
            source: format!("{} in {graph}", pattern.text),
            graph,
        }
    }

    /// With `needs_order`, the loop is given one if it has none.
    fn for_loop(&mut self, keyword: &str, head: &Head, needs_order: bool, body: impl FnOnce(&mut Self)) {
        let is_parallel = keyword != "for";
        let limit = (head.is_ordered || needs_order) && self.dice.one_in(6);
        let limit = if limit { format!(" limit {}", self.index_below("5", 0)) } else { String::new() };
        let declared: Vec<String> = (head.variables.iter())
            .map(|(name, ty)| format!("{ty}{} {name}", if *ty == Node && self.dice.one_in(12) { ":busy" } else { "" }))
            .collect();
        self.scoped(|writer| {
            for (name, ty) in &head.variables {
                if is_parallel {
                    writer.declare_fixed(name, *ty, head.nature)
                } else {
                    writer.declare(name, *ty, head.nature)
                }
            }
            writer.repeat(head.size);
            let filter = if writer.dice.one_in(5) {
                format!(" where {}", writer.condition(&head.variables, &format!(" in {}", head.graph)))
            } else {
                String::new()
            };
            let order = if needs_order { writer.order(head) } else { String::new() };
            writer.block(
                &format!("{keyword} {} in {}{filter}{order}{limit}", declared.join(", "), head.source),
                |writer| {
                    writer.context.can_break = !is_parallel;
                    writer.context.can_continue = true;
                    body(writer);
                },
            );
        });
    }

    fn order(&mut self, head: &Head) -> String {
        let mut keys: Vec<String> = self.scoped(|writer| {
            writer.context.is_condition = true;
            let key = |writer: &mut Self| {
                let ty = if writer.dice.one_in(6) { Bool } else { writer.dice.pick(&ORDERED) };
                writer.value(ty, Wild, 2) + writer.dice.pick(&["", " desc"])
            };
            (0..writer.dice.pick(&[0, 0, 0, 0, 0, 1, 2])).map(|_| key(writer)).collect()
        });
        for (name, ty) in head.variables.iter().filter(|_| !head.is_ordered) {
            keys.push(if *ty == Node {
                name.clone()
            } else {
                format!("source({name}), target({name}) desc, label({name})")
            });
        }
        if keys.is_empty() { String::new() } else { format!(" order by {}", keys.join(", ")) }
    }

    /// It lists its rows, which are then sorted, and may make one change that is the same in any order.
    fn unordered_loop(&mut self) {
        self.block("", |writer| {
            let listed = writer.unused_name("listed");
            writer.line(&format!("string list {listed};"));
            let head = writer.pattern_head();
            writer.for_loop("for", &head, false, |writer| {
                let cell = |writer: &mut Self, (name, ty): &(String, Type)| match ty {
                    Edge => writer
                        .dice
                        .pick(&["@", "@.w", "target(@)", "source(@).w", "[source(@), target(@)]"])
                        .replace('@', name),
                    _ => name.clone(),
                };
                let cells: Vec<String> = head.variables.iter().map(|variable| cell(writer, variable)).collect();
                writer.line(&format!(
                    r#"append(format("{}", {}), {listed});"#,
                    "%v;".repeat(cells.len()),
                    cells.join(", ")
                ));
                let (name, ty) = writer.dice.pick(&head.variables);
                let change = match (writer.dice.below(8), ty) {
                    (0 | 1, _) => "@.visits = (@.visits ?? 0) + 1;",
                    (2, Edge) => "target(@).flag = false;",
                    (3, Edge) => "# { del (source(@)) x-> (target(@)); }",
                    (3, Node) => "# { del @ y-> 0; del 1 x-> @; }",
                    _ => return,
                };
                writer.line(&change.replace('@', &name).replace('#', &head.graph));
            });
            writer.line(&format!(r#"sort({listed}); print("matches %d\n%v\n", length({listed}), {listed});"#));
        });
    }

    /// It often takes its items from a collection, as a search does.
    fn while_loop(&mut self, size: usize) {
        let steps = self.unused_name("steps");
        self.line(&format!("int {steps} = 0;"));
        self.declare_fixed(&steps, Int, Tame);
        let holder = self.own_variable(|variable| matches!(variable.ty, List(Node | Int) | Queue(_) | Type::Heap(..)));
        let (test, taken) = match holder.filter(|_| !self.dice.one_in(4)) {
            Some(list) if matches!(list.ty, List(_)) && self.dice.one_in(2) => {
                (format!("{steps} < length({})", list.name), Some((list.ty, format!("{}[{steps}]", list.name))))
            }
            Some(holder) => {
                (format!("length({}) > 0", holder.name), Some((holder.ty, format!("pop({})", holder.name))))
            }
            None => (self.operand(Bool, 2), None),
        };
        let test = format!("{steps} < 5 and {test}");
        let is_endless = self.dice.one_in(4);
        self.block(&format!("while {}", if is_endless { "true" } else { &test }), |writer| {
            if is_endless {
                writer.line(&format!("if !({test}) {{ break; }}"));
            }
            writer.repeat(5);
            writer.context.can_break = true;
            writer.context.can_continue = true;
            if let Some((ty, value)) = taken.and_then(|(holder, value)| Some((holder.member()?, value))) {
                let name = writer.new_name();
                writer.line(&format!("{ty} {name} = {value};"));
                writer.declare(&name, ty, Wild);
            }
            writer.line(&format!("{steps} += 1;"));
            writer.statements(size);
        });
    }

    /// One that does little but edit, as those that are batched do.
    fn editing_loop(&mut self) {
        let name = self.new_name();
        self.block(&format!("for int {name} in 0..20"), |writer| {
            writer.declare(&name, Int, Tame);
            writer.repeat(20);
            for _ in 0..writer.dice.pick(&[1, 1, 2]) {
                let form = writer.dice.pick(&[
                    "<g> { (@ % 7) x-> (@ * 3 % 8); }",
                    "<g> { del (@ % 5) x-> (@ % 6); }",
                    "<g> { <k> y-> (@ % 4); }",
                ]);
                let edit =
                    if writer.dice.one_in(3) { writer.edit() } else { writer.filled(&form.replace('@', &name), 1) };
                writer.line(&edit);
            }
        });
    }

    /// The properties that it assigns are read nowhere else but at the program's end.
    fn parallel_loop(&mut self, size: usize) {
        let sum = self.unused_name("sum");
        let halves = self.unused_name("halves");
        let may_assign = self.may_have_effects();
        let name = self.unused_name("each");
        let graph = self.graph();
        let head = match self.pattern_head() {
            head if head.is_ordered && self.dice.one_in(2) => head,
            head if self.dice.one_in(3) => {
                Head { variables: vec![(name, Int)], source: "-1..7".to_owned(), is_ordered: true, size: 8, ..head }
            }
            head => Head { variables: vec![(name, Node)], source: graph, is_ordered: true, size: 8, ..head },
        };
        self.block("", |writer| {
            writer.line(&format!("int {sum} = 0; float {halves} = 0.0;"));
            writer.for_loop("parallel for", &head, true, |writer| {
                writer.context.pure_since = Some(writer.mark());
                writer.context.returns = None;
                writer.statements(size);
                let line = writer.filled(&format!("{sum} += <i>; {halves} += <i> % 9 / 2.0;"), 2);
                writer.line(&line);
                if let ([(node, Node)], true) = (&head.variables[..], may_assign) {
                    for _ in 0..writer.dice.below(3) {
                        let (property, ty) =
                            writer.dice.pick(&[("out_int", Int), ("out_float", Float), ("out_text", Text)]);
                        let line = format!(
                            "if {} {{ {} }}",
                            writer.operand(Bool, 1),
                            writer.store(&format!("{node}.{property}"), ty)
                        );
                        writer.line(&line);
                    }
                    writer.line(&format!(
                        "{sum} += length(string({node}.out_int)); {node}.out_text = {node}.out_text ?? \"\";"
                    ));
                }
            });
            if may_assign {
                writer.line(&format!(r#"print("%v %v\n", {sum}, {halves});"#));
            }
        });
    }
}
