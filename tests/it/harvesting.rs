//! `vitrine harvest`, against another Vitrine and against a repository that misbehaves.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::process::{Command, Output};

use crate::app::{BINARY, Site, files, text};
use crate::protocols::{numbered, republish};

fn harvest(url: &str, into: &Site, arguments: &[&str]) -> Output {
    Command::new(BINARY)
        .args(["harvest", url])
        .arg(into.path("Union"))
        .args(arguments)
        .env("NO_PROXY", "127.0.0.1")
        .output()
        .unwrap()
}

fn titles(site: &Site) -> Vec<String> {
    site.records().iter().map(|record| record["title"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn one_vitrine_harvests_another_and_then_picks_up_an_edit_and_a_deletion() {
    for prefix in ["oai_dc", "mods", "marc21"] {
        let (source, union) = (Site::new().with("C/a.tsv", numbered(130, &[])), Site::new());
        source.output("index", &[]);
        // The records are made to look old, so that the second harvest has no reason to take them again.
        let ledger = std::fs::read_to_string(source.path(".vitrine/ledger.tsv")).unwrap();
        source.write(
            ".vitrine/ledger.tsv",
            ledger.replace(ledger.lines().nth(1).unwrap().split('\t').nth(2).unwrap(), "1000000000"),
        );
        source.output("index", &[]);
        let server = source.serve(&[]);
        let run = || text(&harvest(&format!("{}/oai", server.origin), &union, &["--prefix", prefix]).stderr);
        assert!(run().contains("130 new or changed"));
        source.write("C/a.tsv", numbered(130, &[7]).replace("Card 120", "Card & <one> twenty"));
        republish(&source, &server);
        assert!(run().contains("1 new or changed, 1 deleted"));
        let (mut harvested, mut published) = (titles(&union), titles(&source));
        harvested.sort();
        published.sort();
        assert_eq!(harvested, published, "{prefix}");
    }
}

/// Answers requests on loopback with these replies in turn, and gives the requests.
fn repository(listener: &TcpListener, replies: &[(&str, String)]) -> Vec<String> {
    let answer = |(head, body): &(&str, String)| {
        let (mut stream, _) = listener.accept().unwrap();
        let lines: Vec<String> =
            BufReader::new(&stream).lines().map(Result::unwrap).take_while(|line| !line.is_empty()).collect();
        write!(stream, "HTTP/1.1 {head}\r\nContent-Length: {}\r\nConnection: close\r\n\r\n{body}", body.len()).unwrap();
        lines[0].clone()
    };
    replies.iter().map(answer).collect()
}

#[test]
fn a_harvest_waits_when_asked_and_goes_on_after_a_failure_without_a_half_written_file() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let (url, union) = (format!("http://{}/oai", listener.local_addr().unwrap()), Site::new());
    let ok = |inside: &str| {
        (
            "200 OK",
            format!("<OAI-PMH xmlns:dc='urn:dc'><responseDate>2020-05-05T10:00:00Z</responseDate>{inside}</OAI-PMH>"),
        )
    };
    let page = |title: &str, token: &str| {
        ok(&format!(
            "<ListRecords><record><header><identifier>{title}</identifier></header><metadata><dc><dc:title>{title}</dc:title></dc></metadata></record><resumptionToken>{token}</resumptionToken></ListRecords>"
        ))
    };
    let identity = ok("<Identify><granularity>YYYY-MM-DD</granularity></Identify>");
    let run = |replies: &[(&str, String)]| {
        std::thread::scope(|scope| {
            let requests = scope.spawn(|| repository(&listener, replies));
            (harvest(&url, &union, &[]), requests.join().unwrap())
        })
    };

    let (output, _) = run(&[
        identity.clone(),
        ("503 Busy\r\nRetry-After: 1", String::new()),
        page("One", "a&amp;b"),
        ("200 OK", "<OAI-PMH><ListRec".into()),
    ]);
    assert!(output.status.code() == Some(1) && text(&output.stderr).contains("Trying again in 1 s"));
    assert!(files(&union.path("Union")).iter().all(|file| file.to_string_lossy().contains(".harvest")));

    let (_, requests) = run(&[identity.clone(), page("Two", "")]);
    assert!(requests[1].contains("resumptionToken=a%26b"));
    assert_eq!(titles(&union), ["One", "Two"]);

    let (_, requests) =
        run(&[identity.clone(), page("Three", "x"), ok("<error code='badResumptionToken'/>"), page("Four", "")]);
    assert!(requests[3].contains("from=2020-05-05 "));
    assert_eq!(titles(&union), ["One", "Two", "Four"]);

    let (output, _) = run(&[identity, page("Five", "same"), page("Five", "same")]);
    assert!(text(&output.stderr).contains("never end"));
}
