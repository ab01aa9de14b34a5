//! What the fuzz targets of the front ends share.

use std::io;
use std::path::Path;

use plog_codegen::SourceText;
use plog_dialects::Dialect;
use plog_front::{Compilation, IncludedFile, Includes, NoIncludes, Options, Purpose, Root, Severity};
use plog_plan::{Caller, plan};

/// Every path names the input again, so that includes can form chains and cycles.
pub struct Mirror<'a>(pub &'a [u8]);

impl Includes for Mirror<'_> {
    fn read(&self, path: &Path) -> io::Result<IncludedFile> {
        let name = path.file_name().ok_or(io::ErrorKind::NotFound)?;
        Ok(IncludedFile { identity: name.into(), bytes: self.0.to_vec() })
    }
}

pub fn root(name: &str, bytes: &[u8]) -> Root {
    Root { name: name.into(), path: name.into(), identity: None, bytes: bytes.to_vec() }
}

/// Its diagnostics can be drawn and, if it has no error, its plans pass the verifier and become Rust that parses.
pub fn generate(Compilation { sources, diagnostics, checked }: &Compilation) {
    diagnostics.iter().for_each(|diagnostic| assert!(!diagnostic.render(sources, false).is_empty()));
    assert_eq!(checked.is_none(), diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error));
    let Some(checked) = checked else { return };
    let options = plog_plan::Options { verify: true, ..plog_plan::Options::default() };
    plog_plan::explain(checked, sources, &options);
    let tokens =
        if checked.program.main.is_some() && checked.program.functions.iter().all(|function| function.body.is_some()) {
            plog_codegen::executable(&plan(checked, Caller::CommandLine, &options), sources, SourceText::Embedded)
        } else {
            let planned = plan(checked, Caller::Host, &options);
            plog_codegen::module(&planned, sources, &plog_codegen::default_facade(), &|span| sources.position(span))
        };
    plog_codegen::print(tokens).expect("the generated code is Rust");
}

/// What a sibling language's checker accepts, PLOG's must too, as a tree and as text, unless it passes a limit.
pub fn compile_sibling(name: &str, bytes: &[u8]) {
    let options = Options { purpose: Purpose::Run, files: true };
    let translation = Dialect::of(Path::new(name)).unwrap().translate(root(name, bytes), &Mirror(bytes));
    let is_accepted = translation.diagnostics.iter().all(|diagnostic| diagnostic.severity != Severity::Error);
    let text = translation.text();
    let compilation = translation.check(options);
    generate(&compilation);
    if is_accepted {
        let errors =
            text.map(|text| plog_front::compile(root("main.plg", text.as_bytes()), &NoIncludes, options).diagnostics);
        for error in errors.unwrap_or_else(|errors| errors).iter().chain(&compilation.diagnostics) {
            let is_excused = error.message.contains("more than") || error.message.contains("`read_records`");
            assert!(error.severity == Severity::Warning || is_excused, "{error:?}");
        }
    }
}
