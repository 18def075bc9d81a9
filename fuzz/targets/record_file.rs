#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| vitrine::fuzzing::record_file(input));
