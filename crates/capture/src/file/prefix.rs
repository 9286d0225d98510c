//! What mail, issue trackers and loggers put before every line.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Prefix {
    /// `> `, any number of times.
    Quote,
    /// `# `, `###### ` or `// `.
    Comment,
    /// `[09:41:07.123] ` or `2024-05-01T09:41:07Z `.
    Time,
}

impl Prefix {
    /// The prefixes that a text may have, from the outermost. The first is none at all.
    pub(crate) const COMBINATIONS: [&[Self]; 7] = [
        &[],
        &[Self::Quote],
        &[Self::Time],
        &[Self::Comment],
        &[Self::Quote, Self::Time],
        &[Self::Quote, Self::Comment],
        &[Self::Comment, Self::Time],
    ];

    /// `line` without those of `prefixes` that it has.
    pub(crate) fn strip_all<'a>(prefixes: &[Self], line: &'a [u8]) -> &'a [u8] {
        prefixes.iter().fold(line, |line, prefix| prefix.strip(line).unwrap_or(line))
    }

    fn strip(self, line: &[u8]) -> Option<&[u8]> {
        let run = |text: &[u8], of: &[u8]| text.iter().take_while(|it| of.contains(it)).count();
        let line = &line[run(line, b" \t")..];
        let length = match self {
            Self::Quote => line[..run(line, b"> ")].iter().rposition(|&it| it == b'>')? + 1,
            Self::Comment if line.starts_with(b"//") => run(line, b"/"),
            Self::Comment => Some(run(line, b"#")).filter(|&length| length > 0)?,
            Self::Time if line.starts_with(b"[") => {
                let close = 1 + run(&line[1..], b"0123456789:.,-+/ TZ");
                (line.get(close) == Some(&b']')).then_some(close + 1)?
            }
            Self::Time => {
                let word = |from: usize| from + run(&line[from..], b"0123456789:.,-+/TZ");
                let is_date = !line[..word(0)].contains(&b':') && line.get(word(0)) == Some(&b' ');
                let end = if is_date { word(word(0) + 1) } else { word(0) };
                (line[..end].iter().filter(|&&it| it == b':').count() >= 2).then_some(end)?
            }
        };
        let rest = &line[length..];
        Some(rest.strip_prefix(b" ").unwrap_or(rest))
    }
}
