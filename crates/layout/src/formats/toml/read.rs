//! Reads layout TOML, alone or as an overlay on its `base`.

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use toml::Spanned;
use toml::de::DeTable;
use touchtrace_dispatch_core::{
    Controller, Effect, Id, IdMap, Item, Layout, Name, Recognizer, Scene, View,
};

use super::batches::Batches;
use super::table::Table;
use super::{ALIASES, VERSION};
use crate::parsed::ParsedLayout;
use crate::parsed::copies::Copies;
use crate::schema::{BUILT_IN, Entry, LAYOUT, RESPONDER};
use crate::source::nearest::did_you_mean;
use crate::source::{Location, MIXED_UP, Source, limits};
use crate::{LayoutError, Options, formats};

const BATCH_BYTES: usize = 64 << 10;
const TOP_LEVEL: &[&str] = &[
    "version",
    "base",
    "window",
    "application",
    "delegate",
    View::TABLE,
    Controller::TABLE,
    Recognizer::TABLE,
    Scene::TABLE,
    Effect::TABLE,
];

pub(crate) fn read(
    source: &Arc<Source>,
    options: &Options,
    chain: &[Location],
) -> Result<ParsedLayout, LayoutError> {
    if source.text().len() > limits::TOML_BYTES {
        let (name, limit) = (source.name(), limits::TOML_BYTES >> 20);
        return Err(LayoutError::new(format!(
            "{name} is larger than {limit} MiB, the limit for TOML"
        )));
    }
    super::memory::ensure_room(source)?;
    if let Some(Batches { rest, views }) = &Batches::of(source.text(), BATCH_BYTES)
        && let Ok(keys) = DeTable::parse(rest)
        && !keys.get_ref().contains_key(View::TABLE)
    {
        return read_parsed(&Table::top(source, keys.get_ref(), 0), views, options, chain);
    }
    read_parsed(
        &Table::top(source, parse(source, 0..source.text().len())?.get_ref(), 0),
        &[],
        options,
        chain,
    )
}

/// `batches` are the stretches of the text that hold views which `top` lacks.
fn read_parsed(
    top: &Table,
    batches: &[Range<usize>],
    options: &Options,
    chain: &[Location],
) -> Result<ParsedLayout, LayoutError> {
    if top.get::<u32>("version")?.is_some_and(|version| version != VERSION) {
        let error = top.span_of("version").error("this version of layout TOML is not known");
        return Err(
            error.help(format!("this touchtrace reads version {VERSION}; a newer one may read it"))
        );
    }
    top.check_keys(LAYOUT, TOP_LEVEL)?;
    let mut parsed = match top.get::<Name>("base")? {
        Some(base) => open_base(top, Path::new(&*base), options, chain)?,
        None if top.has("size") => ParsedLayout::new(Layout::new(0.0, 0.0)),
        None => return Err(top.missing("size").help("start it with size = [width, height]")),
    };
    top.fill(LAYOUT, &mut parsed.layout, Item::Layout, &mut parsed.notes)?;
    for built_in in BUILT_IN {
        if let Some(table) = top.table(built_in.id)? {
            table.check_keys(RESPONDER, &[])?;
            let responder = (built_in.of_mut)(&mut parsed.layout);
            table.fill(RESPONDER, responder, built_in.item, &mut parsed.notes)?;
        }
    }
    let copies = Copies::in_layout(&parsed.layout);
    let (views, recognizers) = (parsed.layout.views.len(), parsed.layout.recognizers.len());
    read_list::<Scene>(top, &[], &[ALIASES], &copies, &mut parsed)?;
    read_list::<View>(top, batches, &[], &copies, &mut parsed)?;
    read_list::<Controller>(top, &[], &[], &copies, &mut parsed)?;
    read_list::<Recognizer>(top, &[], &[], &copies, &mut parsed)?;
    read_list::<Effect>(top, &[], &[], &copies, &mut parsed)?;
    copies.repeat_additions(&mut parsed, views, recognizers);
    read_aliases(top, &mut parsed)?;
    refuse_second_effects(&parsed)?;
    Ok(parsed)
}

fn parse(source: &Source, part: Range<usize>) -> Result<Spanned<DeTable<'_>>, LayoutError> {
    DeTable::parse(&source.text()[part.clone()]).map_err(|error| {
        let Range { start, end } = error.span().unwrap_or_default();
        syntax_error(source, part.start + start..part.start + end, &error)
    })
}

fn syntax_error(source: &Source, range: Range<usize>, error: &toml::de::Error) -> LayoutError {
    let text = source.text();
    let line = source.line_around(range.start);
    let help = if text[line.clone()].contains('\u{a0}') {
        Some("this line has a no-break space; type a plain one")
    } else if text[line.clone()].contains(['“', '”', '‘', '’']) {
        Some("this line has curly quotes; TOML's are straight")
    } else {
        let is_cut = !text.ends_with('\n') && line.end == text.len();
        is_cut.then_some("the file ends in the middle of this line; was it cut short?")
    };
    let error = LayoutError::at(source, range, format!("not valid TOML: {}", error.message()));
    help.into_iter().fold(error, LayoutError::help)
}

fn open_base(
    top: &Table,
    base: &Path,
    options: &Options,
    chain: &[Location],
) -> Result<ParsedLayout, LayoutError> {
    let span = top.span_of("base");
    let here =
        chain.last().ok_or_else(|| span.error("only a layout in a file can have a `base`"))?;
    let location = here.of_base(base);
    if chain.contains(&location) {
        return Err(span.error(format!("`base` leads back to {}", location.name())));
    }
    if chain.len() >= limits::BASES {
        let message = format!("`base` leads through more than {} files, the limit", limits::BASES);
        return Err(span.error(message).help("do the files name each other?"));
    }
    match formats::open(&location, options, chain) {
        Ok((_, parsed)) => Ok(parsed),
        Err(error) if error.place().is_some() => Err(error),
        Err(error) => {
            let error = error.without_help(MIXED_UP);
            let help = error.advice().unwrap_or("`base` is counted from this file's folder");
            Err(span.error(error.message()).help(help))
        }
    }
}

/// Changes the entries that the base has, and adds the others.
fn read_list<T: Entry>(
    top: &Table,
    batches: &[Range<usize>],
    other_keys: &[&'static str],
    copies: &Copies,
    parsed: &mut ParsedLayout,
) -> Result<(), LayoutError> {
    let other_keys = [&[T::ID_KEY], other_keys].concat();
    let list = T::list_mut(&mut parsed.layout);
    let inherited = list.len();
    let mut unchanged: IdMap<usize> = list.iter().map(T::id).zip(0..).collect();
    let copies = copies.positions(list);
    let mut read = |table: &Table| {
        table.check_keys(T::PROPERTIES, &other_keys)?;
        let id: Id = table.get(T::ID_KEY)?.ok_or_else(|| table.missing(T::ID_KEY))?;
        let index = match unchanged.remove(&id) {
            Some(index) => index,
            None => {
                check_required(table, id, &list[..inherited])?;
                let (origins, item) = (&mut parsed.notes.origins, T::item(list.len()));
                origins.locate(item, &table.span());
                origins.locate_key(item, T::ID_KEY, &table.span_of(T::ID_KEY));
                list.push(T::blank(id));
                list.len() - 1
            }
        };
        table.fill(T::PROPERTIES, &mut list[index], T::item(index), &mut parsed.notes)?;
        // A copy keeps its own place in the tree.
        let copies = copies.get(&id).filter(|_| !table.has("parent") && !table.has("view"));
        for &copy in copies.into_iter().flatten() {
            table.fill(T::PROPERTIES, &mut list[copy], T::item(copy), &mut parsed.notes)?;
        }
        Ok::<_, LayoutError>(())
    };
    for batch in batches {
        let keys = parse(top.source, batch.clone())?;
        Table::top(top.source, keys.get_ref(), batch.start)
            .tables(T::TABLE)?
            .iter()
            .try_for_each(&mut read)?;
    }
    top.tables(T::TABLE)?.iter().try_for_each(read)
}

fn check_required<T: Entry>(table: &Table, id: Id, inherited: &[T]) -> Result<(), LayoutError> {
    let missing =
        T::PROPERTIES.iter().find(|property| property.required && !table.has(property.key));
    let Some(key) = missing.map(|property| property.key) else { return Ok(()) };
    if inherited.is_empty() {
        return Err(table.missing(key));
    }
    let (noun, span) = (T::TABLE, table.span_of(T::ID_KEY));
    if inherited.iter().any(|entry| entry.id() == id) {
        return Err(span
            .error(format!("the id {id:?} is used twice"))
            .help("put its keys in one table"));
    }
    let guess = did_you_mean(id, inherited.iter().map(|it| (it.id(), it.name())).collect());
    let error = span.error(format!("the base has no {noun} {id:?}, and a new one needs `{key}`"));
    Err(error.help(guess.as_deref().unwrap_or("`touchtrace layout` on the base prints its ids")))
}

fn read_aliases(top: &Table, parsed: &mut ParsedLayout) -> Result<(), LayoutError> {
    for table in top.tables(Scene::TABLE)? {
        if let (Some(id), Some(aliases)) = (table.get(Scene::ID_KEY)?, table.get(ALIASES)?) {
            parsed.notes.aliases.insert(id, aliases);
        }
    }
    Ok(())
}

/// Overlays and edits know an effect by its action.
fn refuse_second_effects(parsed: &ParsedLayout) -> Result<(), LayoutError> {
    let mut seen = IdMap::default();
    for (index, effect) in parsed.layout.effects.iter().enumerate() {
        let span = parsed.notes.origins.span(Item::Effect(index), Effect::ID_KEY);
        if let (Some(Some(first)), Some(second)) = (seen.insert(effect.id(), span.clone()), span) {
            let error = second.error(format!("the action {:?} has two effects", effect.action));
            return Err(error.help(format!("add these keys to the one at {}", first.place())));
        }
    }
    Ok(())
}
