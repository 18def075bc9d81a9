//! Every route and export, against a withheld record, a restricted file and markup in every field.

use crate::app::{Server, Site, between, encoded, table, text};
use crate::media::png;

const EXPORTS: [&str; 6] = ["jsonl", "tsv", "csv", "oai_dc", "mods", "marcxml"];
const HEADER: &str = "DC.Identifier_LocalID ¦ DC.Title ¦ DC.Title_Other ¦ DC.Creator ¦ DC.Contributor ¦ DC.Subject ¦ DC.Description ¦ DC.Publisher ¦ DC.Date ¦ \
    DC.Type ¦ DC.Format ¦ DC.Identifier ¦ DC.Source ¦ DC.Language ¦ DC.Relation ¦ DC.Relation_OtherFormat ¦ DC.Relation_IsPartOf ¦ DC.Relation_HasPart ¦ \
    DC.Coverage ¦ DC.Rights ¦ DC.Rights_Ownership ¦ DC.Rights_Terms ¦ Note ¦ Submitter ¦ MediaRights_Terms-text ¦ Update ¦ Mediastring ¦ MediaRights_Terms-handle ¦ ProductionReady";

/// A row with the same text in every descriptive column.
fn filled(id: &str, text: &str, last_three: &str) -> String {
    format!("{id} ¦ {}{last_three}", format!("{text} ¦ ").repeat(25))
}

fn site(rows: &[String]) -> Site {
    let map =
        r#"{"features": [{"properties": {"name": "Shire"}, "geometry": {"coordinates": [[[0, 0], [0, 1], [1, 1]]]}}]}"#;
    Site::new()
        .with("C/a.tsv", table(&[HEADER].into_iter().chain(rows.iter().map(String::as_str)).collect::<Vec<_>>()))
        .with(
            "C/collection.toml",
            "cover = 'x'\n[[canned]]\nlabel = 'All'\n[atlas]\nfile = 'map.json'\nheading = '{name}'",
        )
        .with("C/map.json", map)
        .with("C/media/a.png", png(8, 8))
}

/// An address for every route of the router, about the record `C.x.bib` and a word.
fn addresses(word: &str) -> Vec<String> {
    let (query, start) = (encoded(&[("q", word)]), encoded(&[("q", &word[..word.len().min(3)])]));
    let fixed = "/ /collections/C /collections/C/searches/all /collections/C/atlas /search?view=gallery /search?view=brief /search?view=full /facets/subject \
        /records/C.x.bib /records/C.x.bib?in=search /records/C.open.bib /guided /browse /browse/subject /browse/name /browse/place /browse/title /help \
        /media/C.x.bib/1/1/r /media/C.x.bib/1/1/captions.vtt /media/C.x.bib/2/1/r /api/search /api/records/C.x.bib /api/records/C.open.bib /api/facets/name /api/browse/title \
        /api/openapi.json /iiif/collection.json /iiif/collections/C/collection.json /iiif/records/C.x.bib/manifest.json /iiif/images/C.x.bib-1-1 \
        /iiif/images/C.x.bib-1-1/info.json /iiif/images/C.x.bib-1-1/full/max/0/default.jpg /oai?verb=ListSets /oai?verb=Identify \
        /oai?verb=ListRecords&metadataPrefix=oai_dc /oai?verb=ListRecords&metadataPrefix=mods /oai?verb=ListRecords&metadataPrefix=marc21 \
        /oai?verb=GetRecord&metadataPrefix=mods&identifier=oai:vitrine.invalid:C.x.bib /sru /sru?query=cql.allRecords=1 /sru?scanClause=dc.subject=a /sru?scanClause=a \
        /records/C.x.bib/mods.xml /records/C.x.bib/marc.xml /records/C.x.bib/dc.xml /records/C.x.bib/citation.ris /records/C.x.bib/citation.bib /search.csv /search.atom \
        /opensearch.xml /sitemap.xml /sitemaps/1.xml /robots.txt /WebZ/QUERY?termA=a /assets/0-vitrine.css /healthz /metrics";
    let asked = [
        format!("/search?{query}"),
        format!("/guided?{query}"),
        format!("/search.atom?{query}"),
        format!("/api/complete?{start}"),
        format!("/search?{query}+dt:x"),
    ];
    fixed.split(' ').map(String::from).chain(asked).collect()
}

/// Each route's answer and each export.
fn everything(site: &Site, server: &Server, word: &str) -> Vec<(String, String, String)> {
    let answers = addresses(word).into_iter().map(|address| {
        let reply = server.get(&address);
        assert!(reply.status < 500, "{address}");
        (address, reply.header("content-type").to_owned(), reply.text() + reply.header("location"))
    });
    let kind = |format| if ["oai_dc", "mods", "marcxml"].contains(&format) { "xml" } else { format };
    answers
        .chain(EXPORTS.map(|format| {
            (format!("export {format}"), kind(format).into(), site.output("export", &["--format", format]))
        }))
        .collect()
}

#[test]
fn these_tests_know_every_route() {
    let routes = between(include_str!("../../src/web/router.rs"), "(\"/", "\"");
    assert!(routes.len() > 30);
    for route in routes {
        let fits = |address: &String| {
            let (own, wanted) = (address[1..].split('?').next().unwrap().split('/'), route.split('/'));
            own.clone().count() == wanted.clone().count()
                && own.zip(wanted).all(|(own, wanted)| own == wanted || wanted.starts_with('{'))
        };
        assert!(addresses("word").iter().any(fits), "no address for /{route}");
    }
}

#[test]
fn a_withheld_record_shows_nowhere_but_in_a_preview() {
    let site = site(&[filled("x", "Zebrawood| Shire", "a ¦ ¦ N"), filled("open", "Plain| LocalID: x", "a ¦ ¦ Y")]);
    let preview = site.serve(&["--preview"]);
    assert!(
        preview.page("/search?q=zebrawod").contains("zebrawood")
            && preview.page("/records/C.x.bib").contains(">Withheld<")
    );
    let server = site.serve(&[]);
    for (address, _, body) in everything(&site, &server, "zebrawod") {
        assert!(
            !body.to_lowercase().contains("zebrawood") && !body.contains("/media/C.x") && !body.contains("2 records"),
            "{address}"
        );
        if address.contains("/C.x.bib") {
            assert_eq!(server.get(&address).status, 404, "{address}");
        }
    }
    assert!(server.page("/collections/C/atlas").contains("Shire: 0 records"));
    assert!(!text(&site.run("search", &["zebrawood"]).stdout).contains("C.x"));
}

#[test]
fn restricted_media_has_neither_bytes_nor_an_address_anywhere() {
    let site = site(&[filled("x", "Plain", "a ¦ p/Staff ¦ Y"), filled("open", "Plain", "a ¦ ¦ Y")])
        .with("C/media/a.vtt", "WEBVTT");
    site.write(
        "C/media.tsv",
        table(&["DC_Identifier_LocalID ¦ MediaDerivatives", "x ¦ r: https://example.org/hidden.jpg"]),
    );
    let server = site.serve(&[]);
    assert!(server.page("/search").contains("/media/C.open.bib"));
    for (address, _, body) in everything(&site, &server, "plain") {
        // The operator's own table keeps the object, under its policy, so that it can be read back.
        let is_backup = ["export tsv", "export csv"].contains(&&*address) && body.contains("p/Staff");
        assert!(
            !body.contains("/media/C.x") && !body.contains("images/C.x") && (is_backup || !body.contains("hidden.jpg")),
            "{address}"
        );
        if address.contains("/C.x.bib") && (address.starts_with("/media") || address.starts_with("/iiif")) {
            assert_eq!(server.get(&address).status, 403, "{address}");
        }
    }
}

#[test]
fn markup_in_any_field_stays_text_everywhere() {
    const HOSTILE: &str = "=1+\"'></script><evil onx=1>]]>&x;{\\}\u{1}\u{FFFE}";
    let links = format!(
        "URL: javascript:evil| LabeledURI: {HOSTILE}: https://example.org/\"><evil>| Handle: \"><evil>| Ek: Role\"><evil>"
    );
    let site = site(&[
        filled("x", &format!("{HOSTILE}| {links}"), &format!("a; 1; r; image/png; {} ¦ ¦ Y", HOSTILE.replace(';', ""))),
        filled("open", HOSTILE, "¦ ¦ Y"),
    ]);
    site.write("site.toml", "title = '\"><evil>'\ndescription = '<evil>'\n[theme]\nfooter = '<evil>'\n[policies.'\"><evil>']\nnetworks = ['127.0.0.1']");
    let server = site.serve(&[]);
    let mut escaped = 0;
    for (address, format, body) in everything(&site, &server, HOSTILE) {
        if format.contains("html") || format.contains("xml") {
            assert!(
                !body.contains("<evil") && !body.contains("href=\"javascript") && !body.contains("&x;"),
                "{address}"
            );
            escaped += usize::from(body.contains("&lt;evil"));
        }
        if format.contains("xml") {
            let mut reader = quick_xml::Reader::from_str(&body);
            while reader.read_event().expect(&address) != quick_xml::events::Event::Eof {}
            assert!(!body.contains(['\u{1}', '\u{FFFE}']), "{address}");
        }
        if format.contains("csv") || format == "tsv" {
            let mut sheet = csv::ReaderBuilder::new()
                .delimiter(if format == "tsv" { b'\t' } else { b',' })
                .from_reader(body.as_bytes());
            let cells: Vec<String> =
                sheet.records().flat_map(|row| row.unwrap().iter().map(String::from).collect::<Vec<_>>()).collect();
            assert!(
                cells.iter().any(|cell| cell.starts_with("'=1"))
                    && !cells.iter().any(|cell| cell.starts_with(['=', '+', '-', '@'])),
                "{address}"
            );
        }
    }
    assert!(escaped > 30, "only {escaped} answers held the text");
    assert!(
        server.json("/iiif/records/C.x.bib/manifest.json")["metadata"][0]["value"]["none"][0]
            .as_str()
            .unwrap()
            .contains("&lt;evil")
    );
    assert!(server.get("/").header("content-security-policy").starts_with("default-src 'none'; script-src 'self';"));
}
