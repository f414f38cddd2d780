#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| chf::fuzzing::source_archive(bytes));
