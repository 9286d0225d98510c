//! Reports for a pull request: JUnit XML, Markdown and SVG.
