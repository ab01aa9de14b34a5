//! Puts one pipeline into words: a line for each operator, indented as its loops nest.

use std::fmt::Write;

use plog_front::checked::{QueryKind, WalkMode};

use crate::physical::{
    Aggregation, Bounds, Constant, Count, Definition, Estimate, Expr, ExprKind, Hop, LocalId, Locals, Loop,
    Materialise, Node, Operator, ParallelMode, Pipeline, RowOrder, Scan, Size, Source, StoreReason, Subquery, Test,
    WalkSearch,
};

pub struct Paragraph<'a> {
    locals: &'a Locals,
    text: String,
}

impl<'a> Paragraph<'a> {
    pub fn new(heading: &str, locals: &'a Locals) -> Self {
        Paragraph { locals, text: format!("{heading}\n") }
    }

    pub fn of_query(mut self, query: &Subquery) -> String {
        self.subquery(1, query);
        self.text
    }

    pub fn of_aggregate(mut self, aggregation: &Aggregation) -> String {
        self.pipeline(1, &aggregation.input, "for each");
        self.text
    }

    pub fn of_loop(mut self, each: &Loop) -> String {
        match each.parallel.as_ref().map(|parallel| parallel.mode) {
            Some(ParallelMode::Reading) => self.line(1, "parallel: the body runs on all cores"),
            Some(ParallelMode::Writing) => {
                self.line(1, "parallel: the body runs on all cores, and its writes are applied at the end")
            }
            Some(ParallelMode::Sequential) => {
                self.line(1, "not parallel: the body makes a graph, so it runs on one core")
            }
            None => {}
        }
        let holds_rows = |node: Node<'_>| {
            matches!(node, Node::Operator(Operator::Materialise(_) | Operator::Filter(Test::FirstOccurrence { .. })))
        };
        let waits = |node: Node<'_>| match node {
            Node::Operator(Operator::Materialise(store)) => !matches!(store.order, RowOrder::Distinct),
            other => matches!(other, Node::Operator(Operator::Group(_))),
        };
        match (each.is_stored(), Node::Pipeline(&each.pipeline).any(holds_rows)) {
            (true, _) => {}
            _ if Node::Pipeline(&each.pipeline).any(waits) => {
                self.line(1, "streamed, but for what is sorted or grouped")
            }
            (false, true) => self.line(1, "streamed, but for what is stored to drop duplicates"),
            (false, false) => self.line(1, "streamed: the body runs as each row is found"),
        }
        self.pipeline(1, &each.pipeline, "for each");
        self.text
    }

    fn line(&mut self, depth: usize, words: &str) {
        _ = writeln!(self.text, "{:indent$}{words}", "", indent = 2 * depth);
    }

    fn names(&self, locals: &[LocalId]) -> String {
        let name = |&local: &LocalId| if self.locals[local].is_temporary { "_" } else { &*self.locals[local].name };
        locals.iter().map(name).collect::<Vec<_>>().join(", ")
    }

    fn subquery(&mut self, mut depth: usize, subquery: &Subquery) {
        if let Some(memo) = subquery.memo {
            self.line(depth, &format!("memoised: work this out only once for each `{}`:", self.names(&[memo.key])));
            depth += 1;
        }
        if subquery.threads.is_some() {
            self.line(depth, "parallel: share this among all cores:");
            depth += 1;
        }
        let verb = if subquery.kind == QueryKind::Count { "add up, for each" } else { "stop at the first" };
        self.pipeline(depth, &subquery.pipeline, verb);
    }

    /// `verb` says what is done with the values of a scan. Gives the depth of what comes after the pipeline.
    fn pipeline(&mut self, mut depth: usize, pipeline: &Pipeline, verb: &str) -> usize {
        let is_part = |operator: &&Operator| {
            matches!(operator, Operator::Multiply(Count::Subquery(_)) | Operator::Define(_, Definition::Count(_)))
        };
        let mut is_product_unannounced = pipeline.iter().filter(is_part).count() > 1;
        for operator in pipeline {
            if is_part(&operator) && std::mem::take(&mut is_product_unannounced) {
                self.line(depth, "multiply these counts, which do not depend on each other:");
                depth += 1;
            }
            match operator {
                Operator::Scan(scan) => {
                    self.line(depth, &format!("{verb} {}", self.scan(scan)));
                    depth += 1;
                    scan.walk_search().into_iter().for_each(|search| self.walk_steps(depth, search));
                }
                Operator::Filter(test) => self.test(depth, test),
                Operator::Multiply(count) => self.count(depth, count),
                Operator::Define(_, Definition::Count(part)) => self.subquery(depth, part),
                Operator::Define(_, Definition::Intersection(hops, bounds)) => {
                    self.line(depth, &format!("store the nodes {}{}", intersection(hops), narrowed(bounds)));
                }
                Operator::Define(local, Definition::Value(_)) if !self.locals[*local].is_temporary => {
                    self.line(depth, &format!("work out `{}`", self.names(&[*local])));
                }
                Operator::Define(_, Definition::Cache(text)) => {
                    self.line(depth, &format!("cached: work out `{text}` only once, as it is the same for every row"));
                }
                Operator::Define(..) | Operator::Prefetch(_) => {}
                Operator::Split(_) => {
                    self.line(depth, "parallel: share this among all cores:");
                    depth += 1;
                }
                Operator::Weigh(weigh) => {
                    self.line(
                        depth,
                        "factorised: count the matches of what nothing reads, and weigh each row by that:",
                    );
                    depth = self.pipeline(depth + 1, &weigh.input, verb);
                }
                Operator::Group(group) => {
                    let keys = self.names(&group.keys);
                    self.line(depth, &format!("for each group with one `{keys}`, from a hash table that this fills:"));
                    self.pipeline(depth + 1, &group.input, "for each");
                    depth += 1;
                }
                Operator::Choose(alternatives) => {
                    for alternative in alternatives {
                        self.line(depth, &format!("if, when it runs, {}:", reason(&alternative.estimate)));
                        self.pipeline(depth + 1, &alternative.pipeline, verb);
                    }
                }
                Operator::Limit(limit) => {
                    self.line(depth, &format!("stop when {} been found:", rows(&limit.most, "has", "have")));
                    depth = self.pipeline(depth + 1, &limit.input, verb);
                }
                Operator::Materialise(store) => {
                    self.store(depth, store);
                    depth += 1;
                }
            }
        }
        depth
    }

    fn store(&mut self, depth: usize, store: &Materialise) {
        let words = match &store.order {
            RowOrder::Distinct if store.columns.is_empty() => "go on once if this finds anything:".to_owned(),
            RowOrder::Distinct => {
                format!("for each different `{}` that this finds, which are stored:", self.names(&store.columns))
            }
            RowOrder::Sorted { top: Some(most), .. } => {
                format!("stored: only the best {} kept, and sorted:", rows(most, "is", "are"))
            }
            RowOrder::Sorted { top: None, .. } => "stored: all rows are found and sorted first:".to_owned(),
            RowOrder::Arrival(reason) => {
                format!("stored: the rows are found first, because {}:", store_reason(*reason))
            }
        };
        self.line(depth, &words);
        self.pipeline(depth + 1, &store.input, "for each");
        if let Some(most) = &store.limit {
            self.line(depth, &format!("the first {} kept", rows(most, "is", "are")));
        }
    }

    fn scan(&self, scan: &Scan) -> String {
        let mut variables = vec![scan.variable];
        let source = match &scan.source {
            Source::Range(_) => "in the range".to_owned(),
            Source::Collection { .. } => "in the collection".to_owned(),
            Source::Edges(_) => "among all edges".to_owned(),
            Source::Nodes(_) => "among all nodes".to_owned(),
            Source::Starts(hop) => format!("that has an edge for `{}`", hop.link.text),
            Source::Neighbours { hop, edge, .. } => {
                variables.extend(edge);
                along(hop)
            }
            Source::Intersection { hops, .. } => intersection(hops),
            Source::StoredIntersection { .. } => "among those".to_owned(),
            Source::EdgesBetween(hop) => format!("among the edges for `{}`", hop.link.text),
            Source::WalkEnds(search) => {
                variables.extend(search.hop.link.edge.filter(|_| search.lists_edges));
                format!("{}, {}", along(&search.hop), search_method(search))
            }
            Source::WalksBetween(search) => {
                format!(
                    "among the walks for `{}`, sought from both ends, {}",
                    search.hop.link.text,
                    search_method(search)
                )
            }
            Source::Ends(edge) => format!("at an end of `{}`", self.names(&[*edge])),
        };
        let index = if scan.kinds.is_empty() { "" } else { ", or in the index of its kind if that is far shorter" };
        format!("`{}` {source}{index}{}", self.names(&variables), narrowed(&scan.bounds))
    }

    fn walk_steps(&mut self, depth: usize, search: &WalkSearch) {
        let Some(step) = &search.step else { return };
        for condition in &step.conditions {
            self.line(depth, &format!("take a step only if `{}`", condition.text));
        }
        if let Some(cost) = &step.cost {
            self.line(depth, &format!("a step costs `{}`", cost.text));
        }
    }

    fn test(&mut self, depth: usize, test: &Test) {
        let words = match test {
            Test::Condition(condition) => match &condition.expression.kind {
                ExprKind::Query(query) if query.heading.is_none() => {
                    self.line(depth, "go on only if this finds a match in all the top-level graphs together:");
                    return self.subquery(depth + 1, &query.subquery);
                }
                _ => format!("go on only if `{}`", condition.text),
            },
            Test::Member { text, .. } => format!("go on only if `{text}` is in the graph"),
            Test::Connected(Hop { link, .. }) | Test::Joins(link) => format!("go on only if `{}`", link.text),
            Test::Exists(search) => return self.subquery(depth, search),
            Test::NonEmpty(scan) => format!("stop at the first {}", self.scan(scan)),
            Test::NonZero(_) => return,
            Test::IsPastSkipped(_) => "go on only if enough rows have been skipped".to_owned(),
            Test::FirstVisit { node, .. } => format!("go on only if `{}` has not come up before", self.names(&[*node])),
            Test::FirstOccurrence { columns, .. } => {
                format!("go on only if `{}` is new, and store it", self.names(columns))
            }
        };
        self.line(depth, &words);
    }

    fn count(&mut self, depth: usize, count: &Count) {
        let every = |hop: &Hop| format!("count every `{}`", hop.link.end_texts[usize::from(hop.is_forward)]);
        let words = match count {
            Count::Local(_) => return,
            Count::EdgesBetween(hop) => format!("multiply by the number of edges for `{}`", hop.link.text),
            Count::Nodes(_) => "count all nodes".to_owned(),
            Count::Neighbours(hop, bounds) => format!("{} {}{}", every(hop), along(hop), narrowed(bounds)),
            Count::InDegree(hop) => format!("{} {}, by its in-degree", every(hop), along(hop)),
            Count::Intersection { hops, bounds, among } => {
                let reuse = if among.is_some() { ", among the stored nodes" } else { "" };
                format!("{} {}{}{reuse}", every(&hops[0]), intersection(hops), narrowed(bounds))
            }
            Count::Subquery(part) => return self.subquery(depth, part),
        };
        self.line(depth, &words);
    }
}

fn start(hop: &Hop) -> &str {
    &hop.link.end_texts[usize::from(!hop.is_forward)]
}

fn along(hop: &Hop) -> String {
    let way = if hop.is_forward || hop.link.either_way { "from" } else { "backwards from" };
    format!("along `{}`, {way} `{}`", hop.link.text, start(hop))
}

fn search_method(search: &WalkSearch) -> &'static str {
    let has_cost = search.step.as_ref().is_some_and(|step| step.cost.is_some());
    match search.mode {
        WalkMode::Shortest if has_cost => "cheapest first",
        WalkMode::Shortest => "breadth first",
        WalkMode::AllShortest if has_cost => "cheapest first and one at a time",
        WalkMode::AllShortest => "breadth first and one at a time",
        WalkMode::AllSimple | WalkMode::AllTrails => "depth first and one at a time",
    }
}

fn intersection(hops: &[Hop]) -> String {
    let links: Vec<String> = hops.iter().map(|hop| format!("`{}`", hop.link.text)).collect();
    format!("in the intersection of {}", links.join(" and "))
}

fn narrowed(bounds: &Bounds) -> String {
    let conditions: Vec<String> = bounds.predicates.iter().map(|predicate| format!("`{}`", predicate.text)).collect();
    if conditions.is_empty() {
        String::new()
    } else {
        format!(", going straight to where {}", conditions.join(" and "))
    }
}

fn reason(estimate: &Estimate) -> String {
    match estimate.size {
        Size::Edges => format!("`{}` has the fewest edges", estimate.hop.link.text),
        Size::Degree | Size::InDegree => format!("`{}` has the fewest neighbours", start(&estimate.hop)),
    }
}

/// A limit's number of rows, and the verb that agrees with it.
fn rows(most: &Expr, singular: &str, plural: &str) -> String {
    match most.kind {
        ExprKind::Constant(Constant::Int(1)) => format!("1 row {singular}"),
        ExprKind::Constant(Constant::Int(number)) => format!("{number} rows {plural}"),
        _ => format!("`limit` rows {plural}"),
    }
}

fn store_reason(reason: StoreReason) -> &'static str {
    match reason {
        StoreReason::NotOptimised => "an optimisation is switched off",
        StoreReason::Parallel => "the cores share them out",
        StoreReason::Disturbed => "the body may change what the header reads",
        StoreReason::MayFail => "the header may fail, as a call, an index or a `let` can",
        StoreReason::HeaderWrites => "the header changes something",
        StoreReason::TooManyCopies => "this loop and those inside it have too many plans to stream them all",
    }
}
