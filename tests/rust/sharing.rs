//! Links and decks.

use deltastar_core::describe::Notation;
use deltastar_formats::Document;
use deltastar_formats::{Link, LinkError, MAX_FILE_BYTES};

const DECK: &str = include_str!("../formats/format-1-deck.dstar");

fn sample() -> Link {
    Link {
        source: DECK.to_owned(),
        input: Some("aα".into()),
        slide: 1,
        step: 1,
        notation: Notation::preset("linz"),
    }
}

#[test]
fn a_link_of_version_1_opens_whole() {
    assert_eq!(Link::parse(include_str!("../formats/link-1.txt")), Some(Ok(sample())));
}

#[test]
fn a_link_survives_what_mail_does_to_it() {
    let fragment = sample().fragment();
    let (head, tail) = fragment.split_at(60);
    for mangled in [
        sample().uncompressed_fragment(),
        format!("#{fragment}"),
        format!("{head}\r\n {tail})."),
        fragment.replace('&', "&amp;"),
    ] {
        assert_eq!(Link::parse(&mangled), Some(Ok(sample())));
    }
}

#[test]
fn a_link_that_is_cut_or_changed_anywhere_says_so() {
    let fragment = sample().fragment();
    for length in 2..fragment.len() {
        assert_eq!(
            Link::parse(&fragment[..length]),
            Some(Err(LinkError::Damaged)),
            "cut to {length}"
        );
    }
    for place in fragment.find("doc=").unwrap() + 4..fragment.len() {
        let mut changed = fragment.clone();
        changed
            .replace_range(place..=place, if &fragment[place..=place] == "Q" { "g" } else { "Q" });
        assert!(
            [Err(LinkError::Damaged), Ok(sample())].contains(&Link::parse(&changed).unwrap()),
            "changed at {place}"
        );
    }
    assert_eq!(Link::parse("v=2&doc=x"), Some(Err(LinkError::Newer)));
    assert_eq!(Link::parse("section-2"), None);
}

#[test]
fn a_link_that_inflates_past_the_limit_is_refused() {
    let fragment = Link { source: " ".repeat(MAX_FILE_BYTES + 1), ..Link::default() }.fragment();
    assert!(fragment.len() < 50_000);
    assert_eq!(Link::parse(&fragment), Some(Err(LinkError::TooLarge)));
}

#[test]
fn an_error_in_a_deck_has_its_line_in_the_whole_file() {
    let first_error =
        |source: &str| Document::read_drawn(source).unwrap_err().remove(0).to_string();
    assert!(first_error(&DECK.replace("a / 1", "a")).starts_with("Line 22: “a” does not give"));
    assert!(
        first_error("type: deck\np -> q: a")
            .starts_with("Line 2: This line is not part of any slide")
    );
    assert!(first_error("type: deck").contains("no slides"));
    assert!(
        first_error("type: deck\nslide: one\ntype: deck")
            .starts_with("Line 3: A deck cannot go here")
    );
}
