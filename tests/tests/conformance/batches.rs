//! The limits on one batch: count, size and time. None of them loses an item.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use futures_util::{StreamExt, stream};
use tokio::time::Instant;
use wsman::service::{MemoryStore, Request, Service};

use crate::answer::Answer;
use crate::fixtures::*;
use crate::message::*;
use crate::storage::Disk;

/// Pulls to the end, and returns each response.
async fn drain(service: &Service, first: Message, later: impl Fn(&str) -> Message) -> Vec<Answer> {
    let mut answers = vec![first.send(service).await.ok()];
    while let Some(context) = answers.last().unwrap().texts("wsen:EnumerationContext").pop() {
        answers.push(later(&context).send(service).await.ok());
    }
    answers
}

fn uneven_disks() -> Service {
    let disk = |lun: u8| Disk { label: "<é".repeat(usize::from(lun) * 7 % 300).into(), ..disk(lun) };
    serving((1..=200).map(disk).collect::<MemoryStore<_>>())
}

fn luns(answers: &[Answer]) -> Vec<u8> {
    answers.iter().flat_map(Answer::luns).collect()
}

/// R8.4-10
#[tokio::test]
async fn batches_keep_to_the_envelope_size_whatever_max_elements_allows() {
    let (service, all) = (uneven_disks(), Vec::from_iter(1..=200));
    let parameter = format!("<wsa:ReferenceParameters><x:Tag>{}</x:Tag></wsa:ReferenceParameters>", "t".repeat(2000));
    let reply_to = format!("<wsa:Address>{ANONYMOUS}</wsa:Address>{parameter}");
    let small = |request: Message| request.set("wsman:MaxEnvelopeSize", "8192");
    let variants: [(&dyn Fn(Message) -> Message, usize); 4] = [
        (&|request| request, 32_767),
        (&small, 8192),
        (&|request| small(request).utf16(), 8192),
        (&|request| small(request).set("wsa:ReplyTo", &reply_to).header("<wsman:RequestEPR/>"), 8192),
    ];
    for (vary, most) in variants {
        let answers = drain(&service, vary(list("")), |context| vary(pull(context, usize::MAX))).await;
        assert_eq!(luns(&answers), all);
        let largest = answers.iter().map(|answer| answer.size).max().unwrap();
        assert!(most / 2 < largest && largest <= most, "{largest} of {most}");
    }
}

#[tokio::test]
async fn batches_keep_to_max_characters() {
    let limits = "<wsen:MaxElements>99</wsen:MaxElements><wsen:MaxCharacters>3000</wsen:MaxCharacters>";
    let answers = drain(&uneven_disks(), enumerate("").plain(), |context| next("Pull", context, limits).plain()).await;
    assert_eq!(luns(&answers), Vec::from_iter(1..=200));
    assert!(answers.iter().flat_map(|answer| answer.sources("wsen:Items")).all(|items| items.chars().count() <= 3000));
}

/// R8.4-1 R8.4-2 R8.4-3
#[tokio::test]
async fn an_item_that_is_too_large_waits_for_a_larger_pull() {
    let service = serving(MemoryStore::from_iter([large_disk(1, 9000), disk(2)]));
    let opened = list("").set("wsman:MaxEnvelopeSize", "8192").send(&service).await;
    assert_eq!(opened.luns(), [0; 0]);
    let few = next(
        "Pull",
        &opened.context(),
        "<wsen:MaxElements>9</wsen:MaxElements><wsen:MaxCharacters>500</wsen:MaxCharacters>",
    );
    assert_eq!(few.send(&service).await.fault(), "wsman:EncodingLimit");
    let small = few.clone().set("wsman:MaxEnvelopeSize", "8192");
    assert_eq!(small.send(&service).await.fault(), "wsman:EncodingLimit MaxEnvelopeSize");
    assert_eq!(few.set("wsman:MaxEnvelopeSize", "10500").send(&service).await.luns(), [1]);
    assert_eq!(pull(&opened.context(), 9).send(&service).await.luns(), [2]);
}

const TEN_SECONDS: &str = "<wsen:MaxTime>PT10S</wsen:MaxTime><wsen:MaxElements>9</wsen:MaxElements>";

/// R8.4-4 R8.4-6
#[tokio::test(start_paused = true)]
async fn a_pull_that_times_out_can_be_tried_again() {
    let service = serving(slow(&[25, 0, 100]));
    let request = next("Pull", &enumerate("").send(&service).await.context(), TEN_SECONDS);
    let start = Instant::now();
    assert_eq!((request.send(&service).await.fault(), start.elapsed().as_secs()), ("wsman:TimedOut".into(), 10));
    let sooner = request.clone().set("wsman:OperationTimeout", "PT7S");
    assert_eq!((sooner.send(&service).await.fault(), start.elapsed().as_secs()), ("wsman:TimedOut".into(), 17));
    assert_eq!((request.send(&service).await.luns(), start.elapsed().as_secs()), (vec![1, 2], 25));
    assert_eq!(request.set("wsman:OperationTimeout", "PT200S").send(&service).await.luns(), [3]);
}

#[tokio::test(start_paused = true)]
async fn a_batch_is_empty_if_the_time_ends_while_the_filter_is_at_work() {
    let service = serving(slow(&[4, 4, 4]));
    let opened =
        list("<wsen:Filter>d:Lun = 3</wsen:Filter>").set("wsman:OperationTimeout", "PT1S").send(&service).await;
    assert_eq!(opened.children("wsen:EnumerateResponse"), ["wsen:EnumerationContext", "wsman:Items"]);
    let request = next("Pull", &opened.context(), TEN_SECONDS);
    assert_eq!(request.send(&service).await.luns(), [0; 0]);
    assert_eq!(request.send(&service).await.luns(), [3]);
}

#[tokio::test]
async fn a_filter_that_never_matches_an_endless_stream_still_keeps_the_time() {
    let service = serving(Lister(|_: &Request| stream::repeat_with(|| Ok(disk(1)))));
    let answer =
        list("<wsen:Filter>false()</wsen:Filter>").set("wsman:OperationTimeout", "PT0.02S").send(&service).await;
    assert_eq!((answer.luns().len(), answer.has("wsman:EndOfSequence")), (0, false));
}

#[tokio::test(start_paused = true)]
async fn a_pull_whose_connection_is_lost_while_it_waits_loses_no_item() {
    let service = serving(slow(&[0, 5]));
    let request = pull(&enumerate("").send(&service).await.context(), 9);
    assert!(tokio::time::timeout(std::time::Duration::from_millis(100), request.send(&service)).await.is_err());
    assert_eq!(request.send(&service).await.luns(), [1]);
    assert_eq!(request.send(&service).await.luns(), [2]);
}

#[tokio::test]
async fn the_service_takes_at_most_one_item_more_than_it_has_sent() {
    let produced = Arc::new(AtomicUsize::new(0));
    let counter = produced.clone();
    let service = serving(Lister(move |_: &Request| {
        let counter = counter.clone();
        stream::repeat_with(|| Ok(disk(1))).inspect(move |_| _ = counter.fetch_add(1, Ordering::Relaxed))
    }));
    let context = enumerate("").send(&service).await.context();
    assert_eq!(produced.load(Ordering::Relaxed), 0);
    let mut sent = 0;
    for most in [1, 7, 1_000_000, 2].repeat(5) {
        sent += pull(&context, most).send(&service).await.luns().len();
        assert_eq!(produced.load(Ordering::Relaxed), sent + 1);
    }
}

#[tokio::test]
async fn our_client_takes_more_characters_than_it_asked_for() {
    let service = serving(MemoryStore::from_iter([large_disk(1, 900), large_disk(2, 900), large_disk(3, 900)]));
    let disks = wsman::Client::new(service.in_process()).resource::<Disk>().enumerate().batch_size(1);
    assert_eq!(disks.max_characters(100).into_vec().await.unwrap().len(), 3);
}
