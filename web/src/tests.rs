//! The parts that need a browser: components in a real DOM, storage, and the engines as 32-bit wasm.

use std::rc::Rc;

use deltastar_core::{Budget, Program, Verdict};
use deltastar_formats::{MachineDocument, read};
use gloo::utils::document;
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};
use web_sys::Element;
use yew::prelude::*;
use yew::scheduler::flush;

use crate::platform::storage;
use crate::platform::storage::{Entry, Journal};
use crate::platform::store::Store;
use crate::screens::machine::diagram::LiveFigure;
use crate::screens::machine::run::{Narration, RunPlayerProps, Stack, Strips};
use crate::state::backup;
use crate::state::run_player::RunPlayer;

wasm_bindgen_test_configure!(run_in_browser);

fn parsed(source: &str) -> MachineDocument {
    read(source).unwrap().document
}

fn run_player(document: &MachineDocument, word: &str) -> Store<RunPlayer> {
    let run_player = RunPlayer::new();
    run_player.update(|run_player| run_player.load(&document.machine, word));
    run_player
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
    let trial = Program::new(parsed(include_str!("../../examples/busy-beaver-5.dstar")).machine)
        .on(&[])
        .unwrap();
    let bytes = postcard::to_allocvec(&trial.run(Budget::default()).into_record()).unwrap();
    let run = trial.replay(postcard::from_bytes(&bytes).unwrap());
    assert_eq!((run.verdict(), run.steps()), (Verdict::Accept, Some(47_176_870)));
    assert_eq!(run.output().unwrap().iter().filter(|symbol| symbol.as_str() == "1").count(), 4098);
}

#[wasm_bindgen_test]
async fn the_stack_and_the_verdict_follow_the_run() {
    let run_player =
        run_player(&parsed(include_str!("../../examples/even-palindromes.dstar")), "abba");
    let props = || RunPlayerProps { run_player: run_player.clone() };
    let (stack, narration) = (mount::<Stack>(props()).await, mount::<Narration>(props()).await);
    run_player.update(|run_player| run_player.seek(5));
    flush().await;
    assert_eq!(
        (text_of(&stack, "ol").unwrap(), text_of(&stack, ".popped").unwrap()),
        ("AZ".into(), "B".into())
    );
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
    let root = mount::<LiveFigure>(crate::screens::machine::diagram::Props {
        scene,
        machine: document.machine.clone(),
        run_player: run_player(&document, ""),
    })
    .await;
    assert_eq!(text_of(&root, "[aria-label='State <img src=x>, start']").unwrap(), "<img src=x>");
    assert_eq!(text_of(&root, "img, b"), None);
}

#[wasm_bindgen_test]
async fn saving_over_another_tabs_version_keeps_both() {
    let version =
        |base: &Entry, source: &str| storage::save(Entry { source: source.into(), ..base.clone() });
    let first = version(&Entry { id: storage::new_id(), ..Entry::default() }, "one").await.unwrap();
    let (ours, theirs) =
        (version(&first, "two").await.unwrap(), version(&first, "three").await.unwrap());
    assert!(ours.id == first.id && theirs.id != first.id);
    assert_eq!(storage::load(&first.id).await.unwrap(), Some(ours));
    assert_eq!(storage::load(&theirs.id).await.unwrap(), Some(theirs));
}

#[wasm_bindgen_test]
async fn a_backup_of_format_1_is_restored_whole_and_only_once() {
    let json = include_str!("../../tests/formats/library-1.json");
    assert_eq!(backup::merge(json).await, Ok((2, 2)));
    assert_eq!(backup::merge(json).await, Ok((0, 2)));
    let (kept, gone) = (
        storage::load("kept").await.unwrap().unwrap(),
        storage::load("gone").await.unwrap().unwrap(),
    );
    assert_eq!(
        (parsed(&kept.source).title.as_str(), kept.draft.as_deref(), gone.deleted),
        ("Kept", Some("p ->"), Some(4000.0))
    );
    assert_eq!(parsed(&storage::versions("kept").await.unwrap()[0].source).title, "Earlier");

    assert_eq!(backup::merge(&json.replace("title: Kept", "title: Other")).await, Ok((1, 2)));
    assert_eq!(storage::load("kept").await.unwrap(), Some(kept));
    assert!(backup::merge(&json[..90]).await.unwrap_err().contains("cut off"));
}

#[wasm_bindgen_test]
async fn a_mutated_backup_never_changes_what_the_library_holds() {
    let own =
        storage::save(Entry { id: storage::new_id(), source: "mine".into(), ..Entry::default() })
            .await
            .unwrap();
    let json = include_str!("../../tests/formats/library-1.json")
        .replace("\"kept\"", &format!("{:?}", own.id));
    let json = json.replace("\"gone\"", "\"other\"").replace("type: ", "type:  ");
    let (mut seed, mut outcomes) = (7_usize, [0, 0]);
    for inserted in ["", "\"", "null", "-1", "[]", "{}", "1e999", ","].into_iter().cycle().take(160)
    {
        seed = seed.wrapping_mul(1_103_515_245).wrapping_add(12_345);
        let mut characters = Vec::from_iter(json.chars());
        let start = (seed >> 8) % (characters.len() - 4);
        characters.splice(start..start + (seed >> 4) % 4, inserted.chars());
        outcomes[usize::from(backup::merge(&String::from_iter(characters)).await.is_ok())] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 10), "{outcomes:?}");
    assert_eq!(storage::load(&own.id).await.unwrap(), Some(own));
}

#[wasm_bindgen_test]
fn a_journal_of_format_1_opens_whole() {
    let Journal { entry, in_library, .. } =
        Journal::parse(include_str!("../../tests/formats/journal-1.json")).unwrap();
    assert_eq!(
        (parsed(&entry.source).title.as_str(), entry.draft.as_deref(), in_library),
        ("Kept", Some("type: dfa\np ->"), true)
    );
}

#[wasm_bindgen_test]
fn a_journal_is_read_as_the_library_reads_it() {
    let entry = r#""id": "a", "title": "", "kind": "dfa", "source": "é", "updated": 1766200000000"#;
    let ends = [
        ("", true),
        (r#", "slide": 2, "archived": 0.5, "draft": null, "newer": [{}]"#, true),
        (r#", "slide": -1"#, false),
        (r#", "draft": 3"#, false),
    ];
    for (end, is_sound) in ends {
        let json =
            format!(r#"{{"entry": {{{entry}{end}}}, "in_library": true, "pending": false}}"#);
        let expected =
            serde_wasm_bindgen::from_value::<Journal>(js_sys::JSON::parse(&json).unwrap()).ok();
        assert_eq!((expected.is_some(), Journal::parse(&json)), (is_sound, expected));
    }
    assert!(
        ["null", "7", "{}", r#"{"entry": []}"#]
            .into_iter()
            .all(|json| Journal::parse(json).is_none())
    );
}
