//! Prints the declarations at the top level, and types.

use super::layout::Break;
use super::printer::Printer;
use crate::syntax::{
    Declaration, Expr, ExprKind, Function, GraphClass, Item, ItemKind, Name, Properties, Record, Type, TypeKind,
};

impl<'a> Printer<'a> {
    pub(super) fn items(&mut self, items: &'a [Item]) {
        for item in items {
            self.next_line();
            if let ItemKind::Function(Function { documentation, .. }) | ItemKind::Record(Record { documentation, .. }) =
                &item.kind
                && self.original.is_none()
            {
                self.line(Break::Blank);
                for line in documentation {
                    self.token(format!("///{line}"));
                    self.next_line();
                }
            }
            self.group(|printer| printer.item(&item.kind));
        }
    }

    fn item(&mut self, item: &'a ItemKind) {
        match item {
            ItemKind::Function(function) => self.function(function),
            ItemKind::Graph(class, block) => {
                self.graph_class(*class);
                self.space();
                self.graph_block(block);
            }
            ItemKind::Kinds(kinds) => {
                self.word("kind");
                self.names(&kinds.names);
            }
            ItemKind::Record(record) => self.record(record),
            ItemKind::Let(definitions) => {
                self.definitions("let", definitions);
                self.token(";");
            }
            ItemKind::Unparsed(_) => {}
            ItemKind::NamedNode(named) => {
                self.word("node");
                self.name(&named.name);
                self.word("=");
                self.name(&named.variable);
                self.word("in");
                self.indented(|printer| printer.pattern(&named.pattern));
                self.token(";");
            }
            ItemKind::Properties(properties) => self.properties(properties),
            ItemKind::Globals(declaration) => self.declaration(declaration),
            ItemKind::Include(include) => {
                self.word("include");
                self.literal(&ExprKind::String(include.path.clone()));
                self.token(";");
            }
        }
    }

    fn function(&mut self, function: &'a Function) {
        if function.body.is_none() {
            self.word("extern");
            function.qualifiers.words().for_each(|word| self.word(word));
        }
        self.word("func");
        self.name(&function.name);
        self.enclosed(["(", ")"], &function.parameters, Self::all_or_none, |printer, parameter| {
            if parameter.prop.is_some() {
                printer.token("prop");
                printer.space();
            }
            printer.typed_name(&parameter.ty, &parameter.name);
        });
        if let Some(result) = &function.result {
            self.word("return");
            self.ty(result);
        }
        match &function.body {
            Some(body) => self.block(body),
            None => self.token(";"),
        }
    }

    fn record(&mut self, record: &'a Record) {
        self.word("record");
        self.name(&record.name);
        self.braced(&record.fields, true, |printer, fields| {
            printer.ty(&fields.ty);
            printer.names(&fields.names);
        });
    }

    pub(super) fn properties(&mut self, Properties { ty, names }: &'a Properties) {
        self.word("prop");
        self.ty(ty);
        self.names(names);
    }

    /// `a, b;`
    fn names(&mut self, names: &'a [Name]) {
        self.space();
        self.indented(|printer| printer.separated(names, Self::fill, Self::name));
        self.token(";");
    }

    pub(super) fn declaration(&mut self, Declaration { ty, variables }: &'a Declaration) {
        self.ty(ty);
        self.space();
        self.variables(variables, |(name, value)| (name, value.as_ref()));
        self.token(";");
    }

    /// `a = 1, b`. If any has a value, the breaks between them belong to the group around them.
    pub(super) fn variables<Variable>(
        &mut self,
        variables: &'a [Variable],
        parts: fn(&'a Variable) -> (&'a Name, Option<&'a Expr>),
    ) {
        let has_values = variables.iter().any(|variable| parts(variable).1.is_some());
        let gap = if has_values { Self::all_or_none } else { Self::fill };
        let all = |printer: &mut Self| {
            printer.separated(variables, gap, |printer, variable| {
                let (name, value) = parts(variable);
                printer.name(name);
                if let Some(value) = value {
                    printer.word_and_value("=", value);
                }
            });
        };
        if variables.len() == 1 { all(self) } else { self.indented(all) }
    }

    fn graph_class(&mut self, class: GraphClass) {
        if class.undirected {
            self.token("undirected");
            self.space();
        }
        self.token(if class.multi { "multigraph" } else { "graph" });
    }

    pub(super) fn name(&mut self, name: &'a Name) {
        self.token(&name.text);
    }

    pub(super) fn typed_name(&mut self, ty: &'a Type, name: &'a Name) {
        self.ty(ty);
        self.space();
        self.name(name);
    }

    pub(super) fn ty(&mut self, ty: &'a Type) {
        let (operands, word): (&[&'a Type], _) = match &ty.kind {
            TypeKind::Int => (&[], "int"),
            TypeKind::Float => (&[], "float"),
            TypeKind::Bool => (&[], "bool"),
            TypeKind::String => (&[], "string"),
            TypeKind::Node(_) => (&[], "node"),
            TypeKind::Edge => (&[], "edge"),
            TypeKind::Time => (&[], "time"),
            TypeKind::Record(name) => (&[], &name.text),
            TypeKind::Graph(class) => return self.graph_class(*class),
            TypeKind::Optional(inner) => {
                self.ty(inner);
                return self.token("?");
            }
            TypeKind::List(element) => (&[element], "list"),
            TypeKind::Queue(element) => (&[element], "queue"),
            TypeKind::Set(element) => (&[element], "set"),
            TypeKind::Map(key, value) => (&[key, value], "map"),
            TypeKind::Heap(item, priority) => (&[item, priority], "heap"),
        };
        for operand in operands {
            self.ty(operand);
            self.space();
        }
        self.token(word);
        if let TypeKind::Node(Some(named)) = &ty.kind {
            self.token(":");
            self.name(named);
        }
    }
}
