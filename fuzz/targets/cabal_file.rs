#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| chf::fuzzing::cabal_file(bytes));
