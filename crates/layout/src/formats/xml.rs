//! Finds the XML in a text, and parses it within the limits.

use std::ops::Range;
use std::sync::Arc;

use roxmltree::{Document, Node, TextPos};

use super::dump::Element;
use crate::LayoutError;
use crate::source::{Source, Span, limits};

/// How much stack the parser may take for each level of nesting, also in a debug build.
const STACK_PER_LEVEL: usize = 32 << 10;

/// One root element, without what was pasted around it.
pub(super) struct Xml<'a> {
    source: &'a Arc<Source>,
    start: usize,
    document: Document<'a>,
}

impl<'a> Xml<'a> {
    /// Parses the element that starts at `start`.
    pub(super) fn parse(source: &'a Arc<Source>, start: usize) -> Result<Self, LayoutError> {
        let (end, depth) = measure(source, start)?;
        let text = &source.text()[start..end];
        // roxmltree recurses, so it gets a stack of a size to suit.
        let parser = std::thread::Builder::new().stack_size((depth + 8) * STACK_PER_LEVEL);
        let parsed = std::thread::scope(|scope| {
            let parsing = parser.spawn_scoped(scope, || Document::parse(text));
            parsing.map(|it| it.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        });
        let parsed = parsed
            .map_err(|why| LayoutError::new(format!("cannot read {}: {why}", source.name())))?;
        parsed.map(|document| Self { source, start, document }).map_err(|error| {
            let at = start + offset(text, error.pos());
            let why = error.to_string().replace(&format!(" at {}", error.pos()), "");
            LayoutError::at(source, at..at + 1, format!("not valid XML: {why}"))
        })
    }

    pub(super) fn root(&self) -> Node<'_, 'a> {
        self.document.root_element()
    }

    /// Where the text goes on after the root element.
    pub(super) fn end(&self) -> usize {
        self.start + self.document.input_text().len()
    }

    /// Where the element's name is written.
    pub(super) fn span(&self, node: Node) -> Span {
        let start = node.range().start;
        self.span_of(start..start + 1 + node.tag_name().name().len())
    }

    /// Where the attribute is written, or else the element.
    pub(super) fn attribute_span(&self, node: Node, name: &str) -> Span {
        node.attribute_node(name).map_or_else(|| self.span(node), |it| self.span_of(it.range()))
    }

    fn span_of(&self, range: Range<usize>) -> Span {
        self.source.span(self.start + range.start..self.start + range.end)
    }

    /// The attribute as a finite number, if it is there.
    pub(super) fn number(&self, node: Node, name: &str) -> Result<Option<f64>, LayoutError> {
        let parse = |text: &str| text.trim().parse().ok().filter(|number: &f64| number.is_finite());
        let wrong =
            || self.attribute_span(node, name).error(format!("`{name}` must be a finite number"));
        node.attribute(name).map(|text| parse(text).ok_or_else(wrong)).transpose()
    }

    /// An element of a dump for each of `nodes`, which are in the order of the file.
    pub(super) fn elements<'n>(
        &self,
        nodes: impl Iterator<Item = Node<'n, 'n>>,
        read: impl Fn(Node, Option<usize>) -> Result<Element, LayoutError>,
    ) -> Result<Vec<Element>, LayoutError> {
        let mut elements = Vec::new();
        let mut open: Vec<(usize, usize)> = Vec::new();
        for node in nodes.filter(Node::is_element) {
            while open.pop_if(|(_, end)| *end <= node.range().start).is_some() {}
            super::check_count(elements.len(), &self.span(node))?;
            let element = read(node, open.last().map(|&(parent, _)| parent))?;
            open.push((elements.len(), node.range().end));
            elements.push(Element { span: Some(self.span(node)), ..element });
        }
        Ok(elements)
    }
}

/// Where the first element at or after `from` starts, past any declaration and comments.
pub(super) fn first_element(source: &Source, from: usize) -> Result<Option<usize>, LayoutError> {
    let text = source.text();
    for (tag, range) in Tags::new(text, from) {
        match tag {
            Tag::Other if text[range.clone()].contains("<!ENTITY") => {
                let error = LayoutError::at(source, range, "XML entities are not read");
                return Err(
                    error.help("no layout format declares any; write out what they stand for")
                );
            }
            Tag::Open { .. } | Tag::Empty { .. } => return Ok(Some(range.start)),
            Tag::Close | Tag::Other => {}
        }
    }
    Ok(None)
}

/// The name of the element that starts at `start`.
pub(super) fn name_at(text: &str, start: usize) -> &str {
    text[start + 1..].split([' ', '\t', '\n', '/', '>']).next().unwrap_or_default()
}

/// Where the element that starts at `start` ends, and how deep it nests.
fn measure(source: &Source, start: usize) -> Result<(usize, usize), LayoutError> {
    let text = source.text();
    let (mut depth, mut deepest) = (0_usize, 0);
    for (count, (tag, range)) in Tags::new(text, start).enumerate() {
        let past = |what: String| {
            Err(LayoutError::at(source, range.clone(), format!("{what}, the limit")))
        };
        match tag {
            Tag::Open { attributes } | Tag::Empty { attributes }
                if attributes > limits::XML_ATTRIBUTES =>
            {
                return past(format!(
                    "an element has more than {} attributes",
                    limits::XML_ATTRIBUTES
                ));
            }
            _ if count >= limits::XML_TAGS => {
                return past(format!("the XML has more than {} tags", limits::XML_TAGS));
            }
            Tag::Open { .. } if depth == limits::XML_DEPTH => {
                return past(format!("elements are nested more than {} deep", limits::XML_DEPTH));
            }
            Tag::Open { .. } => depth += 1,
            Tag::Close => depth = depth.saturating_sub(1),
            Tag::Empty { .. } | Tag::Other => {}
        }
        deepest = deepest.max(depth);
        if depth == 0 {
            return Ok((range.end, deepest));
        }
    }
    // Reading the part that is there would lose the views that lie on top.
    let message = format!("the file ends before </{:.60}>", name_at(text, start));
    Err(LayoutError::at(source, text.len()..text.len(), message)
        .help("it was cut short, or a closing tag is missing; save it again, whole"))
}

fn offset(text: &str, position: TextPos) -> usize {
    let line: usize =
        text.split_inclusive('\n').take(position.row as usize - 1).map(str::len).sum();
    text[line..]
        .char_indices()
        .nth(position.col as usize - 1)
        .map_or(text.len(), |(at, _)| line + at)
}

enum Tag {
    Open {
        attributes: usize,
    },
    Empty {
        attributes: usize,
    },
    Close,
    /// A comment, a declaration or character data.
    Other,
}

/// The tags of a text, found without judging whether they are well formed.
struct Tags<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Tags<'a> {
    fn new(text: &'a str, at: usize) -> Self {
        Self { text, at }
    }
}

impl Iterator for Tags<'_> {
    type Item = (Tag, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        const OTHERS: [(&str, &str); 4] =
            [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>"), ("<!", ">")];
        let start = self.at + self.text[self.at..].find('<')?;
        let rest = &self.text[start..];
        let (tag, length) = match OTHERS.iter().find(|(opening, _)| rest.starts_with(opening)) {
            Some((opening, closing)) => {
                (Tag::Other, opening.len() + rest[opening.len()..].find(closing)? + closing.len())
            }
            None => element_tag(rest)?,
        };
        self.at = start + length;
        Some((tag, start..self.at))
    }
}

fn element_tag(text: &str) -> Option<(Tag, usize)> {
    let (mut quote, mut attributes) = (None, 0);
    let last = text.bytes().enumerate().skip(1).find(|&(_, byte)| {
        match (quote, byte) {
            // No value may hold a `<`, so a lost quote ends here, and the parser reports it.
            (_, b'<') | (None, b'>') => return true,
            (None, b'"' | b'\'') => (quote, attributes) = (Some(byte), attributes + 1),
            (Some(opening), _) if opening == byte => quote = None,
            _ => {}
        }
        false
    });
    let length = last.map(|(at, byte)| if byte == b'>' { at + 1 } else { at })?;
    let tag = match text.as_bytes()[..length] {
        [_, b'/', ..] => Tag::Close,
        [.., b'/', b'>'] => Tag::Empty { attributes },
        [.., b'>'] => Tag::Open { attributes },
        _ => Tag::Other,
    };
    Some((tag, length))
}
