//! Files as people save and paste them.

use crate::{ANDROID, APPIUM, RECURSIVE_DESCRIPTION, SAMPLES, XCUITEST, parse};

#[track_caller]
fn reads_as(clean: &str, variant: impl AsRef<[u8]>) {
    let document = parse(variant);
    assert_eq!(document.layout(), parse(clean).layout());
    assert_eq!(document.warnings(), [""; 0]);
}

/// The samples that come from a console, without the labels that run over two lines.
fn dumps() -> [String; 4] {
    [RECURSIVE_DESCRIPTION, XCUITEST, APPIUM, ANDROID].map(|dump| dump.replace("Two\n", "Two "))
}

#[test]
fn encodings_and_line_ends_make_no_difference() {
    for sample in SAMPLES {
        let marked = format!("\u{feff}{sample}");
        reads_as(sample, &marked);
        reads_as(sample, marked.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
        reads_as(sample, sample.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>());
        for line_end in ["\r\n", "\r\r\n", "\r", "  \n", "\n\n"] {
            reads_as(sample, sample.replace('\n', line_end));
        }
        reads_as(sample, sample.trim_end());
    }
}

#[test]
fn a_shell_prompt_or_a_code_fence_makes_no_difference() {
    reads_as("size = [9, 9]", "size = [9, 9]\n❯ ");
    for sample in SAMPLES {
        reads_as(sample, format!("me@mac shop % cat layout\n{sample}me@mac shop % "));
        reads_as(
            sample,
            format!("~/shop on main\n❯ cat layout\n{sample}\n~/shop on main took 2s\n❯ "),
        );
        reads_as(sample, format!("$ sudo cat layout\n[sudo] password for me: \n{sample}"));
        reads_as(sample, format!("{}^C\n$ ", sample.trim_end()));
        reads_as(sample, format!("{sample}\x1a"));
        reads_as(sample, format!("```\n{sample}```\n"));
    }
}

#[test]
fn a_terminal_s_own_sequences_make_no_difference() {
    let prompts = [
        "\x1b[?2004h\x1b]0;me@box: ~/shop\x07\x1b[01;32mme@box\x1b[00m:~/shop$ ",
        "\x1b]7;file://mac/shop\x1b\\\x1b[1mshop\x1b(B\x1b[m % \x1b=",
    ];
    for sample in SAMPLES {
        for prompt in prompts {
            reads_as(sample, format!("{prompt}cat layout\n{sample}{prompt}"));
        }
        reads_as(sample, format!("\x1b[0\n{sample}"));
    }
}

#[test]
fn utf_16_without_a_mark_need_not_start_in_ascii() {
    for sample in SAMPLES {
        let pasted = format!("❯ cat layout\n{sample}");
        reads_as(sample, pasted.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    }
}

#[test]
fn a_debugger_or_a_log_around_a_dump_makes_no_difference() {
    for dump in dumps() {
        reads_as(&dump, format!("(lldb) po [app dump]\n{dump}\n(lldb) continue\n"));
        reads_as(
            &dump,
            format!("2024-05-01 10:00:00.1 Shop[7:9] <Notice>: {dump}Test Case passed.\n"),
        );
        for prefix in [
            "[10:00:01]: ▸ ",
            "05-01 10:00:00.123 I/Dump( 77): ",
            "app_1  | ",
            "10:00:01 0x1f2 Default 0x0 Shop: ",
            "\x1b[35m[HTTP]\x1b[0m ",
        ] {
            reads_as(
                &dump,
                dump.lines().map(|line| format!("{prefix}{line}\n")).collect::<String>(),
            );
        }
    }
    reads_as(ANDROID, format!("{}UI hierchary dumped to: /dev/tty\n", ANDROID.trim_end()));
    reads_as(RECURSIVE_DESCRIPTION, format!("Optional({})", RECURSIVE_DESCRIPTION.trim_end()));
}

#[test]
fn a_dump_in_a_quoted_string_is_unquoted() {
    for dump in dumps() {
        let quoted = dump
            .replace('"', "\\\"")
            .replace('\n', "\\n")
            .replace('/', "\\/")
            .replace('è', "\\u00e8");
        reads_as(&dump, format!("{{\n  \"value\" : \"{quoted}\",\n  \"sessionId\" : \"7\"\n}}"));
    }
}

#[test]
fn of_several_dumps_one_is_read_with_a_warning() {
    for dump in dumps() {
        let document = parse(dump.repeat(2));
        assert_eq!(document.layout(), parse(&dump).layout());
        assert!(document.warnings()[0].contains("holds 2 dumps"));
    }
}

#[test]
fn a_cut_last_line_is_left_out_with_a_warning() {
    for (dump, cut_at, views) in
        [(RECURSIVE_DESCRIPTION, "; alpha = 0", 6), (XCUITEST, "350.0, 31.0", 9)]
    {
        let document = parse(&dump[..dump.find(cut_at).unwrap()]);
        assert_eq!(document.layout().views.len(), views);
        assert!(document.warnings()[0].contains("cut short"));
    }
}

#[test]
fn no_break_spaces_from_a_web_page_are_spaces() {
    for dump in dumps() {
        reads_as(&dump, dump.replace(' ', "\u{a0}"));
    }
}

#[test]
fn xml_that_lacks_only_part_of_its_last_tag_is_whole() {
    for missing in 1..="hierarchy>\n".len() {
        reads_as(ANDROID, &ANDROID[..ANDROID.len() - missing]);
    }
}
