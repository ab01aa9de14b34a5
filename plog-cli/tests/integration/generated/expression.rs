//! Writes expressions of any type. The operations of each single type are in `operation.rs`.

use super::types::Type::{self, Bool, Edge, Float, Graph, Heap, Int, List, Map, Node, Queue, Record, Text};
use super::writer::Nature::{self, Tame, Wild};
use super::writer::Writer;

/// The most that a call may be repeated, times the most that its function repeats anything.
const HEAVIEST_CALL: usize = 600;

impl Writer {
    /// `depth` is how many more levels of operations it may have.
    pub fn value(&mut self, ty: Type, nature: Nature, depth: usize) -> String {
        self.eventually(|writer| match (writer.rng.below(if depth == 0 { 4 } else { 13 }), nature) {
            (0..3, _) => Some(writer.variable_of(ty, nature)?.name),
            (3, _) => writer.literal(ty, nature),
            (4..8, _) => writer.operation(ty, nature, depth - 1),
            (12, _) => writer.rng.one_in(4).then(|| writer.conditional(ty, nature, depth - 1)),
            (8, Tame) => writer.tamed(ty, depth - 1),
            (_, Tame) => None,
            (_, Wild) => writer.lookup(ty, depth - 1),
        })
    }

    /// A value that must be tame for nothing to fail. Now and then it is not.
    pub fn operand(&mut self, ty: Type, depth: usize) -> String {
        let is_wild = self.takes_a_risk(1);
        self.value(ty, if is_wild && ty != Graph { Wild } else { Tame }, depth)
    }

    pub fn graph(&mut self) -> String {
        self.value(Graph, Tame, 0)
    }

    /// A small int from 0 up to a bound.
    pub fn index_below(&mut self, bound: &str, depth: usize) -> String {
        format!("abs({}) % {bound}", self.operand(Int, depth))
    }

    fn literal(&mut self, ty: Type, nature: Nature) -> Option<String> {
        let choices: &[&str] = match ty {
            _ if nature == Wild && ty != Graph && self.rng.one_in(5) => return Some(format!("NIL({ty})")),
            Int if nature == Wild => {
                &["INF", "(-INF)", "4611686018427387903", "(-4611686018427387903 - 1)", "2147483648", "0", "1"]
            }
            Int => &["0", "1", "1", "2", "3", "4", "7", "(-1)", "(-5)"],
            Float if nature == Wild => &["1.5e308", "(-0.0)", "float(INF)", "1e-320", "4.7e18", "0.1"],
            Float => &["0.0", "0.5", "1.0", "2.25", "(-1.5)"],
            Bool => &["true", "false"],
            Text => &[r#""x""#, r#""y""#, r#""3""#, r#""""#, r#""é語""#, r#"" 12 ""#, r#""{a} \"b\" \\ %""#],
            Node => &["anchor"],
            Edge => &["loose"],
            Graph => return None,
            Record(record) => return Some(self.new_record(record, 0)),
            List(item) if self.rng.one_in(2) => return Some(format!("list {item} []")),
            _ => return Some(format!("{}()", ty.maker())),
        };
        Some(self.rng.pick(choices).to_owned())
    }

    /// `a if c else b`, in which a side may have to widen.
    fn conditional(&mut self, ty: Type, nature: Nature, depth: usize) -> String {
        let mut sides = vec![ty; self.rng.pick(&[2, 2, 2, 3])];
        if ty == Float && self.rng.one_in(2) {
            sides[self.rng.below(2)] = Int;
        }
        let mut text = self.value(sides[0], nature, depth);
        for &side in &sides[1..] {
            text += &format!(" if {} else {}", self.operand(Bool, depth), self.value(side, nature, depth));
        }
        format!("({text})")
    }

    fn tamed(&mut self, ty: Type, depth: usize) -> Option<String> {
        if ty == Graph {
            return None;
        }
        let value = format!("({} ?? {})", self.value(ty, Wild, depth + 1), self.value(ty, Tame, depth));
        Some(if matches!(ty, Int | Float) { format!("max(-50, min(50, {value}))") } else { value })
    }

    /// The forms that can give a value of any type, and that may give NIL.
    fn lookup(&mut self, ty: Type, depth: usize) -> Option<String> {
        // In a header an error may or may not occur, so only `guarded` indexes a list or calls what can fail.
        let can_fail = self.may_fail();
        Some(match self.rng.below(13) {
            0..3 => format!("{}.{}", self.owner(depth), self.property(ty)?),
            3 if can_fail => {
                let list = self.variable(|variable| matches!(variable.ty, List(item) if *item == ty))?.name;
                let bound = format!("max(1, length({list}))");
                // An empty list has no index at all.
                self.rng
                    .one_in(self.caution.min(20) / 5)
                    .then(|| format!("{list}[{}]", self.index_below(&bound, depth)))?
            }
            4 if !self.context.is_guard => {
                let map = self.variable(|variable| {
                    matches!(variable.ty, Map(_, value) if *value == ty) && variable.nature == Tame
                })?;
                format!("{}[{}]", map.name, self.value(map.ty.member()?, Wild, depth))
            }
            5 | 6 => {
                let gives = |holder: Type| matches!(holder, List(item) | Queue(item) | Heap(item, _) if *item == ty);
                match can_fail && self.rng.one_in(2) {
                    true => format!("pop({})", self.own_variable(|variable| gives(variable.ty))?.name),
                    false => format!("peek({})", self.variable(|variable| gives(variable.ty))?.name),
                }
            }
            7 | 8 if can_fail => self.call(Some(ty), depth)?,
            // To make a record may count as a call.
            9 | 10 if !self.context.is_guard => self.field(ty, depth)?,
            11 => self.collection_aggregate(ty)?,
            12 if self.rng.one_in(4) => self.aggregate(ty)?,
            _ => return None,
        })
    }

    /// What a property can be read from or assigned on.
    pub fn owner(&mut self, depth: usize) -> String {
        let ty = self.rng.pick(&[Node, Node, Node, Edge]);
        self.operand(ty, depth)
    }

    /// A call of one of the functions written so far.
    pub fn call(&mut self, result: Option<Type>, depth: usize) -> Option<String> {
        let mut functions = self.functions.clone();
        functions.retain(|function| {
            (result.is_none() || function.result == result)
                && (function.is_pure || self.may_have_effects())
                && function.weight * self.context.weight <= HEAVIEST_CALL
        });
        let function = self.rng.pick_late(&functions)?;
        self.heaviest = self.heaviest.max(function.weight * self.context.weight);
        let property = format!(".{}", self.property(Int)?);
        let anchor = format!("{} ?? anchor", self.operand(Node, depth));
        let mut arguments = vec![self.graph(), anchor, "loose".to_owned(), property];
        for parameter in &function.parameters {
            arguments.push(self.value(parameter.ty, parameter.nature, depth));
        }
        Some(format!("{}({})", function.name, arguments.join(", ")))
    }
}
