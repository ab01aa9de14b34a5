//! Lowers checked functions to physical ones, in the plainest way that is right.
//!
//! Each loop stores its rows, and each join is one flat nest of loops. The physical passes improve on that.

mod aggregate;
mod assignment;
mod call;
mod expression;
mod graph_block;
mod join;
mod loops;
mod operands;
mod parallel;
mod query;
mod source;
mod statement;
mod steps;

use std::collections::{BTreeMap, BTreeSet, HashMap};

use plog_front::builtins::Effect;
use plog_front::checked::{self, FunctionId, PropertyId, Type, VariableId, VariableKind, can_complete};
use plog_front::dataflow::Holder;
use plog_front::effects::{Effects, Footprint};
use plog_front::library::Algorithm;

use crate::analysis::Analysis;
use crate::physical::{
    Block, Branch, Expr, ExprKind, Function, Intrinsic, LabelId, Local, LocalId, Locals, Node, Parameter, Program,
    PropertyRef, Stmt, ValueType, is_copied,
};
use crate::{Caller, Options};

pub fn program<'a>(analysis: &Analysis<'a>, caller: Caller, options: &Options) -> Program<'a> {
    let checked = &analysis.checked.program;
    let mut labels = Labels::default();
    let mut functions = BTreeMap::new();
    for (&id, body) in &analysis.functions {
        let body = body.as_deref();
        functions
            .insert(id, Lowering::new(analysis, options, &mut labels, body.unwrap_or_default()).function(id, body));
    }
    let setup = &analysis.setup;
    let setup = (!setup.is_empty()).then(|| Lowering::new(analysis, options, &mut labels, setup).setup(setup));

    let uses_files = |node: Node<'_>| matches!(node, Node::Expr(Expr { kind: ExprKind::Builtin(builtin, ..), .. }) if builtin.has(Effect::Files));
    let mut bodies = functions.values().chain(&setup).filter_map(|function| function.body.as_ref());
    let main = checked.main.filter(|_| caller == Caller::CommandLine).map(|main| &functions[&main]);
    let loads_arguments =
        main.is_some_and(|main| main.parameters.iter().any(|parameter| parameter.ty.ty == Type::Graph));
    let globals = checked.all_variables().filter(|(_, variable)| variable.kind == VariableKind::Global);
    let assigned = functions.keys().flat_map(|&id| &analysis.checked.effects.of_function(id).variables_assigned);
    let assigned: BTreeSet<VariableId> = assigned.copied().collect();
    Program {
        checked,
        assigned_globals: assigned.into_iter().filter(|&id| checked[id].kind == VariableKind::Global).collect(),
        globals: globals.map(|(id, _)| (id, variable_type(analysis, id))).collect(),
        pending_sums: analysis.checked.effects.summed_globals().len(),
        labels: labels.texts,
        expected_names: match caller {
            Caller::CommandLine => plog_front::expected_names(analysis.checked, functions.keys().copied()),
            Caller::Host => Vec::new(),
        },
        uses_files: loads_arguments || bodies.any(|body| Node::Block(body).any(uses_files)),
        has_atomic_counts: analysis.shares_across_threads(),
        functions,
        setup,
    }
}

fn variable_type(analysis: &Analysis<'_>, variable: VariableId) -> ValueType {
    ValueType {
        ty: analysis.checked.program[variable].ty.clone(),
        is_unboxed: analysis.is_unboxed(Holder::Variable(variable)),
    }
}

/// The labels that are written out, in the order of first use.
#[derive(Default)]
struct Labels {
    texts: Vec<String>,
    ids: HashMap<String, LabelId>,
}

impl Labels {
    fn id(&mut self, text: &str) -> LabelId {
        *self.ids.entry(text.to_owned()).or_insert_with(|| {
            self.texts.push(text.to_owned());
            LabelId(self.texts.len() - 1)
        })
    }
}

/// Lowers one function.
struct Lowering<'a> {
    program: &'a checked::Program,
    effects: &'a Effects,
    analysis: &'a Analysis<'a>,
    options: &'a Options,
    labels: &'a mut Labels,
    /// The variables that the function assigns.
    assigned: BTreeSet<VariableId>,
    locals: Locals,
    variables: HashMap<VariableId, LocalId>,
    properties: HashMap<PropertyId, LocalId>,
    /// The graphs of the plans in whose conditions the current expression stands, outermost first.
    graphs: Vec<steps::OpenGraph>,
    /// How many loops lie around the current statement.
    loop_depth: usize,
    /// Inside a `parallel for`: the partial sum that stands for each outer variable that it adds to.
    partial_sums: BTreeMap<VariableId, LocalId>,
}

impl<'a> Lowering<'a> {
    fn new(analysis: &'a Analysis<'a>, options: &'a Options, labels: &'a mut Labels, body: &[checked::Stmt]) -> Self {
        Lowering {
            program: &analysis.checked.program,
            effects: &analysis.checked.effects,
            analysis,
            options,
            labels,
            assigned: analysis.assigned_in(body),
            locals: Locals::default(),
            variables: HashMap::new(),
            properties: HashMap::new(),
            graphs: Vec::new(),
            loop_depth: 0,
            partial_sums: BTreeMap::new(),
        }
    }

    fn function(mut self, id: FunctionId, body: Option<&[checked::Stmt]>) -> Function {
        let function = &self.program[id];
        let parameters = function.parameters.iter().map(|&parameter| self.parameter(parameter)).collect();
        let body = body.map(|body| self.nil_argument_checks(function).into_iter().chain(self.body(body)).collect());
        // A host cannot pass an int property for a float one.
        let pairs = self.effects.must_differ(id).filter(|&[one, other]| self.program[one].ty == self.program[other].ty);
        let named = |property| (self.property(property), self.program[property].name.clone());
        Function {
            parameters,
            result: ValueType { ty: function.result.clone(), is_unboxed: self.analysis.is_unboxed(Holder::Result(id)) },
            state: self.effects.of_function(id).into(),
            is_recursive: self.effects.is_recursive(id),
            body,
            must_differ: pairs.map(|pair| pair.map(named)).collect(),
            locals: self.locals,
        }
    }

    fn setup(mut self, body: &[checked::Stmt]) -> Function {
        Function {
            parameters: Vec::new(),
            result: ValueType { ty: Type::Void, is_unboxed: false },
            state: (&self.footprint(body)).into(),
            is_recursive: false,
            body: Some(self.body(body)),
            must_differ: Vec::new(),
            locals: self.locals,
        }
    }

    fn body(&mut self, body: &[checked::Stmt]) -> Block {
        let mut block = self.block(body);
        block.extend(can_complete(body).then_some(Stmt::Return(None)));
        block
    }

    fn parameter(&mut self, parameter: checked::Parameter) -> Parameter {
        match parameter {
            checked::Parameter::Value(variable) => {
                let local = self.declare(variable);
                let ty = variable_type(self.analysis, variable);
                // A parameter that is not assigned borrows what it would otherwise have to clone.
                self.locals[local].is_borrowed = !is_copied(&ty.ty) && !self.assigned.contains(&variable);
                Parameter { local, ty, is_property: false, span: self.program[variable].span }
            }
            checked::Parameter::Property(id) => {
                let property = &self.program[id];
                let ty = ValueType { ty: property.ty.clone(), is_unboxed: false };
                Parameter { local: self.declare_property(id), ty, is_property: true, span: property.span }
            }
        }
    }

    /// Like any built-in function, an algorithm refuses NIL.
    fn nil_argument_checks(&self, function: &checked::Function) -> Block {
        let mut checks = Block::new();
        for parameter in function.parameters.iter().filter(|_| Algorithm::declared_at(function.span).is_some()) {
            let checked::Parameter::Value(variable) = *parameter else { continue };
            let argument = self.variable(variable);
            if !argument.is_never_nil {
                let what = format!("the argument `{}` of `{}`", self.program[variable].name, function.name);
                let fault = Expr::intrinsic(Intrinsic::NilFault(what), [], Type::Void);
                let condition = Expr::test(ExprKind::IsNil(Box::new(argument)));
                checks.push(Stmt::If(vec![Branch { condition, body: vec![Stmt::Raise(fault, None)] }], None));
            }
        }
        checks
    }

    /// Gives a variable a new local.
    fn declare(&mut self, variable: VariableId) -> LocalId {
        let local = self.locals.add(Local {
            name: self.program[variable].name.clone(),
            is_temporary: self.program[variable].is_hidden,
            is_assigned: self.assigned.contains(&variable),
            is_changed: self.analysis.is_changed_in_place(variable),
            ..Local::default()
        });
        self.variables.insert(variable, local);
        local
    }

    /// Gives a variable that a pipeline binds a new local. A body that assigns the variable gets a copy.
    fn declare_column(&mut self, variable: VariableId) -> LocalId {
        let local = self.declare(variable);
        self.locals[local].is_assigned = false;
        self.locals[local].is_cloned = !is_copied(&self.program[variable].ty);
        local
    }

    fn declare_property(&mut self, property: PropertyId) -> LocalId {
        let local = self.locals.add(Local { name: self.program[property].name.clone(), ..Local::default() });
        self.properties.insert(property, local);
        local
    }

    fn variable(&self, id: VariableId) -> Expr {
        let kind = match self.program[id].kind {
            VariableKind::Global => ExprKind::Global(id),
            VariableKind::Graph => ExprKind::Graph(id),
            VariableKind::Parameter | VariableKind::Local | VariableKind::Bound => ExprKind::Local(self.variables[&id]),
        };
        Expr::new(kind, self.program[id].ty.clone())
            .unboxed_if(self.analysis.is_unboxed(Holder::Variable(id)))
            .never_nil_if(self.analysis.holder_is_never_nil(Holder::Variable(id)))
    }

    fn property(&self, id: PropertyId) -> PropertyRef {
        self.properties.get(&id).map_or(PropertyRef::Global(id), |&local| PropertyRef::Local(local))
    }

    fn footprint(&self, statements: &[checked::Stmt]) -> Footprint {
        self.effects.of_block(self.program, statements)
    }
}
