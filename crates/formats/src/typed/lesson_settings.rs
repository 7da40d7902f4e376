//! The settings of a lesson, as types.

use std::str::FromStr;

use strum::{IntoStaticStr, VariantArray};

use super::setting::Setting;
use crate::keyword::{Keyword, did_you_mean};

/// The choices that shape a lesson. Each lesson looks at a few of them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct LessonSettings {
    /// The word to work on, as typed. Without one, the first document's input is taken.
    pub word: Option<String>,
    pub names: StateNames,
    pub trap: TrapState,
    /// The states to eliminate first, by name.
    pub order: String,
    pub from: StartingAutomaton,
    pub equations: Equations,
    pub first_output: FirstOutput,
    pub derivation: Derivation,
    /// The variable to substitute.
    pub variable: String,
    /// The image of each symbol under a substitution, like `a = 01, b = 1 | ε`.
    pub images: String,
    /// The rules that the user has applied in a derivation by hand.
    pub moves: String,
    /// How many times the pumped pieces of a word are written.
    pub pumps: Option<usize>,
    pub role: GameRole,
    /// The user's moves in a pumping game, as its attacker.
    pub attack: String,
    /// The user's moves in a pumping game, as its defender.
    pub defence: String,
    /// The steps that a machine makes before its configuration is numbered.
    pub after: Option<u64>,
    /// The steps that the tableau of Cook's theorem has room for.
    pub steps: Option<usize>,
    /// The code of a machine to decode.
    pub code: String,
    pub mode: LabMode,
    /// The vertex that the user has picked for an edit of a graph.
    pub picked: String,
    bad_values: Vec<BadValue>,
}

/// A value that its setting cannot take.
#[derive(Clone, Debug, PartialEq)]
pub struct BadValue {
    pub setting: Setting,
    pub message: String,
    pub fix: String,
}

/// How the states of a new DFA are named.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum StateNames {
    #[default]
    Sets,
    Letters,
}

/// What becomes of the trap state of a new DFA.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum TrapState {
    #[default]
    Keep,
    Drop,
}

/// The automaton that state elimination starts from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum StartingAutomaton {
    #[default]
    #[strum(serialize = "this")]
    Given,
    /// Whichever equivalent automaton gives the shortest expression.
    Smallest,
}

/// The form of Arden's equations.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum Equations {
    /// X = rX + s, by the arrows that leave each state.
    #[default]
    Leaving,
    /// X = s + Xr, by the arrows that enter each state.
    Entering,
}

/// What a Moore machine that is made of a Mealy machine writes before it reads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum FirstOutput {
    /// Whatever needs the fewest states.
    #[default]
    Any,
    #[strum(serialize = "none")]
    Nothing,
}

/// The variable that each step of a derivation replaces.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum Derivation {
    #[default]
    Leftmost,
    Rightmost,
}

/// The user's side in a pumping game.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum GameRole {
    /// The user chooses the word and how often to pump.
    #[default]
    Attack,
    /// The user chooses the pumping length and the split.
    Defend,
}

/// What the user does with the instance of a problem.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum LabMode {
    /// The user gives a certificate.
    #[default]
    Check,
    Solve,
    /// The user edits a graph by clicking it.
    Draw,
}

impl LessonSettings {
    /// Reads one setting. A bad value is remembered, and stops only a lesson that needs it.
    pub fn set(&mut self, setting: Setting, value: &str) {
        self.bad_values.retain(|bad| bad.setting != setting);
        if let Err(bad) = self.try_to_set(setting, value) {
            self.bad_values.push(bad);
        }
    }

    pub fn bad_values(&self) -> &[BadValue] {
        &self.bad_values
    }

    fn try_to_set(&mut self, setting: Setting, value: &str) -> Result<(), BadValue> {
        match setting {
            Setting::Word => self.word = Some(value.to_owned()),
            Setting::Names => self.names = choice(setting, value)?,
            Setting::Trap => self.trap = choice(setting, value)?,
            Setting::Order => self.order = value.to_owned(),
            Setting::From => self.from = choice(setting, value)?,
            Setting::Equations => self.equations = choice(setting, value)?,
            Setting::FirstOutput => self.first_output = choice(setting, value)?,
            Setting::Derivation => self.derivation = choice(setting, value)?,
            Setting::Variable => self.variable = value.to_owned(),
            Setting::Images => self.images = value.to_owned(),
            Setting::Moves => self.moves = value.to_owned(),
            Setting::Pumps => self.pumps = number(setting, "i", value)?,
            Setting::Role => self.role = choice(setting, value)?,
            Setting::Attack => self.attack = value.to_owned(),
            Setting::Defence => self.defence = value.to_owned(),
            Setting::After => self.after = number(setting, "After steps", value)?,
            Setting::Steps => self.steps = number(setting, "Steps", value)?,
            Setting::Code => self.code = value.to_owned(),
            Setting::Mode => self.mode = choice(setting, value)?,
            Setting::Picked => self.picked = value.to_owned(),
            // The others belong to the file around the lesson, or to other kinds of document.
            _ => {}
        }
        Ok(())
    }
}

fn choice<T: Keyword + Default>(setting: Setting, value: &str) -> Result<T, BadValue> {
    if value.is_empty() {
        return Ok(T::default());
    }
    T::named(value).ok_or_else(|| BadValue {
        setting,
        message: format!(
            "“{}” is one of: {}.",
            setting.key(),
            Vec::from_iter(T::keys()).join(", ")
        ),
        fix: did_you_mean(value, T::keys(), "Choose one of those."),
    })
}

fn number<T: FromStr>(setting: Setting, label: &str, value: &str) -> Result<Option<T>, BadValue> {
    if value.is_empty() {
        return Ok(None);
    }
    value.parse().map(Some).map_err(|_| BadValue {
        setting,
        message: format!("“{label}” is a whole number."),
        fix: "Write one, like 2.".to_owned(),
    })
}
