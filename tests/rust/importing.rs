//! Other programs' files in, and JFLAP, DOT and TikZ out.

use deltastar_core::describe::{Notation, Typesetter};
use deltastar_core::hints::hints;
use deltastar_core::{Budget, Symbol, Verdict};
use deltastar_formats::{Document, Format, Problem, export, import, needs_importer, spell};
use deltastar_lessons::Tester;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use super::{documents, run};

/// Returns the text of a file in `tests/imports`.
fn sample(name: &str) -> String {
    std::fs::read_to_string(format!("{}/imports/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[track_caller]
fn opened(text: impl AsRef<[u8]>) -> Document {
    match import(text.as_ref()).result {
        Ok((document, _)) => document,
        Err(problems) => panic!("{problems:?}"),
    }
}

/// Returns a file as Deltastar would save it.
#[track_caller]
fn saved(text: &str) -> String {
    opened(text).print()
}

#[track_caller]
fn first_error(text: &str) -> Problem {
    import(text.as_bytes()).result.unwrap_err().remove(0)
}

fn verdict(document: &Document, word: &str) -> Verdict {
    let first_slide =
        document.slides().into_iter().next().map(|slide| Document::Machine(slide.document));
    let tested = first_slide.as_ref().unwrap_or(document);
    Tester::new(tested).unwrap().test(word, Budget::steps(20_000)).verdict
}

#[derive(Clone, Debug)]
struct Sample {
    file: &'static str,
    accepted: &'static str,
    rejected: Option<&'static str>,
    /// Lines that its document has when it is saved.
    lines: &'static [&'static str],
}

const SAMPLES: [Sample; 15] = [
    Sample {
        file: "ends-in-b.jff",
        accepted: "ab0,1",
        rejected: Some("ab0"),
        lines: &[
            "at: wait = 90, 150",
            "bend: wait -> \"wait (2)\" = 60",
            "note: 90, 300 = Guess the last b.",
        ],
    },
    Sample {
        file: "move-first.jff",
        accepted: "abb",
        rejected: Some(""),
        lines: &["\"right.go w=a\" -> \"done w=a\": □ -> a, S"],
    },
    Sample {
        file: "version-8.jff",
        accepted: "a",
        rejected: Some("aa"),
        lines: &["stack: $", "at: p = 90, 90"],
    },
    Sample { file: "grammar.jff", accepted: "aa||", rejected: Some("a"), lines: &["T -> aT\"|\""] },
    Sample {
        file: "expression.jff",
        accepted: "bb?",
        rejected: Some("bb"),
        lines: &["expression: (a+ε)b*\"?\""],
    },
    Sample {
        file: "flip.yaml",
        accepted: "0 1",
        rejected: None,
        lines: &["title: Flip", "blank: \" \"", "go -> go: x -> 0, R", "input: 0 1"],
    },
    Sample {
        file: "morphett.txt",
        accepted: "aab",
        rejected: None,
        lines: &["0 -> 0: !a!_ -> R", "input: aab", "break: 0 -> halt-accept: _ -> _, S"],
    },
    Sample {
        file: "simulator.txt",
        accepted: "aa",
        rejected: Some("aaa"),
        lines: &["title: Even", "accept by: halting in final state"],
    },
    Sample { file: "bbchallenge.txt", accepted: "", rejected: None, lines: &["B -> Z: 1 -> 1, R"] },
    Sample {
        file: "automatarium.json",
        accepted: "abc",
        rejected: Some("ca"),
        lines: &["q0 -> q0: a, b, c", "q0 -> end: c", "test: ca"],
    },
    Sample {
        file: "automatonsimulator.json",
        accepted: "aab",
        rejected: Some("b"),
        lines: &["start -> s0: b, A -> ε", "test: b -> reject"],
    },
    Sample {
        file: "designer.json",
        accepted: "ab",
        rejected: Some("c"),
        lines: &["q0 -> q1: ε", "bend: q0 -> q0 = 90", "bend: q0 -> q1 = 36"],
    },
    Sample {
        file: "graph.dot",
        accepted: "01",
        rejected: Some("10"),
        lines: &["start: any", "accept: one"],
    },
    Sample {
        file: "table.csv",
        accepted: "ab",
        rejected: Some("ba"),
        lines: &["title: Ends in b", "p -> q: b"],
    },
    Sample { file: "notes.txt", accepted: "aa", rejected: Some(""), lines: &["q0 -> q1: a"] },
];

#[test]
fn each_format_is_recognised_and_keeps_its_meaning() {
    for Sample { file, accepted, rejected, lines } in SAMPLES {
        let source = sample(file);
        let document = opened(&source);
        let text = document.print();
        assert_eq!(verdict(&document, accepted), Verdict::Accept, "{file}:\n{text}");
        if let Some(rejected) = rejected {
            assert_eq!(verdict(&document, rejected), Verdict::Reject, "{file}:\n{text}");
        }
        for expected in lines {
            assert!(text.lines().any(|line| line == *expected), "{file}:\n{text}");
        }
        assert_eq!(saved(&text), text, "{file}");
        // The page takes a short cut for our own notation, which must not catch any of these.
        assert!(needs_importer(&source) || Document::read_drawn(&source).is_err(), "{file}");
    }
}

#[test]
fn blocks_and_variables_run_step_for_step() {
    let Document::Machine(document) = opened(sample("move-first.jff")) else { panic!() };
    let run = run(&document, "abb");
    assert_eq!(spell(&run.output().unwrap()), "bba");
    assert_eq!(run.steps(), Some(4));
}

#[test]
fn a_comma_label_keeps_its_meaning_and_gets_a_warning_with_a_fix() {
    let Document::Machine(document) = opened(sample("ends-in-b.jff")) else { panic!() };
    let hint = hints(&Typesetter::new(&document.machine, Notation::default())).remove(0);
    assert!(hint.is_warning);
    assert!(hint.fix.is_some());
    assert!(hint.message.to_string().contains("commas included"));
}

#[test]
fn files_as_people_save_them_read_like_clean_ones() {
    let clean = saved("title: Café\np -> q: é, \",\"");
    assert_eq!(saved("title: Cafe\u{301}\r\n\r\np\u{a0}-> q: e\u{301}, “,”\r"), clean);

    let (document, warnings) = import(b"title: Caf\xe9\np -> q: \xe9, \",\"").result.unwrap();
    assert_eq!(document.print(), clean);
    assert!(warnings[0].message.contains("windows-125"));
}

#[test]
fn every_format_survives_line_ends_and_being_pasted() {
    for Sample { file, .. } in SAMPLES {
        let text = sample(file).replace("\r\n", "\n");
        let clean = saved(&text);
        let indented =
            if file.ends_with(".jff") { text.clone() } else { text.replace("  ", "\u{a0} ") };
        for pasted in [
            text.replace('\n', "\r"),
            text.replace('\n', "\r\n"),
            format!("```text\n{text}\n```\n"),
            indented,
        ] {
            assert_eq!(saved(&pasted), clean, "{file}: {pasted:?}");
        }
    }
}

#[test]
fn details_of_an_export_above_a_table_become_comments() {
    let table = "state;a\n->p;q\n*q;p";
    let with_details = saved(&format!("# Source: week 3\n{table}"));
    let without_comment = with_details.replace("// # Source: week 3\n", "");
    assert_eq!(without_comment.replace("\n\n", "\n"), saved(table).replace("\n\n", "\n"));
}

#[test]
fn a_damaged_or_foreign_file_is_named_with_its_place() {
    let jff = sample("ends-in-b.jff");
    let looping_block = concat!(
        "<structure><type>turing</type>",
        r#"<block id="0"><tag>structure</tag><initial/></block>"#,
        "</structure>"
    );
    let cases = [
        (jff.replace("<to>7</to><read>0", "<to>8</to><read>0"), 8, "state with the id “8”"),
        (jff[..jff.find("<note>").unwrap()].to_owned(), 9, "cut off"),
        (jff.replace(">fa<", ">lsystem<"), 1, "L-system"),
        (jff.replace(">fa<", ">regular pumping lemma<"), 1, "pumping-lemma game"),
        (format!("<structure>{}", "<a>".repeat(100_000)), 1, "1,000 deep"),
        (looping_block.to_owned(), 1, "holds itself"),
        (sample("flip.yaml").replace("L: done", "L: gone"), 7, "no state “gone”"),
        ("{\"nodes\": [\n{".to_owned(), 2, "JSON is damaged"),
        (
            "digraph {\na -> b [label=\"a, X -> \"]\nb -> b [label=\"a -> R\"]\n}".to_owned(),
            3,
            "same kind of machine",
        ),
        ("init: a\na,0\nb,0,?".to_owned(), 3, "not a move"),
        ("\nexpression: (a|b".to_owned(), 2, "not closed"),
        (format!("expression: {}", "(".repeat(100_000)), 1, "1,000 deep"),
        ("expression: (a^{2000})^{2000}".to_owned(), 1, "1,000,000"),
    ];
    for (source, line, words) in cases {
        let problem = first_error(&source);
        assert!(problem.line == line && problem.message.contains(words), "{words}: {problem}");
    }
}

#[test]
fn expressions_and_grammars_read_in_each_dialect() {
    let cases = [
        ("expression: (a+b)*abb", "babb", "ab"),
        ("expression: a+|b", "aa", "ab"),
        ("plus: repeat\nexpression: a+b", "aab", "b"),
        ("alphabet: a b\nexpression: Σ^3·[0-1]? / ε ∪ ∅", "aba1", "ab"),
        ("S -> 0S1 | ε", "0011", "001"),
        ("S -> A1 T_a\nA1 -> a\nT_a -> b\n  | \"S\"", "aS", "a1b"),
        ("<sum> ::= <sum> + id | id", "id + id", "id +"),
        ("S -> aSBc | abc\ncB -> Bc\nbB -> bb", "aabbcc", "aabbc"),
    ];
    for (source, accepted, rejected) in cases {
        let document = opened(source);
        assert_eq!(verdict(&document, accepted), Verdict::Accept, "{source}");
        assert_eq!(verdict(&document, rejected), Verdict::Reject, "{source}");
    }
    assert_eq!(verdict(&opened("S -> AS | b\nAb -> c\nAAc -> A"), "bc"), Verdict::Undecided);
}

/// Returns the shortest words over the first few of `symbols`, about two hundred at most.
fn short_words(symbols: &[Symbol]) -> Vec<String> {
    const EXTENDED_WORDS: usize = 60;
    const MAX_SYMBOLS: usize = 4;
    let mut words = vec![String::new()];
    for index in 0..EXTENDED_WORDS {
        for symbol in symbols.iter().take(MAX_SYMBOLS) {
            words.push(format!("{}{symbol}", words[index]));
        }
    }
    words
}

/// Returns documents to export, each with its name and the symbols to try it on.
fn documents_to_export() -> Vec<(String, Document, Vec<Symbol>)> {
    let mut all = Vec::new();
    for (name, document) in [documents("examples"), documents("tests/cases")].concat() {
        if !name.contains("beaver") {
            let alphabet = document.machine.input_alphabet();
            all.push((name, document.into(), alphabet));
        }
    }
    for source in [
        "start: p q\naccept: q\np -> q: a[",
        "expression: (a|b^2)^+(ε|a)?∅*",
        "X1 -> a X1 b | Y\nY -> ε",
    ] {
        all.push((source.to_owned(), opened(source), ['a', 'b', '['].map(Symbol::from).into()));
    }
    all
}

#[test]
fn exporting_to_jflap_keeps_the_language() {
    let accepts = |document: &Document, word: &str| verdict(document, word) == Verdict::Accept;
    let mut refusals = Vec::new();
    for (name, original, alphabet) in documents_to_export() {
        match export(&original, Format::Jff, Notation::default()) {
            Err(reason) => refusals.push(reason),
            Ok(file) => {
                let copy = opened(file.text);
                for word in short_words(&alphabet) {
                    assert_eq!(accepts(&copy, &word), accepts(&original, &word), "{name}: {word}");
                }
            }
        }
    }
    let long_symbols = ["“coin” as", "“open” as", "“00” as"];
    assert_eq!(refusals.len(), long_symbols.len(), "{refusals:?}");
    for reason in refusals {
        assert!(long_symbols.iter().any(|symbol| reason.contains(symbol)), "{reason}");
    }
}

#[test]
fn names_stay_text_in_jflap_dot_and_tikz() {
    let name = "$#%&_\\{}<\"";
    let machine = opened(format!("format: 1\ntype: nfa\nstart: {name:?}\n{name:?} -> q: a"));
    let exported = |format| export(&machine, format, Notation::default()).unwrap().text;
    for format in [Format::Jff, Format::Dot] {
        let file = exported(format);
        assert!(saved(&file).contains(&format!("start: {name:?}\n")), "{file}");
    }
    let escaped =
        r"\mbox{\$}\mbox{\#}\mbox{\%}\mbox{\&}\mbox{\_}{\backslash}\{\}{<}\mbox{\texttt{\char34}}";
    let node = format!("\\node[state, initial] (s0) at (0, 0) {{${escaped}$}};");
    let tikz = exported(Format::Tikz);
    assert!(tikz.contains(&node), "{tikz}");
}

#[test]
fn json_and_yaml_may_nest_a_thousand_deep_and_no_deeper() {
    let json = |depth| {
        format!(
            "// exported\n{{\"nodes\": [], \"links\": [], \"x\": {}{}}}",
            "[".repeat(depth),
            "]".repeat(depth)
        )
    };
    let yaml =
        |depth| format!("blank: _\nstart state: p\ntable:\n  p:\nx:\n{}1", "- ".repeat(depth));
    for file in [json, yaml] {
        assert!(import(file(999).as_bytes()).result.is_ok());
        assert!(first_error(&file(1000)).message.contains("1,000 deep"));
    }
}

#[test]
fn a_table_of_an_unusual_shape_is_refused_with_the_cause() {
    for (table, cause) in [
        ("State,a,Remarks\n->p,p,loops", "seems to hold remarks"),
        ("a,b,State\np,p,->p", "last column"),
        ("State,a,b", "no rows"),
    ] {
        let problem = first_error(table);
        assert!(problem.message.contains(cause), "{problem}");
    }
}

#[test]
fn a_bar_in_a_jflap_expression_stays_a_symbol_with_a_warning() {
    let warnings = |text| {
        let file = format!("<structure><type>re</type><expression>{text}</expression></structure>");
        let (_, warnings) = import(file.as_bytes()).result.unwrap();
        warnings
    };
    assert!(warnings("a|b")[0].to_string().contains("ordinary symbol"));
    assert!(warnings("a+b").is_empty());
}

/// The signs that mean something in one format or another.
const DAMAGE: &[&str] = &[
    "<", ">", "/", "\"", "{", "}", "[", "]", ":", ",", ";", "\n", " ", "-", "*", "!", "~", "0",
    "9", "é", "^", "(", ")", "->", "|", "\\",
];

fn any_file() -> impl Strategy<Value = String> {
    const TYPED: &[&str] =
        &["expression: (a+[0-9])*\"b\"^{2}|ε", "start: S\nS -> a<T> | \"|\"\n<T> ::= ε"];
    prop_oneof![
        15 => select(&SAMPLES).prop_map(|chosen| sample(chosen.file)),
        2 => select(TYPED).prop_map(str::to_owned),
    ]
}

/// Returns a file in which a few characters are cut out or replaced, in one to three places.
fn damaged_file() -> impl Strategy<Value = String> {
    let edit = (any::<Index>(), 0..6_usize, prop::option::of(select(DAMAGE)));
    (any_file(), prop::collection::vec(edit, 1..4)).prop_map(|(source, edits)| {
        let mut characters: Vec<char> = source.chars().collect();
        for (place, cut, inserted) in edits {
            let start = place.index(characters.len().max(1));
            let end = (start + cut).min(characters.len());
            characters.splice(start..end, inserted.unwrap_or_default().chars());
        }
        String::from_iter(characters)
    })
}

fn config() -> Config {
    let rng_seed = RngSeed::Fixed(5);
    Config { cases: 6000, rng_seed, failure_persistence: None, ..Config::default() }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn no_reader_panics_on_a_mutated_file_and_whatever_opens_can_be_saved(file in damaged_file()) {
        if let Ok((document, _)) = import(file.as_bytes()).result {
            let text = document.print();
            let saved_again = import(text.as_bytes()).result.map(|(again, _)| again.print());
            prop_assert_eq!(saved_again, Ok(text));
        }
    }
}
