//! The idioms of clauses, aggregates, kinds, walks, multigraphs and records. `idioms.rs` says what their letters stand for.

pub const QUERY_IDIOMS: [&[&str]; 12] = [
    TOP_ROWS,
    WHOLE_SOURCES,
    FACTORISED,
    FACTORISED,
    EARLY_ENDS,
    LATE_FILTERS,
    KINDS,
    WALKS,
    RECORDS,
    SHARING,
    EDGES,
    WALKS,
];

/// Only the first few rows in order need be kept. Ties are broken by the order of the source, or cannot be seen.
const TOP_ROWS: &[&str] = &[
    r#"print("%v\n", [A for A in # order by A.M desc limit L]);"#,
    r#"print("%v\n", [E for edge E in # order by E.M, target(E) desc skip L limit L]);"#,
    r#"print("%v\n", [V for V in 0..40 order by V * 7 % 5 desc limit L skip 1]);"#,
    r#"print("%v\n", [A.size for A, B in A ~ B in # order by A.size desc limit L]);"#,
    r#"print("%v\n", [Hit(B, A.amount, A < B) for A, B in A ~ _ ~ B in # order by B.M desc, B, A skip L limit L]);"#,
    r#"print("%v\n", [Pair(V, name(A)) for A, B in A ~ B in # group by A with V = count() order by V desc limit L]);"#,
    r#"print("%v\n", [[W, V] for edge E in # group by W = E.size with V = F(target(E).M) order by V skip 1 limit L]);"#,
    r#"for A, E in A E:~ _ in # group by A with V = F(E.M) order by V desc, A desc limit L { print("%v %v\n", A, V); }"#,
    r#"print("%v\n", first(A for A in # order by Pair(A.size, A.kind) desc));"#,
    r#"print("%v\n", F(A.M for A in # order by A.size limit L order by A desc limit 2));"#,
];
/// The rows can be shared among threads.
const WHOLE_SOURCES: &[&str] = &[
    r#"print("%v %v\n", F(A.M for A in #), F(E.M for edge E in # where E.w != 1));"#,
    r#"print("%v %v\n", F(V * V % 11 for V in -5..60), F(distinct V % 7 / 4.0 for V in 0..50));"#,
    r#"print("%v\n", F(E.M for A, E, B in A E:~ B ~ _ where A ^ B in #));"#,
    r#"print("%v\n", F(count(A ~ _ ~ _ in #) for A in #));"#,
    r#"print("%v\n", [A for A in # where A.size >= mean(B.size for B in #)]);"#,
    r#"for A in # let V = count(B for B in A ~ B in # where B.size > min(C.size for C in A ~ C in #)) { print("%v\n", V); }"#,
    r#"print("%v\n", [V for A in # let V = F(B.M for B in A ~ B in #)]);"#,
    r#"for A in # group by V = A.kind with W = collect(A), X = F(A.M), Y = first(A.w) { print("%v %v %v %v\n", V, W, X, Y); }"#,
    r#"for edge E in # group by A = source(E), V = label(E) with W = F(E.M), X = first(E) { print("%v %v %v %v\n", A, V, W, X.size); }"#,
    r#"for V in 0..70 group by W = V % 4 with X = F(V), Y = collect(distinct V / 20) { print("%v %v %v\n", W, X, Y); }"#,
    r#"for A, E, B in A E:~ B in # group by V = Pair(B.size, label(E)) with W = count(), X = max(A) { print("%v %v %v\n", V, W, X); }"#,
    r#"for A, B in A ~ B in # group by A with V = count() group by V with W = count() { print("%v %v\n", V, W); }"#,
];
/// No key and no argument reads some of the loop's variables, so their rows need only be counted.
const FACTORISED: &[&str] = &[
    r#"print("%v\n", F(A.M for A, B, C in A ~ B ~ C in #));"#,
    r#"print("%v\n", F(B.M for A, B, C, D in A ~ B ~ C ~ D in #));"#,
    r#"print("%v\n", F(A.M for A, B, C in A ~ B, A ~ C, C ~ D where C.w != 1 in #));"#,
    r#"print("%v\n", F(A.M for A, E, B in A E:~ B in #));"#,
    r#"print("%v\n", F(E.M for A, E, B, C in A E:~ B ~ C, A ~ C in #));"#,
    r#"print("%v\n", F(distinct A.M for A, B, C in A ~ B:K ~ C in #));"#,
    r#"print("%v\n", sum(1 for A, B, C in A ~ B ~ C where A ^ C in #));"#,
    r#"for A, B, C in A ~ B ~ C in # group by A with V = count() { print("%v %v\n", A, V); }"#,
    r#"for A, B, C in A ~ B ~ C in # group by B with V = count(), W = F(B.M), X = F(A.M) { print("%v %v %v %v\n", B, V, W, X); }"#,
    r#"for A, B, C, D in A ~ B ~ C, B ~ D in # group by V = A.size with W = count(distinct B), X = F(A.M) { print("%v %v %v\n", V, W, X); }"#,
    r#"for A, E, B, C in A E:~ B {1,2}-> C in # group by V = E.size with W = count(), X = F(E.M) { print("%v %v %v\n", V, W, X); }"#,
    r#"for A, B, C in A ~ B ~ C, A ~ C in # group by A, C with V = count() where V > 1 { print("%v %v %v\n", A, C, V); }"#,
    r#"for A, B, C in A ~ B ~ C in # group by V = C.kind { print("%v\n", V); }"#,
    r#"for A in # for B in A ~ B in # for C in B ~ C in # group by A with V = count(), W = F(B.M) { print("%v %v %v\n", A, V, W); }"#,
];
const EARLY_ENDS: &[&str] = &[
    r#"print("%v\n", first(A.M for A in # where A.w != 1));"#,
    r#"print("%v\n", first(C for C in anchor ~ _ ~ C in # skip 1));"#,
    r#"print("%v\n", first(V for V in 0..3000 where V * V > 50));"#,
    r#"print("%v\n", first(B.size for A in # for B in A ~ B in # where A ^ B));"#,
    r#"print("%v\n", [[A, B] for A in # for B in A ~ B in # skip L limit L]);"#,
    r#"print("%v\n", count(A for A, B, C in A ~ B ~ C in # limit L));"#,
    r#"print("%v\n", count(P for A, P in A all trails P:x{1,3}-> _ in # skip L limit L));"#,
    r#"print("%v\n", first(length(P) for P in anchor all simple P:{3}-> _ in #));"#,
    r#"print("%v\n", exists(A all simple x{2,4}-> A in #));"#,
    r#"int V = 2; print("%v\n", [V for V in 0..9 skip V limit V + 1]);"#,
];
/// A part of the `where` can be tested earlier, unless a `skip`, a `limit` or a `group by` is in the way.
const LATE_FILTERS: &[&str] = &[
    r#"print("%v\n", [V for A in # let V = count(A ~ _ in #) where A.w != 1 and V > 0]);"#,
    r#"print("%v\n", [[A, B] for A in # for B in A ~ B in # where A.flag and A ^ B and B.w != 2]);"#,
    r#"print("%v\n", F(V for A, B in A ~ B in # let V = B.size for C in B ~ C in # where V > 1 and A.w != C.w));"#,
    r#"print("%v\n", [A for A in # order by A.size let V = A.w where V != 1 limit L where A.flag]);"#,
    r#"print("%v\n", [A for A in # skip 1 let V = A.size where A.w != 2]);"#,
    r#"print("%v\n", [V for A, B in A ~ B in # group by A with V = F(B.M) where A.w != 1 and V > 1]);"#,
    r#"print("%v\n", [W for V in -2..4 where V != 0 let W = 12 / V where W != 4]);"#,
    r#"for A in # let V = A.size for B in A ~ B in # where V != 2 { B.size = 2; print("%v %v %v\n", A, V, B); }"#,
];
/// The match can start from the nodes of a kind.
const KINDS: &[&str] = &[
    r#"print("%v %v\n", count(A:K in #), count(A ~ B:K ~ C in #));"#,
    r#"print("%v\n", [A for A in A:K|K in #]);"#,
    r#"print("%v\n", count(A:K ~ B:K ~ C, A ~ C:K|K in #));"#,
    r#"print("%v\n", [A for node:Blue A in # where exists(A:K ~ _:K in #)]);"#,
    r#"for A in A:Red in # { print("%v\n", A); for B in A ~ B in # { B.kind = "Blue"; } } print("%v\n", [A for A in A:Blue in #]);"#,
    r#"for V in 0..4 { # { V:"Green"; } print("%v %v\n", V, count(A:"Green" ~ _ in #)); }"#,
    r#"for A in A:K in # limit 1 { remove(A, #); } print("%v\n", [A for A in A:K|Red in #]);"#,
    r#"graph V = subgraph("x", #); anchor.kind = "Blue"; print("%v\n", [count(A:Blue in V), count(A:Blue in #)]);"#,
];
const WALKS: &[&str] = &[
    r#"for B, P in anchor P:+-> B in # { append(format("%v %v %v", B, length(P), peek(nodes_along(anchor, P))), $); }"#,
    r#"for A, P in A P:x{2,}<- anchor in # { append(format("%v %v", A, length(P)), $); }"#,
    r#"print("%v\n", first(length(P) for P in anchor P:*<-> 3 in #));"#,
    r#"print("%v\n", min(sum(E.amount ?? 2 for E in P) for P in 1 P:+[E cost E.amount ?? 2]-> anchor in #));"#,
    "for P in anchor all shortest P:+<-> 2 in # { append(string(nodes_along(anchor, P)), $); }",
    "for A, P in A all simple P:x{1,3}-> A in # { append(string(P), $); clear(P); }",
    "for P in anchor all trails P:x{1,2}<-> _ in # { append(string(P), $); remove(P[0], #); }",
    r#"print("%v\n", count(A all simple P:x|y{2,3}-> B:K where P[0].size != peek(P).size in #));"#,
    r#"print("%v\n", count(A P:+-> B ~ A where length(P) > 1 in #));"#,
    r#"print("%v\n", count(A all shortest x+[E cost E.size ?? 1]-> B ~ C in #));"#,
    r#"for A, P in A all trails P:+[E where E.size > previous(E).size]-> _ in # group by A with V = count(), W = max(length(P)) { print("%v %v %v\n", A, V, W); }"#,
];
/// What they do depends on the type of the graph.
const EDGES: &[&str] = &[
    r#"edge V, W; # { 1 V:z-> 2 where size = 1; 2 W:z-> 1; } print("%v %v %v %v\n", V == W, W, W.size, #:(2 z-> 1) == W);"#,
    r#"edge V, W; # { 0 V:z-> 1; 0 W:z-> 1 where size = 4; } remove(V, #); print("%v %v\n", contains(W, #), #:(0 z-> 1) == W);"#,
    r#"edge V; # { 0 z-> 0; 0 V:z-> 0; } print("%v %v\n", count(0 z<-> 0 in #), in_degree(anchor, #)); # { del 0 z-> 0; } print("%v\n", contains(V, #));"#,
    r#"# { 1 z-> 3; 1 z-> 3; 3 z-> 1; 1 z-> 2; } let V = subgraph("z", #); symmetrize(V); V { 1 z-> 2; } print("%v\n", [E for edge E in V]);"#,
    r#"for E in _ E:~ anchor in # { remove(E, #); } print("%v %v\n", out_degree(anchor, #), [E for edge E in #]);"#,
    r#"for A, E, B in A E:~ B in # group by A, B with V = count(), W = F(E.M) where V > 1 { print("%v %v %v %v\n", A, B, V, W); }"#,
];
const RECORDS: &[&str] = &[
    r#"let V = [Hit(target(E), E.amount, E.flag) for edge E in # limit 9]; append(NIL(Hit), V); sort(V); print("%v\n", V);"#,
    r#"Pair set V; for edge E in # { append(Pair(E.size, label(E)), V); } print("%v %v\n", [V, copy(V)], max(V));"#,
    r#"Hop int map V; for edge E in # limit 9 { let W = Hop(Pair(E.w, NIL(string)), E if E.size == 1 else loose, 0); V[W] = (V[W] ?? 0) + 1; } print("%v\n", V);"#,
    r#"Pair int heap V; for A in # { push(Pair(A.size, name(A)), out_degree(A, #) % 2, V); } while length(V) > 0 { print("%v ", pop(V)); }"#,
    r#"save_table("-", [Hop(Pair(E.w, "a,\"b\""), E, E.at) for edge E in # order by E.at desc limit L]);"#,
    r#"save_table("-", [Hit(A, V, A.flag) for A, E in A E:~ _ in # group by A with V = mean(E.M)]);"#,
    r#"int queue V; int set W; for A in # { append(A.size, V); append(A.size ?? 7, W); } print("%v\n", [sum(V), mean(V), median(W), min(W), sum(W), max(V)]);"#,
    r#"let V = [E.amount for edge E in #]; print("%v\n", [sum(V), mean(V), median(V), min(V), max(V)]);"#,
    r#"for edge E in # group by V = weekday(E.at) if E.size != 1 else 0.5 with W = count() { print("%v %v\n", V, W); }"#,
];
/// A collection has a second name, in a record's field, a row or a conditional.
const SHARING: &[&str] = &[
    r#"int list V = [1]; let W = Bag(NIL(Pair), new_node_set(), V); append(2, V); W.items[0] = 5; print("%v %v\n", W, V);"#,
    r#"let V = Bag(NIL(Pair), new_node_set(), [1]), W = Nest(V, list Pair []); append(3, W.bag.items); append(anchor, V.members); print("%v %v\n", W, W.bag == V);"#,
    r#"int list V = [1], W = [2]; let X = V if anchor.size != 2 else W; append(3, X); print("%v\n", [V, W]);"#,
    r#"int list V = [1]; let W = [V for X in 0..3]; append(2, W[0]); print("%v %v\n", W, V);"#,
    r#"int list V = [1]; for X in 0..2 let W = V, Y = [X] { append(X, W); append(7, Y); print("%v\n", [V, Y]); }"#,
    r#"int list V = [1, 2]; let W = first(X for X in [V]); append(3, W); for X in V skip 0 { append(X, V); } print("%v\n", V);"#,
    r#"node float heap W; let V = Site(#, W); push(anchor, 1, V.pending); let X = V.net; X { 0 z-> 1; } print("%v\n", [length(W), count(_ z-> _ in V.net)]);"#,
];
