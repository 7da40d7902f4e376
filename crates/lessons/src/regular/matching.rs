//! An expression's tree, and a word matched against it: which letters of the expression each symbol can be.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::MathFormatter;
use deltastar_core::language::LanguageError;
use deltastar_core::regular::{Expression, Nfa, Operation, Term};
use deltastar_core::{Verdict, prose};
use deltastar_diagram::Tone;

use crate::builder::{LessonBuilder, Tree};
use crate::error::Result;
use crate::task::Task;

/// The tree, and the node of each operation. A row of unions or of concatenations is one node.
pub fn syntax_tree(formatter: &MathFormatter, expression: &Expression) -> (Tree, Vec<usize>) {
    let (postfix, mut stack) = (&expression.postfix, Vec::new());
    let operands = Vec::from_iter(postfix.iter().enumerate().map(|(place, operation)| {
        let own = stack.split_off(stack.len() - operation.operands());
        stack.push(place);
        own
    }));
    let (mut tree, mut nodes, mut pending) =
        (Tree::default(), vec![0; postfix.len()], vec![(postfix.len() - 1, None::<usize>)]);
    while let Some((place, parent)) = pending.pop() {
        let label = match &postfix[place] {
            Operation::Nothing => Prose::math("∅"),
            Operation::Read(read) => formatter.term(&Term::read(read)),
            Operation::Any => Prose::math("Σ"),
            // A bar would look like one of the lines.
            Operation::Union => {
                Prose::math(if formatter.notation.union == '+' { '+' } else { '∪' })
            }
            Operation::Concatenation => Prose::math("•"),
            Operation::Star => Prose::math("∗"),
            Operation::Plus => Prose::math("( )⁺"),
            Operation::Optional => Prose::math("?"),
            Operation::Power(times) => Prose::math(format!("× {times}")),
        };
        nodes[place] = match parent {
            Some(parent) if postfix[parent] == postfix[place] && operands[place].len() == 2 => {
                nodes[parent]
            }
            _ => tree.add(label, parent.map(|parent| nodes[parent])),
        };
        pending.extend(operands[place].iter().rev().map(|&operand| (operand, Some(place))));
    }
    (tree, nodes)
}

pub fn teach(expression: &Expression, task: &Task, builder: &mut LessonBuilder) -> Result {
    let formatter = &task.formatter;
    // For each rule of the automaton, the operation that it stands for.
    let (mut origins, mut operations) =
        (Vec::<usize>::new(), expression.postfix.iter().enumerate());
    let machine = expression.thompson(&mut |piece| {
        let Some((place, operation)) = operations.next() else { return };
        origins.truncate(if *operation == Operation::Power(0) {
            piece.rules.start
        } else {
            origins.len()
        });
        let round = if let Operation::Power(1..) = operation {
            [&origins[piece.rules.start..], &[place]].concat()
        } else {
            vec![place]
        };
        origins.extend(round.into_iter().cycle().take(piece.rules.end - origins.len()));
    });
    let machine = machine.ok_or(LanguageError::ExpressionTooLarge)?;
    let nfa = Nfa::from(&machine);
    let (word, (tree, nodes)) = (task.word(&nfa.alphabet), syntax_tree(formatter, expression));
    let (parts, is_short) = (builder.tree("Tree", &tree), builder.has_room_for(word.len() + 1));
    let strip = builder
        .strip("Word", if is_short { formatter.cells(&word) } else { vec![formatter.word(&word)] });
    let leaves = |set: &[u32], symbol: Option<&deltastar_core::Symbol>| {
        let fits = |read: &deltastar_core::Read| {
            symbol.map_or(!read.is_empty(), |symbol| read.can_start_with(symbol))
        };
        let rules = machine.rules.iter().zip(&origins).filter(|(rule, _)| {
            set.binary_search(&rule.from.0).is_ok() && rule.label.read().is_some_and(fits)
        });
        Vec::from_iter(rules.filter_map(|(_, &place)| parts[nodes[place]].first().copied()))
    };
    let (mut sets, mut read) = (nfa.sets_along(&word), 0);
    let mut set = sets.next().unwrap_or_default();
    builder.say(prose!(
        "Each symbol of the word must be one of the leaves, in an order that the tree allows."
    ));
    for next in sets.take_while(|next| !next.is_empty()) {
        if is_short {
            let lit = leaves(&set, Some(&word[read]));
            builder.point_at(strip, read);
            builder.mark(lit.clone(), Tone::Lit);
            builder.say(prose!(
                "This {} can be {}.",
                formatter.symbol(&word[read]),
                if lit.len() > 1 { "any of the lit leaves" } else { "the lit leaf" }
            ));
        }
        (set, read) = (next, read + 1);
    }
    let expected = Prose::alternatives(
        nfa.letters()
            .filter(|&letter| !nfa.step(&set, letter).is_empty())
            .map(|letter| formatter.letter(&nfa, letter)),
    );
    if read == word.len() && nfa.accepts_in(&set) {
        builder.mark(parts[0].first().copied(), Tone::Accept);
        builder.answer(Verdict::Accept.title(), Verdict::Accept, "The expression matches it.");
        builder.conclude("The word ends where the expression may end.");
        return Ok(());
    }
    builder.mark(leaves(&set, None), Tone::Lit);
    builder.mark(builder.cell(strip, 0, read).filter(|_| read < word.len()), Tone::Reject);
    let grounds = match (word.get(read), nfa.shortest_accepting_path(&set)) {
        (_, None) => prose!("No word that starts like this matches."),
        (Some(symbol), _) if expected.is_empty() => {
            prose!(
                "The expression is used up before symbol {}, which is {}.",
                read + 1,
                formatter.symbol(symbol)
            )
        }
        (Some(symbol), _) => {
            prose!(
                "Symbol {} is {}, and only {} can come there.",
                read + 1,
                formatter.symbol(symbol),
                expected
            )
        }
        (None, Some((path, _))) => prose!(
            "The word ends too soon. It would match with {} added.",
            formatter.word(&nfa.spell(path.iter().map(|own| own.1)))
        ),
    };
    builder.answer(Verdict::Reject.title(), Verdict::Reject, grounds);
    builder.conclude("The leaves that could come next are lit.");
    Ok(())
}
