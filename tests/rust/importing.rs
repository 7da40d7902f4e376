//! Other programs' files in, and JFLAP, DOT and TikZ out.

use deltastar_core::describe::{Notation, Typesetter};
use deltastar_core::hints::hints;
use deltastar_core::{Budget, Symbol, Verdict};
use deltastar_formats::{Document, needs_importer};
use deltastar_formats::{Format, export, import, spell};
use deltastar_lessons::Tester;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::{documents, run};

fn sample(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/imports/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[track_caller]
fn opened(bytes: impl AsRef<[u8]>) -> Document {
    import(bytes.as_ref()).result.unwrap_or_else(|problems| panic!("{problems:?}")).0
}

fn verdict(opened: &Document, word: &str) -> Verdict {
    let first_slide =
        opened.slides().into_iter().next().map(|slide| Document::Machine(slide.document));
    Tester::new(first_slide.as_ref().unwrap_or(opened))
        .unwrap()
        .test(word, Budget::steps(20_000))
        .verdict
}

/// Each file with a word that it accepts, one that it rejects, and lines of its document.
const SAMPLES: [(&str, &str, Option<&str>, &[&str]); 15] = [
    (
        "ends-in-b.jff",
        "ab0,1",
        Some("ab0"),
        &[
            "at: wait = 90, 150",
            "bend: wait -> \"wait (2)\" = 60",
            "note: 90, 300 = Guess the last b.",
        ],
    ),
    ("move-first.jff", "abb", Some(""), &["\"right.go w=a\" -> \"done w=a\": □ -> a, S"]),
    ("version-8.jff", "a", Some("aa"), &["stack: $", "at: p = 90, 90"]),
    ("grammar.jff", "aa||", Some("a"), &["T -> aT\"|\""]),
    ("expression.jff", "bb?", Some("bb"), &["expression: (a+ε)b*\"?\""]),
    (
        "flip.yaml",
        "0 1",
        None,
        &["title: Flip", "blank: \" \"", "go -> go: x -> 0, R", "input: 0 1"],
    ),
    (
        "morphett.txt",
        "aab",
        None,
        &["0 -> 0: !a!_ -> R", "input: aab", "break: 0 -> halt-accept: _ -> _, S"],
    ),
    ("simulator.txt", "aa", Some("aaa"), &["title: Even", "accept by: halting in final state"]),
    ("bbchallenge.txt", "", None, &["B -> Z: 1 -> 1, R"]),
    ("automatarium.json", "abc", Some("ca"), &["q0 -> q0: a, b, c", "q0 -> end: c", "test: ca"]),
    ("automatonsimulator.json", "aab", Some("b"), &["start -> s0: b, A -> ε", "test: b -> reject"]),
    (
        "designer.json",
        "ab",
        Some("c"),
        &["q0 -> q1: ε", "bend: q0 -> q0 = 90", "bend: q0 -> q1 = 36"],
    ),
    ("graph.dot", "01", Some("10"), &["start: any", "accept: one"]),
    ("table.csv", "ab", Some("ba"), &["title: Ends in b", "p -> q: b"]),
    ("notes.txt", "aa", Some(""), &["q0 -> q1: a"]),
];

#[test]
fn each_format_is_recognised_and_keeps_its_meaning() {
    for (name, accepted, rejected, lines) in SAMPLES {
        let file = opened(sample(name));
        let text = Document::print(&file);
        assert_eq!(verdict(&file, accepted), Verdict::Accept, "{name}:\n{text}");
        assert!(
            rejected.is_none_or(|word| verdict(&file, word) == Verdict::Reject),
            "{name}:\n{text}"
        );
        assert!(lines.iter().all(|line| text.lines().any(|own| own == *line)), "{name}:\n{text}");
        assert_eq!(Document::print(&opened(&text)), text, "{name}");
        // The page takes a short cut for our own notation, which must not catch any of these.
        let source = String::from_utf8(sample(name)).unwrap();
        assert!(needs_importer(&source) || Document::read_drawn(&source).is_err(), "{name}");
    }
}

#[test]
fn blocks_and_variables_run_step_for_step() {
    let Document::Machine(document) = opened(sample("move-first.jff")) else { panic!() };
    let run = run(&document, "abb");
    assert_eq!((spell(&run.output().unwrap()).as_str(), run.steps()), ("bba", Some(4)));
}

#[test]
fn a_comma_label_keeps_its_meaning_and_gets_a_warning_with_a_fix() {
    let Document::Machine(document) = opened(sample("ends-in-b.jff")) else { panic!() };
    let hint = hints(&Typesetter::new(&document.machine, Notation::default())).remove(0);
    assert!(
        hint.is_warning
            && hint.fix.is_some()
            && hint.message.to_string().contains("commas included")
    );
}

#[test]
fn files_as_people_save_them_read_like_clean_ones() {
    let clean = Document::print(&opened("title: Café\np -> q: é, \",\""));
    assert_eq!(
        Document::print(&opened("title: Cafe\u{301}\r\n\r\np\u{a0}-> q: e\u{301}, “,”\r")),
        clean
    );
    let import = import(b"title: Caf\xe9\np -> q: \xe9, \",\"");
    let (file, warnings) = import.result.unwrap();
    assert_eq!(Document::print(&file), clean);
    assert!(warnings[0].message.contains("windows-125"));
}

#[test]
fn every_format_survives_line_ends_and_being_pasted() {
    for (name, ..) in SAMPLES {
        let text = String::from_utf8(sample(name)).unwrap().replace("\r\n", "\n");
        let clean = Document::print(&opened(&text));
        let indented =
            if name.ends_with(".jff") { text.clone() } else { text.replace("  ", "\u{a0} ") };
        for pasted in [
            text.replace('\n', "\r"),
            text.replace('\n', "\r\n"),
            format!("```text\n{text}\n```\n"),
            indented,
        ] {
            assert_eq!(Document::print(&opened(&pasted)), clean, "{name}: {pasted:?}");
        }
    }
}

#[test]
fn details_of_an_export_above_a_table_become_comments() {
    let table = "state;a\n->p;q\n*q;p";
    let noted = Document::print(&opened(format!("# Source: week 3\n{table}")));
    assert_eq!(
        noted.replace("// # Source: week 3\n", "").replace("\n\n", "\n"),
        Document::print(&opened(table)).replace("\n\n", "\n")
    );
}

#[test]
fn a_damaged_or_foreign_file_is_named_with_its_place() {
    let jff = String::from_utf8(sample("ends-in-b.jff")).unwrap();
    let looping_block = "<structure><type>turing</type><block id=\"0\"><tag>structure</tag><initial/></block></structure>";
    let cases = [
        (jff.replace("<to>7</to><read>0", "<to>8</to><read>0"), 8, "state with the id “8”"),
        (jff[..jff.find("<note>").unwrap()].to_owned(), 9, "cut off"),
        (jff.replace(">fa<", ">lsystem<"), 1, "L-system"),
        (jff.replace(">fa<", ">regular pumping lemma<"), 1, "pumping-lemma game"),
        (format!("<structure>{}", "<a>".repeat(100_000)), 1, "1,000 deep"),
        (looping_block.to_owned(), 1, "holds itself"),
        (
            String::from_utf8(sample("flip.yaml")).unwrap().replace("L: done", "L: gone"),
            7,
            "no state “gone”",
        ),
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
        let problem = import(source.as_bytes()).result.unwrap_err().remove(0);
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
        let file = opened(source);
        assert_eq!(
            [verdict(&file, accepted), verdict(&file, rejected)],
            [Verdict::Accept, Verdict::Reject],
            "{source}"
        );
    }
    assert_eq!(verdict(&opened("S -> AS | b\nAb -> c\nAAc -> A"), "bc"), Verdict::Undecided);
}

/// Every word over the first few of `symbols`, up to a length that keeps them few.
fn short_words(symbols: &[Symbol]) -> Vec<String> {
    let mut words = vec![String::new()];
    for index in 0..if symbols.is_empty() { 0 } else { 60 } {
        words.extend(
            symbols
                .iter()
                .take(4)
                .map(|symbol| format!("{}{symbol}", words[index]))
                .collect::<Vec<_>>(),
        );
    }
    words
}

#[test]
fn exporting_to_jflap_keeps_the_language() {
    let machines = [documents("examples"), documents("tests/cases")]
        .concat()
        .into_iter()
        .filter(|(name, _)| !name.contains("beaver"));
    let machines = machines.map(|(name, document)| {
        (name, document.machine.input_alphabet(), Document::from(document))
    });
    let texts = [
        "start: p q\naccept: q\np -> q: a[",
        "expression: (a|b^2)^+(ε|a)?∅*",
        "X1 -> a X1 b | Y\nY -> ε",
    ];
    let others = texts.map(|source| {
        (source.to_owned(), ['a', 'b', '['].map(Symbol::from).into(), opened(source))
    });
    let mut refused = Vec::new();
    for (name, alphabet, original) in machines.chain(others) {
        match export(&original, Format::Jff, Notation::default()) {
            Err(reason) => refused.push(reason),
            Ok(file) => {
                let copy = opened(file.text);
                for word in short_words(&alphabet) {
                    assert_eq!(
                        verdict(&copy, &word) == Verdict::Accept,
                        verdict(&original, &word) == Verdict::Accept,
                        "{name} on {word}"
                    );
                }
            }
        }
    }
    assert!(
        refused.len() == 3
            && refused.iter().all(|cause| ["“coin” as", "“open” as", "“00” as"]
                .iter()
                .any(|symbol| cause.contains(symbol))),
        "{refused:?}"
    );
}

#[test]
fn names_stay_text_in_jflap_dot_and_tikz() {
    let name = "$#%&_\\{}<\"";
    let machine = opened(format!("format: 1\ntype: nfa\nstart: {name:?}\n{name:?} -> q: a"));
    let written = |format| export(&machine, format, Notation::default()).unwrap().text;
    for format in [Format::Jff, Format::Dot] {
        assert!(
            Document::print(&opened(written(format))).contains(&format!("start: {name:?}\n")),
            "{}",
            written(format)
        );
    }
    let escaped =
        r"\mbox{\$}\mbox{\#}\mbox{\%}\mbox{\&}\mbox{\_}{\backslash}\{\}{<}\mbox{\texttt{\char34}}";
    assert!(
        written(Format::Tikz)
            .contains(&format!("\\node[state, initial] (s0) at (0, 0) {{${escaped}$}};")),
        "{}",
        written(Format::Tikz)
    );
}

const DAMAGE: &[&str] = &[
    "<", ">", "/", "\"", "{", "}", "[", "]", ":", ",", ";", "\n", " ", "-", "*", "!", "~", "0",
    "9", "é", "^", "(", ")", "->", "|", "\\",
];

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
        assert!(
            import(file(1000).as_bytes()).result.unwrap_err()[0].message.contains("1,000 deep")
        );
    }
}

#[test]
fn a_table_of_an_unusual_shape_is_refused_with_the_cause() {
    for (table, cause) in [
        ("State,a,Remarks\n->p,p,loops", "seems to hold remarks"),
        ("a,b,State\np,p,->p", "last column"),
        ("State,a,b", "no rows"),
    ] {
        let problems = import(table.as_bytes()).result.unwrap_err();
        assert!(problems[0].message.contains(cause), "{problems:?}");
    }
}

proptest! {
    #![proptest_config(Config { cases: 6000, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Config::default() })]

    #[test]
    fn no_reader_panics_on_a_mutated_file_and_whatever_opens_can_be_saved(
        source in prop_oneof![
            15 => prop::sample::select(&SAMPLES).prop_map(|file| String::from_utf8(sample(file.0)).unwrap()),
            2 => prop::sample::select(&["expression: (a+[0-9])*\"b\"^{2}|ε", "start: S\nS -> a<T> | \"|\"\n<T> ::= ε"]).prop_map(str::to_owned),
        ],
        damage in prop::collection::vec((any::<prop::sample::Index>(), 0..6_usize, prop::option::of(prop::sample::select(DAMAGE))), 1..4),
    ) {
        let mut characters: Vec<char> = source.chars().collect();
        for (place, cut, inserted) in damage {
            let start = place.index(characters.len().max(1)).min(characters.len());
            characters.splice(start..(start + cut).min(characters.len()), inserted.unwrap_or_default().chars());
        }
        if let Ok((file, _)) = import(String::from_iter(characters).as_bytes()).result {
            let text = Document::print(&file);
            prop_assert_eq!(import(text.as_bytes()).result.map(|(again, _)| Document::print(&again)), Ok(text));
        }
    }
}

#[test]
fn a_bar_in_a_jflap_expression_stays_a_symbol_with_a_warning() {
    let warnings = |text| {
        import(
            format!("<structure><type>re</type><expression>{text}</expression></structure>")
                .as_bytes(),
        )
        .result
        .unwrap()
        .1
    };
    assert!(warnings("a|b")[0].to_string().contains("ordinary symbol"));
    assert!(warnings("a+b").is_empty());
}
