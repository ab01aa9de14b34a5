//! Writes the conjuncts of a `where`.

use super::types::Type::{self, Bool, Edge, Int, Node, Record, Text};
use super::writer::Nature::Tame;
use super::writer::Writer;

pub const COMPARISONS: [&str; 10] = ["<", ">", "<", ">", "<=", ">=", ">=", "!=", "!=", "=="];

impl Writer {
    /// A part of a `where` on some variables. Its queries end with `in_graph`: nothing inside a pattern, else `in G`.
    pub fn condition(&mut self, variables: &[(String, Type)], in_graph: &str) -> String {
        let in_graph = if self.context.is_in_with && in_graph.is_empty() { " in G" } else { in_graph };
        self.scoped(|writer| {
            writer.context.is_condition = true;
            let (one, ty) = writer.rng.pick(variables);
            let (other, other_type) = writer.rng.pick(variables);
            let operator = writer.rng.pick(&COMPARISONS);
            let may_call = !writer.context.is_guard;
            let condition = match (writer.kind_below(20), ty, other_type) {
                (17, Node, _) => {
                    let aggregate = writer.aggregate_around(Some(&one), Int);
                    aggregate.map(|aggregate| format!("{aggregate} {operator} {}", writer.threshold()))
                }
                (18, Node | Edge, _) => Some(format!("{one}.size {operator} 2")),
                (0..9, Record(_), _) if ty.is_ordered() && may_call => {
                    Some(format!("{one} {operator} {}", writer.operand(ty, 1)))
                }
                (0..3, Node, Node) if one != other => Some(format!("{one} {operator} {other}")),
                (0..2, Node, _) => Some(format!("{one} {operator} {}", writer.operand(Node, 1))),
                (3, Node, Node) => Some(format!("!exists({one} y-> {other}{in_graph})")),
                (4, Node, _) if in_graph.is_empty() && writer.rng.one_in(3) => {
                    Some(format!("count({one}, between) > 5"))
                }
                (4, Node, Node) => Some(format!("count({one} -> between -> {other}{in_graph}) {operator} 1")),
                (5, Node | Edge, Node | Edge) => Some(format!("{one}.w {operator} {other}.w")),
                (6, Node, _) if may_call => Some(format!("is_light({one})")),
                (7, Node | Edge, _) => Some(writer.filled(&format!("(<b> or {one}.w != 1)"), 1)),
                (8 | 9, Node | Edge, _) => Some(format!("{one}.w {operator} {}", writer.threshold())),
                (10..13, Node, _) => writer.sibling_tests(&one, in_graph),
                (10, Edge, _) => Some(format!("source({one}) {operator} target({one})")),
                (0..13, Int, _) => Some(format!("{one} {operator} {}", writer.threshold())),
                (13..17, ..) if may_call => {
                    let subject = writer.number_from(&one, ty);
                    let twin = writer.number_from(&other, other_type);
                    Some(writer.guarded(&subject, &twin))
                }
                _ => writer.operation(Bool, Tame, 1),
            };
            condition.unwrap_or_else(|| "true".to_owned())
        })
    }

    /// A condition on one variable that is made of sibling queries, or of conjuncts whose order matters.
    pub fn compound_condition(&mut self, name: &str, ty: Type, in_graph: &str) -> String {
        self.scoped(|writer| {
            writer.context.is_condition = true;
            let tests = if ty == Node && !writer.rng.one_in(3) { writer.sibling_tests(name, in_graph) } else { None };
            tests.unwrap_or_else(|| {
                let subject = writer.number_from(name, ty);
                writer.guarded(&subject, &subject)
            })
        })
    }

    /// What a weight is compared with. A variable is one that the loop's body might assign.
    fn threshold(&mut self) -> String {
        let variable = self.variable(|variable| variable.ty == Int && variable.nature == Tame && !variable.is_fixed);
        variable.filter(|_| self.rng.one_in(2)).map_or(self.rng.below(3).to_string(), |variable| variable.name)
    }

    /// An int that depends on a variable, and that neither calls a function nor indexes.
    pub fn number_from(&mut self, name: &str, ty: Type) -> String {
        let form = match ty {
            Int => self.rng.pick(&["@", "@", "(@ - 1)", "abs(@)"]),
            Node => self.rng.pick(&["@.w", "@.w", "(@.w - 1)", "int(name(@))", "out_degree(@, G)"]),
            Edge => self.rng.pick(&["@.w", "target(@).w"]),
            Text => "length(@)",
            Record(record) if record.name == "Pair" => "@.rank",
            _ => "(length(string(@)) - 3)",
        };
        form.replace('@', name)
    }

    /// A conjunction on any int, for use inside a condition or a sort key.
    pub fn guarded_test(&mut self, depth: usize) -> String {
        let subject = self.scoped(|writer| {
            writer.context.is_guard = true;
            writer.operand(Int, depth.min(1))
        });
        format!("({})", self.guarded(&subject, &subject))
    }

    /// Conjuncts of which one would fail on some values of `subject`, if the others were not tried before it.
    ///
    /// Sometimes the guards test `twin`, and one more says that the two are equal.
    fn guarded(&mut self, subject: &str, twin: &str) -> String {
        let list = self.variable(|variable| matches!(variable.ty, Type::List(Int | Node | Text)));
        let (fallible, guards) = match (self.rng.below(5), list) {
            (0, Some(list)) => {
                let name = &list.name;
                let item = list.ty.member().unwrap();
                (format!("{name}[@] != NIL({item})"), vec!["@ >= 0".to_owned(), format!("@ < length({name})")])
            }
            (0 | 1, _) => {
                let guards =
                    self.rng.pick(&[&["@ >= 0", "@ < 3"][..], &["@ >= 0", "abs(@) < 3"], &["contains(@, [0, 1, 2])"]]);
                ("[2, 0, 1][@] > 0".to_owned(), guards.iter().map(ToString::to_string).collect())
            }
            (2, _) => {
                // Both call a function, so they are tried in written order.
                return format!("is_positive({subject}) and quotient(6, {subject}) != 3");
            }
            _ => {
                let guard = self.rng.pick(&[
                    "@ > 0",
                    "(@ ?? 0) != 0",
                    "abs(@) > 0",
                    "min(@, 1) == 1",
                    r#"!contains(format("%v", @), ["0", "NIL"])"#,
                ]);
                ("quotient(6, @) != 3".to_owned(), vec![guard.to_owned()])
            }
        };
        let tested = if self.rng.one_in(4) { twin } else { subject };
        let mut conjuncts: Vec<String> = guards.iter().map(|guard| guard.replace('@', tested)).collect();
        if tested != subject {
            conjuncts.push(format!("{subject} == {tested}"));
        }
        let position = if self.rng.one_in(2) { 0 } else { self.rng.below(conjuncts.len() + 1) };
        conjuncts.insert(position, fallible.replace('@', subject));
        conjuncts.join(" and ")
    }
}
