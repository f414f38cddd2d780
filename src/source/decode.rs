//! From the bytes of a source file to text with `\n` line ends and unchanged line numbers.

use std::borrow::Cow;

use super::Diagnostic;

pub const MAX_SOURCE_BYTES: usize = 16 << 20;

/// Bytes that are not UTF-8 become U+FFFD, which the lexer accepts in comments only.
pub fn decode(bytes: &[u8], file_name: &str) -> Result<String, Diagnostic> {
    decode_keeping(bytes, file_name, |_| false)
}

/// For CPP. In a literate file, a line that starts with `#` is then code.
pub fn decode_with_directives(bytes: &[u8], file_name: &str) -> Result<String, Diagnostic> {
    decode_keeping(bytes, file_name, |line| line.starts_with('#'))
}

fn decode_keeping(bytes: &[u8], file_name: &str, is_kept: fn(&str) -> bool) -> Result<String, Diagnostic> {
    if bytes.len() > MAX_SOURCE_BYTES {
        return Err(Diagnostic::error(format!(
            "{file_name} is larger than 16 MiB, the limit for a source file"
        )));
    }
    let text = characters(bytes, file_name)?;
    if looks_binary(&text) {
        return Err(Diagnostic::error(format!("{file_name} is a binary file, not a program's source"))
            .help("give chf a `.hs`, `.lhs` or `.chf` text file"));
    }
    let mut text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
    if text.starts_with("#!") {
        text.replace_range(..text.find('\n').unwrap_or(text.len()), "");
    }
    if file_name.ends_with(".lhs") { literate_code(&text, file_name, is_kept) } else { Ok(text) }
}

fn characters<'a>(bytes: &'a [u8], file_name: &str) -> Result<Cow<'a, str>, Diagnostic> {
    let unit: fn([u8; 2]) -> u16 = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(
                Diagnostic::error(format!("{file_name} is encoded in UTF-32")).help("save it as UTF-8")
            );
        }
        [0xff, 0xfe, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] => u16::from_be_bytes,
        _ if is_mostly_zero(bytes, 1) => u16::from_le_bytes,
        _ if is_mostly_zero(bytes, 0) => u16::from_be_bytes,
        _ => return Ok(String::from_utf8_lossy(bytes)),
    };
    let (pairs, odd_byte) = bytes.as_chunks();
    if !odd_byte.is_empty() {
        return Err(Diagnostic::error(format!(
            "{file_name} looks like UTF-16, but ends in half a character"
        ))
        .help("save it as UTF-8"));
    }
    let decoded = char::decode_utf16(pairs.iter().copied().map(unit));
    Ok(decoded.map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
}

/// Source code is mostly ASCII, so in UTF-16 one half of most units is zero.
fn is_mostly_zero(bytes: &[u8], half: usize) -> bool {
    let (pairs, _) = bytes.as_chunks::<2>();
    let sample = &pairs[..pairs.len().min(4096)];
    sample.iter().filter(|pair| pair[half] == 0 && pair[1 - half] != 0).count() * 2 > sample.len()
}

fn looks_binary(text: &str) -> bool {
    let controls = text.bytes().filter(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace()).count();
    text.contains('\0') || controls > 8 + text.len() / 50
}

/// Blanks the prose of a literate file (Report, section 10.4).
fn literate_code(text: &str, file_name: &str, is_kept: fn(&str) -> bool) -> Result<String, Diagnostic> {
    let mut code = String::with_capacity(text.len());
    let mut open_block = None;
    for (index, line) in text.lines().enumerate() {
        if open_block.is_some() {
            if line.starts_with("\\end{code}") {
                open_block = None;
            } else {
                code.push_str(line);
            }
        } else if line.trim_start().starts_with("\\begin{code}") {
            open_block = Some(index + 1);
        } else if let Some(tracked) = line.strip_prefix('>') {
            code.push(' ');
            code.push_str(tracked);
        } else if is_kept(line) {
            code.push_str(line);
        }
        code.push('\n');
    }
    if let Some(line) = open_block {
        return Err(Diagnostic::error(format!("the `\\begin{{code}}` at {file_name}:{line} is never ended"))
            .help("add a line that starts with `\\end{code}`"));
    }
    if code.trim().is_empty() {
        return Err(Diagnostic::error(format!("the literate file {file_name} has no code")).help(
            "start each line of code with `>`, put it between `\\begin{code}` and `\\end{code}`, \
             or rename the file to end in `.hs`",
        ));
    }
    Ok(code)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_file_gives_the_same_text() {
        let clean = "x = 'λ'\ny = 2\n";
        let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
        let marked = format!("\u{feff}{clean}");
        let spellings: [Vec<u8>; 7] = [
            marked.clone().into(),
            clean.replace('\n', "\r\n").into(),
            clean.replace('\n', "\r").into(),
            utf16(clean, u16::to_le_bytes),
            utf16(clean, u16::to_be_bytes),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
        ];
        for bytes in spellings {
            assert_eq!(decode(&bytes, "a.hs").as_deref(), Ok(clean), "{bytes:?}");
        }
    }

    #[test]
    fn line_numbers_are_kept() {
        let cases: [(&[u8], &str, &str); 4] = [
            (b"#!/usr/bin/env chf\nx = 1", "a.hs", "\nx = 1"),
            (b"-- caf\xe9\nx = 1", "a.hs", "-- caf\u{fffd}\nx = 1"),
            (b"Prose\n\n> x = 1\n", "a.lhs", "\n\n  x = 1\n"),
            (b"Prose\n\\begin{code}\nx = 1\n\\end{code}\nMore", "a.lhs", "\n\nx = 1\n\n\n"),
        ];
        for (bytes, name, text) in cases {
            assert_eq!(decode(bytes, name).as_deref(), Ok(text));
        }
    }

    #[test]
    fn refusals_name_their_cause() {
        let cases: [(&[u8], &str, &str); 6] = [
            (b"\x7fELF\x02\x01\x01\0\0\0", "a.hs", "binary"),
            (&vec![b' '; MAX_SOURCE_BYTES + 1], "a.hs", "16 MiB"),
            (b"\xff\xfe\0\0x\0\0\0", "a.hs", "UTF-32"),
            (b"\xff\xfex\0y", "a.hs", "half a character"),
            (b"main = return ()", "a.lhs", "no code"),
            (b"\n\\begin{code}\nx = 1", "a.lhs", "a.lhs:2"),
        ];
        for (bytes, name, cause) in cases {
            let message = decode(bytes, name).unwrap_err().message;
            assert!(message.contains(cause), "{message}");
        }
    }
}
