#![no_main]

libfuzzer_sys::fuzz_target!(|input: &str| vitrine::fuzzing::queries(input));
