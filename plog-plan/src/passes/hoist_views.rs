//! Sets up each view of a link, and each probe of a node's neighbours, once and as far out as it can stand, even from a query
//! that is nested in a condition. A probe that is tested often turns itself into a bitmap.
//!
//! ```text
//! scan a; scan b from a; scan c from b; filter a -> c
//!   =>   define links; scan a; define from_a = probe a in links; scan b from a; scan c from b; filter from_a has c
//! ```

use std::cmp::Reverse;
use std::collections::HashMap;

use super::Context;
use crate::physical::{
    Block, Count, Definition, Direction, Expr, ExprKind, Hop, LabelRef, LocalId, Locals, NodeMut, Operator, Pipeline,
    Scan, Size, Source, Subquery, Test, View, WalkStep,
};

pub fn run(body: &mut Block, context: &mut Context<'_>) {
    Hoister { locals: context.locals, labels: context.labels, levels: Vec::new(), temporaries: HashMap::new() }
        .node(NodeMut::Block(body));
}

struct Hoister<'a> {
    locals: &'a mut Locals,
    labels: &'a [String],
    /// The places around the current operator at which something can be defined, outermost first.
    levels: Vec<Level>,
    /// For each temporary of the enclosing expressions, and each local of a walk's step, the first level
    /// that can see it. It has no level of its own.
    temporaries: HashMap<LocalId, usize>,
}

/// The start of a pipeline, or the place just after an operator that binds something.
#[derive(Default)]
struct Level {
    bound: Vec<LocalId>,
    is_loop: bool,
    barrier: Option<Barrier>,
    views: Vec<(LocalId, View)>,
    /// Each probe, with its view and its node.
    probes: Vec<(LocalId, [LocalId; 2])>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Barrier {
    /// An alternative that may not run. A new view stays inside, since making it may build an index.
    Alternative,
    /// What each thread runs. Threads cannot share a probe.
    Threads,
}

impl Hoister<'_> {
    fn node(&mut self, node: NodeMut<'_>) {
        match node {
            NodeMut::Pipeline(pipeline) => self.pipeline(pipeline, None),
            NodeMut::Expr(Expr { kind: ExprKind::Let(temporaries, value), .. }) => {
                for temporary in temporaries.iter_mut() {
                    self.node(NodeMut::Expr(&mut temporary.value));
                    self.temporaries.insert(temporary.local, self.levels.len());
                }
                self.node(NodeMut::Expr(value));
                temporaries.iter().for_each(|temporary| _ = self.temporaries.remove(&temporary.local));
            }
            NodeMut::Hop(hop) => _ = self.view(hop),
            NodeMut::Subquery(Subquery { pipeline, threads: Some(threads), .. }) => {
                threads.starts.iter_mut().for_each(|hop| _ = self.view(hop));
                self.pipeline(pipeline, Some(Barrier::Threads));
            }
            NodeMut::Operator(Operator::Choose(alternatives)) => {
                for alternative in
                    alternatives.iter_mut().filter(|alternative| alternative.estimate.size == Size::Degree)
                {
                    self.view(&mut alternative.estimate.hop);
                }
                alternatives
                    .iter_mut()
                    .for_each(|alternative| self.pipeline(&mut alternative.pipeline, Some(Barrier::Alternative)));
            }
            NodeMut::Operator(Operator::Multiply(Count::InDegree(_))) => {}
            NodeMut::Operator(operator) => {
                self.choose_probes(operator);
                if let Operator::Scan(scan) = operator {
                    let of_step =
                        scan.walk_search().into_iter().flat_map(|search| &search.step).flat_map(WalkStep::locals);
                    self.temporaries.extend(of_step.map(|local| (local, self.levels.len())));
                }
                NodeMut::Operator(operator).children(&mut |child| self.node(child));
            }
            other => other.children(&mut |child| self.node(child)),
        }
    }

    fn pipeline(&mut self, pipeline: &mut Pipeline, barrier: Option<Barrier>) {
        let outer = self.levels.len();
        let mut positions = vec![0];
        self.levels.push(Level { barrier, ..Level::default() });
        for (position, operator) in pipeline.iter_mut().enumerate() {
            self.node(NodeMut::Operator(operator));
            let bound = operator.outputs();
            if !bound.is_empty() {
                positions.push(position + 1);
                let barrier = matches!(operator, Operator::Split(_)).then_some(Barrier::Threads);
                self.levels.push(Level { bound, is_loop: operator.is_loop(), barrier, ..Level::default() });
            }
        }
        for (position, level) in positions.into_iter().zip(self.levels.split_off(outer)).rev() {
            let views = level.views.into_iter().map(|(local, view)| Operator::Define(local, Definition::View(view)));
            let probes = level
                .probes
                .into_iter()
                .map(|(local, [view, node])| Operator::Define(local, Definition::Probe { view, node }));
            pipeline.splice(position..position, views.chain(probes));
        }
    }

    /// The level at which a local is bound. One from outside all pipelines is as good as bound at the first.
    fn depth(&self, local: LocalId) -> usize {
        let binds_it =
            |level: &Level| level.bound.contains(&local) || level.views.iter().any(|(view, _)| *view == local);
        self.levels.iter().rposition(binds_it).or_else(|| self.temporaries.get(&local).copied()).unwrap_or(0)
    }

    fn innermost(&self, barrier: Barrier) -> usize {
        self.levels.iter().rposition(|level| level.barrier == Some(barrier)).unwrap_or(0)
    }

    fn choose_probes(&mut self, operator: &mut Operator) {
        match operator {
            Operator::Scan(Scan { source: Source::Intersection { hops, .. }, .. })
            | Operator::Filter(Test::NonEmpty(Scan { source: Source::Intersection { hops, .. }, .. }))
            | Operator::Define(_, Definition::Intersection(hops, _))
            | Operator::Multiply(Count::Intersection { hops, .. }) => {
                // The list that changes most often is scanned, so that the probes of the others last.
                hops.sort_by_key(|hop| Reverse(self.depth(hop.from())));
                hops[1..].iter_mut().for_each(|hop| self.probe(hop));
            }
            Operator::Filter(Test::Connected(hop)) | Operator::Multiply(Count::EdgesBetween(hop)) => {
                // A probe pays if one end stays while the other varies.
                let stays = |one, other| {
                    let depth = self.depth(one);
                    depth < self.depth(other) && self.levels[depth + 1..].iter().any(|level| level.is_loop)
                };
                let is_probed = stays(hop.from(), hop.to()) || stays(hop.to(), hop.from());
                if stays(hop.to(), hop.from()) {
                    hop.reverse();
                }
                if is_probed {
                    self.probe(hop);
                }
            }
            _ => {}
        }
    }

    fn view(&mut self, hop: &mut Hop) -> LocalId {
        let wanted = hop.wanted_view();
        let known = self
            .levels
            .iter()
            .flat_map(|level| &level.views)
            .find(|(_, view)| *view == wanted)
            .map(|(local, _)| *local);
        let local = known.unwrap_or_else(|| {
            let labels = wanted
                .labels
                .iter()
                .filter_map(|label| if let LabelRef::Local(local) = label { Some(*local) } else { None });
            let depth = labels
                .chain([wanted.graph])
                .map(|local| self.depth(local))
                .fold(self.innermost(Barrier::Alternative), usize::max);
            let local = self.locals.temporary(&self.name_for(&wanted));
            self.levels[depth].views.push((local, wanted));
            local
        });
        *hop.view.insert(local)
    }

    fn probe(&mut self, hop: &mut Hop) {
        let wanted = [self.view(hop), hop.from()];
        let first = self.innermost(Barrier::Threads);
        let known = self.levels[first..]
            .iter()
            .flat_map(|level| &level.probes)
            .find(|(_, probe)| *probe == wanted)
            .map(|(local, _)| *local);
        hop.probe = Some(known.unwrap_or_else(|| {
            let depth = wanted.into_iter().map(|local| self.depth(local)).fold(first, usize::max);
            let local = self.locals.temporary_for("from", hop.from());
            self.levels[depth].probes.push((local, wanted));
            local
        }));
    }

    /// As in `knows_walks_backwards`.
    fn name_for(&self, view: &View) -> String {
        let word = match view.labels[..] {
            [LabelRef::Literal(label)] => &self.labels[label.0],
            [LabelRef::Local(label)] => &self.locals[label].name,
            _ => "links",
        };
        let way = match view.direction {
            Direction::Out => "",
            Direction::In | Direction::InToNodes => "_backwards",
            Direction::Either | Direction::EitherToNodes => "_either_way",
        };
        format!("{word}{}{way}", if view.repeat.is_some() { "_walks" } else { "" })
    }
}
