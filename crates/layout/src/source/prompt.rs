//! Shell prompts and code fences that were copied along with a file.

/// Empties such lines at the top and the bottom. The other lines keep their numbers.
pub(super) fn erase(text: &mut String) {
    let foreign = |line: &&str| line.trim().is_empty() || is_prompt(line.trim());
    let lines = || text.split_inclusive('\n');
    let top: usize = lines().take_while(foreign).map(str::len).sum();
    let bottom: usize = lines().rev().take_while(foreign).map(str::len).sum();
    if top == text.len() {
        return;
    }
    let breaks = "\n".repeat(text[..top].matches('\n').count());
    text.truncate(text.len() - bottom);
    text.replace_range(..top, &breaks);
}

fn is_prompt(line: &str) -> bool {
    if line.starts_with("```") || line == "^C" {
        return true;
    }
    if line.starts_with(['❯', '➜', 'λ']) || line.starts_with("> ") {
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
        b'#' => spaced && before.contains('@'),
        b'>' => before.starts_with("PS ") || before.contains(":\\"),
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::is_prompt;

    #[test]
    fn prompts_of_common_shells_are_known() {
        for line in ["$ cat a", "me@mac app % cat a", "root@box:~# cat a", r"PS C:\app> type a"] {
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
