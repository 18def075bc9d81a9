//! Every route, and how its handler is run.

use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use axum::extract::{Request, State};
use axum::http::header::CONTENT_TYPE;
use axum::http::{HeaderMap, Method, StatusCode};
use axum::response::Response;
use axum::routing::{MethodFilter, MethodRouter, on};
use tower_http::catch_panic::CatchPanicLayer;
use tower_http::compression::{CompressionLayer, CompressionLevel};

use super::failure::Failure;
use super::visit::Visit;
use super::{App, api, assets, exchange, iiif, media, metrics, old_links, openapi, pages};

const FORM_BYTES: usize = 64 << 10;
const FORM_TIMEOUT: Duration = Duration::from_secs(10);

type Handler = fn(&Visit) -> Result<Response, Failure>;
type Route = MethodRouter<Arc<App>>;

fn routes() -> Vec<(&'static str, Route)> {
    vec![
        ("/", queued(pages::home::home)),
        ("/collections/{collection}", queued(pages::collection::collection)),
        ("/collections/{collection}/searches/{slug}", queued(pages::results::canned)),
        ("/collections/{collection}/atlas", queued(pages::atlas::atlas)),
        ("/search", queued(pages::results::search)),
        ("/facets/{facet}", queued(pages::facet::facet)),
        ("/records/{id}", asynchronous(MethodFilter::GET, record)),
        ("/guided", queued(pages::guided::guided)),
        ("/browse", at_once(pages::browse::first_list)),
        ("/browse/{list}", queued(pages::browse::browse)),
        ("/help", at_once(pages::help::help)),
        ("/media/{id}/{media}/{part}/{size}", asynchronous(MethodFilter::GET, media::media)),
        ("/api/search", queued(api::search)),
        ("/api/records/{id}", at_once(api::record)),
        ("/api/facets/{facet}", queued(api::facet)),
        ("/api/browse/{list}", queued(api::browse)),
        ("/api/complete", queued(api::complete)),
        ("/iiif/collection.json", queued(iiif::presentation::site)),
        ("/iiif/collections/{collection}/collection.json", queued(iiif::presentation::collection)),
        ("/iiif/records/{id}/manifest.json", queued(iiif::presentation::manifest)),
        ("/iiif/images/{image}", at_once(iiif::image::base)),
        ("/iiif/images/{image}/info.json", queued(iiif::image::information)),
        (
            "/iiif/images/{image}/{region}/{size}/{rotation}/{file}",
            asynchronous(MethodFilter::GET, iiif::image::picture),
        ),
        ("/api/openapi.json", at_once(openapi::document)),
        ("/oai", also_posted(exchange::oai)),
        ("/sru", also_posted(exchange::sru)),
        ("/records/{id}/{file}", at_once(exchange::record_file)),
        ("/search.csv", queued(exchange::csv)),
        ("/search.atom", queued(exchange::atom)),
        ("/opensearch.xml", at_once(exchange::opensearch)),
        ("/sitemap.xml", queued(exchange::sitemap)),
        ("/sitemaps/{name}", queued(exchange::sitemap)),
        ("/robots.txt", at_once(exchange::robots)),
        ("/WebZ/{*command}", at_once(old_links::redirect)),
        ("/assets/{name}", at_once(assets::asset)),
        ("/healthz", at_once(metrics::health)),
        ("/metrics", at_once(metrics::metrics)),
    ]
}

pub fn router(app: Arc<App>) -> Router {
    let is_text = |status: StatusCode, _, headers: &HeaderMap, _: &_| {
        let format = headers.get(CONTENT_TYPE).and_then(|format| format.to_str().ok()).unwrap_or("");
        status == StatusCode::OK
            && ["text/", "json", "xml"].iter().any(|part| format.contains(part))
            && !headers.contains_key("etag")
    };
    let router = routes().into_iter().fold(Router::new(), |router, (path, route)| router.route(path, route));
    let router = router.fallback(|State(app): State<Arc<App>>, request: Request| async {
        Failure::no_page().respond(&Visit::new(app, request.into_parts().0).await)
    });
    router
        .layer(CompressionLayer::new().quality(CompressionLevel::Fastest).compress_when(is_text))
        .layer(CatchPanicLayer::new())
        .with_state(app)
}

/// Whether a path starts as one of the routes does.
pub fn is_route(path: &str) -> bool {
    static STARTS: std::sync::LazyLock<Vec<&str>> =
        std::sync::LazyLock::new(|| routes().iter().map(|(path, _)| first_segment(path)).collect());
    path.starts_with('/') && STARTS.contains(&first_segment(path))
}

fn first_segment(path: &str) -> &str {
    path.split('/').nth(1).unwrap_or("")
}

/// A record by itself is a few look-ups. With a search behind it, that search has to be run.
async fn record(visit: Arc<Visit>) -> Result<Response, Failure> {
    if visit.parameters.is_empty() {
        pages::record::record(&visit)
    } else {
        in_queue(visit, pages::record::record).await
    }
}

async fn in_queue(visit: Arc<Visit>, handler: Handler) -> Result<Response, Failure> {
    let (app, most) = (visit.app.clone(), visit.site().settings.limits.search_queue);
    app.searches.run(most, None::<()>, move || handler(&visit)).await?
}

/// For work that depends on the size of the site or of the query.
fn queued(handler: Handler) -> Route {
    asynchronous(MethodFilter::GET, move |visit| in_queue(visit, handler))
}

fn also_posted(handler: Handler) -> Route {
    asynchronous(MethodFilter::GET.or(MethodFilter::POST), move |visit| in_queue(visit, handler))
}

/// For work that takes microseconds, and so is answered even when the queues are full.
fn at_once(handler: Handler) -> Route {
    asynchronous(MethodFilter::GET, move |visit| async move { handler(&visit) })
}

fn asynchronous<F>(methods: MethodFilter, handler: impl Fn(Arc<Visit>) -> F + Clone + Send + Sync + 'static) -> Route
where
    F: Future<Output = Result<Response, Failure>> + Send,
{
    on(methods, move |State(app): State<Arc<App>>, request: Request| async move {
        let (parts, body) = request.into_parts();
        let mut visit = Visit::new(app, parts).await;
        if visit.parts.method == Method::POST {
            let Ok(Ok(form)) = tokio::time::timeout(FORM_TIMEOUT, axum::body::to_bytes(body, FORM_BYTES)).await else {
                return Failure::bad(format!("A posted form has at most {FORM_BYTES} bytes, sent without delay."))
                    .respond(&visit);
            };
            visit.parameters.extend(form_urlencoded::parse(&form).into_owned());
        }
        let visit = Arc::new(visit);
        handler(visit.clone()).await.unwrap_or_else(|failure| failure.respond(&visit))
    })
}
