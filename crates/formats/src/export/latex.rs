//! Text and mathematics for pdfLaTeX, needing only `amssymb`. No character of the user's becomes a command.

use std::collections::BTreeSet;

use deltastar_core::describe::{Prose, Span, split_subscript};

const SIGNS: [(char, &str); 47] = [
    ('∪', "\\cup"),
    ('∩', "\\cap"),
    ('∈', "\\in"),
    ('∉', "\\notin"),
    ('⊆', "\\subseteq"),
    ('≠', "\\neq"),
    ('≤', "\\leq"),
    ('≥', "\\geq"),
    ('≡', "\\equiv"),
    ('−', "-"),
    ('•', "\\bullet"),
    ('√', "\\surd"),
    ('⇒', "\\Rightarrow"),
    ('¬', "\\neg"),
    ('∧', "\\wedge"),
    ('∨', "\\vee"),
    ('∗', "\\ast"),
    ('Π', "\\Pi"),
    ('Θ', "\\Theta"),
    ('Φ', "\\Phi"),
    ('✓', "\\checkmark"),
    ('✗', "\\times"),
    ('\\', "\\backslash"),
    ('^', "\\wedge"),
    ('~', "\\sim"),
    ('→', "\\rightarrow"),
    ('←', "\\leftarrow"),
    ('↦', "\\mapsto"),
    ('×', "\\times"),
    ('·', "\\cdot"),
    ('□', "\\square"),
    ('⊔', "\\sqcup"),
    ('␣', "\\sqcup"),
    ('∅', "\\emptyset"),
    ('⊢', "\\vdash"),
    ('⊣', "\\dashv"),
    ('…', "\\dots"),
    ('|', "\\vert"),
    ('<', "<"),
    ('>', ">"),
    ('ε', "\\varepsilon"),
    ('ϵ', "\\epsilon"),
    ('Λ', "\\Lambda"),
    ('Δ', "\\Delta"),
    ('Σ', "\\Sigma"),
    ('Γ', "\\Gamma"),
    ('Ω', "\\Omega"),
];
const GREEK: &str = "alpha beta gamma delta - zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma sigma tau upsilon varphi chi psi omega";

/// Writes LaTeX, and remembers the characters that pdfLaTeX has no glyph for.
#[derive(Default)]
pub struct Latex {
    unknown: BTreeSet<char>,
}

fn sign(character: char) -> Option<String> {
    let greek = || {
        GREEK
            .split(' ')
            .nth(u32::from(character).checked_sub('α'.into())? as usize)
            .filter(|name| *name != "-")
    };
    let plain = |shifted: &str| {
        shifted
            .chars()
            .zip("0123456789+nijmpRk".chars())
            .find(|pair| pair.0 == character)
            .map(|pair| pair.1)
    };
    SIGNS
        .iter()
        .find(|sign| sign.0 == character)
        .map(|sign| sign.1.to_owned())
        .or_else(|| greek().map(|name| format!("\\{name}")))
        .or_else(|| plain("⁰¹²³⁴⁵⁶⁷⁸⁹⁺ⁿⁱʲᵐᵖᴿᵏ").map(|raised| format!("{{}}^{{{raised}}}")))
        .or_else(|| plain("₀₁₂₃₄₅₆₇₈₉").map(|lowered| format!("{{}}_{{{lowered}}}")))
}

impl Latex {
    pub fn remark(&self) -> Option<String> {
        let unknown = String::from_iter(&self.unknown);
        (!unknown.is_empty()).then(|| {
            format!("pdfLaTeX has no glyph for {unknown}. Use LuaLaTeX with a font that has.")
        })
    }

    /// For text mode.
    pub fn text(&mut self, text: &str) -> String {
        let each = text.chars().map(|character| match (character, sign(character)) {
            (_, Some(sign)) => format!("${sign}$"),
            ('$' | '#' | '%' | '&' | '_' | '{' | '}', _) => format!("\\{character}"),
            ('"', _) => "\\texttt{\\char34}".to_owned(),
            ('[' | '*', _) => format!("{{{character}}}"),
            _ if character.is_control() => " ".to_owned(),
            _ => {
                let is_known = character.is_ascii()
                    || (('À'..='ÿ').contains(&character) && !"ÐÞðþ".contains(character))
                    || "‘’“”–—".contains(character);
                self.unknown.extend((!is_known).then_some(character));
                character.to_string()
            }
        });
        each.collect()
    }

    /// For text mode, with its mathematics in dollars.
    pub fn prose(&mut self, prose: &Prose) -> String {
        let is_text = |span: &Span| matches!(span, Span::Text(_));
        let runs = prose
            .0
            .chunk_by(|left, right| is_text(left) == is_text(right))
            .map(|spans| Prose(spans.to_vec()));
        runs.map(|run| match is_text(&run.0[0]) {
            _ if run.to_string().is_empty() => String::new(),
            true => self.text(&run.to_string()),
            false => format!("${}$", self.math(&run)),
        })
        .collect()
    }

    /// For math mode.
    pub fn math(&mut self, prose: &Prose) -> String {
        let each = prose.0.iter().map(|span| match (span, split_subscript(span.as_str())) {
            (Span::Name(_), (base, "")) => self.word(base),
            (Span::Name(_), (base, subscript)) => {
                format!("{}_{{{}}}", self.word(base), self.word(subscript))
            }
            (Span::Math(text) | Span::Text(text), _) => self.symbols(text),
        });
        each.collect()
    }

    fn word(&mut self, word: &str) -> String {
        if word.contains(|c: char| c.is_ascii_alphabetic()) && word.chars().nth(1).is_some() {
            format!("\\mathit{{{}}}", self.symbols(word))
        } else {
            self.symbols(word)
        }
    }

    fn symbols(&mut self, text: &str) -> String {
        let each = text
            .replace(" → ", "→")
            .replace(", ", ",")
            .chars()
            .map(|character| match (character, sign(character)) {
                ('→', Some(sign)) => format!(" {sign} "),
                (_, Some(sign)) => format!("{{{sign}}}"),
                ('*', _) => "{}^{*}".to_owned(),
                ('{' | '}', _) => format!("\\{character}"),
                (' ', _) => "\\ ".to_owned(),
                ('\'', _) => "{}'".to_owned(),
                _ if character.is_ascii_alphanumeric() || ",;/()+-=.:!?]".contains(character) => {
                    character.to_string()
                }
                _ => format!("\\mbox{{{}}}", self.text(&character.to_string())),
            })
            .collect::<Vec<_>>();
        each.concat()
    }
}
