//! Layouts in every format: each is refused with a message, or prints as TOML that opens again.

#![no_main]

use touchtrace_layout::Document;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match Document::parse("input", bytes) {
        Ok(document) => {
            let toml = document.to_toml();
            let again = Document::parse("printed.toml", toml.as_bytes());
            let again = again.unwrap_or_else(|error| panic!("{error}\n{toml}"));
            assert_eq!(again.layout().views.len(), document.layout().views.len());
        }
        Err(error) => assert!(!error.to_string().is_empty()),
    }
});
