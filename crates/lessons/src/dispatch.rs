//! The one place that ties each lesson to its code, and gives that the input it needs.

use deltastar_core::Kind;
use deltastar_core::StackAcceptance::{EmptyStack, FinalState};
use deltastar_core::complexity::Question;
use deltastar_core::grammar::Side;
use deltastar_core::pumping::Lemma;
use deltastar_formats::{DocumentKind, LessonId as Id};

use crate::builder::LessonBuilder;
use crate::complexity::{clauses, cook, gadgets, growth, reductions};
use crate::computability::{codes, diagonal, functions, numbering, proofs, tapes, universal};
use crate::error::{LessonError, Result};
use crate::grammar::pushdown::{self, PdaMethod};
use crate::grammar::rewriting::{self, Goal};
use crate::grammar::{ambiguity, by_hand, cyk, derivation, ll, lr, sets};
use crate::input::Input;
use crate::pumping::{game, membership, pigeonhole, tree};
use crate::regular::{
    arden, closures, elimination, grammars, matching, minimize, product, simplify, subsets,
    table_filling, thompson, transducers,
};
use crate::task::{Relation, Task};
use crate::{grammar, labs, regular};

/// Writes the lesson that `task` names.
pub fn teach(
    first: Input,
    second: Option<Input>,
    task: &Task,
    builder: &mut LessonBuilder,
) -> Result {
    let is_regular = first.is_regular();
    let are_regular = is_regular && second.is_some_and(Input::is_regular);
    let second = || second.ok_or(LessonError::NoSecondDocument);
    let automata =
        || Ok::<_, LessonError>([first.compact_automaton()?, second()?.compact_automaton()?]);
    let grammars = || Ok::<_, LessonError>([first.free_grammar()?, second()?.free_grammar()?]);
    let input = &task.heading.input;
    match task.id {
        // Regular languages.
        Id::Match => matching::teach(first.expression()?, task, builder),
        Id::Nfa => match first.kind() {
            DocumentKind::Expression => thompson::teach(first.expression()?, task, builder),
            DocumentKind::Grammar => grammars::to_nfa(first, task, builder),
            _ => grammars::keep_nfa(first.automaton()?, task, builder),
        },
        Id::Dfa => subsets::teach(first.automaton()?, task, builder),
        Id::Closures => closures::closures(first.automaton()?, task, builder),
        Id::DeltaStar => closures::delta_star(first.automaton()?, task, builder),
        Id::MinDfa => minimize::by_refinement(first.automaton()?, task, builder),
        Id::TableFilling => table_filling::teach(first.automaton()?, task, builder),
        Id::Classes => minimize::classes(first.automaton()?, task, builder),
        Id::Regex => elimination::teach(first.automaton()?, task, builder),
        Id::Arden => arden::teach(first.automaton()?, task, builder),
        Id::LeftLinear => grammars::from_nfa(Side::Left, first.compact_automaton()?, task, builder),
        Id::Difference => product::teach(&product::DIFFERENCE, automata()?, task, builder),
        Id::Complement => {
            regular::operations::complement(first.compact_automaton()?, task, builder)
        }
        Id::Substitution => {
            regular::operations::substitution(first.compact_automaton()?, task, builder)
        }
        Id::Universal => {
            regular::decisions::universality(first.compact_automaton()?, task, builder)
        }
        Id::Mealy => transducers::to_mealy(first.transducer(Kind::Moore)?, task, builder),
        Id::Moore => transducers::to_moore(first.transducer(Kind::Mealy)?, task, builder),

        // Grammars and pushdown automata.
        Id::Derive => derivation::teach(first.grammar()?, task, builder),
        Id::ByHand => by_hand::teach(first.grammar()?, task, builder),
        Id::Trees => ambiguity::of_word(first.free_grammar()?, task, builder),
        Id::Ambiguity => ambiguity::search(first.free_grammar()?, task, builder),
        Id::Cyk => cyk::teach(first.free_grammar()?, task, builder),
        Id::FirstFollow => sets::teach(first.free_grammar()?, task, builder),
        Id::Ll1 => ll::teach(first.free_grammar()?, task, builder),
        Id::Slr1 => lr::teach(first.free_grammar()?, task, builder),
        Id::NoUnits => rewriting::teach(Goal::NoUnitRules, first.free_grammar()?, task, builder),
        Id::NoUseless => {
            rewriting::teach(Goal::NoUselessSymbols, first.free_grammar()?, task, builder)
        }
        Id::Substitute => rewriting::teach(Goal::Substituted, first.free_grammar()?, task, builder),
        Id::NoLeftRecursion => {
            rewriting::teach(Goal::NoLeftRecursion, first.free_grammar()?, task, builder)
        }
        Id::LeftFactor => {
            rewriting::teach(Goal::LeftFactored, first.free_grammar()?, task, builder)
        }
        Id::Gnf => rewriting::teach(Goal::Greibach, first.free_grammar()?, task, builder),
        Id::Pda => pushdown::from_grammar(PdaMethod::TopDown, first.free_grammar()?, task, builder),
        Id::BottomUpPda => {
            pushdown::from_grammar(PdaMethod::BottomUp, first.free_grammar()?, task, builder)
        }
        Id::GreibachPda => {
            pushdown::from_grammar(PdaMethod::Greibach, first.free_grammar()?, task, builder)
        }
        Id::EmptyStack => pushdown::acceptance(EmptyStack, first.pda()?, task, builder),
        Id::FinalState => pushdown::acceptance(FinalState, first.pda()?, task, builder),
        Id::Determinism => pushdown::determinism(first.pda()?, task, builder),

        // Lessons whose name means one thing for some documents and another for the rest.
        Id::Grammar => match first.kind() {
            DocumentKind::Pda => pushdown::to_grammar(first.pda()?, task, builder),
            _ => grammars::from_nfa(Side::Right, first.compact_automaton()?, task, builder),
        },
        Id::Simplified => match first.kind() {
            DocumentKind::Expression => simplify::teach(first.expression()?, task, builder),
            _ => rewriting::teach(Goal::Simplified, first.free_grammar()?, task, builder),
        },
        Id::NoEpsilon => match first.kind() {
            DocumentKind::Grammar | DocumentKind::Pda => {
                rewriting::teach(Goal::NoEpsilonRules, first.free_grammar()?, task, builder)
            }
            _ => closures::removal(first.automaton()?, task, builder),
        },
        Id::Cnf => match first.kind() {
            DocumentKind::Formula => clauses::to_cnf(first.formula()?, input, task, builder),
            _ => rewriting::teach(Goal::Chomsky, first.free_grammar()?, task, builder),
        },

        // Lessons that work on automata where the languages are regular, and on grammars otherwise.
        Id::Union if are_regular => product::teach(&product::UNION, automata()?, task, builder),
        Id::Union => grammar::operations::union(grammars()?, task, builder),
        Id::Concatenation if are_regular => {
            regular::operations::concatenation(automata()?, task, builder)
        }
        Id::Concatenation => grammar::operations::concatenation(grammars()?, task, builder),
        Id::Intersection if are_regular => {
            product::teach(&product::INTERSECTION, automata()?, task, builder)
        }
        Id::Intersection => grammar::operations::intersection([first, second()?], task, builder),
        Id::Star if is_regular => {
            regular::operations::star(first.compact_automaton()?, task, builder)
        }
        Id::Star => grammar::operations::star(first.free_grammar()?, task, builder),
        Id::Reverse if is_regular => {
            regular::operations::reversal(first.compact_automaton()?, task, builder)
        }
        Id::Reverse => grammar::operations::reversal(first.free_grammar()?, task, builder),
        Id::Empty if is_regular => {
            regular::decisions::emptiness(first.compact_automaton()?, task, builder)
        }
        Id::Empty => grammar::decisions::emptiness(first.free_grammar()?, task, builder),
        Id::Finite if is_regular => {
            regular::decisions::finiteness(first.compact_automaton()?, task, builder)
        }
        Id::Finite => grammar::decisions::finiteness(first.free_grammar()?, task, builder),
        Id::Included => compare(Relation::Inclusion, [first, second()?], task, builder),
        Id::Equivalent => compare(Relation::Equality, [first, second()?], task, builder),

        // Pumping.
        Id::Member => membership::teach(first, task, builder),
        Id::Pigeonhole => pigeonhole::teach(first.compact_automaton()?, task, builder),
        Id::PumpTree => tree::teach(first.free_grammar()?, task, builder),
        Id::RegularGame => game::play(Lemma::Regular, first, task, builder),
        Id::ContextFreeGame => game::play(Lemma::ContextFree, first, task, builder),

        // Computability.
        Id::SingleTape => tapes::single(first.turing_machine()?, task, builder),
        Id::OneWay => tapes::one_way(first.plain_turing_machine()?, task, builder),
        Id::Godel => numbering::configuration(first.turing_machine()?, task, builder),
        Id::Encode => codes::encode(first.plain_turing_machine()?, task, builder),
        Id::Decode => codes::decode(first, task, builder),
        Id::UniversalMachine => universal::teach(first.plain_turing_machine()?, task, builder),
        Id::Halting => diagonal::halting(first, task, builder),
        Id::ToHalting => proofs::to_halting(first.plain_turing_machine()?, task, builder),
        Id::Rice => proofs::rice(
            [first.plain_turing_machine()?, second()?.plain_turing_machine()?],
            task,
            builder,
        ),
        Id::Evaluate => functions::evaluate(first.functions()?, input, task, builder),
        Id::Schema => functions::schema(first, task, builder),
        Id::Numbering => numbering::teach(first.numbering()?, input, task, builder),
        Id::Diagonal => diagonal::teach(first.diagonal()?, builder),

        // Complexity.
        Id::Time => growth::teach(&[first.turing_machine()?], task, builder),
        Id::TimeOfTwo => {
            growth::teach(&[first.turing_machine()?, second()?.turing_machine()?], task, builder)
        }
        Id::Cook => cook::teach(first.plain_turing_machine()?, task, builder),
        Id::Certificate | Id::GraphCertificate => {
            labs::teach_certificate(first.document, task, builder)
        }
        Id::Solve => labs::teach_search(first.document, task, builder),
        Id::ThreeCnf => clauses::to_three(first.formula()?, input, task, builder),
        Id::Clique => reductions::to_clique(first.formula()?, input, task, builder),
        Id::VertexCover => {
            reductions::to_cover(first.graph(Question::Clique)?, input, task, builder)
        }
        Id::HamiltonianCycle => gadgets::teach(first.graph(Question::Cover)?, input, task, builder),
        Id::Tour => reductions::to_tour(first.graph(Question::Cycle)?, input, task, builder),
    }
}

/// Compares two languages: exactly where both are regular, and otherwise on all short words.
fn compare(
    relation: Relation,
    inputs: [Input; 2],
    task: &Task,
    builder: &mut LessonBuilder,
) -> Result {
    if inputs.iter().all(|input| input.is_regular()) {
        regular::compare::teach(relation, inputs, task, builder)
    } else {
        grammar::comparison::teach(relation, inputs, task, builder)
    }
}
