//! The pumping game, in either role, against an opponent that searches.

use std::ops::RangeInclusive;

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::MathFormatter;
use deltastar_core::language::MeteredRecognizer;
use deltastar_core::pumping::{Lemma, Opponent, Split, max_power, safe_pumping_length};
use deltastar_core::{Symbol, Verdict, Word, math, prose};
use deltastar_formats::{GameRole, Setting, WordReader};

use super::cases::show_cases;
use super::moves::{Moves, Turn, read_number, read_split, read_word, write_split};
use super::pieces::{DEFAULT_POWER, compact, equations, pattern, show_pieces};
use crate::builder::{LessonBuilder, PanelId};
use crate::error::Result;
use crate::input::Input;
use crate::task::Task;

/// The largest pumping length that either player may name, since every split is then tried.
const MAX_PUMPING_LENGTH: usize = 12;
/// The symbols in the user's word, for the same reason.
const MAX_WORD_LENGTH: usize = 200;
/// The largest i that the user may name, so that the pumped word can still be decided.
const MAX_POWER: usize = 1000;

const OFFERED_LENGTHS: RangeInclusive<usize> = 2..=5;
const OFFERED_POWERS: [usize; 3] = [0, 2, 3];
/// Splits are offered as buttons only if there are at most this many, so that they fit in a row.
const MAX_OFFERED_SPLITS: usize = 6;
/// The symbols of a word whose splits fit on such buttons.
const MAX_OFFERED_SPLIT_LENGTH: usize = 12;

pub fn play(lemma: Lemma, input: Input, task: &Task, builder: &mut LessonBuilder) -> Result {
    let recognizer = MeteredRecognizer::with_word_lists(input.language()?, task.size_limit)?;
    if let Some(document) = input.document.machine() {
        builder.diagram("The language", document);
    }
    input.show_text("The", &task.formatter, builder);
    let mut game = Game {
        lemma,
        alphabet: recognizer.alphabet.clone(),
        opponent: Opponent::new(lemma, recognizer),
        moves: match task.settings.role {
            GameRole::Attack => Moves::new(Setting::Attack, &task.settings.attack),
            GameRole::Defend => Moves::new(Setting::Defence, &task.settings.defence),
        },
        formatter: &task.formatter,
        record: builder.table("The game", ["Who", "Move"].map(Prose::from)),
        recorded_moves: 0,
        builder,
    };
    let ending = match task.settings.role {
        GameRole::Attack => game.attack(playable_safe_length(input, task)),
        GameRole::Defend => game.defend(),
    };
    if let Some(ending) = ending {
        game.finish(ending);
    }
    Ok(())
}

/// Returns a pumping length that is sure to hold, if the language is regular and that is small.
fn playable_safe_length(input: Input, task: &Task) -> Option<usize> {
    let automaton = input.automaton().ok()?;
    safe_pumping_length(&automaton.nfa, task.size_limit).filter(|&p| p <= MAX_PUMPING_LENGTH)
}

#[derive(Clone, Copy)]
enum Player {
    User,
    Opponent,
}

/// How a game that was played to its end came out.
struct Ending {
    word: Word,
    p: usize,
    /// The winner, unless the pumped word could not be decided.
    winner: Option<Player>,
    grounds: Prose,
}

struct Game<'a> {
    lemma: Lemma,
    alphabet: Vec<Symbol>,
    opponent: Opponent<'a>,
    moves: Moves,
    formatter: &'a MathFormatter,
    builder: &'a mut LessonBuilder,
    /// The table of the moves so far.
    record: PanelId,
    recorded_moves: usize,
}

impl Game<'_> {
    /// Plays with the user as the attacker. Returns `None` if the lesson is concluded before the
    /// game's end, as it is while a move is awaited.
    fn attack(&mut self, safe_length: Option<usize>) -> Option<Ending> {
        let p = self.opponent.choose_length(safe_length);
        self.record(Player::Opponent, math!("p = {}", p));

        let word = self.ask_for_word(p)?;
        self.record(Player::User, math!("w = {}", compact(self.formatter, &word)));

        let defence = self.opponent.choose_split(&word, p)?;
        self.record(Player::Opponent, equations(self.formatter, &word, &defence.split));
        let pieces = show_pieces(self.formatter, self.builder, &word, &defence.split, 1);

        let power = self.ask_for_power()?;
        self.record(Player::User, math!("i = {}", power));
        self.builder.hide(pieces);

        let winner = match self.pump(&word, &defence.split, power) {
            Verdict::Accept => Some(Player::Opponent),
            Verdict::Reject | Verdict::Loop => Some(Player::User),
            Verdict::Undecided => None,
        };
        let grounds = match (winner, defence.breaking_power) {
            (Some(Player::User), _) => prose!(
                "A win for one {} illustrates the proof, and is not the proof: \
                 that needs a word for every {}. Against a larger one, you might lose.",
                math!("p"),
                math!("p")
            ),
            (_, Some(better)) => {
                prose!("Your word was good: {} would have won.", math!("i = {}", better))
            }
            (_, None) => prose!(
                "No {} up to {} breaks this split. Another word may win; \
                 and even if none does, being pumpable does not make a language {}.",
                math!("i"),
                max_power(&word),
                self.language_class()
            ),
        };
        Some(Ending { word, p, winner, grounds })
    }

    /// Plays with the user as the defender, and returns as [`Self::attack`] does.
    fn defend(&mut self) -> Option<Ending> {
        let p = self.ask_for_length()?;
        self.record(Player::User, math!("p = {}", p));

        let Some(word) = self.opponent.choose_word(p) else {
            let grounds =
                "If the language is finite, the lemma holds because there is nothing to pump.";
            self.builder.answer("You win", Verdict::Accept, grounds);
            self.moves.offer_new_game(self.builder);
            self.builder.conclude("The opponent finds no word of the language that is so long.");
            return None;
        };
        self.record(Player::Opponent, math!("w = {}", compact(self.formatter, &word)));

        let split = self.ask_for_split(&word, p)?;
        self.record(Player::User, equations(self.formatter, &word, &split));

        let breaking_power = self.opponent.choose_power(&word, &split);
        let power = breaking_power.unwrap_or(DEFAULT_POWER);
        self.record(Player::Opponent, math!("i = {}", power));

        let winner = match self.pump(&word, &split, power) {
            Verdict::Accept => Some(Player::User),
            Verdict::Reject | Verdict::Loop => Some(Player::Opponent),
            Verdict::Undecided => None,
        };
        let grounds = match breaking_power {
            Some(_) => self.explain_broken_split(&word, p),
            None => prose!(
                "The opponent tried every {} up to {}. Being pumpable does not make a language {}: \
                 the lemma works only the other way.",
                math!("i"),
                max_power(&word),
                self.language_class()
            ),
        };
        Some(Ending { word, p, winner, grounds })
    }

    /// Says whether the defender could have done better.
    fn explain_broken_split(&mut self, word: &[Symbol], p: usize) -> Prose {
        match self.opponent.choose_split(word, p) {
            Some(best) if best.breaking_power.is_none() => {
                prose!("Another split pumps: {}.", equations(self.formatter, word, &best.split))
            }
            _ => prose!(
                "No split of this word pumps. That illustrates the proof for one {}, \
                 and is not the proof, which needs a word for every {}. \
                 With a larger one, you might win.",
                math!("p"),
                math!("p")
            ),
        }
    }

    fn ask_for_length(&mut self) -> Option<usize> {
        let turn = Turn {
            sentence: prose!(
                "You claim that every long word of the language can be pumped. \
                 Choose the pumping length {}.",
                math!("p")
            ),
            label: "Your p",
            initial_text: String::new(),
            placeholder: format!("1 to {MAX_PUMPING_LENGTH}"),
            choices: OFFERED_LENGTHS.map(|p| (math!("p = {}", p), p.to_string())).collect(),
        };
        self.moves.take(self.builder, turn, |text| read_number(text, 1..=MAX_PUMPING_LENGTH))
    }

    fn ask_for_word(&mut self, p: usize) -> Option<Word> {
        let blocks: Vec<String> =
            self.alphabet.iter().take(2).map(|symbol| format!("{symbol}^p")).collect();
        let turn = Turn {
            sentence: prose!(
                "The opponent claims that the language is {}, with pumping length {}. \
                 Choose a word of it with at least that many symbols.",
                self.language_class(),
                math!("p = {}", p)
            ),
            label: "Your word",
            initial_text: String::new(),
            placeholder: format!("like {}", blocks.join(" ")),
            choices: Vec::new(),
        };
        self.moves.take(self.builder, turn, |text| {
            let word = read_word(text, &self.alphabet, p)?;
            if !(p..=MAX_WORD_LENGTH).contains(&word.len()) {
                let template = "The word needs from {} to {} symbols, and has {}.";
                return Err(prose!(template, p, MAX_WORD_LENGTH, word.len()));
            }
            let objection = match self.opponent.verdict(&word) {
                Verdict::Accept => return Ok(word),
                Verdict::Reject | Verdict::Loop => "{} is not in the language.",
                Verdict::Undecided => {
                    "Whether {} is in the language could not be decided. Choose another word."
                }
            };
            Err(prose!(objection, compact(self.formatter, &word)))
        })
    }

    fn ask_for_split(&mut self, word: &[Symbol], p: usize) -> Option<Split> {
        let reader = WordReader::over(&self.alphabet);
        let splits = self.lemma.splits(word.len(), p);
        let mut choices = Vec::new();
        if splits.len() <= MAX_OFFERED_SPLITS && word.len() <= MAX_OFFERED_SPLIT_LENGTH {
            for split in &splits {
                let text = write_split(split, word, &reader);
                choices.push((Prose::math(&text), text));
            }
        }
        let turn = Turn {
            sentence: prose!(
                "The opponent chooses {}. Put bars in it to cut it as {}.",
                compact(self.formatter, word),
                self.rules_of_splitting()
            ),
            label: "Your split",
            initial_text: reader.write(word),
            placeholder: write_split(&splits[0], word, &reader),
            choices,
        };
        let read = |text: &str| read_split(text, self.lemma, word, &self.alphabet, p);
        self.moves.take(self.builder, turn, read)
    }

    fn ask_for_power(&mut self) -> Option<usize> {
        let turn = Turn {
            sentence: prose!(
                "The opponent looks at every way to cut it as {}, and takes this one. \
                 Choose an {} that pumps it out of the language.",
                self.rules_of_splitting(),
                math!("i")
            ),
            label: "Your i",
            initial_text: String::new(),
            placeholder: "any number".to_owned(),
            choices: OFFERED_POWERS.map(|power| (math!("i = {}", power), power.to_string())).into(),
        };
        self.moves.take(self.builder, turn, |text| read_number(text, 0..=MAX_POWER))
    }

    /// Adds a move to the table of the game.
    fn record(&mut self, player: Player, description: Prose) {
        self.recorded_moves += 1;
        let name = match player {
            Player::User => "You",
            Player::Opponent => "Opponent",
        };
        self.builder.put(self.record, self.recorded_moves, 0, name);
        self.builder.write(self.record, self.recorded_moves, 1, description);
    }

    /// Shows the pumped word with its verdict, and returns that.
    fn pump(&mut self, word: &[Symbol], split: &Split, power: usize) -> Verdict {
        show_pieces(self.formatter, self.builder, word, split, power);
        let pumped = split.pumped(word, power);
        let verdict = self.opponent.verdict(&pumped);
        let finding = match verdict {
            Verdict::Accept => "is in the language",
            Verdict::Reject | Verdict::Loop => "is not in the language",
            Verdict::Undecided => "could not be decided",
        };
        let equation = math!("{} = {}", pattern(split, power), compact(self.formatter, &pumped));
        self.builder.formula(prose!("{} {}.", equation, finding));
        verdict
    }

    fn finish(&mut self, ending: Ending) {
        let cases = self.opponent.cases(&ending.word, ending.p);
        show_cases(self.formatter, self.builder, self.lemma, cases);
        let (title, verdict) = match ending.winner {
            Some(Player::User) => ("You win", Verdict::Accept),
            Some(Player::Opponent) => ("You lose", Verdict::Reject),
            None => ("Undecided", Verdict::Undecided),
        };
        self.builder.answer(title, verdict, ending.grounds);
        self.moves.offer_new_game(self.builder);
        self.builder.conclude(
            "The game is over. The table covers every split that the lemma allows; \
             those that pump alike count once.",
        );
    }

    fn rules_of_splitting(&self) -> Prose {
        let [pieces, upper_bound, lower_bound] = match self.lemma {
            Lemma::Regular => ["xyz", "|xy| ≤ p", "|y| ≥ 1"],
            Lemma::ContextFree => ["uvxyz", "|vxy| ≤ p", "|vy| ≥ 1"],
        };
        prose!("{} with {} and {}", math!(pieces), math!(upper_bound), math!(lower_bound))
    }

    fn language_class(&self) -> &'static str {
        match self.lemma {
            Lemma::Regular => "regular",
            Lemma::ContextFree => "context-free",
        }
    }
}
