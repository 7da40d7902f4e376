//! Our own notation as it comes out of lecture notes and spreadsheets: LaTeX, curly quotes, commas between cells.
//!
//! Lines keep their numbers, so errors still point at the user's file.

use unicode_normalization::UnicodeNormalization;

use crate::dstar::quotes::{ARROWS, cut};

const LATEX: [(&str, &str); 22] = [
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

pub(super) fn as_notation(text: &str) -> String {
    // What Deltastar saved is exact already.
    if text.lines().any(|line| line.trim_start().starts_with("format: ")) {
        return text.to_owned();
    }
    let plain: String = text
        .nfc()
        .map(|c| if matches!(c, '“' | '”' | '„') { '"' } else { c })
        .filter(|&c| c != '\u{200b}')
        .collect();
    let plain = Vec::from_iter(
        plain.split('\n').map(|line| without_latex(&without_markdown_escapes(line))),
    )
    .join("\n");
    spreadsheet_as_table(&plain).unwrap_or(plain)
}

/// In a Markdown table the star of an accepting state is written `\*`.
fn without_markdown_escapes(line: &str) -> String {
    let escaped = "*_[]<>&~".chars().filter(|_| line.trim_start().starts_with('|'));
    escaped
        .fold(line.to_owned(), |line, sign| line.replace(&format!("\\{sign}"), &sign.to_string()))
}

/// Replaces the commands that notes use. Only a line with one of them, or wholly in dollars, is taken for LaTeX.
pub(super) fn without_latex(line: &str) -> String {
    let mut pieces = line.split('\\');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    let mut is_latex =
        line.trim().strip_prefix('$').is_some_and(|rest| rest.contains('$') && rest.contains('='));
    for piece in pieces {
        let (command, rest) =
            piece.split_at(piece.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(piece.len()));
        match LATEX.iter().find(|pair| pair.0 == command) {
            Some((_, sign)) => {
                is_latex = true;
                plain.extend([*sign, rest]);
            }
            None => plain.extend(["\\", piece]),
        }
    }
    if !is_latex {
        return line.to_owned();
    }
    let kept_dollar = "\u{e000}";
    let steps = [
        ("\\\\", ""),
        ("\\$", kept_dollar),
        ("$", ""),
        (kept_dollar, "$"),
        ("\\{", "{"),
        ("\\}", "}"),
        ("\\#", "#"),
        ("\\,", " "),
        ("&=", "="),
    ];
    steps.into_iter().fold(plain, |text, (from, to)| text.replace(from, to))
}

/// A table with commas, semicolons or tabs between its cells, and perhaps a title above it, as a table with tabs.
fn spreadsheet_as_table(text: &str) -> Option<String> {
    let is_statement = |line: &str| {
        let line = line.trim().trim_start_matches('"');
        line.starts_with("//")
            || line.replace("\"=\"", "").contains('=')
            || cut(line, &[":"]).is_some_and(|(head, _)| !head.contains([',', ';', '\t', '|']))
    };
    let cells = |line: &str, delimiter: u8| -> Vec<String> {
        let mut reader = csv::ReaderBuilder::new();
        let record = reader
            .has_headers(false)
            .delimiter(delimiter)
            .buffer_capacity(256)
            .from_reader(line.as_bytes())
            .into_records()
            .next();
        record.and_then(Result::ok).iter().flatten().map(|cell| cell.trim().to_owned()).collect()
    };
    let rows = || text.split('\n').filter(|line| !line.trim().is_empty() && !is_statement(line));
    let is_marked = |line: &str| {
        ARROWS.iter().any(|arrow| line.trim_start_matches(['"', '\'', '*', ' ']).starts_with(arrow))
    };
    let last =
        rows().rfind(|line| line.contains(|c: char| c.is_alphanumeric())).filter(|line| {
            cut(line, ARROWS).is_none() || line.split([',', ';', '\t']).any(is_marked)
        })?;
    let delimiter = [b'\t', b';', b',']
        .into_iter()
        .find(|&delimiter| cells(last, delimiter).len() > 1 && !last.starts_with('|'))?;
    // Commas also stand inside the cells of a table that is spaced out by hand.
    if delimiter == b','
        && !rows().any(|line| {
            !line.contains(['{', '('])
                && cells(line, b',').len() == cells(last, b',').len()
                && !cells(line, b',')[0].trim_start_matches(['-', '>', '→', '*', ' ']).contains(' ')
        })
    {
        return None;
    }
    let (mut has_header, mut has_title) = (false, text.contains("title:"));
    let lines = text.split('\n').map(|line| {
        let cells = cells(line, delimiter);
        let filled: Vec<_> = cells.iter().filter(|cell| !cell.is_empty()).collect();
        match filled[..] {
            [] => String::new(),
            _ if line.starts_with("sep=") => String::new(),
            // Programs write details of the export above the header.
            [only] if !has_header && only.starts_with("# ") && only.contains(':') => {
                format!("// {only}")
            }
            [only] if is_statement(line) && cells.len() > 1 => only.clone(),
            _ if is_statement(line) => line.to_owned(),
            [title] if !has_header && !cells[0].is_empty() => {
                format!(
                    "{} {title}",
                    if std::mem::replace(&mut has_title, true) { "//" } else { "title:" }
                )
            }
            _ => {
                has_header = true;
                // A spreadsheet needs an apostrophe before `->` or `+`, or it would see a formula.
                let unguarded = cells.iter().map(|cell| {
                    cell.strip_prefix('\'')
                        .filter(|rest| rest.starts_with(['=', '+', '-', '@']))
                        .unwrap_or(cell)
                });
                Vec::from_iter(unguarded).join("\t")
            }
        }
    });
    Some(Vec::from_iter(lines).join("\n"))
}
