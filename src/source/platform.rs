//! The compiler and the machine that conditionals in sources and in package descriptions ask about.

use std::env::consts::{ARCH, OS};

pub const GHC_VERSION: [u32; 3] = [9, 0, 2];

/// As GHC names it.
pub fn os() -> &'static str {
    match OS {
        "macos" => "darwin",
        "windows" => "mingw32",
        other => other,
    }
}

/// As GHC names it.
pub fn architecture() -> &'static str {
    if ARCH == "x86" { "i386" } else { ARCH }
}
