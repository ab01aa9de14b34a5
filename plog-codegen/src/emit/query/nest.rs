//! The loops that are open around the code being written, so that what does not change in one is set up outside it.
//!
//! Code asks for a view of a link, or a probe of a node's neighbours, where it needs one. The `let` goes to the outermost
//! level that can hold it, even from a query that is nested in a condition.

use std::collections::BTreeMap;

use plog_front::checked::{Expr, Label, Pattern, Repeat, VariableId};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::emit::Emitter;
use crate::emit::code::{Code, number};
use crate::emit::loops::KnownEnd;
use crate::emit::value::Value;
use crate::plan::{Cut, Hop, Relation, has_in_degrees, is_simple};

/// The open levels, outermost first.
#[derive(Default)]
pub(in crate::emit) struct Nest {
    frames: Vec<Frame>,
    /// Bound places that are only another name for a variable.
    aliases: BTreeMap<VariableId, VariableId>,
    /// The position of the innermost query's own frame.
    query_frame: usize,
    /// Whether that query is a count, so that it matters how many edges join two nodes.
    is_counting: bool,
    /// The edge variables of the current loop that only make it run once for each edge.
    pub(in crate::emit) unread_edges: Vec<VariableId>,
    /// The ends of the edges of the loops whose bodies are being written.
    pub(in crate::emit) ends: Vec<KnownEnd>,
    /// The variables of the current loop's pattern that its body has already been written to use.
    pub(in crate::emit) named: Vec<VariableId>,
    /// Inside a `parallel for`, what stands for each outer variable that it adds to.
    pub(in crate::emit) sums: BTreeMap<VariableId, Ident>,
}

#[derive(Default)]
struct Frame {
    variables: Vec<VariableId>,
    /// What runs at the top of this level.
    prelude: TokenStream,
    scene: Option<Scene>,
    /// Whether views that are first needed inside stay inside, because their graph is new here or this may not run.
    keeps_views: bool,
    /// Whether each thread runs this level for itself. A probe cannot be shared, so none from outside is used.
    is_parallel: bool,
    views: Vec<(ViewKey, Ident)>,
    probes: Vec<(Ident, VariableId, Ident)>,
    /// The list that this level's variable is taken from, if that is an intersection.
    intersection: Option<Intersection>,
}

/// The common neighbours of some nodes, in a variable.
pub(super) struct Intersection {
    pub(super) name: Ident,
    /// Each list that went into it, as its view and its node.
    pub(super) lists: Vec<(Ident, VariableId)>,
    /// If it was cut on one side: the variable that takes its values, and on which side of that it lacks none.
    pub(super) whole: Option<(Relation, VariableId)>,
}

/// What patterns are matched against.
#[derive(Clone)]
struct Scene {
    name: Ident,
    /// The variable that holds its graph, by which a nested query can tell that it means the same one.
    variable: Option<VariableId>,
    is_one_graph: bool,
}

#[derive(PartialEq)]
struct ViewKey {
    scene: Ident,
    labels: Vec<Label>,
    direction: &'static str,
    repeat: Option<Repeat>,
}

impl Nest {
    /// Whether the code being written is inside a query or a loop's header.
    pub(in crate::emit) fn is_open(&self) -> bool {
        !self.frames.is_empty()
    }

    /// The variable that a bound place is another name for, as long as no loop of a pattern is open.
    pub(in crate::emit) fn outer_variable(&self, place: VariableId) -> Option<VariableId> {
        let is_outermost = self.frames.iter().skip(1).all(|frame| frame.variables.is_empty());
        is_outermost.then(|| self.resolve(place))
    }

    fn scene(&self) -> Option<&Scene> {
        self.frames.iter().rev().find_map(|frame| frame.scene.as_ref())
    }

    fn resolve(&self, variable: VariableId) -> VariableId {
        self.aliases.get(&variable).map_or(variable, |&original| self.resolve(original))
    }

    /// The level at which a variable is bound. One from outside all patterns is as good as bound at the first.
    fn depth_of(&self, variable: VariableId) -> usize {
        let variable = self.resolve(variable);
        self.frames.iter().rposition(|frame| frame.variables.contains(&variable)).unwrap_or(0)
    }

    /// Whether a loop lies between the level that binds a variable and the current one.
    fn is_outside_a_loop(&self, variable: VariableId, is_input: impl Fn(VariableId) -> bool) -> bool {
        let inner = &self.frames[self.depth_of(variable) + 1..];
        inner.iter().flat_map(|frame| &frame.variables).any(|&variable| !is_input(variable))
    }
}

impl Emitter<'_> {
    /// Emits one level, at which these variables have just been bound.
    pub(in crate::emit) fn framed(&mut self, variables: &[VariableId], emit: impl FnOnce(&mut Self) -> Code) -> Code {
        self.nest.frames.push(Frame { variables: variables.to_vec(), ..Frame::default() });
        let code = emit(self);
        code.after(self.nest.frames.pop().unwrap_or_default().prelude)
    }

    /// Emits a query whose own level is the current one.
    pub(super) fn as_query(&mut self, is_count: bool, emit: impl FnOnce(&mut Self) -> Code) -> Code {
        let outer = std::mem::replace(&mut self.nest.query_frame, self.nest.frames.len() - 1);
        let was_counting = std::mem::replace(&mut self.nest.is_counting, is_count);
        let code = emit(self);
        (self.nest.query_frame, self.nest.is_counting) = (outer, was_counting);
        code
    }

    fn frame(&mut self) -> &mut Frame {
        let last = self.nest.frames.len() - 1;
        &mut self.nest.frames[last]
    }

    /// Adds a statement to the top of the current query.
    pub(super) fn once_for_the_query(&mut self, statement: TokenStream) {
        self.nest.frames[self.nest.query_frame].prelude.extend(statement);
    }

    pub(super) fn bind_here(&mut self, variable: VariableId, statement: TokenStream) {
        self.nest.aliases.remove(&variable);
        self.frame().variables.push(variable);
        self.before_this_level(statement);
    }

    pub(super) fn before_this_level(&mut self, statement: TokenStream) {
        self.frame().prelude.extend(statement);
    }

    pub(super) fn alias(&mut self, place: VariableId, original: VariableId) {
        self.nest.aliases.insert(place, original);
    }

    pub(super) fn keep_views_here(&mut self) {
        self.frame().keeps_views = true;
    }

    /// Whether the current query is in no other, and has bound none of its variables.
    pub(super) fn is_at_the_top(&self) -> bool {
        self.nest.query_frame == 0 && self.nest.frames[1..].iter().all(|frame| frame.variables.is_empty())
    }

    /// Whether several threads share the current query.
    pub(super) fn is_on_each_thread(&self) -> bool {
        self.nest.frames[self.nest.query_frame..].iter().any(|frame| frame.is_parallel)
    }

    pub(super) fn note_intersection(&mut self, intersection: Option<Intersection>) {
        self.frame().intersection = intersection;
    }

    /// Each hop's list, as its view and its node, in a fixed order.
    pub(super) fn lists(&mut self, pattern: &Pattern, hops: &[Hop]) -> Vec<(Ident, VariableId)> {
        let mut lists: Vec<_> =
            hops.iter().map(|&hop| (self.view(pattern, hop), self.nest.resolve(hop.from))).collect();
        lists.sort();
        lists
    }

    /// An outer loop's intersection of just these lists, if it lacks nothing that passes the cuts.
    pub(super) fn known_intersection(&self, lists: &[(Ident, VariableId)], cuts: &[Cut<'_>]) -> Option<Ident> {
        let is_on_side =
            |(side, variable)| cuts.iter().any(|cut| cut.relation == side && cut.node.as_variable() == Some(variable));
        let mut known = self.nest.frames.iter().filter_map(|frame| frame.intersection.as_ref());
        known.find(|known| known.lists == lists && known.whole.is_none_or(is_on_side)).map(|known| known.name.clone())
    }

    /// Some hops, with first the one whose start changes most often.
    pub(super) fn innermost_first(&self, hops: &[Hop]) -> Vec<Hop> {
        let mut hops = hops.to_vec();
        hops.sort_by_key(|hop| std::cmp::Reverse(self.nest.depth_of(hop.from)));
        hops
    }

    /// Emits a level that each thread runs for itself.
    pub(super) fn on_each_thread(&mut self, emit: impl FnOnce(&mut Self) -> Code) -> Code {
        self.framed(&[], |emitter| {
            emitter.frame().is_parallel = true;
            emit(emitter)
        })
    }

    /// Makes a graph the scene. If `pinned`, that does not borrow the other graphs.
    pub(in crate::emit) fn open_graph(&mut self, source: &Expr, handle: &Value, pinned: bool) {
        let variable = source.as_variable();
        let mut open = self.nest.frames.iter().filter_map(|frame| frame.scene.as_ref());
        if let Some(same) = open.find(|scene| variable.is_some() && scene.variable == variable) {
            self.frame().scene = Some(same.clone());
            return;
        }
        let handle = handle.borrowed();
        self.open(if pinned { quote!(graphs.pin(#handle)) } else { quote!(&graphs[#handle]) }, variable, true);
    }

    /// Makes all the top-level graphs together the scene.
    pub(in crate::emit) fn open_top_level(&mut self) {
        self.open(quote!(graphs.top_level()), None, false);
    }

    fn open(&mut self, scene: TokenStream, variable: Option<VariableId>, is_one_graph: bool) {
        let name = self.names.local("graph");
        self.frame().prelude.extend(quote!(let #name = #scene;));
        self.frame().scene = Some(Scene { name, variable, is_one_graph });
        self.keep_views_here();
    }

    pub(in crate::emit) fn scene(&self) -> Option<Ident> {
        self.nest.scene().map(|scene| scene.name.clone())
    }

    /// Whether the link at this position can join two nodes in more than one way.
    pub(super) fn may_repeat(&self, pattern: &Pattern, link: usize) -> bool {
        let link = &pattern.links[link];
        !is_simple(link) || (link.repeat.is_none() && self.nest.scene().is_some_and(|scene| !scene.is_one_graph))
    }

    /// Whether a link's edge has a name that anything reads.
    pub(super) fn is_edge_wanted(&self, edge: Option<VariableId>) -> bool {
        edge.is_some_and(|edge| !self.nest.unread_edges.contains(&edge))
    }

    /// The `Links` that a hop follows.
    pub(super) fn view(&mut self, pattern: &Pattern, hop: Hop) -> Ident {
        let link = &pattern.links[hop.link];
        let (direction, suffix) = match (link.either_way, hop.forward) {
            (true, _) if link.repeat.is_some() || (link.edge.is_none() && !self.nest.is_counting) => {
                ("EitherToNodes", "_either_way")
            }
            (true, _) => ("Either", "_either_way"),
            (false, true) => ("Out", ""),
            (false, false) if self.is_edge_wanted(link.edge) => ("In", "_backwards"),
            (false, false) => ("InToNodes", "_backwards"),
        };
        let scene = self.scene().unwrap_or_else(|| crate::emit::code::ident("graph"));
        let key = ViewKey { scene: scene.clone(), labels: link.labels.clone(), direction, repeat: link.repeat };
        if let Some((_, known)) =
            self.nest.frames.iter().flat_map(|frame| &frame.views).find(|(known, _)| *known == key)
        {
            return known.clone();
        }
        let direction = crate::emit::code::ident(direction);
        let (word, mut links) = match &link.labels[..] {
            [] => ("links".to_owned(), quote!(#scene.all_links(Direction::#direction))),
            [label] => {
                let label = self.label_name(label);
                (label.to_string(), quote!(#scene.links(#label, Direction::#direction)))
            }
            labels => {
                let labels = self.label_list(labels);
                ("links".to_owned(), quote!(#scene.links_among(#labels, Direction::#direction)))
            }
        };
        if let Some(Repeat { least, most }) = link.repeat {
            let (least, most) = (number(least), most.map(number).map_or(quote!(None), |most| quote!(Some(#most))));
            links.extend(quote!(.repeated(#least, #most)));
        }
        let name = self.names.local(&format!("{word}{}{suffix}", if link.repeat.is_some() { "_walks" } else { "" }));
        let inputs = link
            .labels
            .iter()
            .filter_map(|label| if let Label::Input(input) = label { Some(self.nest.depth_of(*input)) } else { None });
        let depth = inputs.chain(self.nest.frames.iter().rposition(|frame| frame.keeps_views)).max().unwrap_or(0);
        self.nest.frames[depth].prelude.extend(quote!(let #name = #links;));
        self.nest.frames[depth].views.push((key, name.clone()));
        name
    }

    /// How many edges a hop can take, as a `usize`, if it goes backwards and that can be told with no reverse index.
    pub(super) fn in_degree(&mut self, pattern: &Pattern, hop: Hop) -> Option<TokenStream> {
        let link = &pattern.links[hop.link];
        let scene =
            self.nest.scene().filter(|scene| scene.is_one_graph && !hop.forward && has_in_degrees(link))?.name.clone();
        let label = link.labels.first().map(|label| self.label_name(label));
        let (node, label) = (self.name(hop.from), label.map_or(quote!(None), |label| quote!(Some(#label))));
        Some(quote!(#scene.edges_into(#node, #label)))
    }

    /// A `Probe` of where a hop leads.
    pub(super) fn probe(&mut self, pattern: &Pattern, hop: Hop) -> Ident {
        let (view, from) = (self.view(pattern, hop), self.nest.resolve(hop.from));
        let first = self.nest.frames.iter().rposition(|frame| frame.is_parallel).unwrap_or(0);
        let mut known = self.nest.frames[first..].iter().flat_map(|frame| &frame.probes);
        if let Some((.., probe)) = known.find(|(known_view, known_from, _)| (known_view, *known_from) == (&view, from))
        {
            return probe.clone();
        }
        let view_depth = self.nest.frames.iter().position(|frame| frame.views.iter().any(|(_, name)| *name == view));
        let (depth, node) = (self.nest.depth_of(from).max(view_depth.unwrap_or(0)).max(first), self.name(from));
        let name = self.names.local(&format!("from_{node}"));
        self.nest.frames[depth].prelude.extend(quote!(let #name = #view.probe(#node);));
        self.nest.frames[depth].probes.push((view, from, name.clone()));
        name
    }

    /// Calls `connects` or `ways` for a link whose ends are bound: on a probe, if one end stays while the other varies.
    pub(super) fn between_ends(&mut self, pattern: &Pattern, position: usize, method: TokenStream) -> Code {
        let link = &pattern.links[position];
        let is_input = |variable| pattern.inputs.iter().any(|input| input.variable == variable);
        let stays = |one, other| {
            self.nest.is_outside_a_loop(one, is_input) && self.nest.depth_of(one) < self.nest.depth_of(other)
        };
        let backwards = stays(link.right, link.left);
        let (from, to) = if backwards { (link.right, link.left) } else { (link.left, link.right) };
        let (hop, is_probed, to) = (Hop { link: position, from, forward: !backwards }, stays(from, to), self.name(to));
        Code::atom(if is_probed {
            let probe = self.probe(pattern, hop);
            quote!(#probe.#method(#to))
        } else {
            let (view, from) = (self.view(pattern, hop), self.name(from));
            quote!(#view.#method(#from, #to))
        })
    }
}
