//! Turns a `color`, a kind or a label into a colour that SVG knows. No other text of the user's gets through.

use std::sync::LazyLock;

use foldhash::HashSet;
use plog_rt::Str;

use super::categories::Categories;
use super::legend::{Entry, Sample};

/// The names under which a node or an edge asks for its colour.
pub(super) const ATTRIBUTES: &[&str] = &["color", "colour"];

/// How many colours the palette has.
pub(super) const COUNT: usize = 12;

const PALETTE: [&str; COUNT] = [
    "#3f7cc4", "#ef8a2b", "#46a25a", "#dc4f4f", "#9568c4", "#2fb1b8", "#e3bd2d", "#e274b1", "#96674f", "#8a949e",
    "#a6c84c", "#28457d",
];

/// For a node with no `color`, if no node has one.
pub(super) const PLAIN: &str = PALETTE[0];
/// The same, if others do. Also for categories that the palette has no colour left for.
pub(super) const FADED: &str = "#c3c9d0";
/// For a shape in a legend.
pub(super) const BLANK: &str = "white";

/// CSS's named colours.
const NAMES: &str = "aliceblue antiquewhite aqua aquamarine azure beige bisque black blanchedalmond blue blueviolet brown \
    burlywood cadetblue chartreuse chocolate coral cornflowerblue cornsilk crimson cyan darkblue darkcyan darkgoldenrod \
    darkgray darkgreen darkgrey darkkhaki darkmagenta darkolivegreen darkorange darkorchid darkred darksalmon \
    darkseagreen darkslateblue darkslategray darkslategrey darkturquoise darkviolet deeppink deepskyblue dimgray dimgrey \
    dodgerblue firebrick floralwhite forestgreen fuchsia gainsboro ghostwhite gold goldenrod gray green greenyellow grey \
    honeydew hotpink indianred indigo ivory khaki lavender lavenderblush lawngreen lemonchiffon lightblue lightcoral \
    lightcyan lightgoldenrodyellow lightgray lightgreen lightgrey lightpink lightsalmon lightseagreen lightskyblue \
    lightslategray lightslategrey lightsteelblue lightyellow lime limegreen linen magenta maroon mediumaquamarine \
    mediumblue mediumorchid mediumpurple mediumseagreen mediumslateblue mediumspringgreen mediumturquoise \
    mediumvioletred midnightblue mintcream mistyrose moccasin navajowhite navy oldlace olive olivedrab orange orangered \
    orchid palegoldenrod palegreen paleturquoise palevioletred papayawhip peachpuff peru pink plum powderblue purple \
    rebeccapurple red rosybrown royalblue saddlebrown salmon sandybrown seagreen seashell sienna silver skyblue slateblue \
    slategray slategrey snow springgreen steelblue tan teal thistle tomato turquoise violet wheat white whitesmoke yellow \
    yellowgreen";

/// The colour that each `color` asks for. Text that names none is a category, which is added to the legend.
pub(super) fn of_requests(requests: &[Option<Str>], sample: Sample, legend: &mut Vec<Entry>) -> Vec<Option<Str>> {
    let named: Vec<_> = requests.iter().map(|request| named_by(request.as_ref()?)).collect();
    let category = |(request, named): (&Option<Str>, &Option<Str>)| request.clone().filter(|_| named.is_none());
    let categories: Vec<_> = requests.iter().zip(&named).map(category).collect();
    let chosen = of_categories(&categories, sample, legend);
    named.into_iter().zip(chosen).map(|(named, chosen)| named.or(chosen)).collect()
}

/// A colour of the palette for each category. What they stand for is added to the legend.
pub(super) fn of_categories(values: &[Option<Str>], sample: Sample, legend: &mut Vec<Entry>) -> Vec<Option<Str>> {
    let categories = Categories::new(values.iter().flatten().map(|value| value.trim()), COUNT);
    let named = categories.marked.iter().map(ToString::to_string).zip(PALETTE);
    let all = named.chain(categories.others().map(|text| (text, FADED)));
    legend.extend(all.map(|(text, colour)| Entry { text, colour, sample }));
    let colour_of = |value: &Str| Str::from(categories.mark_of(value.trim()).map_or(FADED, |mark| PALETTE[mark]));
    values.iter().map(|value| value.as_ref().map(colour_of)).collect()
}

/// The colour that text stands for, if it is CSS's name or digits for one, or a whole number.
fn named_by(value: &str) -> Option<Str> {
    static KNOWN: LazyLock<HashSet<&str>> = LazyLock::new(|| NAMES.split(' ').collect());
    let text = value.trim().to_ascii_lowercase();
    let is_hexadecimal =
        |digits: &str| matches!(digits.len(), 3 | 4 | 6 | 8) && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    if text.strip_prefix('#').is_some_and(is_hexadecimal) || KNOWN.contains(text.as_str()) {
        Some(Str::from(text))
    } else if let Ok(number) = text.parse::<i64>() {
        Some(Str::from(PALETTE[number.rem_euclid(COUNT as i64) as usize]))
    } else {
        of_channels(&text).map(Str::from)
    }
}

/// `rgb(255, 99, 71)` as `#ff6347`. The opacity of an `rgba` is passed over.
fn of_channels(text: &str) -> Option<String> {
    let inside = text.strip_prefix("rgb(").or_else(|| text.strip_prefix("rgba("))?.strip_suffix(')')?;
    let mut channels = inside.split(',').map(|channel| channel.trim().parse::<u8>().ok());
    Some(format!("#{:02x}{:02x}{:02x}", channels.next()??, channels.next()??, channels.next()??))
}
