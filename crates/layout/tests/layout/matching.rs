use touchtrace_layout::edits;

use crate::pair;

/// A list whose rows each have a title and a nameless button, as uiautomator dumps it.
fn list(titles: &[&str]) -> String {
    let row = |(index, title): (usize, &&str)| {
        let (top, bottom) = (index * 100, index * 100 + 100);
        format!(
            r#"<node class="Row" resource-id="app:id/row" clickable="true" bounds="[0,{top}][500,{bottom}]">
                 <node class="TextView" text="{title}" bounds="[0,{top}][400,{bottom}]"/>
                 <node class="Button" clickable="true" bounds="[400,{top}][500,{bottom}]"/>
               </node>"#
        )
    };
    let rows: String = titles.iter().enumerate().map(row).collect();
    format!(r#"<hierarchy><node class="List" bounds="[0,0][500,900]">{rows}</node></hierarchy>"#)
}

/// The edits between two dumps, without the shifts of rows.
fn changes(before: &str, after: &str) -> Vec<String> {
    let (before, after) = pair(before, after);
    let all = edits(before.layout(), after.layout()).into_iter();
    all.filter(|edit| edit.property != "frame")
        .map(|edit| format!("{} {}", edit.id, edit.property))
        .collect()
}

#[test]
fn an_inserted_row_does_not_rename_those_that_follow() {
    assert_eq!(
        changes(&list(&["Pears", "Plums"]), &list(&["Figs", "Pears", "Plums"])),
        ["Figs added", "Figs/TextView added", "Figs/Button added"]
            .map(|it| it.replace("Figs", "row:Figs"))
    );
}

#[test]
fn a_row_is_found_although_another_now_has_its_title() {
    let added = changes(&list(&["Pears", "Plums"]), &list(&["Pears", "Plums", "Pears"]));
    assert!(added.len() == 3 && added.iter().all(|edit| edit.ends_with(" added")), "{added:?}");
}

#[test]
fn a_removed_row_is_the_one_that_is_missing() {
    assert_eq!(
        changes(&list(&["Figs", "Pears", "Plums"]), &list(&["Figs", "Plums"])),
        ["row:Pears removed"]
    );
}

#[test]
fn another_language_is_no_edit() {
    assert_eq!(changes(&list(&["Pears", "Plums"]), &list(&["Birnen", "Pflaumen"])), [""; 0]);
}

#[test]
fn addresses_of_another_run_are_no_edit() {
    let dump = crate::RECURSIVE_DESCRIPTION;
    assert_eq!(changes(dump, &dump.replace("0x1", "0x7f")), [""; 0]);
}

#[test]
fn a_nameless_view_is_not_taken_for_the_one_inserted_before_it() {
    let line = |y| format!("   | <UIView; frame = (0 {y}; 9 9); layer = <CALayer>>\n");
    let dump =
        |lines: &str| format!("<UIWindow; frame = (0 0; 99 99); layer = <CALayer>>\n{lines}");
    assert_eq!(changes(&dump(&line(50)), &dump(&(line(10) + &line(50)))), ["UIView#3 added"]);
}
