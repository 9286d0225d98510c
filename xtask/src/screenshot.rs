//! `cargo xtask screenshot`: the pictures in `docs/images`, from the real program in tmux.

use std::fmt::Write;
use std::path::PathBuf;

use anyhow::Context;
use vt100::{Cell, Color};

use crate::demo_terminal::DemoTerminal;
use crate::workspace::{self, Profile};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The folder to write to
    #[arg(long, default_value = "docs/images")]
    out: PathBuf,
    /// Draw a light terminal
    #[arg(long)]
    light: bool,
}

const COLUMNS: u16 = 132;
const ROWS: u16 = 42;
/// The cell of DejaVu Sans Mono and of Menlo at this size, in which their box lines join.
const FONT_SIZE: f64 = 15.0;
const CELL_WIDTH: f64 = 9.03;
const CELL_HEIGHT: f64 = 17.5;
const BASELINE: f64 = 14.0;
const MARGIN: f64 = 12.0;

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let shell = workspace::shell()?;
    let program = workspace::build_touchtrace(&shell, Profile::Dev)?;
    let terminal = DemoTerminal::start(&program, [COLUMNS, ROWS])?;
    let palette = if args.light { LIGHT } else { DARK };
    let shoot = |name: &str| -> anyhow::Result<()> {
        let path = args.out.join(name);
        shell.write_file(&path, svg(&terminal.coloured_screen()?, palette)?)?;
        println!("wrote {}", path.display());
        terminal.quit()
    };

    terminal.enter("touchtrace browse before.toml after.toml recordings")?;
    terminal.click(r#""Pay now" no longer"#)?;
    terminal.tmux.wait_for(r#"on "Pay now""#)?;
    shoot("browse.svg")?;

    terminal.enter("touchtrace inspect after.toml recordings")?;
    terminal.tmux.wait_for("Timeline")?;
    terminal.enter(r#"/"Payment card" is cancelled"#)?;
    terminal.tmux.wait_for("Payment card: cancelled")?;
    terminal.tmux.wait_for("does nothing")?;
    shoot("inspect.svg")
}

#[derive(Clone, Copy)]
struct Palette {
    paper: &'static str,
    ink: &'static str,
}

const DARK: Palette = Palette { paper: "#14161a", ink: "#dcdfe4" };
const LIGHT: Palette = Palette { paper: "#ffffff", ink: "#1f2328" };

fn svg(coloured_screen: &str, palette: Palette) -> anyhow::Result<String> {
    let mut terminal = vt100::Parser::new(ROWS, COLUMNS, 0);
    terminal.process(coloured_screen.trim_end_matches('\n').replace('\n', "\r\n").as_bytes());

    let width = f64::from(COLUMNS) * CELL_WIDTH + 2.0 * MARGIN;
    let height = f64::from(ROWS) * CELL_HEIGHT + 2.0 * MARGIN;
    let Palette { paper, ink } = palette;
    let mut svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:.0} {height:.0}" xml:space="preserve">
<style>text{{font-family:"DejaVu Sans Mono",Menlo,Consolas,monospace;font-size:{FONT_SIZE}px;white-space:pre}}g rect{{shape-rendering:crispEdges}}</style>
<rect width="100%" height="100%" rx="8" fill="{paper}"/>
<g fill="{ink}" transform="translate({MARGIN} {MARGIN})">
"#
    );
    for row in 0..ROWS {
        let cells = (0..COLUMNS).map(|column| Some((column, terminal.screen().cell(row, column)?)));
        let cells: Vec<_> = cells.collect::<Option<_>>().context("the screen has shrunk")?;
        for run in cells.chunk_by(|(_, left), (_, right)| share_a_run(left, right)) {
            write_run(&mut svg, row, run, palette)?;
        }
        svg.push('\n');
    }
    Ok(svg + "</g>\n</svg>\n")
}

/// Symbols that a font may lack stand alone, so that a stand-in of another width shifts nothing.
fn share_a_run(left: &Cell, right: &Cell) -> bool {
    let look = |cell: &Cell| (cell.fgcolor(), cell.bold(), cell.inverse());
    let is_common =
        |cell: &Cell| cell.contents().chars().all(|it| matches!(it, ' '..='ÿ' | '─'..='▟'));
    look(left) == look(right) && is_common(left) && is_common(right)
}

fn write_run(
    svg: &mut String,
    row: u16,
    run: &[(u16, &Cell)],
    palette: Palette,
) -> std::fmt::Result {
    let (column, first) = run[0];
    let (x, y) = (f64::from(column) * CELL_WIDTH, f64::from(row) * CELL_HEIGHT);
    let width = run.len() as f64 * CELL_WIDTH;
    let mut fill = fill(first.fgcolor());
    if first.inverse() {
        write!(
            svg,
            r#"<rect x="{x:.1}" y="{y}" width="{width:.1}" height="{CELL_HEIGHT}"{fill}/>"#
        )?;
        fill = format!(r#" fill="{}""#, palette.paper);
    }
    let text: String = run
        .iter()
        .map(|(_, cell)| if cell.has_contents() { cell.contents() } else { " " })
        .collect();
    if text.trim().is_empty() {
        return Ok(());
    }
    let text = text.replace('&', "&amp;").replace('<', "&lt;");
    let (y, weight) = (y + BASELINE, if first.bold() { r#" font-weight="bold""# } else { "" });
    write!(svg, r#"<text x="{x:.1}" y="{y}" textLength="{width:.1}"{fill}{weight}>{text}</text>"#)
}

/// The attribute for a colour of xterm's cube or grey ramp, which are all that the program uses.
fn fill(colour: Color) -> String {
    let Color::Idx(index @ 16..) = colour else { return String::new() };
    let [red, green, blue] = match index - 16 {
        grey @ 216.. => [8 + 10 * (grey - 216); 3],
        cube => [cube / 36, cube / 6 % 6, cube % 6]
            .map(|it| [0, 95, 135, 175, 215, 255][usize::from(it)]),
    };
    format!(r##" fill="#{red:02x}{green:02x}{blue:02x}""##)
}
