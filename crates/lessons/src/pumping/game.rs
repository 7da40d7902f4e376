//! The pumping game, in either role, against an opponent that searches.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::MathFormatter;
use deltastar_core::language::{MeteredRecognizer, words_of_length};
use deltastar_core::pumping::{Game, Lemma, Split};
use deltastar_core::{Symbol, Verdict, Word, math, prose};
use deltastar_diagram::Tone;
use deltastar_formats::WordReader;
use deltastar_formats::{GameRole, Setting};

use super::moves::{Moves, Turn, read_number, read_split, read_word};
use super::{compact, equations, names, pattern, show_pieces};
use crate::builder::{LessonBuilder, PanelId};
use crate::error::Result;
use crate::input::Input;
use crate::task::Task;

const LARGEST_P: usize = 5;
const LONGEST_WORD: usize = 200;
const MOST_CANDIDATES: usize = 400;
/// For each move of the opponent, in symbols of the words tried.
const SEARCH: usize = 6_000_000;

struct Table<'a> {
    formatter: &'a MathFormatter,
    lemma: Lemma,
    oracle: MeteredRecognizer<'a>,
    moves: Moves,
    record: PanelId,
    rows: usize,
}

pub fn play(lemma: Lemma, input: Input, task: &Task, builder: &mut LessonBuilder) -> Result {
    let is_defending = task.settings.role == GameRole::Defend;
    let oracle = MeteredRecognizer::with_word_lists(input.language()?, task.size_limit)?;
    let moves = match task.settings.role {
        GameRole::Attack => Moves::new(Setting::Attack, &task.settings.attack),
        GameRole::Defend => Moves::new(Setting::Defence, &task.settings.defence),
    };
    if let Some(document) = input.document.machine() {
        builder.diagram("The language", document);
    }
    input.show_text("The", &task.formatter, builder);
    let record = builder.table("The game", ["Who", "Move"].map(Prose::from));
    let mut table = Table { formatter: &task.formatter, lemma, oracle, moves, record, rows: 0 };
    // A regular language is sure to pump at the size of its minimal DFA.
    let size = input
        .automaton()
        .ok()
        .and_then(|own| own.nfa.subsets(task.size_limit.with_max(2000)).ok())
        .map(|own| own.dfa.minimal().size());
    _ = if is_defending {
        table.defend(builder)
    } else {
        table.attack(builder, size.filter(|&size| size <= 12))
    };
    Ok(())
}

impl Table<'_> {
    fn search<T>(&mut self, work: impl FnOnce(&mut Game) -> T) -> T {
        self.oracle.refresh();
        let oracle = &mut self.oracle;
        work(&mut Game {
            lemma: self.lemma,
            verdict: &mut |word| {
                if oracle.is_spent() { Verdict::Undecided } else { oracle.verdict(word) }
            },
            budget: SEARCH,
        })
    }

    /// Words of the language to try at this p.
    fn candidates(&mut self, p: usize) -> Vec<Word> {
        let alphabet = self.oracle.alphabet.clone();
        let mut words = self.search(|game| game.block_words(&alphabet, p));
        if let Some(own) = &mut self.oracle.words {
            words.extend(
                (p..=3 * p + 4)
                    .flat_map(|length| {
                        [0, 1, 2].map(|way| own.draw(length, &mut |count| way * (count - 1) / 2))
                    })
                    .flatten(),
            );
        }
        let short = (p..=p + 3).flat_map(|length| words_of_length(&alphabet, length).take(500));
        words.extend(self.search(|game| {
            Vec::from_iter(short.filter(|word| game.ask(word) == Verdict::Accept).take(20))
        }));
        words.truncate(MOST_CANDIDATES);
        words
    }

    fn winning_word(&mut self, p: usize) -> (Option<Word>, Option<Word>) {
        let words = self.candidates(p);
        (
            self.search(|game| game.winning_word(&words, p).cloned()),
            words.into_iter().find(|word| word.len() > p),
        )
    }

    fn note(&mut self, builder: &mut LessonBuilder, is_user: bool, what: Prose) {
        self.rows += 1;
        builder.put(self.record, self.rows, 0, if is_user { "You" } else { "Opponent" });
        builder.write(self.record, self.rows, 1, what);
    }

    fn rules(&self) -> Prose {
        if self.lemma == Lemma::Regular {
            prose!("{} with {} and {}", math!("xyz"), math!("|xy| ≤ p"), math!("|y| ≥ 1"))
        } else {
            prose!("{} with {} and {}", math!("uvxyz"), math!("|vxy| ≤ p"), math!("|vy| ≥ 1"))
        }
    }

    fn class(&self) -> &'static str {
        if self.lemma == Lemma::Regular { "regular" } else { "context-free" }
    }

    fn attack(&mut self, builder: &mut LessonBuilder, safe: Option<usize>) -> Option<()> {
        let (formatter, alphabet) = (self.formatter, self.oracle.alphabet.clone());
        let p = (2..=LARGEST_P)
            .find(|&p| self.winning_word(p).0.is_none())
            .or(safe)
            .unwrap_or(if self.lemma == Lemma::Regular { 4 } else { 3 });
        self.note(builder, false, math!("p = {}", p));
        let sentence = prose!(
            "The opponent claims that the language is {}, with pumping length {}. Choose a word of it with at least that many symbols.",
            self.class(),
            math!("p = {}", p)
        );
        let sample = format!(
            "like {}",
            Vec::from_iter(alphabet.iter().take(2).map(|symbol| format!("{symbol}^p"))).join(" ")
        );
        let oracle = &mut self.oracle;
        oracle.refresh();
        let word = self.moves.take(
            builder,
            Turn {
                sentence,
                label: "Your word",
                field: [String::new(), sample],
                choices: Vec::new(),
            },
            |text| {
                let word = read_word(text, &alphabet, p)?;
                match oracle.verdict(&word[..word.len().min(LONGEST_WORD)]) {
                    _ if !(p..=LONGEST_WORD).contains(&word.len()) => Err(prose!(
                        "The word needs from {} to {} symbols, and has {}.",
                        p,
                        LONGEST_WORD,
                        word.len()
                    )),
                    Verdict::Accept => Ok(word),
                    Verdict::Undecided => Err(prose!(
                        "Whether {} is in the language could not be decided. Choose another word.",
                        compact(formatter, &word)
                    )),
                    _ => Err(prose!("{} is not in the language.", compact(formatter, &word))),
                }
            },
        )?;
        self.note(builder, true, math!("w = {}", compact(formatter, &word)));
        let (split, power) = self.search(|game| game.best_split(&word, p))?;
        self.note(builder, false, equations(formatter, &word, &split));
        let pieces = show_pieces(formatter, builder, &word, &split, 1);
        let sentence = prose!(
            "The opponent looks at every way to cut it as {}, and takes this one. Choose an {} that pumps it out of the language.",
            self.rules(),
            math!("i")
        );
        let turn = Turn {
            sentence,
            label: "Your i",
            field: [String::new(), "any number".into()],
            choices: [0, 2, 3].map(|i| (math!("i = {}", i), i.to_string())).into(),
        };
        let times = self.moves.take(builder, turn, |text| read_number(text, 0..=1000))?;
        self.note(builder, true, math!("i = {}", times));
        builder.hide(pieces);
        let is_out = self.pump(builder, &word, &split, times);
        let grounds = match (is_out, power) {
            (Some(true), _) => prose!(
                "A win for one {} illustrates the proof, and is not the proof: that needs a word for every {}. Against a larger one, you might lose.",
                math!("p"),
                math!("p")
            ),
            (_, Some(better)) => {
                prose!("Your word was good: {} would have won.", math!("i = {}", better))
            }
            (_, None) => prose!(
                "No {} up to {} breaks this split. Another word may win; and even if none does, being pumpable does not make a language {}.",
                math!("i"),
                Game::most_pumps(&word),
                self.class()
            ),
        };
        self.finish(builder, &word, p, is_out, grounds)
    }

    fn defend(&mut self, builder: &mut LessonBuilder) -> Option<()> {
        let (formatter, alphabet, lemma) =
            (self.formatter, self.oracle.alphabet.clone(), self.lemma);
        let sentence = prose!(
            "You claim that every long word of the language can be pumped. Choose the pumping length {}.",
            math!("p")
        );
        let turn = Turn {
            sentence,
            label: "Your p",
            field: [String::new(), "1 to 12".into()],
            choices: (2..=LARGEST_P).map(|p| (math!("p = {}", p), p.to_string())).collect(),
        };
        let p = self.moves.take(builder, turn, |text| read_number(text, 1..=12))?;
        self.note(builder, true, math!("p = {}", p));
        let (winning, any) = self.winning_word(p);
        let Some(word) = winning.or(any) else {
            builder.answer(
                "You win",
                Verdict::Accept,
                "If the language is finite, the lemma holds because there is nothing to pump.",
            );
            self.moves.offer_new_game(builder);
            builder.conclude("The opponent finds no word of the language that is so long.");
            return None;
        };
        self.note(builder, false, math!("w = {}", compact(formatter, &word)));
        let (reader, splits) = (WordReader::over(&alphabet), lemma.splits(word.len(), p));
        let written = |split: &Split| {
            Vec::from_iter(split.pieces(&word).iter().map(|piece| reader.write(piece))).join("|")
        };
        let choices = splits
            .iter()
            .filter(|_| splits.len() <= 6 && word.len() <= 12)
            .map(|split| (Prose::math(written(split)), written(split)))
            .collect();
        let sentence = prose!(
            "The opponent chooses {}. Put bars in it to cut it as {}.",
            compact(formatter, &word),
            self.rules()
        );
        let turn = Turn {
            sentence,
            label: "Your split",
            field: [reader.write(&word), written(&splits[0])],
            choices,
        };
        let split =
            self.moves.take(builder, turn, |text| read_split(text, lemma, &word, &alphabet, p))?;
        self.note(builder, true, equations(formatter, &word, &split));
        let power = self.search(|game| game.breaking_power(&word, &split));
        self.note(builder, false, math!("i = {}", power.unwrap_or(2)));
        let is_out = self.pump(builder, &word, &split, power.unwrap_or(2));
        let grounds = match (power, self.search(|game| game.best_split(&word, p))) {
            (None, _) => prose!(
                "The opponent tried every {} up to {}. Being pumpable does not make a language {}: the lemma works only the other way.",
                math!("i"),
                Game::most_pumps(&word),
                self.class()
            ),
            (_, Some((better, None))) => {
                prose!("Another split pumps: {}.", equations(formatter, &word, &better))
            }
            _ => prose!(
                "No split of this word pumps. That illustrates the proof for one {}, and is not the proof, which needs a word for every {}. With a larger one, you might win.",
                math!("p"),
                math!("p")
            ),
        };
        self.finish(builder, &word, p, is_out.map(|is_out| !is_out), grounds)
    }

    /// Whether the pumped word is out of the language, if that is known.
    fn pump(
        &mut self,
        builder: &mut LessonBuilder,
        word: &[Symbol],
        split: &Split,
        times: usize,
    ) -> Option<bool> {
        let pumped = split.pumped(word, times);
        show_pieces(self.formatter, builder, word, split, times);
        let (is_out, sign) = match self.search(|game| game.ask(&pumped)) {
            Verdict::Accept => (Some(false), "is in the language"),
            Verdict::Undecided => (None, "could not be decided"),
            _ => (Some(true), "is not in the language"),
        };
        builder.formula(prose!(
            "{} {}.",
            math!("{} = {}", pattern(split, times), compact(self.formatter, &pumped)),
            sign
        ));
        is_out
    }

    /// Sums up all splits of the word, by the symbols that they pump and by what breaks them.
    fn finish(
        &mut self,
        builder: &mut LessonBuilder,
        word: &[Symbol],
        p: usize,
        has_won: Option<bool>,
        grounds: Prose,
    ) -> Option<()> {
        let (formatter, splits) = (self.formatter, self.lemma.splits(word.len(), p));
        let mut cases = indexmap::IndexMap::<
            (Vec<Word>, Option<usize>),
            usize,
            rustc_hash::FxBuildHasher,
        >::default();
        self.search(|game| {
            for split in &splits {
                let shapes =
                    split.pieces(word).into_iter().skip(1).step_by(2).map(|piece| {
                        piece.chunk_by(|a, b| a == b).map(|run| run[0].clone()).collect()
                    });
                *cases.entry((shapes.collect(), game.breaking_power(word, split))).or_default() +=
                    1;
            }
        });
        let pumped = names(splits.first()?)
            .iter()
            .skip(1)
            .step_by(2)
            .map(|name| prose!("{} is in", Prose::math(*name)));
        let table =
            builder.table("All cases", pumped.chain(["Splits", "Outcome"].map(Prose::from)));
        for (row, ((shapes, power), count)) in (1..).zip(cases) {
            let shape = |symbols: &Word| {
                if symbols.is_empty() {
                    formatter.empty()
                } else {
                    Prose::join(
                        symbols.iter().map(|symbol| math!("{}⁺", formatter.symbol(symbol))),
                        &Prose::default(),
                    )
                }
            };
            let cells = builder.fill(
                table,
                row,
                shapes.iter().map(shape).chain([
                    count.into(),
                    power.map_or("not broken".into(), |power| {
                        prose!("out at {}", math!("i = {}", power))
                    }),
                ]),
            );
            builder.tint(
                cells[cells.len() - 1],
                if power.is_some() { Tone::Reject } else { Tone::Accept },
            );
        }
        let (title, verdict) = has_won.map_or(("Undecided", Verdict::Undecided), |has_won| {
            if has_won { ("You win", Verdict::Accept) } else { ("You lose", Verdict::Reject) }
        });
        builder.answer(title, verdict, grounds);
        self.moves.offer_new_game(builder);
        builder.conclude(
            "The game is over. The table covers every split that the lemma allows; those that pump alike count once.",
        );
        Some(())
    }
}
