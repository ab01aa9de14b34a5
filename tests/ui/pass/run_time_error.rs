#![deny(warnings)]

plog::plog! {
    int calls = 0;
    func share(int total, int people) return int {
        calls += 1;
        return total / people;
    }
    func calls() return int { return calls; }
}

fn main() -> Result<(), plog::Error> {
    let mut program = Program::new()?;
    let error = program.share(6, 0).unwrap_err();
    assert_eq!(error.kind(), plog::ErrorKind::Arithmetic);
    assert_eq!((error.file(), error.line(), error.column()), (Some(file!()), Some(7), Some(22)));
    assert_eq!(program.share(6, 3)?, 2);
    assert_eq!(program.calls()?, 2);
    Ok(())
}
