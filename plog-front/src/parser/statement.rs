//! Parses blocks and statements.

use super::{Form, Parse, Parser};
use crate::diagnostic::{Diagnostic, offer};
use crate::lexer::TokenKind as T;
use crate::nesting::Nesting;
use crate::syntax::{
    Arithmetic, Block, Branch, Declaration, Definition, Expr, Loop, Name, Operator, Properties, Stmt, StmtKind,
    TypeKind,
};

impl Parser<'_> {
    pub(super) fn block(&mut self) -> Parse<Block> {
        let start = self.peek().span;
        let statements = self.nested(|parser| parser.braced(Self::statement))?;
        Ok(Block { statements, span: self.since(start) })
    }

    fn statement(&mut self) -> Parse<Stmt> {
        if let Some(mistake) = self.mistaken_statement() {
            return self.fail(mistake);
        }
        let first = self.peek().span;
        let kind = match (self.peek().kind, self.ahead(1)) {
            (T::OpenBrace, _) => self.block().map(StmtKind::Block),
            (T::If, _) => self.conditional(),
            (T::While, _) => self.while_loop(),
            (T::For, _) => self.for_loop(),
            (T::Identifier, T::For) if self.at_word("parallel") => self.for_loop(),
            (T::Identifier, T::OpenBrace) => self.graph_block().map(StmtKind::Edit),
            _ if self.at_word("prop") && self.type_or_name_follows() => self.properties().map(StmtKind::Properties),
            _ if self.at_word("let") && self.type_or_name_follows() => self.let_declaration().map(StmtKind::Let),
            _ if self.at_declaration() => self.declaration().map(StmtKind::Declare),
            _ => self.simple_statement(),
        }?;
        Ok(Stmt { kind, first, span: self.since(first) })
    }

    pub(super) fn declaration(&mut self) -> Parse<Declaration> {
        let ty = self.type_before_name()?;
        let variables = self.separated(T::Comma, |parser| {
            Ok((parser.name("a variable's name")?, parser.after(T::Assign, Self::expression)?))
        })?;
        if self.at(T::OpenBrace) && matches!(ty.kind, TypeKind::Graph(_)) && self.unit.form != Form::Item {
            let name = self.text_of(self.previous());
            let mended = format!("{}; {name}", self.quote(self.unit.start..self.next));
            let hint = offer("in a function, declare the graph first and then fill it", &mended);
            return self.fail(self.expected("`;`").with_hint(hint));
        }
        self.semicolon()?;
        Ok(Declaration { ty, variables })
    }

    pub(super) fn properties(&mut self) -> Parse<Properties> {
        self.take();
        let ty = self.type_before_name()?;
        Ok(Properties { ty, names: self.names("a property's name")? })
    }

    pub(super) fn let_declaration(&mut self) -> Parse<Vec<Definition>> {
        self.take();
        let definitions = self.definitions()?;
        self.semicolon()?;
        Ok(definitions)
    }

    /// `a, b;`
    pub(super) fn names(&mut self, what: &str) -> Parse<Vec<Name>> {
        let names = self.separated(T::Comma, |parser| parser.name(what))?;
        self.semicolon()?;
        Ok(names)
    }

    fn simple_statement(&mut self) -> Parse<StmtKind> {
        let is_one_word = matches!(self.ahead(1), T::Semicolon | T::CloseBrace);
        let kind = if self.eat(T::Return) {
            StmtKind::Return((!self.at(T::Semicolon)).then(|| self.expression()).transpose()?)
        } else if is_one_word && self.eat_word("break").is_some() {
            StmtKind::Break
        } else if is_one_word && self.eat_word("continue").is_some() {
            StmtKind::Continue
        } else {
            self.assignment_or_expression()?
        };
        self.semicolon()?;
        Ok(kind)
    }

    /// Recognises some ways in which no statement starts, to say more than that a `;` is missing.
    fn mistaken_statement(&self) -> Option<Diagnostic> {
        let word = self.text_of(self.peek());
        let rest = || self.quote(self.next + 1..self.end_of_level(self.next));
        let hint = match [0, 1, 2].map(|distance| self.ahead(distance)) {
            [T::Identifier | T::StringLiteral, T::Identifier, T::Arrow] | [T::Del, ..] => {
                let mended = format!("{} {{ {word} {}; }}", self.nearest_graph(), rest());
                offer("nodes and edges are added and deleted in a graph block", &mended)
            }
            [T::Identifier, ..]
                if word == "elif"
                    && self.previous().kind == T::CloseBrace
                    && self.ahead(1) != T::OpenBrace
                    && self.reaches_block() =>
            {
                offer("PLOG writes `elif` as `else if`", &format!("else if {}", rest()))
            }
            [T::Identifier, T::Identifier, T::OpenBrace] if word == "record" => {
                "a record is declared at the top level, outside any function".to_owned()
            }
            [T::Else, ..] => "an `else` comes straight after the block of an `if`".to_owned(),
            _ => return None,
        };
        Some(self.expected("a statement").with_hint(hint))
    }

    fn assignment_or_expression(&mut self) -> Parse<StmtKind> {
        let target = self.expression()?;
        let kind = match self.peek().kind {
            T::Assign => None,
            T::PlusAssign => Some(Arithmetic::Add),
            T::MinusAssign => Some(Arithmetic::Subtract),
            T::StarAssign => Some(Arithmetic::Multiply),
            T::SlashAssign => Some(Arithmetic::Divide),
            _ => return Ok(StmtKind::Evaluate(target)),
        };
        let operator = Operator { kind, span: self.take().span };
        Ok(StmtKind::Assign(Box::new(target), operator, Box::new(self.expression()?)))
    }

    fn conditional(&mut self) -> Parse<StmtKind> {
        let mut branches = Vec::new();
        loop {
            branches.extend(self.branch()?);
            if !self.eat(T::Else) {
                return Ok(StmtKind::If(branches, None));
            }
            if !self.at(T::If) {
                return Ok(StmtKind::If(branches, Some(self.block()?)));
            }
        }
    }

    fn while_loop(&mut self) -> Parse<StmtKind> {
        Ok(self.branch()?.map_or(StmtKind::Block(self.empty_block()), |branch| StmtKind::While(Box::new(branch))))
    }

    /// `if` or `while`, a condition and a block. Gives `None` if only the block could be parsed.
    fn branch(&mut self) -> Parse<Option<Branch>> {
        self.take();
        let condition = self.before_block(Self::condition)?;
        let body = self.block()?;
        Ok(condition.map(|condition| Branch { condition, body }))
    }

    /// An expression that no `=` can follow.
    pub(super) fn condition(&mut self) -> Parse<Expr> {
        let condition = self.expression()?;
        if self.at(T::Assign) {
            let error = Diagnostic::error(self.peek().span, "an assignment cannot stand inside an expression");
            return self.fail(error);
        }
        Ok(condition)
    }

    fn for_loop(&mut self) -> Parse<StmtKind> {
        let parallel = self.eat_word("parallel");
        let header = self.before_block(Self::header)?;
        let body = self.block()?;
        Ok(match header {
            Some(header) => StmtKind::For(Box::new(Loop { parallel, header, body })),
            None => StmtKind::Block(body),
        })
    }

    fn empty_block(&self) -> Block {
        Block { statements: Vec::new(), span: self.previous().span.after() }
    }
}
