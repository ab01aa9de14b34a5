//! The table of built-in functions.
//!
//! A function has a row for each way to call it. In
//!
//! ```text
//! AppendToSet(Store Item value, Change Set items) -> Void, Nothing, Fallible, [];
//! ```
//!
//! each parameter has its [`Usage`], its [`Slot`] and its name. Then come the result's slot, what the call [`Gives`], its
//! [`Fallibility`] and its [`Effect`]s. A function that takes named arguments has its [`OptionSet`] after its parameters.

use super::{
    BuiltinFunction, Effect, Fallibility, Gives, OptionSet, Parameter, Row, Signature, Slot, Usage, Visibility,
};

macro_rules! builtins {
    (@options) => { None };
    (@options $options:ident) => { Some(OptionSet::$options) };
    ($(
        #[doc = $description:literal]
        $visibility:ident $name:literal {$(
            $builtin:ident ($($usage:ident $slot:ident $parameter:ident),* $(; $options:ident)?)
                -> $result:ident, $gives:ident, $fallibility:ident, [$($effect:ident),*];
        )+}
    )*) => {
        /// One way to call a built-in function.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Builtin {
            $($(#[doc = $description] $builtin,)+)*
        }

        impl BuiltinFunction {
            /// Every one of them.
            pub const ALL: &[BuiltinFunction] = &[$(BuiltinFunction {
                name: $name,
                description: $description.trim_ascii_start(),
                visibility: Visibility::$visibility,
                overloads: &[$(Builtin::$builtin),+],
            }),*];
        }

        impl Builtin {
            /// All that is known of it.
            pub fn row(self) -> &'static Row {
                match self {$($(
                    Builtin::$builtin => &Row {
                        name: $name,
                        signature: Signature {
                            parameters: &[$(Parameter {
                                usage: Usage::$usage,
                                slot: Slot::$slot,
                                name: stringify!($parameter),
                            }),*],
                            result: Slot::$result,
                        },
                        options: builtins!(@options $($options)?),
                        gives: Gives::$gives,
                        fallibility: Fallibility::$fallibility,
                        effects: &[$(Effect::$effect),*],
                    },
                )+)*}
            }
        }
    };
}

builtins! {
    /// Adds a value to the end of a list or queue, or to a set.
    Public "append" {
        AppendToList(Store Item value, Change List items) -> Void, Nothing, Infallible, [];
        AppendToQueue(Store Item value, Change Queue items) -> Void, Nothing, Infallible, [];
        AppendToSet(Store Item value, Change Set items) -> Void, Nothing, Fallible, [];
    }
    /// Takes a value's first occurrence out of a list, a value out of a set, a key out of a map, or a node or edge out of a graph.
    Public "remove" {
        RemoveFromList(LookUp Sought value, Change List items) -> Void, Nothing, Infallible, [];
        RemoveFromSet(LookUp Sought value, Change Set items) -> Void, Nothing, Infallible, [];
        RemoveFromMap(LookUp Sought key, Change Map entries) -> Void, Nothing, Infallible, [];
        RemoveNode(ReadNilToo Node n, Change Graph G) -> Void, Nothing, Fallible, [ReadsEdges];
        RemoveEdge(ReadNilToo Edge e, Change Graph G) -> Void, Nothing, Fallible, [ReadsEdges];
    }
    /// The number of elements in a collection, or of characters in a string.
    Public "length" {
        CollectionLength(Read Collection collection) -> Int, NeverNil, Infallible, [];
        StringLength(Read String text) -> Int, NeverNil, Infallible, [];
    }
    /// Adds an item to a heap, with a priority.
    Public "push" {
        Push(Store Item item, ReadNilToo Priority priority, Change Heap items) -> Void, Nothing, Fallible, [];
    }
    /// Takes out a list's last element, a queue's first or a heap's least; NIL if there is none.
    Public "pop" {
        PopList(Change List items) -> Item, Element, Infallible, [];
        PopQueue(Change Queue items) -> Item, Element, Infallible, [];
        PopHeap(Change Heap items) -> Item, Element, Infallible, [];
    }
    /// What `pop` would give, without taking it out.
    Public "peek" {
        PeekList(Read List items) -> Item, Element, Infallible, [];
        PeekQueue(Read Queue items) -> Item, Element, Infallible, [];
        PeekHeap(Read Heap items) -> Item, Element, Infallible, [];
    }
    /// Empties a collection.
    Public "clear" { Clear(Change Collection collection) -> Void, Nothing, Infallible, []; }
    /// A new collection with the same elements.
    Public "copy" { Copy(Read Collection collection) -> Same, New, Infallible, []; }
    /// Whether a collection holds a value, a string holds a part, or a graph holds a node or edge.
    Public "contains" {
        ListContains(LookUp Sought value, Read List items) -> Bool, NeverNil, Infallible, [];
        QueueContains(LookUp Sought value, Read Queue items) -> Bool, NeverNil, Infallible, [];
        SetContains(LookUp Sought value, Read Set items) -> Bool, NeverNil, Infallible, [];
        MapContains(LookUp Sought key, Read Map entries) -> Bool, NeverNil, Infallible, [];
        StringContains(ReadNilToo String part, Read String text) -> Bool, NeverNil, Infallible, [];
        ContainsNode(ReadNilToo Node n, Read Graph G) -> Bool, NeverNil, Infallible, [ReadsNodes];
        ContainsEdge(ReadNilToo Edge e, Read Graph G) -> Bool, NeverNil, Infallible, [ReadsEdges];
    }
    /// Puts a list of numbers, strings, nodes or records in ascending order, with NIL last.
    Public "sort" { Sort(Change OrderedList items) -> Void, Nothing, Infallible, []; }
    /// Turns a list back to front.
    Public "reverse" { Reverse(Change List items) -> Void, Nothing, Infallible, []; }

    /// A float truncated, a bool as 0 or 1, or a string parsed; NIL if that is no number.
    Public "int" {
        IntOfInt(ReadNilToo Int value) -> Int, MaybeNil, Infallible, [];
        IntOfFloat(ReadNilToo Float value) -> Int, MaybeNil, Fallible, [];
        IntOfBool(ReadNilToo Bool value) -> Int, MaybeNil, Infallible, [];
        IntOfString(ReadNilToo String text) -> Int, MaybeNil, Fallible, [];
    }
    /// An int as a float, or a string parsed; NIL if that is no number.
    Public "float" {
        FloatOfInt(ReadNilToo Int value) -> Float, MaybeNil, Infallible, [];
        FloatOfFloat(ReadNilToo Float value) -> Float, MaybeNil, Infallible, [];
        FloatOfString(ReadNilToo String text) -> Float, MaybeNil, Infallible, [];
    }
    /// The spelling of any value that holds no graph or heap.
    Public "string" { String(ReadNilToo Printable value) -> String, NeverNil, Infallible, [Spells]; }

    /// A number without its sign.
    Public "abs" {
        IntAbs(Read Int x) -> Int, NeverNil, Fallible, [];
        FloatAbs(Read Float x) -> Float, NeverNil, Infallible, [];
    }
    /// The smaller of two numbers, or the least value in some rows or a collection.
    Public "min" {
        IntMin(Read Int a, Read Int b) -> Int, NeverNil, Infallible, [];
        FloatMin(Read Float a, Read Float b) -> Float, NeverNil, Infallible, [];
    }
    /// The larger of two numbers, or the greatest value in some rows or a collection.
    Public "max" {
        IntMax(Read Int a, Read Int b) -> Int, NeverNil, Infallible, [];
        FloatMax(Read Float a, Read Float b) -> Float, NeverNil, Infallible, [];
    }
    /// The square root.
    Public "sqrt" { Sqrt(Read Float x) -> Float, MaybeNil, Infallible, []; }
    /// A number raised to a power.
    Public "pow" { Pow(Read Float base, Read Float exponent) -> Float, MaybeNil, Infallible, []; }
    /// The number e raised to a power.
    Public "exp" { Exp(Read Float x) -> Float, NeverNil, Infallible, []; }
    /// The natural logarithm.
    Public "log" { Log(Read Float x) -> Float, MaybeNil, Infallible, []; }
    /// A number rounded down.
    Public "floor" { Floor(Read Float x) -> Float, NeverNil, Infallible, []; }
    /// A number rounded up.
    Public "ceil" { Ceil(Read Float x) -> Float, NeverNil, Infallible, []; }
    /// The nearest whole number, with halves away from zero.
    Public "round" { Round(Read Float x) -> Float, NeverNil, Infallible, []; }
    /// The sine of an angle in radians.
    Public "sin" { Sin(Read Float x) -> Float, MaybeNil, Infallible, []; }
    /// The cosine of an angle in radians.
    Public "cos" { Cos(Read Float x) -> Float, MaybeNil, Infallible, []; }
    /// The angle, in radians, that has this sine.
    Public "asin" { Asin(Read Float x) -> Float, MaybeNil, Infallible, []; }
    /// The angle, in radians, from the x axis to a point.
    Public "atan2" { Atan2(Read Float y, Read Float x) -> Float, NeverNil, Infallible, []; }
    /// The bits that are set in both of two ints.
    Public "bit_and" { BitAnd(Read Int a, Read Int b) -> Int, NeverNil, Fallible, []; }
    /// The bits that are set in either of two ints.
    Public "bit_or" { BitOr(Read Int a, Read Int b) -> Int, NeverNil, Fallible, []; }
    /// The bits that are set in just one of two ints.
    Public "bit_xor" { BitXor(Read Int a, Read Int b) -> Int, NeverNil, Fallible, []; }
    /// An int from 0 to n - 1, from a sequence that is the same on every run.
    Public "random" { Random(Read Int n) -> Int, NeverNil, Fallible, [InputOutput]; }
    /// Picks the sequence that `random` follows.
    Public "seed" { Seed(Read Int seed) -> Void, Nothing, Infallible, [InputOutput]; }

    /// The characters from one position up to, but not including, another.
    Public "substring" { Substring(Read String text, Read Int from, Read Int to) -> String, NeverNil, Fallible, []; }
    /// The parts of a string between separators; with an empty separator, its characters.
    Public "split" { Split(Read String text, Read String separator) -> Strings, New, Infallible, []; }
    /// Strings joined into one, with a separator between them.
    Public "join" { Join(Read Strings parts, Read String separator) -> String, NeverNil, Fallible, []; }
    /// A string with every occurrence of one part replaced by another.
    Public "replace" {
        Replace(Read String text, Read String old, Read String new) -> String, NeverNil, Infallible, [];
    }
    /// A string without the space around it.
    Public "trim" { Trim(Read String text) -> String, NeverNil, Infallible, []; }
    /// A string in lower case.
    Public "lower" { Lower(Read String text) -> String, NeverNil, Infallible, []; }
    /// A string in upper case.
    Public "upper" { Upper(Read String text) -> String, NeverNil, Infallible, []; }

    /// Whether a string starts with a part.
    Public "starts_with" { StartsWith(ReadNilToo String part, Read String text) -> Bool, NeverNil, Infallible, []; }
    /// Whether a string ends with a part.
    Public "ends_with" { EndsWith(ReadNilToo String part, Read String text) -> Bool, NeverNil, Infallible, []; }

    /// A date and time as milliseconds since 1970 began, in UTC; NIL if the text is no time.
    Public "time" { Time(ReadNilToo String text) -> Int, MaybeNil, Infallible, []; }
    /// A time, spelt like `2012-01-03T10:15:30Z`.
    Public "time_text" { TimeText(ReadNilToo Int at) -> String, MaybeNil, Fallible, []; }
    /// A time's year, in UTC.
    Public "year" { Year(ReadNilToo Int at) -> Int, MaybeNil, Fallible, []; }
    /// A time's month, from 1 to 12.
    Public "month" { Month(ReadNilToo Int at) -> Int, MaybeNil, Fallible, []; }
    /// A time's day of the month, from 1.
    Public "day" { Day(ReadNilToo Int at) -> Int, MaybeNil, Fallible, []; }
    /// A time's hour, from 0 to 23.
    Public "hour" { Hour(ReadNilToo Int at) -> Int, MaybeNil, Fallible, []; }
    /// A time's day of the week, from 1 for Monday.
    Public "weekday" { Weekday(ReadNilToo Int at) -> Int, MaybeNil, Fallible, []; }

    /// A node's name.
    Public "name" { Name(Read Node n) -> String, MaybeNil, Infallible, [ReadsNodes]; }
    /// An edge's label.
    Public "label" { Label(Read Edge e) -> String, MaybeNil, Infallible, [ReadsNodes]; }
    /// The node that an edge leaves.
    Public "source" { Source(Read Edge e) -> Node, MaybeNil, Infallible, [ReadsNodes]; }
    /// The node that an edge points to.
    Public "target" { Target(Read Edge e) -> Node, MaybeNil, Infallible, [ReadsNodes]; }
    /// The nodes of a walk, from its start, taking each edge either way.
    Public "nodes_along" { NodesAlong(Read Node start, Read Edges walk) -> NodeList, New, Fallible, [ReadsNodes]; }
    /// Whether a graph's edges have no direction.
    Library "is_undirected" { IsUndirected(Read Graph G) -> Bool, NeverNil, Infallible, [ReadsNodes]; }
    /// Whether a graph can have parallel edges.
    Library "is_multigraph" { IsMultigraph(Read Graph G) -> Bool, NeverNil, Infallible, [ReadsNodes]; }
    /// The number of nodes in a graph.
    Public "node_count" { NodeCount(Read Graph G) -> Int, NeverNil, Infallible, [ReadsNodes]; }
    /// The number of edges in a graph.
    Public "edge_count" { EdgeCount(Read Graph G) -> Int, NeverNil, Infallible, [ReadsEdges]; }
    /// The number of a graph's edges that leave a node.
    Public "out_degree" { OutDegree(Read Node n, Read Graph G) -> Int, NeverNil, Infallible, [ReadsEdges]; }
    /// The number of a graph's edges that point to a node.
    Public "in_degree" { InDegree(Read Node n, Read Graph G) -> Int, NeverNil, Infallible, [ReadsEdges]; }
    /// A new graph, of some nodes and copies of the edges among them, or of copies of the edges with a label.
    Public "subgraph" {
        SubgraphOfNodes(Read Nodes nodes, Read Graph G)
            -> Graph, New, Fallible, [ReadsEdges, MakesElements, ReadsProperties];
        SubgraphOfLabel(Read String label, Read Graph G)
            -> Graph, New, Fallible, [ReadsEdges, MakesElements, ReadsProperties];
    }
    /// Gives each edge that lacks one a reverse copy.
    Public "symmetrize" {
        Symmetrize(Change Graph G) -> Void, Nothing, Fallible, [ReadsEdges, MakesElements, ReadsProperties];
    }

    /// Adds a file's nodes and edges to a graph, by name.
    Public "load" {
        Load(Read String path, Change Graph G; Load) -> Void, Nothing, Fallible, [MakesElements, InputOutput, Files];
        LoadWithLabel(Read String path, Read String label, Change Graph G; Load)
            -> Void, Nothing, Fallible, [MakesElements, InputOutput, Files];
    }
    /// Adds a table of nodes and their properties to a graph.
    Public "load_nodes" {
        LoadNodes(Read String path, Change Graph G; Load)
            -> Void, Nothing, Fallible, [MakesElements, InputOutput, Files];
    }
    /// Writes a graph in the format that the path's extension names.
    Public "save" {
        Save(Read String path, Read Graph G; Save)
            -> Void, Nothing, Fallible, [ReadsEdges, ReadsProperties, InputOutput, Files];
    }
    /// Writes a table of a graph's nodes and their properties.
    Public "save_nodes" {
        SaveNodes(Read String path, Read Graph G; Save)
            -> Void, Nothing, Fallible, [ReadsEdges, ReadsProperties, InputOutput, Files];
    }
    /// Writes a list of records as a table; to standard output, if the path is `"-"`.
    Public "save_table" {
        SaveTable(Read String path, Read Rows rows; Save) -> Void, Nothing, Fallible, [Spells, InputOutput, Files];
    }
    /// Appends a table's rows to a list of records, whose fields the headings name.
    Public "load_table" {
        LoadTable(Read String path, Change FlatRows rows; Load) -> Void, Nothing, Fallible, [InputOutput, Files];
    }
    /// A table's rows, the header too.
    Public "read_table" { ReadTable(Read String path; Load) -> Table, New, Fallible, [InputOutput, Files]; }
    /// The objects in a JSON array, with their numbers as ints.
    Library "read_records" { ReadRecords(Read String path) -> Records, New, Fallible, [InputOutput, Files]; }
    /// Fills an empty graph with the one that `plog query` has loaded, from standard input.
    Library "receive_graph" { ReceiveGraph(Change Graph G) -> Void, Nothing, Fallible, [MakesElements, InputOutput, Files]; }
    /// A file's lines.
    Public "read_lines" { ReadLines(Read String path) -> Strings, New, Fallible, [InputOutput, Files]; }
    /// Writes text to a file, in place of what it held.
    Public "write_file" {
        WriteFile(Read String path, Read String text) -> Void, Nothing, Fallible, [InputOutput, Files];
    }
    /// The next line of standard input; NIL at its end.
    Public "read_line" { ReadLine() -> String, MaybeNil, Fallible, [InputOutput]; }

    /// Stops the program with a message, unless a condition holds.
    Public "assert" { Assert(Read Bool condition, Read String message) -> Void, Nothing, Fallible, []; }
    /// Stops the program with a message.
    Library "fail" { Fail(Read String message) -> Void, NoReturn, Fallible, []; }
    /// Ends the program with a status.
    Public "exit" { Exit(ReadNilToo Int status) -> Void, NoReturn, Fallible, [InputOutput]; }
    /// Waits for a time.
    Public "sleep" { Sleep(Read Int milliseconds) -> Void, Nothing, Fallible, [InputOutput]; }
    /// The seconds since the program started.
    Public "clock" { Clock() -> Float, NeverNil, Infallible, [InputOutput]; }
}
