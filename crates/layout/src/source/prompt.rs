//! Shell prompts and code fences that were copied along with a file.

/// What the themes of shells put in place of `$`.
const ARROWS: [char; 3] = ['❯', '➜', 'λ'];

/// Empties such lines at the top and the bottom. The other lines keep their numbers.
pub(super) fn erase(text: &mut String) {
    let heading = heading_of_prompt(text);
    let is_heading = |line: &str| heading.is_some() && line.split_whitespace().next() == heading;
    let foreign =
        |line: &&str| line.trim().is_empty() || is_prompt(line.trim()) || is_heading(line);
    let lines = || text.split_inclusive('\n');
    let top: usize = lines().take_while(foreign).map(str::len).sum();
    let bottom: usize = lines().rev().take_while(foreign).map(str::len).sum();
    if top == text.len() {
        return;
    }
    let breaks = "\n".repeat(text[..top].matches('\n').count());
    text.truncate(text.len() - bottom);
    text.replace_range(..top, &breaks);
    // Ctrl-C is echoed where the output stopped.
    if let Some(length) = text.trim_end().strip_suffix("^C").map(str::len) {
        text.truncate(length);
    }
}

/// If the text opens with a prompt of two lines, its first word: the folder, as a rule.
fn heading_of_prompt(text: &str) -> Option<&str> {
    let mut lines = text.trim_start().lines();
    let (first, second) = (lines.next()?, lines.next()?);
    let is_heading = second.starts_with(ARROWS) && !first.contains(['=', '<']);
    first.split_whitespace().next().filter(|_| is_heading)
}

fn is_prompt(line: &str) -> bool {
    if line.starts_with("```") || line.starts_with("[sudo] ") || matches!(line, "^C" | "\x1a") {
        return true;
    }
    if line.starts_with(ARROWS) || line.starts_with("> ") {
        return true;
    }
    // What stands before the sign of a prompt holds nothing that a layout is made of.
    let Some(sign) = line.find(['$', '%', '#', '>', '=', '<', '"', '\'', '{']) else {
        return false;
    };
    let (before, after) = (&line[..sign], &line[sign + 1..]);
    let spaced = after.is_empty() || after.starts_with(' ');
    match line.as_bytes()[sign] {
        b'$' | b'%' => spaced,
        b'#' => {
            spaced
                && (before.contains('@')
                    || before.starts_with("bash-")
                    || before.starts_with("sh-"))
        }
        b'>' => before.starts_with("PS ") || before.contains(":\\"),
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::is_prompt;

    #[test]
    fn prompts_of_common_shells_are_known() {
        for line in [
            "$ cat a",
            "me@mac app % cat a",
            "root@box:~# cat a",
            "bash-5.2# cat a",
            r"PS C:\app> type a",
        ] {
            assert!(is_prompt(line), "{line}");
        }
    }

    #[test]
    fn lines_of_layouts_are_not_prompts() {
        for line in ["# 5 $ off", "name = \"5 $ off\"", "[[view]] # a", "</document>", "/>", "]"] {
            assert!(!is_prompt(line), "{line}");
        }
    }
}
