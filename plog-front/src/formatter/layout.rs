//! Chooses the line breaks: a group stays on one line if it fits, and otherwise takes all of its own breaks.
//!
//! This is the rule of Wadler's "A prettier printer", over a flat list.

use std::borrow::Cow;

const WIDTH: usize = 120;
const INDENT: usize = 4;

pub enum Piece<'a> {
    Text(Cow<'a, str>),
    /// A comment at the end of a line. It may pass the margin, so that it never moves code.
    TrailingComment(&'a str),
    /// One space, unless there is one already or the line starts or ends here.
    Space,
    Break(Break),
    OpenGroup,
    CloseGroup,
    Indent,
    Dedent,
}

/// A place where a line can end.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Break {
    /// Nothing, if the group fits.
    Tight,
    /// A space, if the group fits.
    Spaced,
    /// No group around it fits.
    Always,
    /// Likewise, and a blank line follows.
    Blank,
}

pub fn render(pieces: &[Piece], line_end: &str) -> String {
    let mut page = Page { line_end, ..Page::default() };
    // How many groups are open that stay on one line. All that is inside the first does too.
    let mut flat_depth = 0_usize;
    for (position, piece) in pieces.iter().enumerate() {
        match *piece {
            Piece::Text(ref text) => page.write(text),
            Piece::TrailingComment(text) => page.write(text),
            Piece::Space => page.wants_space = true,
            Piece::Break(kind) if flat_depth > 0 => page.wants_space |= kind == Break::Spaced,
            Piece::Break(kind) => page.line_ends = page.line_ends.max(if kind == Break::Blank { 2 } else { 1 }),
            Piece::OpenGroup => flat_depth += usize::from(flat_depth > 0 || fits(&pieces[position..], &page)),
            Piece::CloseGroup => flat_depth = flat_depth.saturating_sub(1),
            Piece::Indent => page.indent += INDENT,
            Piece::Dedent => page.indent -= INDENT,
        }
    }
    if page.text.is_empty() { page.text } else { page.text + line_end }
}

/// Whether the group that starts the pieces fits on the line, with what follows it up to the next break.
fn fits(pieces: &[Piece], page: &Page) -> bool {
    let starts_line = page.line_ends > 0 || page.text.is_empty();
    let mut column = if starts_line { page.indent } else { page.column };
    let mut wants_space = page.wants_space && !starts_line;
    let mut depth = 0;
    let mut is_past_group = false;
    for piece in pieces {
        match piece {
            Piece::Text(text) => {
                column += usize::from(std::mem::take(&mut wants_space)) + text.chars().take(WIDTH + 1).count();
                if column > WIDTH {
                    return false;
                }
            }
            Piece::Break(_) if is_past_group => return true,
            Piece::Break(Break::Always | Break::Blank) => return false,
            Piece::Space | Piece::Break(Break::Spaced) => wants_space = true,
            Piece::OpenGroup => depth += 1,
            Piece::CloseGroup => {
                depth -= 1;
                is_past_group |= depth == 0;
            }
            Piece::TrailingComment(_) | Piece::Break(Break::Tight) | Piece::Indent | Piece::Dedent => {}
        }
    }
    true
}

/// The text so far. White space waits for the next word, so that no line ends in a space.
#[derive(Default)]
struct Page<'a> {
    text: String,
    line_end: &'a str,
    column: usize,
    indent: usize,
    wants_space: bool,
    line_ends: usize,
}

impl Page<'_> {
    fn write(&mut self, word: &str) {
        let line_ends = std::mem::take(&mut self.line_ends);
        let wants_space = std::mem::take(&mut self.wants_space);
        if !self.text.is_empty() {
            let spaces = if line_ends > 0 { self.indent } else { usize::from(wants_space) };
            self.text.extend(std::iter::repeat_n(self.line_end, line_ends).chain(std::iter::repeat_n(" ", spaces)));
            self.column = if line_ends > 0 { spaces } else { self.column + spaces };
        }
        self.text.push_str(word);
        self.column = match word.rsplit_once('\n') {
            Some((_, last_line)) => last_line.chars().count(),
            None => self.column + word.chars().count(),
        };
    }
}
