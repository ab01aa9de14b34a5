//! Types with a `?`, which are `Option`s at the boundary.

use plog::{ErrorKind, Store};

mod survey {
    plog::plog! {
        record Answer { string? text; bool? agrees; int? list scores; int list? extra; }
        record Form { Answer? answer; }
        graph G { ann; }
        extern func recall(string? who, int? age, int? list marks, string list? tags, Answer? last) return bool?;
        extern func gaps() return string? list?;

        func next(int? x) return int? { return NIL(int) if x == NIL(int) else x + 1; }
        func careless(int? x) return bool { return x < 5; }
        func half(float? x) return float? { return x / 2; }
        func flag(bool? x) return bool? { return x; }
        func sure() return bool? { return true; }
        func greet(string? name) return string { return "hello, " + (name ?? "stranger"); }
        func place(node? n, graph? H) return node? { return n ?? G:(ann) if H != NIL(graph) else NIL(node); }
        func size(string list? words) return int { return length(words); }
        func last_first(string? list words) return string? list { sort(words); reverse(words); return words; }
        func grid(bool? list? list rows) return bool? list? list { append(NIL(bool list), rows); return rows; }
        func spelt(Form? form) return string { return string(form); }
        func same(Form form) return Form? { return form; }

        func ask_nothing() return string {
            return string(recall(NIL(string), NIL(int), [NIL(int)], NIL(string list), NIL(Answer)));
        }
        func ask_all() return string {
            return string(recall("ann", 30, [1], ["a"], Answer("hi", true, [2], [3])));
        }
        func spelt_gaps() return string { return string(gaps()); }
    }
}

use survey::{Answer, Form};

#[derive(Default)]
struct Clerk {
    heard: String,
    gaps: Option<Vec<Option<String>>>,
}

impl survey::Host for Clerk {
    fn recall(
        &mut self,
        who: Option<&str>,
        age: Option<i64>,
        marks: &[Option<i64>],
        tags: Option<&[String]>,
        last: Option<&Answer>,
    ) -> Option<bool> {
        self.heard = format!("{who:?} {age:?} {marks:?} {tags:?} {:?}", last.map(|answer| answer.agrees));
        age.map(|age| age > 17)
    }

    fn gaps(&mut self) -> Option<Vec<Option<String>>> {
        self.gaps.take()
    }
}

fn program() -> survey::Program<Clerk> {
    survey::Program::new(Clerk::default()).unwrap()
}

#[test]
fn none_is_nil() -> Result<(), plog::Error> {
    let mut program = program();
    assert_eq!((program.next(None)?, program.next(Some(1))?), (None, Some(2)));
    assert_eq!((program.half(None)?, program.half(Some(f64::NAN))?, program.half(Some(1.0))?), (None, None, Some(0.5)));
    assert_eq!((program.flag(None)?, program.flag(Some(false))?, program.sure()?), (None, Some(false), Some(true)));
    assert_eq!([program.greet(None)?, program.greet(Some(""))?], ["hello, stranger", "hello, "]);
    let graph = program.graph("G")?;
    assert_eq!(program.place(None, None)?, None);
    assert_eq!(program.place(None, Some(&graph))?, program.find_node(&graph, "ann")?);
    assert_eq!(program.next(Some(1 << 62)).unwrap_err().kind(), ErrorKind::Argument);
    Ok(())
}

#[test]
fn a_nil_argument_is_checked_where_it_is_used() {
    let mut program = program();
    assert_eq!(program.careless(Some(4)), Ok(true));
    assert_eq!(program.careless(None).unwrap_err().kind(), ErrorKind::Nil);
    assert_eq!(program.size(Some(&["a".to_owned()])), Ok(1));
    assert_eq!(program.size(None).unwrap_err().kind(), ErrorKind::Nil);
}

#[test]
fn lists_hold_none_at_any_depth() -> Result<(), plog::Error> {
    let mut program = program();
    let word = |text: &str| Some(text.to_owned());
    assert_eq!(program.last_first(&[word("a"), None, word("b")])?, [None, word("b"), word("a")]);
    assert_eq!(program.grid(&[Some(vec![None, Some(true)]), None])?, [Some(vec![None, Some(true)]), None, None]);
    Ok(())
}

#[test]
fn fields_hold_none() -> Result<(), plog::Error> {
    let mut program = program();
    let form = Form { answer: Some(Answer { text: None, agrees: None, scores: vec![Some(1), None], extra: None }) };
    assert_eq!(program.spelt(Some(&form))?, "Form(Answer(NIL, NIL, [1, NIL], NIL))");
    assert_eq!(program.spelt(Some(&Form { answer: None }))?, "Form(NIL)");
    assert_eq!(program.spelt(None)?, "NIL");
    assert_eq!(program.same(&form)?, Some(form));
    Ok(())
}

#[test]
fn none_crosses_to_the_host_and_back() -> Result<(), plog::Error> {
    let mut program = program();
    assert_eq!(program.ask_nothing()?, "NIL");
    assert_eq!(program.host().heard, "None None [None] None None");
    assert_eq!(program.ask_all()?, "true");
    assert_eq!(program.host().heard, r#"Some("ann") Some(30) [Some(1)] Some(["a"]) Some(Some(true))"#);
    program.host_mut().gaps = Some(vec![None, Some("x".to_owned())]);
    assert_eq!([program.spelt_gaps()?, program.spelt_gaps()?], ["[NIL, x]", "NIL"]);
    Ok(())
}
