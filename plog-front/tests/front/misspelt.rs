//! The warnings of misspelt variables, unused parameters and labels that nothing makes, and the programs that get none.

use plog_front::{Options, Purpose};

use crate::support::{Folder, compile, compile_with, rendered, snapshot};

/// The text that each warning points at.
#[track_caller]
fn warned(source: &str, purpose: Purpose) -> Vec<&str> {
    let compilation = compile_with(source, &Folder(&[]), Options { purpose, files: true });
    assert!(compilation.checked.is_some(), "{}", rendered(&compilation));
    compilation.diagnostics.iter().map(|warning| &source[warning.span.range()]).collect()
}

snapshot!(
    an_access_check_with_slips,
    r#"
        graph G {}
        func join(string user, string group) { G { user member_of-> group; } }
        func may(string user, string group) return bool { return exists(usr member_of-> group in G); }
        func is_in(string user) return bool { return exists(user owns|membr_of-> _ in G); }
        func reset(int level) { level = 0; }
    "#
);

fn is_taken_for_slip(meant: &str, written: &str) -> bool {
    let source = format!("func f(graph G, node {meant}) {{ print(\"%d\", count({meant} -> {written} in G)); }}");
    warned(&source, Purpose::Check) == [written]
}

#[test]
fn a_slip_of_each_sort_is_warned_of() {
    for written in ["grop", "grooup", "groop", "gruop", "rgoup", "Group", "groups", "grp"] {
        assert!(is_taken_for_slip("group", written), "{written}");
    }
    for (meant, written) in [("src", "scr"), ("user1", "usr1"), ("user_id", "userid")] {
        assert!(is_taken_for_slip(meant, written), "{written}");
    }
}

#[test]
fn names_that_differ_on_purpose_are_quiet() {
    let pairs = "a b, a A, n1 n2, src dst, lhs rhs, min mid, id mid, user user2, user1 user2, end_a end_b, endA endB, \
                 payer payee, follower followed, post host, other mother";
    for (one, other) in pairs.split(", ").filter_map(|pair| pair.split_once(' ')) {
        assert!(!is_taken_for_slip(one, other) && !is_taken_for_slip(other, one), "{one} {other}");
    }
}

#[test]
fn only_an_undeclared_variable_that_appears_once_is_a_slip() {
    let cases: [(&str, &[&str]); 8] = [
        ("count(a -> friend, frend -> b in G)", &["frend"]),
        ("count(frend -> friend -> b, friend -> c in G)", &["frend"]),
        ("count(friend for friend in frend -> friend in G)", &["frend"]),
        ("count(a -> friend where exists(frend -> a) in G)", &["frend"]),
        ("count(usr -> a, usr -> b in G)", &[]),
        ("count(usr -> a where usr != a in G)", &[]),
        ("count(usr for usr in usr -> a in G)", &[]),
        // A float cannot stand in a node's place.
        ("count(weigt -> a in G)", &[]),
    ];
    for (query, expected) in cases {
        let source = format!("string user; float weight; func f(graph G) return int {{ return {query}; }}");
        assert_eq!(warned(&source, Purpose::Check), expected, "{query}");
    }
}

#[test]
fn a_parameter_is_unused_unless_it_is_named_external_loaded_or_marked() {
    let source = "extern func audit(string line);
        func main(graph loaded) {}
        func ignore(prop int weight, int _depth, string set _seen) {}
        func pass(prop int rank, string set seen) { ignore(.rank, 0, seen); }
        func edit(graph G, node n, string label, prop int age) { G { n label-> n where age = 1; } }";
    assert_eq!(warned(source, Purpose::Embed), ["weight"]);
}

#[test]
fn no_other_name_starts_with_an_underscore() {
    for source in ["func _f() {}", "func f() { int _n; }", "func f(int _n) return int { return _n; }"] {
        assert!(rendered(&compile(source)).contains("a name starts with a letter"), "{source}");
    }
}

#[test]
fn a_label_is_warned_of_only_if_nothing_can_be_making_it() {
    let whole = ["membr_of", "owns"];
    let cases: [(Purpose, &str, &[&str]); 8] = [
        (Purpose::Run, "func main() { G { a member_of-> b; } }", &whole),
        (Purpose::Run, "func main() {}", &whole),
        (Purpose::Embed, "func main() { G { a member_of-> b; } }", &["membr_of"]),
        (Purpose::Check, "func join() { G { a member_of-> b; } }", &["membr_of"]),
        (Purpose::Embed, "", &[]),
        (Purpose::Run, r#"func main() { G { a member_of-> b; } load("a.csv", G); }"#, &[]),
        (Purpose::Run, "func main(graph H) { H { a member_of-> b; } }", &[]),
        (Purpose::Run, "func main(string label) { G { a member_of-> b; a label-> b; } }", &[]),
    ];
    for (purpose, maker, expected) in cases {
        let source =
            format!("graph G {{}} func ask() return int {{ return count(x membr_of | owns-> y in G); }} {maker}");
        assert_eq!(warned(&source, purpose), expected, "{maker}");
    }
}

#[test]
fn outside_a_pattern_only_a_slip_of_a_label_is_warned_of() {
    let source = "func main() { graph G; G { a member_of-> b; del a membr_of-> b; del a owns-> b; } }";
    assert_eq!(warned(source, Purpose::Run), ["membr_of"]);
}
