//! The roles of columns, and how attributes find their properties.

use plog_rt::Property;

use crate::support::*;

#[test]
fn the_first_known_name_takes_each_role() {
    quietly(|| {
        assert_eq!(
            edges_in("a.csv", "from,to,Source,Target,label,:TYPE\nw,x,a,b,y,road\n"),
            ["a road-> b from=\"w\" label=\"y\" to=\"x\""]
        );
        assert_eq!(edges_in("a.csv", "node2_id,node1_id,Edge Label\nb,a,road\n"), ["a road-> b"]);
        assert_eq!(nodes_in("a.csv", "name,Id,labelV\nAnn,7,Person\n"), ["7 kind=\"Person\" name=\"Ann\""]);
    });
}

#[test]
fn neo4j_and_neptune_headings_lose_their_types() {
    quietly(|| {
        assert_eq!(
            edges_in(
                "a.csv",
                "~id,~from,~to,~label,age:Int,tags:String(set)[],at:point{crs:WGS-84},a:b\n9,a,b,r,3,x;y,p,q\n"
            ),
            ["a r-> b age=3 a:b=\"q\" at=\"p\" edge_id=\"9\" tags=\"x;y\""]
        );
        assert_eq!(
            nodes_in("a.csv", "age:ID(Person),:LABEL,secret:IGNORE\n17,Actor;Director,x\n18,,y\n"),
            ["Person:17 age=17 kind=\"Actor;Director\"", "Person:18 age=18 kind=\"Person\""]
        );
        let table = ":START_ID(Person)|:END_ID(Tag)|:TYPE\n1|1|\n1|2|hates\n";
        assert_eq!(edges_in("Person_likes_Tag.csv", table), ["Person:1 hates-> Tag:2", "Person:1 likes-> Tag:1"]);
    });
}

#[test]
fn empty_and_repeated_headings_are_numbered() {
    expect_warnings(&["a.csv:1: added the column's number to 1 repeated heading"], || {
        assert_eq!(nodes_in("a.csv", "id,x,x,,x_3\na,1,2,3,4\n"), ["a c4=\"3\" x=\"1\" x_3=\"4\" x_3_3=\"2\""]);
    });
}

#[test]
fn an_attribute_finds_its_property_by_letters_and_digits() {
    quietly(|| {
        assert_eq!(nodes_in("a.csv", "id,First Name,AGE\na,Ann,3\n"), ["a age=3 first_name=\"Ann\""]);
        assert_eq!(nodes_in("a.csv", "id,Age,age\na,old,3\n"), ["a age=3 Age=\"old\""]);
    });
}

#[test]
fn two_matches_are_an_error() {
    quietly(|| {
        assert_eq!(
            error_in("a.csv", "from,to,First Name,FirstName\na,b,c,d\n"),
            "a.csv:1: both `First Name` and `FirstName` would set the property `first_name`; rename one of them"
        );
        let mut program = Program::declaring(&[("max_age", AGE.into()), ("maxAge", Property::<i64>::new(1).into())]);
        assert_eq!(
            program.load_nodes(file("a.csv", "id,Max Age\na,1\n")).unwrap_err().to_string(),
            "a.csv:1: `Max Age` could set either of the properties `max_age` and `maxAge`; spell it exactly like one of them"
        );
    });
}
