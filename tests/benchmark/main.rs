//! Prints a Markdown row for each case: the median time of five runs, and the most memory that one
//! of them took.

mod languages;

use std::hint::black_box;

use deltastar_core::{Budget, Program, Run, Verdict};
use deltastar_formats::{WordReader, read};
use web_time::Instant;

#[global_allocator]
static HEAP: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

const BEAVER: &str = include_str!("../../examples/busy-beaver-5.dstar");
const BEAVER_STEPS: u64 = 47_176_870;
const PALINDROMES: &str = include_str!("../../examples/even-palindromes.dstar");
const BRACKETS: &str = include_str!("../../examples/balanced-brackets.dstar");
/// Counts in binary for ever, with no long sweeps to skip.
const COUNTER: &str = "start: c\nc -> c: 1 -> 0, L\nc -> r: !1 -> 1, R\nr -> s: 0 -> R\n\
         s -> r: 0 -> R\nr -> c: _ -> L\ns -> c: _ -> L";

fn print(line: &str) {
    #[cfg(target_arch = "wasm32")]
    web_sys::console::log_1(&line.into());
    #[cfg(not(target_arch = "wasm32"))]
    println!("{line}");
}

fn measure<T>(name: &str, mut case: impl FnMut() -> T) {
    let before = HEAP.current_usage();
    HEAP.reset_peak_usage();
    let mut times = [(); 5].map(|()| {
        let start = Instant::now();
        black_box(case());
        start.elapsed()
    });
    times.sort();
    let megabytes = HEAP.peak_usage().saturating_sub(before) as f64 / 1e6;
    print(&format!("| {name} | {:.1} ms | {megabytes:.1} MB |", times[2].as_secs_f64() * 1e3));
}

/// From the text of the file and of the word to the verdict.
fn run(source: &str, word: &str, budget: Budget, expected: Verdict) -> Run {
    let machine = read(source).expect("a valid machine").document.machine;
    let trial = WordReader::new(&machine)
        .trial(&Program::new(machine.clone()), word)
        .expect("a start state");
    let run = trial.run(budget);
    assert_eq!(run.verdict(), expected);
    run
}

/// The yardstick: the busy beaver from a fixed table on a fixed tape, with no checks of any kind.
fn bare_loop() -> u64 {
    let table: [(u8, isize, usize); 10] = black_box([
        (1, 1, 1),
        (1, -1, 2),
        (1, 1, 2),
        (1, 1, 1),
        (1, 1, 3),
        (0, -1, 4),
        (1, -1, 0),
        (1, -1, 3),
        (1, 1, 5),
        (0, -1, 0),
    ]);
    let mut tape = vec![0_u8; 1 << 15];
    let mut head = tape.len() / 2;
    let mut state = 0;
    let mut steps = 0;
    while state < 5 {
        let (write, offset, next) = table[2 * state + usize::from(tape[head])];
        tape[head] = write;
        (head, state, steps) = (head.wrapping_add_signed(offset), next, steps + 1);
    }
    steps
}

fn random_word(length: usize) -> String {
    let mut state = 1_u64;
    let mut letter = |_| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        if state >> 63 == 0 { 'a' } else { 'b' }
    };
    (0..length).map(&mut letter).collect()
}

fn turing_machines() {
    measure("Bare table loop, busy beaver", || assert_eq!(bare_loop(), BEAVER_STEPS));
    let beaver = || run(BEAVER, "", Budget::default(), Verdict::Accept);
    measure("Busy beaver", || assert_eq!(beaver().steps(), Some(BEAVER_STEPS)));
    for (name, steps) in [("as many steps", BEAVER_STEPS), ("ten times as many", 10 * BEAVER_STEPS)]
    {
        measure(&format!("Binary counter, {name}"), || {
            run(COUNTER, "", Budget::steps(steps), Verdict::Undecided)
        });
    }
    let counter = |steps| run(COUNTER, "", Budget::steps(steps), Verdict::Undecided);
    for (name, run) in [
        ("busy beaver", beaver()),
        ("counter", counter(BEAVER_STEPS)),
        ("longer counter", counter(10 * BEAVER_STEPS)),
    ] {
        let time = |step: u64| {
            let start = Instant::now();
            black_box(run.frame(step, 80));
            start.elapsed()
        };
        let slowest = (1..=200)
            .map(|part| run.last_step() / 200 * part)
            .max_by_key(|&step| time(step).min(time(step)))
            .unwrap_or(0);
        measure(&format!("Slowest of 200 seeks, {name}"), || run.frame(slowest, 80));
    }
}

fn main() {
    languages::measure_all();
    turing_machines();
    let accepts = |name: String, source: &str, word: &str| {
        measure(&name, || run(source, word, Budget::default(), Verdict::Accept))
    };
    let chain =
        String::from_iter((1..19).map(|state| format!("q{state} -> q{}: a, b\n", state + 1)));
    let nfa = format!("type: nfa\nstart: q0\naccept: q19\nq0 -> q0: a, b\nq0 -> q1: a\n{chain}");
    for length in [1_000_000, 10_000_000] {
        let word = random_word(length - 19) + &"a".repeat(19);
        accepts(format!("20-state NFA, {length} symbols"), &nfa, &word);
        accepts(
            format!("The same with ε-moves, {length} symbols"),
            &format!("{nfa}q19 -> q0: ε\nq5 -> q9: ε"),
            &word,
        );
    }
    for length in [1000, 10_000] {
        let half = random_word(length / 2);
        accepts(
            format!("Even palindromes, {length} random symbols"),
            PALINDROMES,
            &String::from_iter(half.chars().chain(half.chars().rev())),
        );
        accepts(format!("Even palindromes, {length} times `a`"), PALINDROMES, &"a".repeat(length));
    }
    let deterministic = BRACKETS.replace("ε, Z -> Z", "$, Z -> Z");
    for length in [100_000, 1_000_000] {
        accepts(
            format!("Deterministic PDA, {length} symbols"),
            &deterministic,
            &("([".repeat(length / 4) + &"])".repeat(length / 4) + "$"),
        );
    }
}
