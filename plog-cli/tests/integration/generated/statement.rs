//! Writes sequences of statements: it chooses each one's kind, and writes declarations, branches and jumps.

use super::types::SCALARS;
use super::types::Type::{self, Bool, Edge, Float, Int, List, Map, Node, Text};
use super::writer::Nature::{Tame, Wild};
use super::writer::{Property, Variable, Writer};

/// A scratch property may hide a global one, even of another type.
const SCRATCH: [Property; 5] = [
    Property { name: "seen", ty: Bool },
    Property { name: "depth", ty: Int },
    Property { name: "w", ty: Int },
    Property { name: "tag", ty: Float },
    Property { name: "note", ty: Text },
];
/// Input, output and the like, as far as the result is fixed.
const PROCESS_STATEMENTS: &[&str] = &[
    r#"print("%b|%s|%f|%6d|%-6s|%05d|%8.3f|%%\n", <B>, <S>, <F>, <I>, <S>, <I>, <F>);"#,
    r#"print("%-7b|%5v|%07.2f|%.0f|%-4d\n", <b>, <N>, <f>, <i>, <i>);"#,
    r#"print("{100%} %d\n", <i>);"#,
    r#"print("%v%v%v%v%v%v%v%v%v%v%v%v%v\n", <I>, 1, 2, 3, 4, 5, 6, 7, 8, 9, <S>, <B>, <N>);"#,
    r#"eprint("%v\n", <I>);"#,
    r#"assert(<b> or <i> != 7, <s>);"#,
    r#"seed(<i>); print("%v %v\n", random(1), random(5) < 5);"#,
    r#"sleep(0); print("%v %v\n", clock() >= 0, read_line());"#,
];

impl Writer {
    /// About this many statements, counting those inside others. It then shows what they have declared.
    pub fn statements(&mut self, size: usize) {
        let start = self.mark();
        let mut left = size.max(1);
        while left > 0 {
            let inner = self.rng.below(left.min(8)) + 1;
            left -= self.eventually(|writer| match writer.rng.below(10) {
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
        let heads = self.rng.pick::<&[&str]>(&[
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
                if !head.is_empty() && writer.rng.one_in(3) {
                    writer.jump();
                }
            });
        }
        Some(())
    }

    pub fn jump(&mut self) {
        match (self.rng.below(3), self.context.returns) {
            (0, _) if self.context.can_break => self.line("break;"),
            (1, _) if self.context.can_continue => self.line("continue;"),
            (2, Some(result)) => self.give(result),
            (0, _) if self.may_have_effects() && self.rng.one_in(8) => self.line("exit(0);"),
            _ => {}
        }
    }

    pub fn give(&mut self, result: Option<Type>) {
        let value = result.map(|ty| self.value(ty, if ty.is_collection() { Tame } else { Wild }, 2));
        self.line(&value.map_or("return;".to_owned(), |value| format!("return {value};")));
    }

    fn simple_statement(&mut self) -> Option<()> {
        let line = match self.kind_below(46) {
            0..5 => {
                let ty = self.any_type();
                self.declaration(ty)?
            }
            5..8 => self.assignment()?,
            8..11 => self.property_assignment()?,
            11..15 => self.collection_change()?,
            15 => {
                let property = self.rng.pick(&SCRATCH);
                self.declare_property(property.clone()).then(|| format!("prop {} {};", property.ty, property.name))?
            }
            16 | 17 => self.call(None, 1)? + ";",
            _ if !self.may_have_effects() => return None,
            18 | 19 => {
                let edit = self.edit();
                self.with_thinning(edit)
            }
            20..25 => format!(r#"print("matches %d\n", {});"#, self.query("count")?),
            25 => self.whole_graph_statement()?,
            26 | 27 => self.queries_among_reads()?,
            28 => self.aliasing()?,
            29..31 => self.filtering_loop()?,
            31 => self.text_assignment()?,
            32 => {
                let form = self.rng.pick(PROCESS_STATEMENTS);
                self.filled(form, 1)
            }
            33..38 => self.shown_query()?,
            38 | 39 => self.kind_change_between_queries(),
            40 | 41 => self.change_through_a_field()?,
            42 => self.table()?,
            43 => self.shown_record()?,
            _ => {
                let one = self.rng.pick(&SCALARS);
                let other = self.rng.pick(&SCALARS);
                format!(r#"print("%v %v\n", {}, {});"#, self.value(one, Wild, 3), self.value(other, Wild, 2))
            }
        };
        self.line(&line);
        Some(())
    }

    pub fn any_type(&mut self) -> Type {
        match self.rng.below(6) {
            0 | 1 => self.rng.pick(&self.collections),
            2 => self.rng.pick(&self.records),
            _ => self.rng.pick(&SCALARS),
        }
    }

    pub fn declaration(&mut self, ty: Type) -> Option<String> {
        let name = self.new_name();
        let is_pure = !self.may_have_effects();
        let word = if self.rng.one_in(3) { "let".to_owned() } else { ty.to_string() };
        if ty.is_collection() {
            // Pure code may change only a collection that it made itself, and none that lies in another.
            if is_pure && matches!(ty, List(List(_)) | Map(_, List(_))) {
                return None;
            }
            let value = match (self.rng.below(4), ty) {
                (0, _) if !is_pure => format!(" = {}", self.value(ty, Tame, 2)),
                (0..3, List(_)) => format!(" = {}", self.operation(ty, Tame, 1)?),
                _ => String::new(),
            };
            self.declare(&name, ty, Tame);
            return Some(if value.is_empty() { format!("{ty} {name};") } else { format!("{word} {name}{value};") });
        }
        if self.rng.one_in(6) && !(is_pure && matches!(ty, Node | Edge)) {
            self.declare(&name, ty, if matches!(ty, Node | Edge) { Tame } else { Wild });
            return Some(format!("{ty} {name};"));
        }
        let nature = self.rng.pick(&[Tame, Wild]);
        let value = self.value(ty, nature, 2);
        self.declare(&name, ty, nature);
        if self.rng.one_in(8) {
            let second = self.new_name();
            let second_type = if word == "let" { self.rng.pick(&SCALARS) } else { ty };
            let second_value = self.value(second_type, nature, 1);
            self.declare(&second, second_type, nature);
            return Some(format!("{word} {name} = {value}, {second} = {second_value};"));
        }
        Some(format!("{word} {name} = {value};"))
    }
}
