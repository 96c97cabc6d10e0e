//! The HTML page, used in headless Chromium.

use std::fs;

use super::*;

const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
    --disable-component-update --disable-sync --window-size=1000,700 --dump-dom";

/// What a user can do and see. Pointing goes through the browser's own search for what lies under the pointer.
const USER: &str = r#"
const all = (selector) => [...document.querySelectorAll(selector)];
const titles = (selector) => all(`${selector} > title`).map((title) => title.textContent);
const frame = (vertex) => all(".vertex")[vertex].getBoundingClientRect();
const send = (Kind, type, clientX, clientY, more) =>
  document.elementFromPoint(clientX, clientY).dispatchEvent(new Kind(type, { bubbles: true, clientX, clientY, ...more }));
const pointNear = (edge) => {
  const path = all(".edge")[edge].querySelector("path");
  const { x, y } = path.getPointAtLength(8).matrixTransform(path.getScreenCTM());
  send(PointerEvent, "pointerover", x + 4, y);
};
const type = (text) => Object.assign(all("input")[0], { value: text }).dispatchEvent(new Event("input"));
const seen = {};
"#;

fn chromium() -> String {
    let usual = ["chromium", "chromium-browser", "google-chrome"].map(String::from);
    let mut names = std::env::var("CHROMIUM").into_iter().chain(usual);
    let found = names.find(|name| Command::new(name).arg("--version").output().is_ok());
    found.expect("Chromium is missing; run scripts/install-tools, or name it in CHROMIUM")
}

/// Opens the page as a file, runs `actions` in it, and returns their object `seen`.
fn visit(solution: &Solution, actions: &str) -> Value {
    let folder = tempfile::tempdir().unwrap();
    let report = "document.body.textContent = `@@${JSON.stringify(seen).replace(/[<>&]/g, (c) => `\\\\u00${c.charCodeAt().toString(16)}`)}@@`;";
    let page = folder.path().join("page.html");
    fs::write(
        &page,
        format!("{}<script>{{{USER}{actions}{report}}}</script>", plain(solution, Format::Html)),
    )
    .unwrap();
    let is_root = Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n");
    let output = Command::new(chromium())
        .args(FLAGS.split_whitespace().chain(is_root.then_some("--no-sandbox")))
        .arg(format!("--user-data-dir={}", folder.path().join("profile").display()))
        .arg(format!("file://{}", page.display()))
        .output()
        .unwrap();
    let dom = String::from_utf8_lossy(&output.stdout);
    let seen = dom.split("@@").nth(1).and_then(|json| serde_json::from_str(json).ok());
    seen.unwrap_or_else(|| panic!("the page failed: {}{dom}", String::from_utf8_lossy(&output.stderr)))
}

#[test]
fn pointing_lights_up_the_fan_and_the_view_can_be_moved() {
    let actions = r#"
        const stroke = (edge) => getComputedStyle(all(".edge > title + path")[edge]).stroke;
        pointNear(0);
        seen.lit = [titles(".pointed"), titles(".fan"), titles(".centre")];
        seen.isColoured = stroke(1) === stroke(2) && stroke(1) !== stroke(3);
        pointNear(3);
        seen.uncrossed = [titles(".pointed"), titles(".fan"), titles(".centre")];

        const start = frame(0);
        send(PointerEvent, "pointerdown", 20, 200);
        send(PointerEvent, "pointermove", 50, 190);
        send(PointerEvent, "pointerup", 50, 190);
        send(PointerEvent, "pointermove", 90, 300);
        seen.panned = [Math.round(frame(0).x - start.x), Math.round(frame(0).y - start.y)];
        const before = frame(0);
        send(WheelEvent, "wheel", before.x, before.y, { deltaY: -200 });
        seen.isZoomedAtPointer = frame(0).width > 1.2 * before.width && Math.abs(frame(0).x - before.x) < 2;
        all("button").at(-1).click();
        seen.isBack = Math.abs(frame(0).x - start.x) < 0.1;
    "#;
    let expected = json!({
        "lit": [["a – z"], ["c – x", "c – y"], ["c"]], "isColoured": true, "uncrossed": [["d – z"], [], []],
        "panned": [30, -10], "isZoomedAtPointer": true, "isBack": true,
    });
    assert_eq!(visit(&with_a_fan(), actions), expected);
}

#[test]
fn text_stays_text_and_can_be_found() {
    let actions = r#"
        seen.title = document.title;
        seen.labels = all(".vertex text").map((text) => text.textContent).slice(0, -1);
        seen.loaded = performance.getEntriesByType("resource").length + all("[src], [href]").length;
        type("ZURI");
        seen.found = titles(".found");
        seen.isCentred = Math.abs(frame(4).x + frame(4).width / 2 - innerWidth / 2) < 2;
        type("nothing");
        seen.missed = titles(".found");
    "#;
    let expected = json!({
        "title": "</title><script>", "labels": AWKWARD, "loaded": 0,
        "found": ["4Zürich."], "isCentred": true, "missed": [],
    });
    assert_eq!(visit(&with_awkward_text(), actions), expected);
}
