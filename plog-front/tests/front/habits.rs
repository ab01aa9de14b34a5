//! Mistakes that come of knowing another language: each gives one error, whose hint is the same text mended.

use plog_front::{FileId, limits, parse};

/// Statements, each with one mistake. What the hint offers takes the place of the part between `«` and `»`.
const CYPHER_AND_SQL: &str = r#"
    «MATCH (a:Person)-[:KNOWS]->(b) RETURN a.name, b.name;»
    «MATCH (a:Person {name: 'Ada'})-[:KNOWS*1..3]-(b) WHERE NOT b.old OR b.n <> $n RETURN DISTINCT b.name LIMIT 10»
    «MATCH (a)-[r:PAID]->() WITH a, sum(r.amount) AS total WHERE total > 5 RETURN a.name, total ORDER BY total DESC;»
    «MATCH (a)-->(b) RETURN count(*);»
    «match (a)<-[r:X*2..]-(b:A:B) return a, avg(b.x), count(DISTINCT b);»
    «MATCH p = shortestPath((a {id: 1})-[:K*]-(b {id: 2})) RETURN length(p);»
    «MATCH p = allShortestPaths((a)-[:K*..4 {open: true}]->(b)) RETURN p;»
    «MATCH (n) WHERE n.name STARTS WITH 'A' AND n.x IS NOT NULL AND n.y IN [1, 2] RETURN n;»
    «MATCH (n:Spam) DETACH DELETE n;»
    «OPTIONAL MATCH (a)-[:K]->(b)»;
    «MATCH (a:P) OPTIONAL MATCH (a)-[:K]->(b) RETURN a, b»;
    graph Club; «CREATE (a:Person {name: "x"})-[:KNOWS {since: 1}]->(b:Person);»
    «UNWIND xs AS x RETURN x;»
    «RETURN a.name;»
    «RETURN a.name, b;»
    «WITH a.x AS y;»
    «SELECT name, age FROM people WHERE age > 3 AND city = 'Oslo' ORDER BY age DESC LIMIT 10 OFFSET 5;»
    «select city, count(*) as n from people p group by city having count(*) > 2 order by n;»
    «SELECT * FROM t;»
    «SELECT a FROM t JOIN u ON x = y;»
    for a, b in «(a:Person)-[:KNOWS]->(b)» in G { }
    for a, b in «(a)-[:KNOWS|:in]->(b)» { }
    for a in «a:Person {name: "x"}» in G { }
    for a in «(a {name: "x"})<-[r:X*1..3]-(b), (b)--(:C) where a.x > 1 or b.y» in G { }
    if exists(«a -[:K*0..]-> b» in G) { }
    let p = «shortestPath((a)-[:K*]->(b))»;
    G { «(a)-[:KNOWS]->(b)<-[:LIKES]-(c {n: 1});» }
    if «a:Person» { }
"#;

const CLAUSES: &str = r#"
    for a in a knows-> b «WHERE a.x > 1 AND b.y = 2» in G { }
    for a in xs «WHERE a.x > 1» { }
    let cities = «[distinct a.city for a in G]»;
    for p in a p:road+«[cost km]»-> b in G { }
    for a in xs where «a.x > 1 AND a.y < 2 OR c» limit 3 { }
    for a in xs «ORDER BY a.x DESC, a.y ASC» { }
    for a in xs order by «a.x asc» { }
    for a in xs order by «a.x DESC» { }
    for a in xs «order a.x» { }
    for a in xs «limit 10 offset 5» { }
    for a in xs «offset 5» { }
    for a in xs group by a with n = count() «having n > 2» { }
    for a in xs group by a with n = «count(*)» { }
    for a in xs group by a with «sum(x) as total, count(*) as n» { }
    for a in xs group by «a.city» { }
    for a in xs group by «year(a.t) as y» with n = count() { }
    for a in xs «GROUP BY a.city» { }
    for a in xs group by a «WITH n = count()» { }
    for a in xs group by a with n = «count(DISTINCT a.x)» { }
    for a in xs «with a.x as y» { }
    for a in a -> b where «a.x in [1, 2]» in G { }
    for a in a -> b in G where «a in xs» { }
    for n in G where «n in seen» { }
    for i in 0..n where «i not in [1, 2]» { }
    «for a IN xs» { }
    «IF a > 1 AND b» { }
    for «_» in 0..3 { }
    for i in «1..=n» { }
    «for (int i = 0; i <= n; i++)» { }
    «for (int i = 9; i > 3; i--)» { }
    «for (int x : xs)» { }
    x = [x for x in xs «if x > 1»];
"#;

const EXPRESSIONS: &str = r#"
    if «x not in (1, 2)» { }
    if «a.x is not None and b» { }
    if «x IS NULL» { }
    if «a <> b» { }
    if «a && b || c && !d» { }
    if «not a == b» { }
    if «a = 1» { }
    if «a === 1» { }
    if «x BETWEEN 1 AND 5 AND y» { }
    if «s CONTAINS 'x'» { }
    x = f(«c > 1 ? a : d ? e : g», 2);
    x = «CASE WHEN a > 1 THEN 'x' WHEN b THEN "y" ELSE "z" END»;
    x = «case a when 1 then 2 else 3 end + 1»;
    x = «a if c»;
    x = [«a, b» for a in xs];
    x = [«(a, b)» for a in xs];
    x = «any(x > 1 for x in xs)»;
    x = «all(x > 1 for x in xs)»;
    x = «exists(x for x in xs)»;
    x = «avg(x for x in xs)»;
    x = «join(name(x) for x in xs, ",")»;
    x = «count(distinct xs)»;
    x = «count(* for x in xs)»;
    x = «Hit(name = "a", score = 1)»;
    x = «Hit { name: "a", score: 1 }»;
    x = «2 * a.b ^ 2 + 1»;
    x = «a ** 2»;
    x = «n as float»;
    «sum(x) as total»;
    «xs.append(i + 1)»;
    x = «'say "so"'»;
    x = «1_000»;
    x = «0xFF»;
    x = «$y»;
    x = «NIL»;
    x = «.5»;
    x = «2.»;
    x = «4611686018427387904»;
    x = «"C:\dir\new\old"»;
    «a.n--»;
    «++i»;
    «i %= 2 + 1»;
"#;

const DECLARATIONS: &str = r#"
    «list int xs»;
    «map<string, list<int>> m»;
    «int[] xs»;
    «let x: int» = 1;
    «let int x» = 1;
    «let mut x» = 1;
    let «x»;
    «const int x» = 1;
    «int map» ages;
    «int string» both;
    int «node»;
    if a { } «elif b» { }
    «graph H» { a; }
    } «int list twice(int n)» {
    } «def twice(int n)» {
    } «func half(int x) -> float» {
    } func g(«x: int list») {
    } func g(int a, «b») {
    } «struct Hit» { int x;
    } record Hit { «name: string»;
    } record Hit { «string name, float score»;
    } «record time» { int x;
    } «porp int x»; func g() {
    } «undirected G» {
    } «import "x.plg"»; func g() {
    } include «util.plg»; func g() {
    } node p = «x has-> y»; func g() {
    } «extern func g() { }» func h() {
"#;

const GRAPHS: &str = r#"
    «a knows-> b;»
    x = «G:(xs[0])»;
    x = «G:(n + 1)»;
    x = G:(«xs[0]» to-> b);
    x = G:(«a:P»);
    x = G:(a «e:to->» b);
    x = «count(a -> b in G where a != b)»;
    for b in «path[0]» knows-> b in G { }
    for b in «a knows-> b where b.x» order by b { }
    for b in «b:Person» { }
    for b in «a knows<- b» { }
    for b in a «knows*1..3->» b in G { }
    for b in a knows«{1..3}»-> b in G { }
    for b in a «<-knows-» b in G { }
    for b in a «-knows->» b in G { }
    for b in a «shortest p:road+->» b in G { }
    for b in a «simple p:road+->» b in G { }
    for b in a «all simple p:road->» b in G { }
    for b in a «road[e where e.open]<-» b in G { }
    G { «a -> b»; }
    G { del «a to<-> b»; }
    G { «a to<- b»; }
    G { «a to-> b to-> c from-> d»; }
    G { «a to-> b, c»; }
    G { a «in»-> b; }
"#;

const ALL: [&str; 5] = [CYPHER_AND_SQL, CLAUSES, EXPRESSIONS, DECLARATIONS, GRAPHS];

/// Each mistake in a function, without its marks.
pub fn mistakes() -> impl Iterator<Item = String> {
    ALL.into_iter().flat_map(|cases| cases.trim().lines()).map(|case| program(&case.replace(['«', '»'], "")))
}

fn program(statements: &str) -> String {
    format!("func f() {{ {statements} }}")
}

#[track_caller]
fn only_hint(text: &str) -> String {
    match &parse(FileId(0), text).expect_err(text)[..] {
        [error] if error.hints.len() == 1 => error.hints[0].clone(),
        errors => panic!("{text}\ngives {errors:#?}"),
    }
}

/// Lists each case above its hint, once the text that the hint offers has been found to parse.
fn hints(cases: &str) -> String {
    let each = cases.trim().lines().map(|case| {
        let [before, wrong, after] = case.trim().split(['«', '»']).collect::<Vec<_>>()[..] else { panic!("{case}") };
        let hint = only_hint(&program(&[before, wrong, after].concat()));
        let (_, offered) = hint.strip_suffix('`').and_then(|hint| hint.rsplit_once('`')).expect(&hint);
        let mended = program(&[before, offered, after].concat());
        parse(FileId(0), &mended).unwrap_or_else(|errors| panic!("{mended}\ngives {errors:#?}"));
        format!("{}\n    {hint}\n", case.trim())
    });
    each.collect()
}

#[test]
fn queries_and_patterns_are_translated() {
    insta::assert_snapshot!(hints(CYPHER_AND_SQL));
}

#[test]
fn clauses_are_mended() {
    insta::assert_snapshot!(hints(CLAUSES));
}

#[test]
fn expressions_are_mended() {
    insta::assert_snapshot!(hints(EXPRESSIONS));
}

#[test]
fn declarations_are_mended() {
    insta::assert_snapshot!(hints(DECLARATIONS));
}

#[test]
fn graph_blocks_and_links_are_mended() {
    insta::assert_snapshot!(hints(GRAPHS));
}

#[test]
fn a_query_of_several_lines_is_one_mistake() {
    let query = "MATCH (a:Person)\n  WHERE a.name = 'Ada' // her\nRETURN a\nLIMIT 1";
    let mended = r#"`for a in a:Person where a.name == "Ada" in G limit 1 { print("%v\n", a); }`"#;
    for text in [query.to_owned(), program(query), program(&query.replace(":Person", ""))] {
        let hint = only_hint(&text);
        assert!(hint.ends_with(mended) || hint.ends_with(&mended.replace(":Person", "")), "{hint}");
    }
}

#[test]
fn a_hint_quotes_a_bounded_length_on_one_line() {
    let sum = vec!["\"a\nb\""; 10_000].join(" + ");
    for statement in
        [format!("x = G:({sum});"), format!("MATCH (a) WHERE {sum} RETURN a;"), format!("x = '{}';", "é".repeat(9_999))]
    {
        let hint = only_hint(&program(&statement));
        assert!(hint.chars().count() < 2 * limits::QUOTED_CHARACTERS && !hint.contains('\n'), "{hint}");
    }
}

#[test]
fn a_function_with_a_name_from_another_language_gets_the_plain_error() {
    for statement in ["match(a, );", "select(a b);", "create((a) b);"] {
        let errors = parse(FileId(0), &program(statement)).unwrap_err();
        assert!(errors[0].message.starts_with("expected") && errors[0].hints.is_empty(), "{errors:?}");
    }
}
