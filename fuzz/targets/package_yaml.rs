#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| chf::fuzzing::package_yaml(bytes));
