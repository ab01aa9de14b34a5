//! Lets a loop that adds and deletes edges, and never looks at one, hand its edits to the store in batches.
//!
//! ```text
//! for int i in 0..n { G { (i) next-> (i + 1); } }   =>   batch (for int i in 0..n { G { (i) next-> (i + 1); } })
//! ```

use plog_front::builtins::Effect;
use plog_front::checked::Type;
use plog_front::effects::{Access, Effects};

use super::Context;
use crate::physical::{Block, Definition, Expr, ExprKind, Intrinsic, Node, NodeMut, Operator, Stmt};

pub fn run(body: &mut Block, context: &mut Context<'_>) {
    outermost_loops(NodeMut::Block(body), &context.checked.effects);
}

fn outermost_loops(node: NodeMut<'_>, effects: &Effects) {
    match node {
        NodeMut::Stmt(each @ (Stmt::For(_) | Stmt::While(_))) if can_batch(Node::Stmt(each), effects) => {
            *each = Stmt::Batch(Box::new(std::mem::replace(each, Stmt::Continue)));
        }
        NodeMut::Block(_) | NodeMut::Stmt(_) => node.children(&mut |child| outermost_loops(child, effects)),
        _ => {}
    }
}

fn can_batch(each: Node<'_>, effects: &Effects) -> bool {
    let edits_an_edge = |node: Node<'_>| {
        matches!(
            node,
            Node::Expr(Expr { kind: ExprKind::Intrinsic(Intrinsic::AddEdge | Intrinsic::DeleteEdge, _), .. })
        )
    };
    each.any(edits_an_edge) && !each.any(|node| cannot_wait(node, effects))
}

/// Whether a part, apart from those inside it, could tell that an edit of an edge has not been made yet.
fn cannot_wait(node: Node<'_>, effects: &Effects) -> bool {
    match node {
        Node::Stmt(Stmt::For(each)) => each.parallel.is_some(),
        Node::Operator(operator) => {
            matches!(operator, Operator::Define(_, Definition::Graph { .. } | Definition::TopLevelGraphs))
        }
        Node::Expr(expression) => match &expression.kind {
            ExprKind::Call(function, _) => effects.of_function(*function).graphs != Access::None,
            ExprKind::Builtin(builtin, ..) => builtin.has(Effect::ReadsEdges) || builtin.has(Effect::MakesElements),
            ExprKind::Intrinsic(intrinsic, _) => needs_the_edges(intrinsic, &expression.ty),
            _ => false,
        },
        _ => false,
    }
}

fn needs_the_edges(intrinsic: &Intrinsic, result: &Type) -> bool {
    use Intrinsic as I;
    match intrinsic {
        I::AddEdge => *result == Type::Edge,
        I::NewEdge | I::NewGraph(_) | I::FindEdge | I::AddElements(_) | I::DeleteNode => true,
        I::NewNode | I::FindNode | I::AddNode | I::AddVariable | I::FindLabel | I::InternLabel | I::DeleteEdge => false,
        I::NewCollection
        | I::SetProperty(_)
        | I::SetItem
        | I::AppendToVariable
        | I::AppendToProperty(_)
        | I::AppendToItem => false,
        I::AddKinds(_) | I::RowsToSkip | I::AddRowCounts | I::Finish => false,
        I::Range | I::CheckedRange | I::RowLimit | I::AddToSum | I::MergeSums | I::Total | I::NilFault(_) => false,
    }
}
