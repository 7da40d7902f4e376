//! Text and mathematics for pdfLaTeX, needing only `amssymb`. No character of the user's becomes a
//! command.

use std::collections::BTreeSet;

use deltastar_core::describe::{Prose, Span, split_subscript};

/// These characters are set in math mode, each by its command.
const SIGNS: &[(char, &str)] = &[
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
    ('α', "\\alpha"),
    ('β', "\\beta"),
    ('γ', "\\gamma"),
    ('δ', "\\delta"),
    ('ζ', "\\zeta"),
    ('η', "\\eta"),
    ('θ', "\\theta"),
    ('ι', "\\iota"),
    ('κ', "\\kappa"),
    ('λ', "\\lambda"),
    ('μ', "\\mu"),
    ('ν', "\\nu"),
    ('ξ', "\\xi"),
    ('π', "\\pi"),
    ('ρ', "\\rho"),
    ('ς', "\\varsigma"),
    ('σ', "\\sigma"),
    ('τ', "\\tau"),
    ('υ', "\\upsilon"),
    ('φ', "\\varphi"),
    ('χ', "\\chi"),
    ('ψ', "\\psi"),
    ('ω', "\\omega"),
];

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺ⁿⁱʲᵐᵖᴿᵏ";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
/// The superscripts and the subscripts are these characters, in this order.
const SCRIPTS_ON_BASELINE: &str = "0123456789+nijmpRk";

/// Besides letters and digits, these stand for themselves in math mode.
const MATH_PUNCTUATION: &str = ",;/()+-=.:!?]";

/// Writes LaTeX, and remembers the characters that pdfLaTeX has no glyph for.
#[derive(Default)]
pub struct Latex {
    without_glyph: BTreeSet<char>,
}

impl Latex {
    /// Returns a warning if pdfLaTeX cannot set all that has been written.
    pub fn remark(&self) -> Option<String> {
        if self.without_glyph.is_empty() {
            return None;
        }
        let characters: String = self.without_glyph.iter().collect();
        Some(format!("pdfLaTeX has no glyph for {characters}. Use LuaLaTeX with a font that has."))
    }

    /// Writes plain text for text mode.
    pub fn text(&mut self, text: &str) -> String {
        text.chars().map(|character| self.text_character(character)).collect()
    }

    fn text_character(&mut self, character: char) -> String {
        if let Some(command) = math_command(character) {
            return format!("${command}$");
        }
        match character {
            '$' | '#' | '%' | '&' | '_' | '{' | '}' => format!("\\{character}"),
            '"' => "\\texttt{\\char34}".to_owned(),
            // After `\\`, these would be taken for its arguments.
            '[' | '*' => format!("{{{character}}}"),
            _ if character.is_control() => " ".to_owned(),
            _ => {
                if !has_glyph(character) {
                    self.without_glyph.insert(character);
                }
                character.to_string()
            }
        }
    }

    /// Writes prose for text mode, with its mathematics in dollars.
    pub fn prose(&mut self, prose: &Prose) -> String {
        let is_text = |span: &Span| matches!(span, Span::Text(_));
        let mut latex = String::new();
        for spans in prose.0.chunk_by(|previous, next| is_text(previous) == is_text(next)) {
            let part = Prose(spans.to_vec());
            let plain = part.to_string();
            if is_text(&spans[0]) {
                latex += &self.text(&plain);
            } else if !plain.is_empty() {
                latex += &format!("${}$", self.math(&part));
            }
        }
        latex
    }

    /// Writes prose for math mode.
    pub fn math(&mut self, prose: &Prose) -> String {
        let mut latex = String::new();
        for span in &prose.0 {
            latex += &match span {
                Span::Name(name) => self.name(name),
                Span::Math(text) | Span::Text(text) => self.formula(text),
            };
        }
        latex
    }

    fn name(&mut self, name: &str) -> String {
        let (base, subscript) = split_subscript(name);
        if subscript.is_empty() {
            return self.word(base);
        }
        format!("{}_{{{}}}", self.word(base), self.word(subscript))
    }

    /// Without `\mathit`, the letters of a word would be spaced as a product of variables.
    fn word(&mut self, word: &str) -> String {
        let has_letter = word.contains(|character: char| character.is_ascii_alphabetic());
        let formula = self.formula(word);
        if has_letter && word.chars().count() > 1 {
            format!("\\mathit{{{formula}}}")
        } else {
            formula
        }
    }

    fn formula(&mut self, text: &str) -> String {
        // TeX puts the space around an arrow and after a comma itself.
        let text = text.replace(" → ", "→").replace(", ", ",");
        text.chars().map(|character| self.math_character(character)).collect()
    }

    fn math_character(&mut self, character: char) -> String {
        if let Some(command) = math_command(character) {
            // Braces take away the space around a sign, which only an arrow keeps.
            return match character {
                '→' => format!(" {command} "),
                _ => format!("{{{command}}}"),
            };
        }
        match character {
            '*' => "{}^{*}".to_owned(),
            '{' | '}' => format!("\\{character}"),
            ' ' => "\\ ".to_owned(),
            '\'' => "{}'".to_owned(),
            _ if character.is_ascii_alphanumeric() || MATH_PUNCTUATION.contains(character) => {
                character.to_string()
            }
            _ => format!("\\mbox{{{}}}", self.text_character(character)),
        }
    }
}

/// Returns the LaTeX for a character that only math mode has.
fn math_command(character: char) -> Option<String> {
    if let Some(&(_, command)) = SIGNS.iter().find(|&&(sign, _)| sign == character) {
        return Some(command.to_owned());
    }
    if let Some(raised) = on_baseline(character, SUPERSCRIPTS) {
        return Some(format!("{{}}^{{{raised}}}"));
    }
    let lowered = on_baseline(character, SUBSCRIPTS)?;
    Some(format!("{{}}_{{{lowered}}}"))
}

fn on_baseline(character: char, scripts: &str) -> Option<char> {
    let index = scripts.chars().position(|script| script == character)?;
    SCRIPTS_ON_BASELINE.chars().nth(index)
}

/// Returns whether pdfLaTeX's default fonts can set a character.
fn has_glyph(character: char) -> bool {
    match character {
        'Ð' | 'Þ' | 'ð' | 'þ' => false,
        'À'..='ÿ' | '‘' | '’' | '“' | '”' | '–' | '—' => true,
        _ => character.is_ascii(),
    }
}
