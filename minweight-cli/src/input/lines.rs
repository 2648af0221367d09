//! Bytes to lines: UTF-8 or UTF-16, ended by LF, CRLF or CR.
//!
//! Invariant: a complete line is handed out before more input is awaited, and no more than one line
//! and one chunk are held.

use std::cell::Cell;
use std::io::{self, Read};
use std::rc::Rc;

use encoding_rs::{Decoder, Encoding, UTF_8, UTF_16BE, UTF_16LE};

pub const MAX_BYTES: usize = 16 << 20;
const CHUNK: usize = 1 << 16;

pub enum Line<'a> {
    /// Bytes that could not be decoded stand as U+FFFD.
    Text(&'a str),
    TooLong,
    /// Call [`Lines::read`], which may block.
    NeedsInput,
    End,
}

pub struct Lines<R> {
    stream: R,
    chunk: Vec<u8>,
    decoder: Option<Decoder>,
    text: String,
    /// Where the next line starts in `text`, and how far its end has been sought.
    start: usize,
    searched: usize,
    after_carriage_return: bool,
    /// Whether the rest of a line that was too long is being dropped.
    is_skipping: bool,
    is_exhausted: bool,
}

impl<R: Read> Lines<R> {
    pub fn new(stream: R) -> Self {
        Self {
            stream,
            chunk: vec![0; CHUNK],
            decoder: None,
            text: String::new(),
            start: 0,
            searched: 0,
            after_carriage_return: false,
            is_skipping: false,
            is_exhausted: false,
        }
    }

    pub fn next(&mut self) -> Line<'_> {
        let bytes = self.text.as_bytes();
        let is_break = |&byte: &u8| matches!(byte, b'\n' | b'\r');
        while let Some(offset) = bytes[self.searched..].iter().position(is_break) {
            let line = self.start..self.searched + offset;
            (self.start, self.searched) = (line.end + 1, line.end + 1);
            let is_return = bytes[line.end] == b'\r';
            let ends_crlf = self.after_carriage_return && line.is_empty() && !is_return;
            self.after_carriage_return = is_return;
            if std::mem::take(&mut self.is_skipping) || ends_crlf {
                continue;
            }
            return match line.len() > MAX_BYTES {
                true => Line::TooLong,
                false => Line::Text(&self.text[line]),
            };
        }
        self.searched = bytes.len();
        if self.is_skipping || self.searched - self.start > MAX_BYTES {
            (self.start, self.after_carriage_return) = (self.searched, false);
            if !std::mem::replace(&mut self.is_skipping, true) {
                return Line::TooLong;
            }
        }
        match self.is_exhausted {
            true => Line::End,
            false => Line::NeedsInput,
        }
    }

    /// All the characters, however long the lines are, with LF for each line end. An error ends them,
    /// and is left in the cell.
    pub fn characters(mut self) -> (impl Iterator<Item = char>, Rc<Cell<Option<io::Error>>>) {
        let fault = Rc::new(Cell::new(None));
        let shared = Rc::clone(&fault);
        let characters = std::iter::from_fn(move || {
            loop {
                if let Some(next) = self.text[self.start..].chars().next() {
                    self.start += next.len_utf8();
                    self.searched = self.start;
                    let follows_return =
                        std::mem::replace(&mut self.after_carriage_return, next == '\r');
                    match next {
                        '\n' if follows_return => {}
                        '\r' => return Some('\n'),
                        _ => return Some(next),
                    }
                } else if self.is_exhausted {
                    return None;
                } else if let Err(error) = self.read() {
                    shared.set(Some(error));
                    return None;
                }
            }
        });
        (characters, fault)
    }

    pub fn read(&mut self) -> io::Result<()> {
        self.text.drain(..self.start);
        self.searched -= std::mem::take(&mut self.start);
        let mut length = 0;
        loop {
            match self.stream.read(&mut self.chunk[length..]) {
                Ok(0) => self.is_exhausted = true,
                Ok(more) => length += more,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Err(error) => return Err(error),
            }
            // Four bytes tell the encoding; a shorter first line must not wait for them.
            let is_enough = length >= 4 || matches!(self.chunk[..length], [.., b'\n' | b'\r']);
            if self.decoder.is_some() || self.is_exhausted || is_enough {
                break;
            }
        }
        let bytes = &self.chunk[..length];
        let decoder = match &mut self.decoder {
            Some(decoder) => decoder,
            none => none.insert(unmarked_encoding(bytes)?.new_decoder()),
        };
        let room = decoder.max_utf8_buffer_length(length);
        self.text.reserve(room.expect("a chunk is small"));
        // With that room it takes all the bytes.
        let _ = decoder.decode_to_string(bytes, &mut self.text, self.is_exhausted);
        if self.is_exhausted && !self.text.is_empty() && !self.text.ends_with(['\n', '\r']) {
            self.text.push('\n');
        }
        Ok(())
    }
}

/// The encoding to assume unless a byte-order mark overrules it.
///
/// UTF-8 text has no zero bytes, while in UTF-16 every numeral and line end has one, always on the
/// same side. A wrong choice turns numerals into characters that no parser accepts.
fn unmarked_encoding(bytes: &[u8]) -> io::Result<&'static Encoding> {
    let head = &bytes[..bytes.len().min(256)];
    let units = || head.chunks_exact(2);
    let refuse = |what: &str| Err(io::Error::new(io::ErrorKind::InvalidData, what));
    if head.starts_with(b"PK\x03\x04") || head.starts_with(b"\xd0\xcf\x11\xe0") {
        return refuse("it is a workbook or an archive: save the list as text or CSV");
    }
    if units().take(2).any(|unit| unit == [0, 0]) {
        return refuse("it is UTF-32 or not text: save the list as UTF-8");
    }
    let zeros = |side: usize| units().filter(|unit| unit[side] == 0).count();
    let is_common = |zeros: usize| zeros > 0 && 4 * zeros >= units().len();
    Ok(match (zeros(0), zeros(1)) {
        (even, odd) if odd > even && is_common(odd) => UTF_16LE,
        (even, odd) if even > odd && is_common(even) => UTF_16BE,
        _ => UTF_8,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A pipe that delivers one byte at a time.
    struct Trickle<'a>(&'a [u8]);

    impl Read for Trickle<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.0.read(&mut buffer[..1])
        }
    }

    fn all(stream: impl Read) -> Vec<String> {
        let (mut lines, mut all) = (Lines::new(stream), Vec::new());
        loop {
            match lines.next() {
                Line::Text(text) => all.push(text.to_owned()),
                Line::TooLong => all.push("too long".to_owned()),
                Line::NeedsInput => lines.read().unwrap(),
                Line::End => return all,
            }
            assert!(lines.text.len() <= MAX_BYTES + 3 * CHUNK);
        }
    }

    #[test]
    fn lines_do_not_depend_on_where_reads_end() {
        for text in ["1\r\n\r\n−2\r\r3\n\n4", "\u{feff}1\n\n−2\n\n3\r\r4"] {
            let units = || text.encode_utf16();
            for bytes in [
                text.as_bytes().to_vec(),
                units().flat_map(u16::to_le_bytes).collect(),
                units().flat_map(u16::to_be_bytes).collect(),
            ] {
                assert_eq!(all(&bytes[..]), ["1", "", "−2", "", "3", "", "4"]);
                assert_eq!(all(Trickle(&bytes)), all(&bytes[..]));
            }
        }
    }

    #[test]
    fn a_long_line_is_dropped_and_counts_as_one() {
        let long = io::repeat(b'1').take(MAX_BYTES as u64 + 5 * CHUNK as u64);
        let stream = b"1\r".chain(long).chain(&b"\r\n2"[..]);
        assert_eq!(all(stream), ["1", "too long", "2"]);
    }
}
