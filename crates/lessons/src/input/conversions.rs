//! Turns a document into the typed input of a lesson, or says why it cannot be one.

use deltastar_core::complexity::{Formula, Instance, Question};
use deltastar_core::computability::functions::Functions;
use deltastar_core::describe::formatter::MathFormatter;
use deltastar_core::grammar::Grammar;
use deltastar_core::language::{Language, LanguageError, Which, compact_form};
use deltastar_core::regular::{Expression, Nfa};
use deltastar_core::{Kind, SizeLimit, Symbol, prose};
use deltastar_formats::{Document, DocumentKind, Heading, Keyword, MachineDocument};

use super::automaton::Automaton;
use super::thompson_drawing;
use super::turing::PlainMachine;
use super::typeset::{MAX_LINES, typed_lines};
use crate::builder::LessonBuilder;
use crate::error::{LessonError, Result};

/// One of the documents of a lesson.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub document: &'a Document,
    which: Which,
    size_limit: SizeLimit<'a>,
}

/// A context-free grammar for a document's language.
pub struct FreeGrammar {
    pub grammar: Grammar,
    /// How it was made, as a sentence that ends in a space. It is empty for the document's own.
    pub origin: &'static str,
}

impl<'a> Input<'a> {
    pub fn new(document: &'a Document, which: Which, size_limit: SizeLimit<'a>) -> Self {
        Self { document, which, size_limit }
    }

    pub fn kind(self) -> DocumentKind {
        self.document.kind()
    }

    pub fn is_regular(self) -> bool {
        self.document.language().is_ok_and(Language::is_regular)
    }

    pub fn wrong_kind(self, wanted: &str) -> LessonError {
        self.document.wrong_kind(wanted).into()
    }

    pub fn language(self) -> Result<Language<'a>> {
        Ok(self.document.language()?)
    }

    pub fn expression(self) -> Result<&'a Expression> {
        match self.document {
            Document::Expression(typed) => Ok(&typed.body().expression),
            _ => Err(self.wrong_kind("an expression")),
        }
    }

    pub fn grammar(self) -> Result<&'a Grammar> {
        match self.document {
            Document::Grammar(typed) => Ok(&typed.body().grammar),
            _ => Err(self.wrong_kind("a grammar")),
        }
    }

    /// Returns a context-free grammar for any regular or context-free document.
    pub fn free_grammar(self) -> Result<FreeGrammar> {
        let wrong_kind = || self.wrong_kind("a context-free language");
        let language = self.document.language().map_err(|_| wrong_kind())?;
        let grammar = match language.to_context_free_grammar(self.size_limit) {
            Err(LanguageError::NotContextFree) => return Err(wrong_kind()),
            converted => converted?,
        };
        let origin = match self.kind() {
            DocumentKind::Grammar => "",
            DocumentKind::Pda => "The triple construction makes this grammar of the PDA. ",
            _ => "This right-linear grammar has the same language. ",
        };
        Ok(FreeGrammar { grammar, origin })
    }

    /// Returns a finite automaton for any regular document.
    pub fn automaton(self) -> Result<Automaton> {
        let wrong_kind =
            || self.wrong_kind("a finite automaton, an expression or a regular grammar");
        let (document, origin) = match self.document {
            Document::Machine(document) if document.machine.kind.is_finite_acceptor() => {
                (MachineDocument::clone(document), "")
            }
            Document::Expression(typed) => {
                let (document, _) = thompson_drawing::drawn(&typed.body().expression)
                    .ok_or(LanguageError::ExpressionTooLarge)?;
                (document, "Thompson’s construction makes this NFA of the expression. ")
            }
            Document::Grammar(typed) => {
                let machine = typed.body().grammar.to_nfa().ok_or_else(wrong_kind)?;
                let origin = "The grammar gives this NFA, with a state for each variable. ";
                (Heading::default().document(machine), origin)
            }
            _ => return Err(wrong_kind()),
        };
        if document.machine.starts().next().is_none() {
            return Err(LanguageError::AutomatonWithoutStart.into());
        }
        let nfa = Nfa::from(&*document.machine);
        if nfa.states.len() == document.machine.states.len() {
            return Ok(Automaton { nfa, document, origin: origin.into() });
        }
        let origin = prose!("{}New states split the labels that read several symbols. ", origin);
        Ok(Automaton::drawn(nfa, origin))
    }

    /// Like [`Self::automaton`], but an expression gives its minimal DFA where that is small.
    pub fn compact_automaton(self) -> Result<Automaton> {
        let automaton = self.automaton()?;
        if self.kind() != DocumentKind::Expression {
            return Ok(automaton);
        }
        // The states of two automata that stand side by side must not share their names.
        let prefix = match self.which {
            Which::First => "q",
            Which::Second => "r",
        };
        Ok(match compact_form(&automaton.nfa, prefix) {
            Some(dfa) => Automaton::drawn(dfa, "The expression is drawn as its minimal DFA. "),
            None => automaton,
        })
    }

    /// Returns a Moore or a Mealy machine, whichever `kind` says.
    pub fn transducer(self, kind: Kind) -> Result<&'a MachineDocument> {
        match self.document.machine() {
            Some(document) if document.machine.kind == kind => Ok(document),
            _ => Err(self.wrong_kind(&format!("a {}", kind.title()))),
        }
    }

    pub fn pda(self) -> Result<&'a MachineDocument> {
        let document = self.document.machine().filter(|_| self.kind() == DocumentKind::Pda);
        let document = document.ok_or_else(|| self.wrong_kind("a pushdown automaton"))?;
        if document.machine.starts().next().is_none() {
            return Err(LanguageError::AutomatonWithoutStart.into());
        }
        Ok(document)
    }

    pub fn turing_machine(self) -> Result<&'a MachineDocument> {
        let document = self.document.machine().filter(|document| document.machine.kind.has_tape());
        let document = document.ok_or_else(|| self.wrong_kind("a Turing machine"))?;
        if document.machine.starts().next().is_none() {
            return Err(LessonError::NoStartState);
        }
        Ok(document)
    }

    pub fn plain_turing_machine(self) -> Result<PlainMachine> {
        PlainMachine::of(self.turing_machine()?, self.size_limit)
    }

    pub fn functions(self) -> Result<&'a Functions> {
        match self.document {
            Document::Functions(typed) => Ok(typed.body()),
            _ => Err(self.wrong_kind("recursive functions")),
        }
    }

    pub fn numbering(self) -> Result<&'a [Symbol]> {
        match self.document {
            Document::Numbering(typed) => Ok(typed.body()),
            _ => Err(self.wrong_kind("a Gödel numbering")),
        }
    }

    pub fn diagonal(self) -> Result<&'a [Vec<u8>]> {
        match self.document {
            Document::Diagonal(typed) => Ok(typed.body()),
            _ => Err(self.wrong_kind("a table to diagonalise")),
        }
    }

    pub fn formula(self) -> Result<&'a Formula> {
        match self.document {
            Document::Formula(typed) => Ok(typed.body()),
            _ => Err(self.wrong_kind("a Boolean formula")),
        }
    }

    /// Returns a graph that asks this question.
    pub fn graph(self, question: Question) -> Result<&'a Instance> {
        match self.document {
            Document::Graph(typed) if typed.body().question == question => Ok(typed.body()),
            _ => {
                let (_, problem) = Question::NAMED[question as usize];
                Err(self.wrong_kind(&format!("a graph whose problem is “{problem}”")))
            }
        }
    }

    /// Writes out a typed document on a panel called `title` and its kind.
    pub fn show_text(self, title: &str, formatter: &MathFormatter, builder: &mut LessonBuilder) {
        let lines = typed_lines(formatter, self.document);
        if lines.is_empty() {
            return;
        }
        let noun = match self.kind() {
            DocumentKind::Expression => "expression",
            kind => kind.key(),
        };
        builder.lines(format!("{title} {noun}"), lines.into_iter().take(MAX_LINES));
    }
}
