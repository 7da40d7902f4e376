//! The parts that need a browser: components in a real DOM, storage, and 32-bit engines.

use std::rc::Rc;

use deltastar_core::{Budget, Program, Verdict};
use deltastar_diagram::Point;
use deltastar_editor::RunPlayer;
use deltastar_formats::{DocumentKind, MachineDocument, read};
use gloo::utils::document;
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};
use web_sys::Element;
use yew::prelude::*;
use yew::scheduler::flush;

use crate::components::diagram::LiveFigure;
use crate::components::run::{Narration, RunPlayerProps, Stack, Strips};
use crate::platform::storage::{self, Entry, Journal};
use crate::platform::store::Store;
use crate::state::backup::{self, Merged, RestoreError};
use crate::workers::opening::{PackedDocument, open_text};

wasm_bindgen_test_configure!(run_in_browser);

fn parsed(source: &str) -> MachineDocument {
    read(source).unwrap().document
}

fn run_player(document: &MachineDocument, word: &str) -> Store<RunPlayer> {
    let mut player = RunPlayer::new(Default::default());
    player.load(&document.machine, word);
    Store::new(player)
}

async fn mount<C: BaseComponent>(props: C::Properties) -> Element {
    let root = document().create_element("div").unwrap();
    gloo::utils::body().append_child(&root).unwrap();
    yew::Renderer::<C>::with_root_and_props(root.clone(), props).render();
    flush().await;
    root
}

fn text_of(root: &Element, selector: &str) -> Option<String> {
    root.query_selector(selector).unwrap()?.text_content()
}

#[wasm_bindgen_test]
fn the_busy_beaver_survives_the_trip_from_a_worker() {
    let beaver = parsed(include_str!("../../examples/busy-beaver-5.dstar"));
    let trial = Program::new(beaver.machine).on(&[]).unwrap();
    let bytes = postcard::to_allocvec(&trial.run(Budget::default()).into_record()).unwrap();
    let run = trial.replay(postcard::from_bytes(&bytes).unwrap());
    assert_eq!(run.verdict(), Verdict::Accept);
    assert_eq!(run.steps(), Some(47_176_870));
    assert_eq!(run.output().unwrap().iter().filter(|symbol| symbol.as_str() == "1").count(), 4098);
}

#[wasm_bindgen_test]
async fn the_stack_and_the_verdict_follow_the_run() {
    let run_player =
        run_player(&parsed(include_str!("../../examples/even-palindromes.dstar")), "abba");
    let props = || RunPlayerProps { run_player: run_player.clone() };
    let stack = mount::<Stack>(props()).await;
    let narration = mount::<Narration>(props()).await;
    run_player.update(|run_player| run_player.seek(5));
    flush().await;
    assert_eq!(text_of(&stack, "ol").unwrap(), "AZ");
    assert_eq!(text_of(&stack, ".popped").unwrap(), "B");
    assert_eq!(text_of(&narration, "[role=status]").unwrap(), "");
    run_player.update(|run_player| run_player.seek(u64::MAX));
    flush().await;
    assert!(text_of(&narration, "[role=status]").unwrap().starts_with("Accepted"));
}

#[wasm_bindgen_test]
async fn a_long_tape_draws_only_the_cells_near_its_head() {
    let run_player = run_player(&parsed("start: p\np -> p: a -> b, R"), &"a".repeat(20_000));
    run_player.update(|run_player| run_player.seek(10_000));
    let strips = mount::<Strips>(RunPlayerProps { run_player }).await;
    let cells = text_of(&strips, "[aria-label=Tape]").unwrap();
    assert!(cells.contains("bbba") && cells.len() < 200, "{cells}");
    assert_eq!(text_of(&strips, "[aria-current]").unwrap(), "a");
}

#[wasm_bindgen_test]
async fn markup_in_a_name_stays_text() {
    let document = parsed("type: nfa\nstart: \"<img src=x>\"\nnote: 0, 99 = <b>bold</b>");
    let scene = Rc::new(document.scene(&document.positions(), Default::default()));
    let root = mount::<LiveFigure>(crate::components::diagram::Props {
        scene,
        machine: document.machine.clone(),
        run_player: run_player(&document, ""),
    })
    .await;
    assert_eq!(text_of(&root, "[aria-label='State <img src=x>, start']").unwrap(), "<img src=x>");
    assert_eq!(text_of(&root, "img, b"), None);
}

#[wasm_bindgen_test]
fn a_document_survives_the_trip_from_a_worker() {
    let sources = [
        include_str!("../../tests/formats/format-1-tm.dstar"),
        include_str!("../../examples/three-kinds-of-memory.dstar"),
        include_str!("../../examples/a-n-b-n.dstar"),
        "// A comment\nstart: p\np -> q: a // and another",
    ];
    for source in sources {
        let open = || open_text(source.to_owned()).ok().unwrap();
        let bytes = postcard::to_allocvec(&PackedDocument::new(open())).unwrap();
        let arrived = postcard::from_bytes::<PackedDocument>(&bytes).unwrap().unpack().document;
        let expected = open().document;
        assert_eq!(arrived, expected);
        for (arrived, expected) in arrived.slides().iter().zip(expected.slides()) {
            assert_eq!(arrived.document.positions(), expected.document.positions());
        }
    }
}

#[wasm_bindgen_test]
fn a_remembered_layout_lasts_until_the_machine_or_a_position_changes() {
    let plain = parsed("start: p\np -> q: a");
    let layout = vec![Point::new(1.0, 2.0), Point::new(3.0, 4.0)];
    let mut remembering = plain.clone();
    remembering.remember_positions(layout.clone());
    assert_eq!(remembering.positions(), layout);
    assert_eq!(remembering, plain);

    let mut edited = remembering.clone();
    edited.machine_mut().rules.clear();
    assert_ne!(edited.positions(), layout);
    let mut moved = remembering.clone();
    moved.drawing.positions[0] = Some(Point::new(500.0, 0.0).into());
    assert_ne!(moved.positions(), layout);
}

async fn save_new(source: &str) -> Entry {
    save_over(&Entry { id: storage::new_id(), ..Entry::default() }, source).await
}

async fn save_over(base: &Entry, source: &str) -> Entry {
    storage::save(Entry { source: source.into(), ..base.clone() }).await.unwrap()
}

async fn stored(id: &str) -> Entry {
    storage::load(id).await.unwrap().unwrap()
}

#[wasm_bindgen_test]
async fn saving_over_another_tabs_version_keeps_both() {
    let first = save_new("one").await;
    let ours = save_over(&first, "two").await;
    let theirs = save_over(&first, "three").await;
    assert_eq!(ours.id, first.id);
    assert_ne!(theirs.id, first.id);
    assert_eq!(stored(&first.id).await, ours);
    assert_eq!(stored(&theirs.id).await, theirs);
}

const BACKUP_OF_FORMAT_1: &str = include_str!("../../tests/formats/library-1.json");

#[wasm_bindgen_test]
async fn a_backup_of_format_1_is_restored_whole_and_only_once() {
    let json = BACKUP_OF_FORMAT_1;
    assert_eq!(backup::merge(json).await, Ok(Merged { added: 2, already_there: 0 }));
    assert_eq!(backup::merge(json).await, Ok(Merged { added: 0, already_there: 2 }));
    let kept = stored("kept").await;
    assert_eq!(parsed(&kept.source).title, "Kept");
    assert_eq!(kept.draft.as_deref(), Some("p ->"));
    assert_eq!(stored("gone").await.deleted, Some(4000.0));
    assert_eq!(parsed(&storage::versions("kept").await.unwrap()[0].source).title, "Earlier");

    let changed = json.replace("title: Kept", "title: Other");
    assert_eq!(backup::merge(&changed).await, Ok(Merged { added: 1, already_there: 1 }));
    assert_eq!(stored("kept").await, kept);
    assert_eq!(backup::merge(&json[..90]).await, Err(RestoreError::NotJson));
}

/// Puts `inserted` in place of up to three characters, at a place that the seed decides.
fn mutate(text: &str, inserted: &str, seed: usize) -> String {
    let mut characters: Vec<char> = text.chars().collect();
    let start = (seed >> 8) % (characters.len() - 4);
    let removed = (seed >> 4) % 4;
    characters.splice(start..start + removed, inserted.chars());
    characters.into_iter().collect()
}

#[wasm_bindgen_test]
async fn a_mutated_backup_never_changes_what_the_library_holds() {
    let mine = save_new("mine").await;
    // The backup takes this entry's id, and shares nothing with the other tests.
    let json = BACKUP_OF_FORMAT_1
        .replace("\"kept\"", &format!("{:?}", mine.id))
        .replace("\"gone\"", "\"other\"")
        .replace("type: ", "type:  ");

    let insertions = ["", "\"", "null", "-1", "[]", "{}", "1e999", ","];
    let mut seed = 7_usize;
    let mut restored = 0;
    let mut refused = 0;
    for inserted in insertions.into_iter().cycle().take(160) {
        seed = seed.wrapping_mul(1_103_515_245).wrapping_add(12_345);
        match backup::merge(&mutate(&json, inserted, seed)).await {
            Ok(_) => restored += 1,
            Err(_) => refused += 1,
        }
    }
    assert!(restored > 10 && refused > 10, "{restored} restored, {refused} refused");
    assert_eq!(stored(&mine.id).await, mine);
}

#[wasm_bindgen_test]
fn a_journal_of_format_1_opens_whole() {
    let journal = Journal::parse(include_str!("../../tests/formats/journal-1.json")).unwrap();
    assert_eq!(parsed(&journal.entry.source).title, "Kept");
    assert_eq!(journal.entry.draft.as_deref(), Some("type: dfa\np ->"));
    assert!(journal.in_library);
}

/// Parses a journal whose entry has this kind, and these fields after the ones that it must have.
fn journal_with(kind: &str, more_fields: &str) -> Option<Journal> {
    let fields = r#""id": "a", "title": "", "source": "é", "updated": 1766200000000"#;
    let entry = format!(r#"{{"kind": "{kind}", {fields}{more_fields}}}"#);
    Journal::parse(&format!(r#"{{"entry": {entry}, "in_library": true, "pending": false}}"#))
}

#[wasm_bindgen_test]
fn a_journal_may_have_unknown_fields_but_no_bad_values() {
    assert!(journal_with("dfa", "").is_some());
    let newer = r#", "slide": 2, "archived": 0.5, "draft": null, "newer": [{}]"#;
    assert_eq!(journal_with("dfa", newer).unwrap().entry.slide, Some(2));
    assert_eq!(journal_with("dfa", r#", "slide": -1"#), None);
    assert_eq!(journal_with("dfa", r#", "draft": 3"#), None);
    for json in ["null", "7", "{}", r#"{"entry": []}"#] {
        assert_eq!(Journal::parse(json), None);
    }
}

#[wasm_bindgen_test]
fn an_entrys_kind_is_stored_by_its_name_even_if_that_is_unknown() {
    for (name, kind) in [("regex", Some(DocumentKind::Expression)), ("petri-net", None)] {
        let entry = journal_with(name, "").unwrap().entry;
        assert_eq!(entry.kind.known(), kind);
        let record = serde_wasm_bindgen::to_value(&entry).unwrap();
        assert_eq!(js_sys::Reflect::get(&record, &"kind".into()).unwrap(), name);
    }
}
