//! Says how PLOG writes a call that comes from Cypher, SQL, Python or C.

use super::Checker;
use crate::syntax::Argument;

/// The names that other languages have, in lower case and with no `_`, and PLOG's form.
///
/// In a form, `#0` is the first argument, `$0` is that as an operand, and `#*` is all of them.
const FORMS: &[(&[&str], &str)] = &[
    (&["avg", "average"], "mean(#*)"),
    (&["total"], "sum(#*)"),
    (&["collectlist", "arrayagg"], "collect(#*)"),
    (&["collectset"], "collect(distinct #*)"),
    (&["countdistinct", "nunique"], "count(distinct #*)"),
    (&["least"], "min(#*)"),
    (&["greatest"], "max(#*)"),
    (&["len", "size", "strlen", "cardinality"], "length(#*)"),
    (&["isempty"], "length(#0) == 0"),
    (&["head"], "$0[0]"),
    (&["last"], "peek(#0)"),
    (&["add", "insert"], "append(#*)"),
    (&["sorted"], "[each for each in #0 order by each]"),
    (&["range"], "#0..#1"),
    (&["range"], "0..#0"),
    (&["not"], "!$0"),
    (&["iif", "ifelse"], "#1 if #0 else #2"),
    (&["coalesce"], "$0 ?? $1 ?? $2"),
    (&["coalesce", "ifnull", "nvl"], "$0 ?? $1"),
    (&["printf", "println", "puts"], "print(#*)"),
    (&["sprintf"], "format(#*)"),
    (&["str", "tostring"], "string(#*)"),
    (&["tointeger", "toint", "parseint", "atoi"], "int(#*)"),
    (&["tofloat", "parsefloat", "atof"], "float(#*)"),
    (&["tolower", "tolowercase", "lowercase", "lcase"], "lower(#*)"),
    (&["toupper", "touppercase", "uppercase", "ucase"], "upper(#*)"),
    (&["strip"], "trim(#*)"),
    (&["concat"], "$0 + $1 + $2"),
    (&["concat"], "$0 + $1"),
    (&["startswith"], "starts_with(#1, #0)"),
    (&["endswith"], "ends_with(#1, #0)"),
    (&["power"], "pow(#*)"),
    (&["ln"], "log(#*)"),
    (&["ceiling"], "ceil(#*)"),
    (&["mod"], "$0 % $1"),
    (&["date", "datetime", "localdatetime", "todate", "timestamp"], "time(#0)"),
    (&["dayofweek"], "weekday(#*)"),
    (&["id", "elementid"], "name(#0)"),
    (&["type"], "label(#0)"),
    (&["labels"], "split($0.kind, \";\")"),
    (&["startnode"], "source(#0)"),
    (&["endnode"], "target(#0)"),
];

/// Those whose form is more than a call.
const ADVICE: &[(&[&str], &str)] = &[
    (&["relationships", "rels"], "a walk's name is the list of its edges: write `#0`"),
    (&["shortestpath"], "a named repeat is a shortest walk: `a p:+-> b in G`; `shortest_path` takes weights"),
    (&["allshortestpaths"], "write `a all shortest p:+-> b in G`"),
    (&["isnull", "isnil"], "compare it with the NIL of its type, as in `$0 == NIL(int)`"),
    (&["keys"], "a loop over a map visits its keys: `[key for key in #0]`"),
    (&["values"], "write `[$0[key] for key in #0]`"),
    (&["neighbors", "neighbours"], "write `[other for other in #0 <-> other in G]`"),
];

impl Checker<'_> {
    /// The hint for a call of a function that PLOG lacks, if another language has it.
    pub(super) fn foreign_call_hint(&self, name: &str, arguments: &[Argument]) -> Option<String> {
        let folded = name.replace('_', "").to_ascii_lowercase();
        if let ("nodes", [walk]) = (&*folded, arguments) {
            let walk = self.quote(walk.span(), "p");
            let start = self.scopes.variable(walk).and_then(|walk| self.walk_starts.get(&walk)).unwrap_or(&"start");
            return Some(format!("PLOG writes this as `nodes_along({start}, {walk})`"));
        }
        let fill_first = |table: &[(&[&str], &str)]| {
            let mut forms = table.iter().filter(|(names, _)| names.contains(&&*folded));
            forms.find_map(|(_, form)| self.fill_form(form, arguments))
        };
        fill_first(FORMS).map(|form| format!("PLOG writes this as `{form}`")).or_else(|| fill_first(ADVICE))
    }

    /// `None` if the form needs an argument that the call lacks.
    fn fill_form(&self, form: &str, arguments: &[Argument]) -> Option<String> {
        let mut filled = String::new();
        let mut characters = form.chars();
        while let Some(character) = characters.next() {
            if !matches!(character, '#' | '$') {
                filled.push(character);
            } else if let Some(position) = characters.next()?.to_digit(10) {
                let span = arguments.get(position as usize)?.span();
                filled += &if character == '$' { self.as_operand(span) } else { self.quote(span, "x").to_owned() };
            } else if let Some((first, last)) = arguments.first().zip(arguments.last()) {
                filled += self.quote(first.span().to(last.span()), "...");
            }
        }
        Some(filled)
    }
}
