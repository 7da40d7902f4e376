//! Cheap signs that a text is for the importers. The page uses them before it has fetched those.

/// Returns the fields of a rule for Morphett's simulator, or none for a line that is only a
/// comment. Any other line gives `None`.
pub(super) fn morphett_fields(line: &str) -> Option<Vec<&str>> {
    let code = line.split(';').next().unwrap_or_default();
    let fields = Vec::from_iter(code.split_whitespace());
    let is_rule = match fields[..] {
        [] => true,
        [_, _, _, direction, _] | [_, _, _, direction, _, "!"] => {
            matches!(direction, "l" | "r" | "L" | "R" | "*")
        }
        _ => false,
    };
    is_rule.then_some(fields)
}

/// Tells whether most lines are such rules. They would pass for a transition table too.
pub(super) fn looks_like_morphett(text: &str) -> bool {
    let mut rules = 0_usize;
    let mut others = 0_usize;
    for line in text.lines() {
        match morphett_fields(line).as_deref() {
            Some([_, symbol, ..]) if symbol.chars().count() == 1 => rules += 1,
            Some(_) => {}
            None => others += 1,
        }
    }
    rules > others
}

/// Tells whether the importers might read this text otherwise than the notation's reader does,
/// even where that succeeds.
pub fn needs_importer(text: &str) -> bool {
    if text.lines().any(|line| line.trim_start().starts_with("format: ")) {
        return false;
    }
    text.contains(is_left_by_pasting)
        || text.lines().any(is_delimited_row)
        || looks_like_morphett(text)
}

/// LaTeX and word processors leave backslashes, curly quotes, loose accents and invisible spaces.
fn is_left_by_pasting(character: char) -> bool {
    matches!(character, '\\' | '“' | '”' | '„' | '\u{300}'..='\u{36f}' | '\u{200b}')
}

fn is_delimited_row(line: &str) -> bool {
    line.contains([',', ';']) && !line.contains([':', '=', '{', '|', '\t']) && !line.contains("//")
}
