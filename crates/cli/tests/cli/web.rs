//! Web pages, on files and loopback servers of the tests' own.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::process::Stdio;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::Value;

use crate::{Folder, Ran};

const HEAD: &str = "<!doctype html>\n<style>body { margin: 0 } button, a { display: block; width: 200px; height: 100px }</style>\n";

/// A folder with `0.html`, `1.html`… and the script `t`.
fn pages(bodies: &[&str], script: &str) -> Folder {
    let folder = Folder::with(&[("t", script)]);
    (0..).zip(bodies).for_each(|(number, body)| {
        folder.write(&format!("{number}.html"), format!("{HEAD}{body}"))
    });
    folder
}

/// Each change as `kind view: id.property…`.
fn changes(bodies: [&str; 2], script: &str, flags: &str) -> Vec<String> {
    let diff =
        pages(&bodies, script).run(format!("diff 0.html 1.html t --json {flags}").trim()).json();
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let change = |it: &Value| {
        let causes = it["causes"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| format!(" {}.{}", text(&it["id"]), text(&it["property"])));
        format!(
            "{} {}:{}",
            text(&it["kind"]),
            text(&it["before"]["view"]),
            String::from_iter(causes)
        )
    };
    diff["changes"].as_array().unwrap().iter().map(change).collect()
}

/// Its port, and the first line of each request. `{n}` in `body` counts them.
fn server(body: String) -> (u16, Receiver<String>) {
    let (listener, (sender, requests)) = (TcpListener::bind("127.0.0.1:0").unwrap(), channel());
    let port = listener.local_addr().unwrap().port();
    std::thread::spawn(move || {
        let mut pages_served = 0;
        for mut stream in listener.incoming().flatten() {
            stream.set_read_timeout(Some(Duration::from_secs(1))).unwrap();
            let lines = BufReader::new(&stream).lines().map_while(Result::ok);
            let Some(request) =
                lines.take_while(|it| !it.is_empty()).collect::<Vec<_>>().into_iter().next()
            else {
                continue;
            };
            pages_served += usize::from(request.starts_with("GET / "));
            let body = body.replace("{n}", &pages_served.to_string());
            let _ = sender.send(request);
            let _ =
                write!(stream, "HTTP/1.0 200 OK\r\nContent-Type: text/html\r\n\r\n{HEAD}{body}");
        }
    });
    (port, requests)
}

#[test]
fn without_a_browser_the_error_says_how_to_get_one() {
    pages(&[""], "")
        .run("hit 0.html 1 1 --browser ./none")
        .exits(2)
        .remarks("install Debian's `chromium`");
}

#[test]
fn what_does_not_apply_to_a_page_is_refused_by_name() {
    let folder = pages(&[""], "tap 1 1");
    folder.write("a.toml", "size = [9, 9]");
    folder.run("replay 0.html t --scene a").exits(2).remarks("--scene does not apply");
    folder.run("fuzz 0.html t").exits(2).remarks("is a web page");
    folder.run("diff 0.html a.toml t").exits(2).remarks("a.toml is no web page");
    folder.run("diff 0.html 0.html").exits(2).remarks("compared by recordings");
    pages(&[""], "").run("lint").exits(2).remarks("found no storyboard");
}

#[test]
#[ignore = "needs a browser: cargo xtask web-tests"]
fn a_slider_that_loses_its_drag_for_want_of_touch_action_is_blamed_and_fixed() {
    let folder = Folder::with(&[]);
    folder.run("demo --web --out .").exits(0);
    let ran =
        folder.run("diff web/before.html web/after.html web/order.gestures --svg out.svg").exits(1);
    let ran = ran
        .prints("no longer fires change")
        .prints("takes it for a pan")
        .prints("#sugar { touch-action }  none, removed  (web/before.css:11)");
    ran.prints("fixed by   #sugar { touch-action: none }")
        .prints("fixed by   pointer-events: none on \"Thank you!\"");
    assert_eq!(folder.read("out.svg").matches("data:image/jpeg;base64,/9j/").count(), 2);
}

#[test]
#[ignore = "needs a browser: cargo xtask web-tests"]
fn a_sideways_drag_is_always_a_pan_and_never_the_browsers_way_back() {
    let script = "drag 20 50 280 54\ndrag 180 50 10 54\n".repeat(12);
    let ran = pages(&["<button>A</button>"], &script).run("replay 0.html t").exits(0);
    assert_eq!(ran.stdout.matches("takes it for a pan").count(), 24, "{}", ran.stdout);
}

#[test]
#[ignore = "needs a browser: cargo xtask web-tests"]
fn each_way_to_lose_a_tap_has_its_cause() {
    let button = "<div id=box><button id=a>A</button></div>";
    let blamed = |after: &str| changes([button, after], "tap 50 50", "");
    assert_eq!(blamed(&button.replace("id=a", "id=a disabled")), ["lost #a: #a.disabled"]);
    assert_eq!(blamed(&button.replace("id=box", "id=box inert")), ["lost #a: #box.inert"]);
    assert_eq!(blamed("<div id=box></div>"), ["lost #a: #a.removed"]);
    assert_eq!(
        blamed(&format!("{button}<style>div {{ color: red; pointer-events: none }}</style>")),
        ["lost #a: #box.pointer-events"]
    );
    let listener = format!(
        "{button}\n<script>box.addEventListener('touchend', (it) => it.preventDefault())</script>"
    );
    pages(&[button, &listener], "tap 50 50")
        .run("diff 0.html 1.html t")
        .prints("a touchend listener on \"#box\" prevents its default (1.html:4)");
}

#[test]
#[ignore = "needs a browser: cargo xtask web-tests"]
fn elements_are_followed_without_ids_and_a_later_gesture_is_a_knock_on() {
    let (one, two) = (
        "<button>A</button><button>B</button>",
        "<button>New</button><button>A</button><button>B</button>",
    );
    assert_eq!(changes([one, two], "tap 50 150", "--aim follow"), [""; 0]);
    let renamed = [
        "<button id=a>Save</button><button id=b>Quit</button>",
        "<a id=c href=#>Quit</a><button>Save all</button>",
    ];
    assert_eq!(changes(renamed, "tap 50 50", "--aim follow"), [""; 0]);
    assert_eq!(changes([one, two], "tap B", ""), [""; 0]);
    assert!(changes([one, two], "tap 50 150", "")[0].ends_with(".added"));
    let menu = "<button id=a onclick='b.hidden = false'>A</button><p id=b hidden style='margin: 0'><button>B</button>";
    pages(&[menu, &menu.replace("id=a", "id=a disabled")], "tap 50 50\ntap 50 150")
        .run("diff 0.html 1.html t")
        .prints("1 lost, 1 knock-on");
}

#[test]
#[ignore = "needs a browser: cargo xtask web-tests"]
fn shadow_roots_frames_timers_and_navigations_are_replayed() {
    let body = "<div id=host></div><iframe id=frame style='border: 0; display: block' srcdoc='<button id=in style=width:99px;height:99px></button>'></iframe>\
        <a id=late href=1.html hidden style='display: none'>Next</a>\
        <script>host.attachShadow({ mode: 'closed' }).innerHTML = '<button id=deep style=display:block;width:99px;height:100px></button>';\
        setTimeout(() => late.style.display = 'block', 60000)</script>";
    let folder = pages(
        &[body, "<button id=last></button>"],
        "tap 50 50\ntap 50 150\nwait 2min\ntap 50 300\ntap 50 50",
    );
    let lines = folder.run("replay 0.html t --json").exits(0).stdout;
    let lines = lines.lines().map(|it| serde_json::from_str::<Value>(it).unwrap());
    let actions: Vec<_> = lines
        .filter_map(|it| Some(format!("{} {}", it["action"].as_str()?, it["sender"].as_str()?)))
        .collect();
    assert_eq!(
        actions,
        [
            "click #host >>> #deep",
            "click #frame >>> #in",
            "click #late",
            "navigate #late",
            "click #last"
        ]
    );
}

#[test]
#[ignore = "needs a browser: cargo xtask web-tests"]
fn a_pause_has_the_frames_tasks_and_answers_that_a_page_waits_for() {
    let ways_to_show = [
        "raf(() => raf(show))",
        "setTimeout(() => raf(show), 10)",
        "raf(() => raf(() => setTimeout(show, 50)))",
        "open_.style.opacity = 0.5; open_.ontransitionend = show",
        "open_.animate({ opacity: 0 }, 200).finished.then(show)",
        "const end = performance.now() + 300; raf(function step(now) { now < end ? raf(step) : show() })",
        "setTimeout(() => fetch(`t`).then((it) => it.text()).then(show), 200)",
        "import(`./lazy.js`).then(show)",
        "const pipe = new MessageChannel(); pipe.port1.onmessage = show; setTimeout(() => pipe.port2.postMessage(0), 200)",
    ];
    for way in ways_to_show {
        let body = format!(
            "<style>button {{ transition: 0.3s }}</style>\
            <button id=open_ onclick='{way}'></button><button id=menu style='margin-left: 400px'></button>\
            <script>raf = requestAnimationFrame; show = () => menu.style.marginLeft = 0</script>"
        );
        let folder = pages(&[&body], "tap 50 50\nwait 1s\ntap 50 150");
        folder.write("lazy.js", "export default 1");
        let told = folder.run("replay 0.html t").exits(0).stdout;
        assert_eq!(told.matches("fires click").count(), 2, "{way}\n{told}");
    }
}

#[test]
#[ignore = "needs a browser: cargo xtask web-tests"]
fn hit_layout_lint_and_check_take_a_page_also_from_git() {
    let covered = "<button id=a>A</button>\n<div id=lid style='position: fixed; inset: 0'></div>";
    let folder = pages(&["<button id=a>A</button>", covered], "tap 50 50");
    folder.run("hit 1.html 50 50 --why a").exits(0).prints("\"#lid\" covers it");
    folder.run("hit 0.html 204 50").prints("pulled to \"A\"");
    folder.run("layout 0.html").prints("frame = [0, 0, 200, 100]");
    folder.run("lint 0.html").exits(0);
    folder
        .run("lint 1.html")
        .exits(1)
        .prints("1.html:3")
        .prints("\"#lid\" shows nothing there, and takes touches  (1.html:4)");
    folder.write("touchtrace.toml", "[[check]]\nlayout = '0.html'\nrecordings = ['t']\n");
    folder.run("check --accept").exits(0);
    folder.run("check").exits(0);
    folder.commit();
    folder.write("0.html", folder.read("1.html"));
    folder.run("check").exits(1).prints("no longer fires click").prints("covers it");
    folder.run("diff HEAD:0.html 0.html t").exits(1).prints("\"#lid\" added  (0.html:4)");
}

#[test]
#[ignore = "needs a browser: cargo xtask web-tests"]
fn a_page_reaches_no_other_origin_unless_it_is_allowed() {
    let (other, requests) = server(String::new());
    let body = format!(
        "<a href=http://127.0.0.1:{other}/link></a><a target=_blank href=http://127.0.0.1:{other}/popup></a><button onclick='confirm(1)'></button>\
         <a download href=data:,text></a><button id=last></button><img src=http://127.0.0.1:{other}/picture><script>new WebSocket('ws://127.0.0.1:{other}/socket')</script>"
    );
    let (own, _requests) = server(body.clone());
    let folder = pages(&[&body], "tap 50 50\ntap 50 150\ntap 50 250\ntap 50 350\ntap 50 450");
    for page in ["0.html".to_owned(), format!("http://127.0.0.1:{own}/")] {
        let ran =
            folder.run(&format!("replay {page} t")).exits(0).prints("on \"#last\" fires click");
        ran.remarks(&format!("blocked requests to 127.0.0.1:{other}"))
            .remarks("did not follow")
            .remarks("confirm dialogs")
            .remarks("a download and a pop-up");
    }
    assert_eq!(requests.try_iter().collect::<Vec<_>>(), [""; 0]);
    folder.run(&format!("layout 0.html --allow-host 127.0.0.1:{other}")).exits(0);
    assert!(requests.try_iter().any(|it| it.contains("/picture")));
}

#[test]
#[ignore = "needs a browser: cargo xtask web-tests"]
fn a_gesture_that_is_unstable_by_itself_is_no_finding() {
    let (port, _requests) =
        server("<button id=a></button><script>a.disabled = {n} == 2</script>".into());
    let page = format!("http://127.0.0.1:{port}/");
    pages(&[], "tap 50 50").run(&format!("diff {page} {page} t")).exits(0).remarks("unstable");
}

#[test]
#[ignore = "needs a browser: cargo xtask web-tests"]
fn a_page_that_loops_is_an_error() {
    pages(&["<button onclick='for (;;);'></button>"], "tap 50 50")
        .run("replay 0.html t")
        .exits(2)
        .remarks("within 20 s");
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs a browser: cargo xtask web-tests"]
fn no_browser_outlives_a_kill() {
    let (port, requests) = server("<script>for (;;);</script>".into());
    let (folder, page) = (pages(&[], ""), format!("http://127.0.0.1:{port}/"));
    let mut child = folder
        .command()
        .args(["layout", &page])
        .env("TMPDIR", folder.path(""))
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    requests.recv().unwrap();
    let runs = || {
        Ran::from(std::process::Command::new("pgrep").arg("-f").arg(folder.path("touchtrace-")))
            .status
            == Some(0)
    };
    assert!(runs());
    child.kill().and_then(|()| child.wait()).unwrap();
    let has_ended = (0..300).any(|_| {
        std::thread::sleep(Duration::from_millis(100));
        !runs()
    });
    assert!(has_ended);
    assert_eq!(folder.path("").read_dir().unwrap().count(), 1, "the profile is left");
}
