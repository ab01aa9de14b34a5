//! The lints that generated code allows. It follows the user's program, so it has what a lint objects to if that program does.
//!
//! Each is allowed by name, and a test checks that the PLOG in `plog-cli/tests/integration/lints.plg` causes it. Any other
//! warning about generated code is a bug in the printer.

use proc_macro2::TokenStream;
use quote::quote;

use crate::code::ident;

const RUSTC: &[&str] = &["dead_code", "unreachable_code", "unused_assignments", "unused_mut", "unused_variables"];

const CLIPPY: &[&str] = &[
    // The user's arithmetic and logic.
    "absurd_extreme_comparisons",
    "approx_constant",
    "bool_comparison",
    "comparison_to_empty",
    "double_comparisons",
    "eq_op",
    "impossible_comparisons",
    "manual_range_contains",
    "neg_cmp_op_on_partial_ord",
    "neg_multiply",
    "nonminimal_bool",
    "overly_complex_bool_expr",
    "partialeq_to_none",
    "redundant_comparisons",
    "unnecessary_literal_unwrap",
    "zero_divided_by_zero",
    // The user's assignments.
    "almost_swapped",
    "assign_op_pattern",
    "manual_swap",
    "misrefactored_assign_op",
    "self_assignment",
    "vec_init_then_push",
    // The user's branches and loops.
    "blocks_in_conditions",
    "collapsible_if",
    "empty_loop",
    "if_same_then_else",
    "ifs_same_cond",
    "needless_bool",
    "needless_bool_assign",
    "needless_else",
    "needless_ifs",
    "never_loop",
    "reversed_empty_ranges",
    "while_immutable_condition",
    // The user's names and parameters.
    "disallowed_names",
    "only_used_in_recursion",
    "ptr_arg",
    "too_many_arguments",
    "type_complexity",
];

/// For the names and doc comments of the user's functions, which become methods.
const CLIPPY_ON_METHODS: &[&str] =
    &["doc_lazy_continuation", "empty_docs", "len_without_is_empty", "should_implement_trait", "wrong_self_convention"];

/// The attribute for a whole program.
pub fn allowed() -> TokenStream {
    allow(RUSTC, CLIPPY)
}

/// The attributes for a module in someone else's crate. That may switch on lints that are off by default, and the module
/// does not try to meet those.
pub fn allowed_in_a_host() -> TokenStream {
    let caused = allow(&[RUSTC, &["non_snake_case"]].concat(), &[CLIPPY, CLIPPY_ON_METHODS].concat());
    quote!(#caused #![allow(unreachable_pub, clippy::pedantic)])
}

fn allow(rustc: &[&str], clippy: &[&str]) -> TokenStream {
    let rustc = rustc.iter().map(|name| ident(name));
    let clippy = clippy.iter().map(|name| ident(name));
    quote!(#![allow(#(#rustc,)* #(clippy::#clippy),*)])
}
