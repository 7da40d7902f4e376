//! Cheap signs that a text is for the importers. The page uses them before it has fetched those,
//! so nothing here may call one.

pub(super) const CURLY_QUOTES: [char; 3] = ['“', '”', '„'];
pub(super) const ZERO_WIDTH_SPACE: char = '\u{200b}';

/// Tells whether the importers might read this text otherwise than the notation's reader does,
/// even where that succeeds.
pub fn needs_importer(text: &str) -> bool {
    if is_saved_by_deltastar(text) {
        return false;
    }
    text.contains(is_left_by_pasting)
        || text.lines().any(is_delimited_row)
        || looks_like_morphett(text)
}

/// Tells whether the text has a `format` line. Such a text is exact, and is never tidied.
pub(super) fn is_saved_by_deltastar(text: &str) -> bool {
    text.lines().any(|line| line.trim_start().starts_with("format: "))
}

/// LaTeX and word processors leave backslashes, curly quotes, loose accents and invisible spaces.
fn is_left_by_pasting(character: char) -> bool {
    CURLY_QUOTES.contains(&character)
        || matches!(character, '\\' | '\u{300}'..='\u{36f}' | ZERO_WIDTH_SPACE)
}

fn is_delimited_row(line: &str) -> bool {
    line.contains([',', ';']) && !line.contains([':', '=', '{', '|', '\t']) && !line.contains("//")
}

/// A line of a program for Morphett's simulator of Turing machines.
pub(super) enum MorphettLine<'a> {
    /// Nothing, or only a comment.
    Blank,
    Rule(MorphettRule<'a>),
    Other,
}

/// The fields of such a rule, any of which may be the wildcard `*`.
#[derive(Clone, Copy)]
pub(super) struct MorphettRule<'a> {
    pub state: &'a str,
    pub read: &'a str,
    pub write: &'a str,
    pub direction: &'a str,
    pub next_state: &'a str,
    pub is_breakpoint: bool,
}

impl<'a> MorphettLine<'a> {
    pub fn read(line: &'a str) -> Self {
        let code = line.split(';').next().unwrap_or_default();
        let fields: Vec<&str> = code.split_whitespace().collect();
        let (fields, is_breakpoint) = match &fields[..] {
            [] => return Self::Blank,
            [rule @ .., "!"] if rule.len() == 5 => (rule, true),
            fields => (fields, false),
        };
        let &[state, read, write, direction, next_state] = fields else { return Self::Other };
        if !matches!(direction, "l" | "r" | "L" | "R" | "*") {
            return Self::Other;
        }
        Self::Rule(MorphettRule { state, read, write, direction, next_state, is_breakpoint })
    }
}

/// Tells whether most lines are such rules. They would pass for a transition table too.
pub(super) fn looks_like_morphett(text: &str) -> bool {
    let mut rules = 0_usize;
    let mut others = 0_usize;
    for line in text.lines() {
        match MorphettLine::read(line) {
            MorphettLine::Rule(rule) if rule.read.chars().count() == 1 => rules += 1,
            MorphettLine::Rule(_) | MorphettLine::Blank => {}
            MorphettLine::Other => others += 1,
        }
    }
    rules > others
}
