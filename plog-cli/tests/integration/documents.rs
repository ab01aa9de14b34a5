//! Every PLOG sample in the README and under `docs/` compiles without a warning.

use std::fs;

use crate::support::{Finish, plog, repository};

#[test]
fn samples_compile() {
    let pages = fs::read_dir(repository().join("docs")).unwrap().map(|page| page.unwrap().path());
    let mut checked = 0;
    for page in pages.chain([repository().join("README.md")]) {
        let text = fs::read_to_string(&page).unwrap();
        for sample in text.split("```plog\n").skip(1).map(|rest| rest.split_once("```").unwrap().0) {
            let outcome = plog().args(["check", "-"]).finish_with_input(sample.as_bytes());
            assert_eq!((outcome.status, outcome.messages.as_str()), (Some(0), ""), "in {}", page.display());
            checked += 1;
        }
    }
    assert!(checked > 3, "the samples were not found");
}
