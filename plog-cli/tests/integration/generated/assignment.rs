//! Writes the statements that change a variable, a property or a collection.

use super::types::SCALARS;
use super::types::Type::{self, Float, Heap, Int, List, Map, Queue, Set, Text};
use super::writer::Nature::{Tame, Wild};
use super::writer::{Variable, Writer};

/// Collections and strings grow only while they are shorter than this, so that every program ends soon.
const LONGEST: usize = 12;

/// The most that an aliasing statement, which may hold a loop, may be repeated.
const HEAVIEST_ALIAS: usize = 40;

impl Writer {
    pub fn assignment(&mut self) -> Option<String> {
        let is_pure = !self.may_have_effects();
        let target = self.own_variable(|variable| !(variable.is_fixed || is_pure && variable.ty.is_collection()))?;
        Some(self.assignment_to(target))
    }

    pub fn assignment_to(&mut self, target: Variable) -> String {
        let Variable { name, ty, nature, .. } = target;
        let current = if nature == Tame { name.clone() } else { format!(r#"{name} ?? """#) };
        match (ty, nature) {
            (Text, Tame) => {
                format!("if length({current}) < {LONGEST} {{ {} }}", self.concatenation(&name))
            }
            (Text, Wild) => format!("if length({current}) < {LONGEST} {{ {name} = {}; }}", self.value(ty, Wild, 1)),
            (Int, Tame) if self.rng.one_in(2) => {
                format!("{name} {} {} % 7;", self.rng.pick(&["+=", "-="]), self.operand(Int, 2))
            }
            (Int, Tame) if self.rng.one_in(4) => format!("{name} *= -3; {name} /= 4;"),
            (Int, Tame) => format!("{name} = {} % 100;", self.operand(Int, 2)),
            (Float, Wild) if self.rng.one_in(2) => {
                format!("{name} {} {};", self.rng.pick(&["+=", "-=", "*=", "/="]), self.value(ty, Wild, 2))
            }
            _ => format!("{name} = {};", self.value(ty, nature, 2)),
        }
    }

    pub fn property_assignment(&mut self) -> Option<String> {
        let ty = self.rng.pick(&SCALARS);
        let property = self.own_property(ty)?;
        let target = format!("{}.{property}", self.owner(1));
        Some(self.store(&target, ty))
    }

    /// An assignment to a property or an item, in one of its forms.
    pub fn store(&mut self, target: &str, ty: Type) -> String {
        let form = match (ty, self.rng.below(4)) {
            (Int, 0) if self.rng.one_in(self.caution / 15) => "@ += <i>;",
            (Int, 0 | 1) => "@ = <i> % 5;",
            (Int, 2) => "@ = (@ ?? 0) + <i> % 3 + 1;",
            (Float, 0) => "@ += <F>;",
            (Text, 0..3) => return self.bounded_concatenation(target),
            (Text, _) => r#"@ = substring(<s> + "abc", 0, 3);"#,
            _ => return format!("{target} = {};", self.value(ty, Wild, 2)),
        };
        self.filled(form, 1).replace('@', target)
    }

    /// Appends to a string variable or property, and shows it.
    pub fn text_assignment(&mut self) -> Option<String> {
        let variable = self.variable(|variable| variable.ty == Text && !variable.is_fixed)?.name;
        let property = format!("anchor.{}", self.property(Text)?);
        let target = self.rng.pick(&[variable, property]);
        Some(format!(r#"{} print("%v\n", {target});"#, self.bounded_concatenation(&target)))
    }

    /// It first resets a target that is NIL or long.
    fn bounded_concatenation(&mut self, target: &str) -> String {
        let reset = format!(r#"if length({target} ?? "not there at all") >= {LONGEST} {{ {target} = "-"; }}"#);
        format!("{reset} {}", self.concatenation(target))
    }

    /// One that could append in place, unless an operand reads or changes the target.
    fn concatenation(&mut self, target: &str) -> String {
        let form = match self.rng.below(8) {
            0 | 1 if self.may_have_effects() => self.rng.pick(&["@ = @ + <s> + retag(G);", "@ += retag(G);"]),
            0..4 => "@ = @ + <s> + <s>;",
            4 => "@ += <s>;",
            _ => self.rng.pick(&[
                "@ = @ + <s> + @;",
                "@ = @ + @;",
                "@ = <s> + @;",
                r#"@ = @ + "," + string(length(@));"#,
            ]),
        };
        self.filled(form, 1).replace('@', target)
    }

    /// Gives a collection a second name, and changes it through one of the two.
    pub fn aliasing(&mut self) -> Option<String> {
        let original =
            self.variable(|variable| variable.ty.is_collection()).filter(|_| self.context.weight <= HEAVIEST_ALIAS)?;
        let alias = Variable { name: self.unused_name("alias"), ..original.clone() };
        let form = self.rng.pick(&[
            "# = @;",
            "# = @;",
            "#; $ = @;",
            "# = copy(@);",
            "# = [@][0];",
            "# = (@ ?? @);",
            "let $ = @;",
        ]);
        let declared = format!("{} {}", alias.ty, alias.name);
        let declaration = form.replace('#', &declared).replace('$', &alias.name).replace('@', &original.name);
        let changed = self.rng.pick(&[&original, &alias]).clone();
        let mut change = self.change_of(changed)?;
        if let Some(member) = original.ty.member().filter(|_| !original.ty.is_heap() && self.rng.one_in(2)) {
            // A loop follows a live list, but not the variable that held it.
            let each = self.unused_name("each");
            if self.rng.one_in(3) {
                change = format!("{} = {}();", original.name, original.ty.maker());
            }
            change = format!(r#"for {member} {each} in {} {{ print("%v ", {each}); {change} }}"#, original.name);
        }
        self.declare(&alias.name, alias.ty, Tame);
        Some(format!(r#"{declaration} {change} print("%d %d\n", length({}), length({}));"#, original.name, alias.name))
    }

    pub fn collection_change(&mut self) -> Option<String> {
        let collection = self.own_variable(|variable| variable.ty.is_collection())?;
        self.change_of(collection)
    }

    pub fn change_of(&mut self, Variable { name, ty, .. }: Variable) -> Option<String> {
        let member = ty.member()?;
        let growth = match (ty, self.rng.below(12)) {
            (List(&item), 0 | 1) => {
                let target = format!("{name}[{}]", self.index_below(&format!("max(1, length({name}))"), 1));
                return Some(format!("if length({name}) > 0 {{ {} }}", self.store(&target, item)));
            }
            (List(item), 2) if item.is_ordered() => return Some(format!("sort({name});")),
            (List(_), 3) => return Some(format!("reverse({name});")),
            (List(_) | Set(_) | Map(..), 4) => {
                return Some(format!("remove({}, {name});", self.value(member, Wild, 1)));
            }
            (_, 5) if self.rng.one_in(3) => return Some(format!("clear({name});")),
            (List(_) | Queue(_), _) => {
                let nature = self.rng.pick(&[Tame, Tame, Wild]);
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
}
