//! Writes statements, but for loops and graph blocks.

use super::types::SCALARS;
use super::types::Type::{self, Bool, Edge, Float, Graph, Heap, Int, List, Map, Node, Queue, Set, Text};
use super::writer::Nature::{Tame, Wild};
use super::writer::{Property, Variable, Writer};

/// Collections and strings grow only while they are shorter than this, so that every program ends soon.
const LONGEST: usize = 12;
/// A scratch property may hide a global one, even of another type.
const SCRATCH: [Property; 5] = [
    Property { name: "seen", ty: Bool },
    Property { name: "depth", ty: Int },
    Property { name: "w", ty: Int },
    Property { name: "tag", ty: Float },
    Property { name: "note", ty: Text },
];

impl Writer {
    /// About this many statements, counting those inside others. It then shows what they have declared.
    pub fn statements(&mut self, size: usize) {
        let start = self.mark();
        let mut left = size.max(1);
        while left > 0 {
            let inner = self.dice.below(left.min(8)) + 1;
            left -= self.eventually(|writer| match writer.dice.below(10) {
                0..4 if inner > 1 => writer.any_loop(inner - 1).map(|()| inner),
                4 if inner > 1 => writer.branches(inner - 1).map(|()| inner),
                _ => writer.simple_statement().map(|()| 1),
            });
        }
        self.show(self.visible_since(start));
    }

    pub fn show(&mut self, mut variables: Vec<Variable>) {
        variables.retain(|variable| variable.ty.is_printable());
        if self.may_have_effects() && !variables.is_empty() {
            let names: Vec<&str> = variables.iter().map(|variable| variable.name.as_str()).collect();
            self.line(&format!(r#"print("{}\n", {});"#, "%v ".repeat(names.len()), names.join(", ")));
        }
    }

    fn branches(&mut self, size: usize) -> Option<()> {
        let heads = self.dice.pick::<&[&str]>(&[
            &["if <b>"],
            &["if <b>"],
            &["if <b>", "else"],
            &["if <b>", "else if <b>", "else"],
            &[""],
        ]);
        for head in heads {
            let head = self.filled(head, 2);
            self.block(&head, |writer| {
                writer.statements(size / heads.len());
                if !head.is_empty() && writer.dice.one_in(3) {
                    writer.jump();
                }
            });
        }
        Some(())
    }

    fn jump(&mut self) {
        match (self.dice.below(3), self.context.returns) {
            (0, _) if self.context.can_break => self.line("break;"),
            (1, _) if self.context.can_continue => self.line("continue;"),
            (2, Some(result)) => self.give(result),
            (0, _) if self.may_have_effects() && self.dice.one_in(8) => self.line("exit(0);"),
            _ => {}
        }
    }

    pub fn give(&mut self, result: Option<Type>) {
        let value = result.map(|ty| self.value(ty, if ty.is_collection() { Tame } else { Wild }, 2));
        self.line(&value.map_or("return;".to_owned(), |value| format!("return {value};")));
    }

    fn simple_statement(&mut self) -> Option<()> {
        let line = match self.kind_below(24) {
            0..5 => {
                let ty = self.any_type();
                self.declaration(ty)?
            }
            5..8 => self.assignment()?,
            8..11 => self.property_assignment()?,
            11..15 => self.collection_change()?,
            15 => {
                let property = self.dice.pick(&SCRATCH);
                self.declare_property(property.clone()).then(|| format!("prop {} {};", property.ty, property.name))?
            }
            16 | 17 => self.call(None, 1)? + ";",
            _ if !self.may_have_effects() => return None,
            18 | 19 => self.edit(),
            20 => format!(r#"print("matches %d\n", {});"#, self.query("count")?),
            21 => self.whole_graph_change()?,
            _ => {
                let one = self.dice.pick(&SCALARS);
                let other = self.dice.pick(&SCALARS);
                format!(r#"print("%v %v\n", {}, {});"#, self.value(one, Wild, 3), self.value(other, Wild, 2))
            }
        };
        self.line(&line);
        Some(())
    }

    pub fn any_type(&mut self) -> Type {
        if self.dice.below(5) < 2 { self.dice.pick(&self.collections) } else { self.dice.pick(&SCALARS) }
    }

    pub fn declaration(&mut self, ty: Type) -> Option<String> {
        let name = self.new_name();
        let is_pure = !self.may_have_effects();
        if ty.is_collection() {
            // Pure code may change only a collection that it made itself, and none that lies in another.
            if is_pure && matches!(ty, List(List(_)) | Map(_, List(_))) {
                return None;
            }
            let value = match (self.dice.below(4), ty) {
                (0, _) if !is_pure => format!(" = {}", self.value(ty, Tame, 2)),
                (0..3, List(_)) => format!(" = {}", self.operation(ty, Tame, 1)?),
                _ => String::new(),
            };
            self.declare(&name, ty, Tame);
            return Some(format!("{ty} {name}{value};"));
        }
        if self.dice.one_in(6) && !(is_pure && matches!(ty, Node | Edge)) {
            self.declare(&name, ty, if matches!(ty, Node | Edge) { Tame } else { Wild });
            return Some(format!("{ty} {name};"));
        }
        let nature = self.dice.pick(&[Tame, Wild]);
        let value = self.value(ty, nature, 2);
        self.declare(&name, ty, nature);
        Some(format!("{ty} {name} = {value};"))
    }

    fn assignment(&mut self) -> Option<String> {
        let is_pure = !self.may_have_effects();
        let target = self.own_variable(|variable| !(variable.is_fixed || is_pure && variable.ty.is_collection()))?;
        let Variable { name, ty, nature, .. } = target;
        let current = if nature == Tame { name.clone() } else { format!(r#"{name} ?? """#) };
        Some(match (ty, nature) {
            (Text, Tame) => {
                let form = self.dice.pick(&["@ += <s>;", "@ = @ + <s> + <s>;", "@ = <s>;", "@ = @ + @;"]);
                format!("if length({current}) < {LONGEST} {{ {} }}", self.filled(&form.replace('@', &name), 1))
            }
            (Text, Wild) => format!("if length({current}) < {LONGEST} {{ {name} = {}; }}", self.value(ty, Wild, 1)),
            (Int, Tame) if self.dice.one_in(2) => {
                format!("{name} {} {} % 7;", self.dice.pick(&["+=", "-="]), self.operand(Int, 2))
            }
            (Int, Tame) => format!("{name} = {} % 100;", self.operand(Int, 2)),
            (Float, Wild) if self.dice.one_in(2) => {
                format!("{name} {} {};", self.dice.pick(&["+=", "*=", "/="]), self.value(ty, Wild, 2))
            }
            _ => format!("{name} = {};", self.value(ty, nature, 2)),
        })
    }

    fn property_assignment(&mut self) -> Option<String> {
        let ty = self.dice.pick(&SCALARS);
        let property = self.own_property(ty)?;
        let target = format!("{}.{property}", self.owner(1));
        Some(self.store(&target, ty))
    }

    /// An assignment to a property or an item, in one of its forms.
    pub fn store(&mut self, target: &str, ty: Type) -> String {
        let form = match (ty, self.dice.below(4)) {
            (Int, 0) if self.dice.one_in(self.caution / 15) => "@ += <i>;",
            (Int, 0 | 1) => "@ = <i> % 5;",
            (Float, 0) => "@ += <F>;",
            (Text, 0) => r#"if length(@ ?? "not there at all") < 12 { @ += <s>; }"#,
            (Text, 1) => r#"if length(@ ?? "not there at all") < 12 { @ = @ + <s> + "!"; }"#,
            (Text, _) => r#"@ = substring(<s> + "abc", 0, 3);"#,
            _ => return format!("{target} = {};", self.value(ty, Wild, 2)),
        };
        self.filled(form, 1).replace('@', target)
    }

    pub fn collection_change(&mut self) -> Option<String> {
        let Variable { name, ty, .. } = self.own_variable(|variable| variable.ty.is_collection())?;
        let member = ty.member()?;
        let growth = match (ty, self.dice.below(12)) {
            (List(&item), 0 | 1) => {
                let target = format!("{name}[{}]", self.index_below(&format!("max(1, length({name}))"), 1));
                return Some(format!("if length({name}) > 0 {{ {} }}", self.store(&target, item)));
            }
            (List(Int | Float | Text | Node), 2) => return Some(format!("sort({name});")),
            (List(_), 3) => return Some(format!("reverse({name});")),
            (List(_) | Set(_) | Map(..), 4) => {
                return Some(format!("remove({}, {name});", self.value(member, Wild, 1)));
            }
            (_, 5) if self.dice.one_in(3) => return Some(format!("clear({name});")),
            (List(_) | Queue(_), _) => {
                let nature = self.dice.pick(&[Tame, Tame, Wild]);
                format!("append({}, {name});", self.value(member, nature, 2))
            }
            (Map(_, &value), _) => {
                let target = format!("{name}[{}]", self.operand(member, 1));
                self.store(&target, value)
            }
            (Heap(_, &priority), _) => {
                format!("push({}, {}, {name});", self.operand(member, 1), self.operand(priority, 1))
            }
            _ => format!("append({}, {name});", self.operand(member, 2)),
        };
        Some(format!("if length({name}) < {LONGEST} {{ {growth} }}"))
    }

    fn whole_graph_change(&mut self) -> Option<String> {
        if self.context.weight > 10 {
            return None;
        }
        let name = self.unused_name("H");
        let property = self.property(Int)?;
        let form = self.dice.pick(&[
            "graph # = <g>;",
            "graph # = subgraph(\"x\", <g>);",
            "graph # = subgraph([<n>, <n>, <n>, <n>, <n>], <g>);",
            "graph #; # { (<n>) x-> 1; 1 y-> (<n>); 2 x-> 1; }",
            "symmetrize(<g>);",
            "symmetrize(<g>);",
            r#"print("%d\n", components(<g>, .@));"#,
            r#"print("%d\n", triangles(<g>));"#,
            "if contains(anchor, G) { bfs(G, anchor, .@); }",
        ]);
        let line = self.filled(&form.replace('#', &name).replace('@', property), 1);
        if form.starts_with("graph") {
            self.declare(&name, Graph, Tame);
        }
        Some(line)
    }
}
