//! Each wrong program gets one error, in its language's words, at the place that `@` marks.

use crate::translate;

/// Each piece takes the place of the `#` in the frame.
#[track_caller]
fn refuses(extension: &str, frame: &str, cases: &[(&str, &str)]) {
    for (piece, message) in cases {
        let marked = frame.replace('#', piece);
        let diagnostics = translate(extension, &marked.replace('@', "")).diagnostics;
        let found: Vec<_> = diagnostics.iter().map(|each| (each.span.range().start, each.message.as_str())).collect();
        assert_eq!(found, [(marked.find('@').unwrap(), *message)], "in {marked}");
    }
}

#[test]
fn gal_statements() {
    let cases = [
        ("int total; @totl = 1;", "there is no variable `totl`"),
        ("{ int a; } string @a;", "the variable `a` is declared twice"),
        ("@a = 1; int a;", "there is no variable `a`"),
        ("int a = @\"one\";", "expected an int, found a string"),
        ("list l = [1; @\"two\"];", "expected an int, found a string"),
        ("list (l, int, 0); node n = @l;", "expected a node, found a list of ints"),
        ("list @l; l = [l];", "this list would hold itself, or lists more than 9 deep"),
        ("node n; append(@n, |\"a\", 1, \"b\"|);", "expected a list, found a node"),
        ("node n; @n[0] = |\"a\", 1, \"b\"|;", "expected a list, found a node"),
        ("pop(@[1]);", "only a variable, or an element of a list in one, can be changed"),
        ("print(@[1] == [1]);", "expected an int or a string, found a list of ints"),
        ("node n; edge e; print(n @==. e);", "`==.` compares a node only with a node"),
        ("print(defineGraph(@[1]));", "expected each element to be an edge or a node, found an int"),
        ("string s; @s++;", "expected an int, found a string"),
        ("print(@len());", "`len` takes 1 argument, not 0"),
        ("@break;", "this is outside any loop"),
        ("f = fopen(\"a\"); print(@f);", "only `scan` can use a file"),
        ("int f; scan(@f, int, ' ');", "`f` is not a file from `fopen`"),
        ("f = fopen(\"a\"); scan(f, node, @' ');", "a node takes a whole line: scan it with `'\\n'`"),
        ("print(1)@\n return 1;", "expected `;`, found the keyword `return`"),
        ("print(@\"a\n\");", "this string does not end on its line"),
        ("print(@4611686018427387904);", "this number is too large: an integer has 63 bits"),
    ];
    refuses("gal", "int main() { # }", &cases);
}

#[test]
fn gal_functions() {
    let cases = [
        ("def int f(int a); int f(string @a) {}", "expected an int, found a string"),
        ("def int f(); int @f(int a) {}", "`f` has another number of parameters here"),
        ("int f() {} int @f() {}", "the function `f` is declared twice"),
        ("def int f(); int g() { @f(); }", "the function `f` is declared, but never defined"),
        ("int @len(list l) {}", "`len` is built in, and cannot be defined"),
        ("int f(list l) { f([1]); f(@[\"a\"]); }", "expected a list of ints, found a list of strings"),
        ("int @total;", "a variable can be declared only inside a function"),
        ("include @\"absent.gal\"", "there is no file `absent.gal` to include"),
    ];
    refuses("gal", "# int main() {}", &cases);
    refuses(
        "gal",
        "#",
        &[
            ("@", "this program has no `main`"),
            ("int @main(int a) {}", "`main` takes no parameters, and returns an int"),
        ],
    );
}

#[test]
fn statemap_statements() {
    let cases = [
        ("int a = @1.5;", "expected an int, found a float"),
        ("print(\"a\" @+ 1);", "`+` does not take a string and an int"),
        ("stack<int> s; print(@s);", "expected a number or a string, found a stack<int>"),
        ("stack<int> s = @EOS;", "expected a stack<int>, found EOS"),
        ("int a; @a.pop();", "expected a stack, found an int"),
        ("int a = @nothing();", "this call is `void`, so it can be only a statement or a condition"),
        ("@void a;", "only a DFA can be `void`"),
        ("concurrent(@print());", "`concurrent` takes only calls of DFAs"),
        ("concurrent(@many());", "a DFA that returns a stack cannot run in `concurrent`"),
        ("@main();", "`main` is not above this DFA, which can call only those that are"),
        ("@sleep();", "`sleep` takes 1 argument, not 0"),
        ("int a; print(a@<-1);", "expected `,` or `)`, found `<-`"),
    ];
    let others = "void DFA nothing() { start { return; } } stack<int> DFA many() { stack<int> s; start { return s; } }";
    refuses("sm", &format!("{others} void DFA main() {{ start {{ # return; }} }}"), &cases);
}

#[test]
fn statemap_automata() {
    let cases = [
        ("void DFA @a() { other { return; } }", "the DFA `a` has no state `start`"),
        ("int DFA @a() { start { start <- *; } }", "the DFA `a` is not `void`, so some state must `return` a value"),
        ("void DFA a() { @start { start <- 0; return; } }", "the state `start` has both a `return` and a transition"),
        ("void DFA a(int n) { int @n; start { return; } }", "the variable `n` is declared twice"),
        ("void DFA a() { start { int n; b <- *; } b { return @n; } }", "there is no variable `n`"),
        ("string DFA a() { start { @return; } }", "expected a string, found an int"),
        ("void DFA @stoi() { start { return; } }", "`stoi` is built in, so no DFA can have that name"),
        ("void DFA a() { start { return; } @start { return; } }", "there is a state `start` already"),
    ];
    refuses("sm", "# void DFA main() { start { return; } }", &cases);
    let late = [("void DFA @a() { start { return; } }", "`main` must be the last DFA: move this one above it")];
    refuses("sm", "void DFA main() { start { return; } } #", &late);
}

#[test]
fn yagl() {
    let cases = [
        ("func f() { if (1) return \"a\"; return @1; }", "this returns an Int, but the function also returns a String"),
        (
            "func f() { Int a = @g(); } func g() { return h(); } func h() { return [1]; }",
            "expected an Int, found an Array",
        ),
        ("func f(Array: a) { @a[0] = 1; }", "only a variable can be assigned: an Array or a Dict never changes"),
        ("func f(Dict d) { d[@0]; }", "expected a String, found an Int"),
        ("func f(Int n) { @n[0]; }", "expected an Array or a Dict, found an Int"),
        ("func f() { while (@\"a\") {} }", "expected an Int, found a String"),
        ("func f() { { Int a; } @a; }", "there is no variable `a`"),
        ("func f() { @text(\"a\"); }", "`text` takes 4 arguments, not 1"),
        ("func f() { @addrect(); }", "there is no function `addrect`"),
        ("Int a = @b; Int b;", "there is no variable `b`"),
        ("func f() {} func @f() {}", "the function `f` is declared twice"),
    ];
    refuses("yagl", "# func main() {}", &cases);
    refuses(
        "yagl",
        "#",
        &[
            ("func main(Int: @n) {}", "`main` takes no parameters"),
            ("@/* a", "this comment never ends: close it with `*/`"),
        ],
    );
}

#[test]
fn miniiitran() {
    let cases = [
        ("@Total <- 1", "there is no variable `Total`"),
        ("n <- @'a'", "expected an INTEGER, found a CHARACTER"),
        ("if @N stop", "expected a LOGICAL, found an INTEGER"),
        ("@1 + N <- 2", "only a variable can stand before `<-`"),
        ("N <- @- 1", "here `-` must touch a number's digits: negate anything else with `~`"),
        ("N <- INT @'ab'", "unexpected character `'`"),
        ("DO N <- 1@", "expected `END`, found the end of the file"),
        ("N <- 1 @LOGICAL L", "declarations must come before all statements"),
    ];
    refuses("iit", "INTEGER N #", &cases);
}
