//! Replaces the LaTeX that lecture notes use with the signs that it stands for.

/// The commands that are known, each with its replacement.
const COMMANDS: &[(&str, &str)] = &[
    ("delta", "δ"),
    ("varepsilon", "ε"),
    ("epsilon", "ε"),
    ("lambda", "λ"),
    ("Lambda", "Λ"),
    ("Sigma", "Σ"),
    ("Gamma", "Γ"),
    ("rightarrow", "→"),
    ("longrightarrow", "→"),
    ("to", "→"),
    ("emptyset", "∅"),
    ("varnothing", "∅"),
    ("phi", "φ"),
    ("sqcup", "⊔"),
    ("square", "□"),
    ("Box", "□"),
    ("cup", "∪"),
    ("cdot", "·"),
    ("mid", "|"),
    ("quad", " "),
    ("qquad", " "),
    ("hline", ""),
];

/// A private-use character, which stands for an escaped dollar while the others are removed.
const ESCAPED_DOLLAR: &str = "\u{e000}";

/// The markup and the escapes of a line of LaTeX, in the order in which they are replaced.
const MARKUP: &[(&str, &str)] = &[
    (r"\\", ""),
    (r"\$", ESCAPED_DOLLAR),
    ("$", ""),
    (ESCAPED_DOLLAR, "$"),
    (r"\{", "{"),
    (r"\}", "}"),
    (r"\#", "#"),
    (r"\,", " "),
    ("&=", "="),
];

/// Returns the line in plain signs. Dollars and backslashes can be symbols too, so a line is taken
/// for LaTeX only if it has a known command or is an equation in dollars.
pub(in crate::import) fn without_latex(line: &str) -> String {
    let mut plain = match with_commands_replaced(line) {
        Some(replaced) => replaced,
        None if is_equation_in_dollars(line) => line.to_owned(),
        None => return line.to_owned(),
    };
    for (markup, replacement) in MARKUP {
        plain = plain.replace(markup, replacement);
    }
    plain
}

fn is_equation_in_dollars(line: &str) -> bool {
    line.trim().strip_prefix('$').is_some_and(|rest| rest.contains('$') && rest.contains('='))
}

/// Replaces the known commands, or returns `None` if the line has none.
fn with_commands_replaced(line: &str) -> Option<String> {
    let (before, after) = line.split_once('\\')?;
    let mut plain = before.to_owned();
    let mut has_command = false;
    for piece in after.split('\\') {
        let name_length = piece.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(piece.len());
        let (name, rest) = piece.split_at(name_length);
        match COMMANDS.iter().find(|(command, _)| *command == name) {
            Some((_, replacement)) => {
                has_command = true;
                plain += replacement;
                plain += rest;
            }
            None => {
                plain.push('\\');
                plain += piece;
            }
        }
    }
    has_command.then_some(plain)
}
