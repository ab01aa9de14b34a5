//! Turns a node's `color` into one that SVG knows. No other text of the user's gets through.

use foldhash::HashMap;

const PALETTE: [&str; 12] = [
    "#3f7cc4", "#ef8a2b", "#46a25a", "#dc4f4f", "#9568c4", "#2fb1b8", "#e3bd2d", "#e274b1", "#96674f", "#8a949e",
    "#a6c84c", "#28457d",
];

/// For a node with no `color`, if no node has one.
pub(super) const PLAIN: &str = PALETTE[0];
/// The same, if others do.
pub(super) const FADED: &str = "#c3c9d0";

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

/// Remembers the texts that name no colour. Each is a category, and takes the palette's next.
#[derive(Default)]
pub(super) struct Colours {
    categories: HashMap<String, usize>,
}

impl Colours {
    pub(super) fn of(&mut self, value: &str) -> String {
        let text = value.trim().to_ascii_lowercase();
        let is_hexadecimal = |digits: &str| {
            matches!(digits.len(), 3 | 4 | 6 | 8) && digits.bytes().all(|digit| digit.is_ascii_hexdigit())
        };
        if text.strip_prefix('#').is_some_and(is_hexadecimal) || NAMES.split(' ').any(|name| name == text) {
            return text;
        }
        let next = self.categories.len();
        let position = match text.parse::<i64>() {
            Ok(number) => number.rem_euclid(PALETTE.len() as i64) as usize,
            Err(_) => *self.categories.entry(text).or_insert(next),
        };
        PALETTE[position % PALETTE.len()].to_owned()
    }
}
