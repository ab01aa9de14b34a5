//! Prints the declarations at the top level, and types.

use super::layout::Break;
use super::printer::Printer;
use crate::syntax::{Declaration, ExprKind, Function, Item, ItemKind, Name, Properties, Type, TypeKind};

impl<'a> Printer<'a> {
    pub(super) fn items(&mut self, items: &'a [Item]) {
        for item in items {
            self.next_line();
            if let (ItemKind::Function(function), None) = (&item.kind, &self.original) {
                self.line(Break::Blank);
                for line in &function.documentation {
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
            ItemKind::Graph(block) => {
                self.word("graph");
                self.graph_block(block);
            }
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

    pub(super) fn properties(&mut self, Properties { ty, names }: &'a Properties) {
        self.word("prop");
        self.ty(ty);
        self.space();
        self.indented(|printer| printer.separated(names, Self::fill, Self::name));
        self.token(";");
    }

    pub(super) fn declaration(&mut self, Declaration { ty, variables }: &'a Declaration) {
        self.ty(ty);
        self.space();
        let has_values = variables.iter().any(|(_, value)| value.is_some());
        let all = |printer: &mut Self| {
            let gap = if has_values { Self::all_or_none } else { Self::fill };
            printer.separated(variables, gap, |printer, (name, value)| {
                printer.name(name);
                if let Some(value) = value {
                    printer.word("=");
                    printer.expression(value);
                }
            });
        };
        if variables.len() == 1 {
            all(self)
        } else {
            self.indented(all)
        }
        self.token(";");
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
            TypeKind::Graph => (&[], "graph"),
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
