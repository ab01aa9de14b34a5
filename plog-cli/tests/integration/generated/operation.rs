//! Writes the operators and built-in functions that give each type.

use super::types::Type::{self, Bool, Edge, Float, Graph, Int, List, Node, Record, Text};
use super::types::{ORDERED, SCALARS};
use super::writer::Nature::{self, Tame, Wild};
use super::writer::Writer;

/// Each form is text in which a letter between `<` and `>` stands for an operand: tame in lower case, wild in upper.
const TAME_INTS: &[&str] = &[
    "(<i> + <i>)",
    "(<i> - <i>)",
    "(<i> * <i> % 100)",
    "(<i> / 3)",
    "(<i> % 4)",
    "(-<i>)",
    "abs(<i>)",
    "min(<i>, <i>)",
    "length(<s>)",
    "int(<b>)",
    "int(<f>)",
    "node_count(<g>)",
    "edge_count(<g>)",
    "out_degree(<n>, <g>)",
    "in_degree(<n>, <g>)",
    "bit_and(<i>, <i>)",
    "bit_xor(bit_or(<i>, <i>), <i>)",
];
const WILD_INTS: &[&str] =
    &["((<I> ?? 1) / 2)", "(<i> + <i>)", "max(<I> ?? 0, <i>)", "int(<S>)", "int(<B>)", "(<I> ?? <I>)"];
/// They are wild.
const TIMES: &[&str] = &[
    "time(<S>)",
    r#"time("2024-02-" + string(27 + <i> % 4) + "T10:15:30.25+01")"#,
    r#"time(" 1969-12-31 23:" + string(55 + <i>))"#,
    "time(time_text(<i> * 1001))",
    "year(<i> * 9000000000)",
    "month(<i> * 999999999)",
    "day(<i> * 86400000)",
    "hour(<i> * 999999)",
    "weekday(<i> * 50000000)",
];
const FAILING_INTS: &[&str] = &[
    "(<I> + <I>)",
    "(<I> - <i>)",
    "(<I> * <I>)",
    "(<i> / <i>)",
    "(<I> % <I>)",
    "(-<I>)",
    "abs(<I>)",
    "int(<F>)",
    "bit_or(<I>, <I>)",
    "year(<I>)",
];
const TAME_FLOATS: &[&str] = &[
    "((<f> + <f>) / 2)",
    "(<i> / 4.0)",
    "(-<f>)",
    "abs(<f>)",
    "floor(<f>)",
    "ceil(<f>)",
    "round(<f>)",
    "round(sin(<f>) * 8 + cos(<i>) * 4)",
    "min(<f>, <f>)",
    "max(<f>, <i>)",
    "float(<i>)",
];
const WILD_FLOATS: &[&str] = &[
    "(<F> + <F>)",
    "(<F> * <I>)",
    "(<F> / <F>)",
    "(<I> - <F>)",
    "sqrt(<f>)",
    "pow(<f>, 2)",
    "floor(exp(<f> / 50) * 64)",
    "floor(log(<f>) * 64 ?? 0.5)",
    "peek([<F>, <I>])",
    "float(<I>)",
    "float(<S>)",
    "round(asin(<f>) * 64 ?? 0.5)",
    "round(atan2(<f>, <i>) * 64)",
    "(<F> ?? <I>)",
];
const TAME_BOOLS: &[&str] = &[
    "(<b> and <b>)",
    "(<b> or <b>)",
    "(!<b>)",
    "contains(<N>, <g>)",
    "contains(<E>, <g>)",
    "contains(<s>, <s>)",
    "starts_with(<s>, <s>)",
    "ends_with(<s>, <s>)",
];
const TAME_TEXTS: &[&str] = &[
    "(<s> + <s>)",
    "string(<I>)",
    "string(<N>)",
    "string(<E>)",
    "upper(<s>)",
    "lower(<s>)",
    "string(<F>)",
    "string(<B>)",
    "trim(<s>)",
    "time_text(<i> * 43200125)",
    "time_text(<i> * 43200000)",
    r#"format("%3d|%.2f", <I>, <F>)"#,
    r#"substring(<s> + "abc", 1, 3)"#,
    r#"replace(<s>, "x", "y")"#,
    r#"join(split(<s>, ""), "")"#,
];
const WILD_TEXTS: &[&str] = &["name(<n>)", "label(<e>)", "(<S> ?? <S>)", "(<s> + <s>)"];
const TAME_NODES: &[&str] = &["(<g>:(<k>) ?? <n>)"];
const WILD_NODES: &[&str] = &["<g>:(<k>)", "<g>:((<S>))", "<g>:((<N>))", "source(<e>)", "target(<e>)"];
const TAME_EDGES: &[&str] = &["(<g>:(<k> x-> <k>) ?? <e>)"];
const WILD_EDGES: &[&str] = &["<g>:(<k> x-> <k>)", "<g>:((<N>) y-> (<N>))", r#"<g>:("1" "x"-> (<S>))"#];

impl Writer {
    pub fn operation(&mut self, ty: Type, nature: Nature, depth: usize) -> Option<String> {
        let may_fail = self.takes_a_risk(5);
        let forms = match (ty, nature) {
            (Int, _) if self.rng.one_in(5) => return self.about_a_whole(depth),
            (Int, Tame) => TAME_INTS,
            (Int, Wild) if self.rng.one_in(5) => TIMES,
            (Int, Wild) if may_fail => FAILING_INTS,
            (Int, Wild) => WILD_INTS,
            (Float, Tame) => TAME_FLOATS,
            (Float, Wild) => WILD_FLOATS,
            (Bool, _) if !self.rng.one_in(3) => return self.test(depth),
            (Bool, _) => TAME_BOOLS,
            (Text, Tame) => TAME_TEXTS,
            (Text, Wild) => WILD_TEXTS,
            (Node, Tame) => TAME_NODES,
            (Node, Wild) => WILD_NODES,
            (Edge, Tame) => TAME_EDGES,
            (Edge, Wild) => WILD_EDGES,
            (Graph, _) => return None,
            (Record(record), _) => return Some(self.new_record(record, depth)),
            (List(&item), _) if self.rng.one_in(5) => return self.list_expression(item),
            (List(Float), _) if self.rng.one_in(4) => &["[<i>, <f>]", "list float [<i>, <I>]"],
            (List(&item), _) if !self.rng.one_in(3) => {
                let items: Vec<String> = (0..=self.rng.below(4)).map(|_| self.value(item, nature, depth)).collect();
                return Some(format!("[{}]", items.join(", ")));
            }
            _ => return Some(format!("copy({})", self.operand(ty, depth))),
        };
        let form = self.rng.pick(forms);
        Some(self.filled(form, depth))
    }

    /// A form with its operands written in. `<k>` is the place of a node that most graphs have.
    pub fn filled(&mut self, form: &str, depth: usize) -> String {
        let letters = [('i', Int), ('f', Float), ('b', Bool), ('s', Text), ('n', Node), ('e', Edge), ('g', Graph)];
        let mut filled = String::new();
        let mut rest = form;
        while let Some(start) = rest
            .as_bytes()
            .windows(3)
            .position(|three| three[0] == b'<' && three[1].is_ascii_alphabetic() && three[2] == b'>')
        {
            let letter = char::from(rest.as_bytes()[start + 1]);
            filled += &rest[..start];
            filled += &match letters.iter().find(|(known, _)| *known == letter.to_ascii_lowercase()) {
                Some((_, Graph)) => self.graph(),
                Some(&(_, ty)) if letter.is_uppercase() => self.value(ty, Wild, depth),
                Some(&(_, ty)) => self.operand(ty, depth),
                None if self.rng.one_in(2) => self.rng.below(8).to_string(),
                None => format!("({})", self.index_below("9", depth.min(1))),
            };
            rest = &rest[start + 3..];
        }
        filled + rest
    }

    /// A length or a count.
    fn about_a_whole(&mut self, depth: usize) -> Option<String> {
        if self.rng.one_in(4) {
            return Some(format!("({} % 100)", self.query("count")?));
        }
        let ty = self.variable(|variable| variable.ty.is_collection())?.ty;
        Some(format!("length({})", self.operand(ty, depth)))
    }

    fn test(&mut self, depth: usize) -> Option<String> {
        let may_call = self.context.is_condition && !self.context.is_guard;
        Some(match self.rng.below(10) {
            9 if !self.context.is_guard => {
                let ty = self.variable(|variable| matches!(variable.ty, Record(_)))?.ty;
                let operators: &[&str] = if ty.is_ordered() { &["==", "!=", "<", "<=", ">"] } else { &["==", "!="] };
                format!("({} {} {})", self.operand(ty, depth), self.rng.pick(operators), self.operand(ty, depth))
            }
            0..3 => {
                let ty = self.rng.pick(&ORDERED);
                let operator = self.rng.pick(&["<", "<=", ">", ">="]);
                format!("({} {operator} {})", self.operand(ty, depth), self.operand(ty, depth))
            }
            3..6 => {
                let ty = if self.rng.one_in(5) {
                    Some(self.rng.pick(&self.collections)).filter(|ty| !ty.is_heap())?
                } else {
                    self.rng.pick(&SCALARS)
                };
                format!(
                    "({} {} {})",
                    self.value(ty, Wild, depth),
                    self.rng.pick(&["==", "!=", "!="]),
                    self.value(ty, Wild, depth)
                )
            }
            6 => {
                let holder = self.variable(|variable| variable.ty.is_collection() && !variable.ty.is_heap())?;
                format!("contains({}, {})", self.value(holder.ty.member()?, Wild, depth), holder.name)
            }
            7 if may_call && self.rng.one_in(2) => self.guarded_test(depth),
            7 if may_call => self.filled("is_light(<N>)", depth),
            8 if may_call && self.context.pure_since.is_none() && self.rng.one_in(2) => {
                let extra = self.value(List(&Int), Wild, depth);
                self.filled(&format!("(degree_in_a_copy(<N>, <g>, {extra}) != 3)"), depth)
            }
            _ if self.rng.one_in(2) => self.query("exists")?,
            _ => return None,
        })
    }
}
