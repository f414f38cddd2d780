//! Sizes and times on the command line.

use std::time::Duration;

/// Such as `512M`, `2GiB` or `1000000`. Each unit is 1,024 of the last.
pub fn bytes(text: &str) -> Result<usize, String> {
    let lower = text.trim().to_ascii_lowercase();
    let number = lower.trim_end_matches(|character: char| character.is_ascii_alphabetic());
    let power = ["", "k", "m", "g", "t"].iter().position(|unit| {
        ["", "b", "ib"].iter().any(|ending| lower[number.len()..].strip_prefix(unit) == Some(ending))
    });
    match (number.trim().parse::<f64>(), power) {
        (Ok(number), Some(power)) if number > 0.0 => Ok((number * 1024f64.powi(power as i32)) as usize),
        _ => Err("expected a size such as 512M or 2G".to_owned()),
    }
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.strip_suffix('s').unwrap_or(text).parse::<f64>().ok().filter(|&seconds| seconds > 0.0);
    seconds
        .map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        .ok_or_else(|| "expected a positive number of seconds".to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_take_the_usual_units() {
        assert_eq!(bytes("100"), Ok(100));
        assert_eq!(bytes("512M"), Ok(512 << 20));
        assert_eq!(bytes("1.5 GiB"), Ok(3 << 29));
        assert_eq!(bytes("64kb"), Ok(64 << 10));
        for text in ["", "M", "-1G", "0", "12 parsecs"] {
            assert!(bytes(text).is_err(), "{text}");
        }
    }
}
