//! The built-in algorithms are no methods of `Program`, and their errors point at the call.

mod towns {
    plog::plog! {
        prop float km;
        graph Roads { Oslo road-> Bergen where km = 463.0; Bergen road-> Voss; Bodo; }
        func unite() return int { return components(Roads, .part); }
        func route() return node list { return shortest_path(Roads, Roads:(Oslo), Roads:(Voss), .km); }
    }

    impl Program {
        pub fn components(&mut self) -> i64 {
            self.unite().unwrap()
        }
    }
}

fn main() {
    let mut program = towns::Program::new().unwrap();
    assert_eq!(program.components(), 2);
    let error = program.route().unwrap_err().to_string();
    assert!(
        error.contains("algorithms.rs:8:") && error.contains("the weight of Bergen road-> Voss is missing"),
        "{error}"
    );
}
