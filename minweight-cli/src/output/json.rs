//! A result as a JSON object, or some of its keys as an object or as columns.
//!
//! serde_json writes it, through a formatter that escapes more than JSON demands, since a string may
//! repeat the input on a terminal, and that writes digits in batches.

use std::io::{self, Write};

use minweight_gen::text::printable;
use serde::Serialize;
use serde_json::ser::{CharEscape, Formatter, Serializer};

use super::joined;
use super::numerals::{put_numerals, room_for};
use crate::failure::{Failure, Outcome, quoted, reserve};

/// The digits that gather before they are written.
const BATCH: usize = 128;

/// The keys of each result that are printed, and how.
#[derive(Default)]
pub struct Fields {
    pub is_json: bool,
    /// The keys that `--fields` asks for, or none for all.
    pub keys: Vec<String>,
    /// The keys that only some results of the command have. They may be asked for all the same.
    pub optional: &'static [&'static str],
    /// A line `KEY\tVALUE` for each key of the result at hand. Values escape tabs and line ends.
    entries: Vec<u8>,
}

impl Fields {
    pub fn new(is_json: bool, keys: Vec<String>) -> Self {
        Self {
            is_json,
            keys: keys.iter().map(|key| key.trim().to_owned()).collect(),
            ..Self::default()
        }
    }

    pub fn names(&self, key: &str) -> bool {
        self.keys.iter().any(|field| field == key)
    }

    pub fn write(&mut self, row: &impl Serialize, out: &mut Vec<u8>) -> Outcome {
        if self.keys.is_empty() {
            return write_object(row, out);
        }
        self.entries.clear();
        let shape = match self.is_json {
            true => Shape::Entries,
            false => Shape::PlainEntries,
        };
        serialize(row, shape, &self.keys, &mut self.entries)?;
        reserve(out, self.entries.len())?;
        for (index, key) in self.keys.iter().enumerate() {
            let value = self.value(key)?;
            if self.is_json {
                // Keys are this program's own, and need no escapes.
                let before = if index == 0 { b"{\"" } else { b",\"" };
                out.extend(before.iter().chain(key.as_bytes()).chain(b"\":"));
                out.extend_from_slice(value.unwrap_or(b"null"));
            } else {
                out.extend((index > 0).then_some(b'\t'));
                out.extend_from_slice(value.unwrap_or_default());
            }
        }
        out.extend(self.is_json.then_some(b'}'));
        Ok(())
    }

    /// `None` if this result lacks an optional key.
    fn value(&self, key: &str) -> Outcome<Option<&[u8]>> {
        let mut rest = &self.entries[..];
        while let Some((found, after)) = split(rest, b'\t') {
            let (value, later) = split(after, b'\n').expect("an entry ends its line");
            if found == key.as_bytes() {
                return Ok(Some(value));
            }
            rest = later;
        }
        if self.optional.contains(&key) {
            return Ok(None);
        }
        let entries = String::from_utf8_lossy(&self.entries);
        let keys = Vec::from_iter(entries.lines().filter_map(|line| line.split('\t').next()));
        let lacking = self.optional.iter().filter(|key| !keys.contains(key));
        let (keys, key) = (joined(keys.iter().chain(lacking), ", "), quoted(key));
        Err(Failure::fatal(format!(
            "--fields: there is no key {key}, only {keys}"
        )))
    }
}

fn split(bytes: &[u8], at: u8) -> Option<(&[u8], &[u8])> {
    let index = bytes.iter().position(|&byte| byte == at)?;
    Some((&bytes[..index], &bytes[index + 1..]))
}

pub fn write_object(row: &impl Serialize, out: &mut Vec<u8>) -> Outcome {
    serialize(row, Shape::Object, &[], out)
}

fn serialize(row: &impl Serialize, shape: Shape, wanted: &[String], out: &mut Vec<u8>) -> Outcome {
    let format = Format {
        shape,
        depth: 0,
        is_bare: false,
        wanted,
        is_in_key: false,
        is_skipped: false,
        digits: [0; BATCH],
        used: 0,
    };
    let written = row.serialize(&mut Serializer::with_formatter(Reserving(out), format));
    written.map_err(|error| Failure::refused(error.to_string()))
}

/// A buffer that refuses, and does not abort, if it cannot grow.
struct Reserving<'a>(&'a mut Vec<u8>);

impl Reserving<'_> {
    #[cold]
    fn grow(&mut self, bytes: usize) -> io::Result<()> {
        reserve(self.0, bytes).map_err(|failure| io::Error::other(failure.to_string()))
    }
}

impl Write for Reserving<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    /// Most pieces are one constant byte, which takes no call once this is inlined.
    #[inline(always)]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        if self.0.capacity() - self.0.len() < bytes.len() {
            self.grow(bytes.len())?;
        }
        self.0.extend_from_slice(bytes);
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// How the outermost object is written. What it holds is JSON.
#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Object,
    /// As [`Fields::entries`].
    Entries,
    /// The same, but a value that is a string has no quotes, and null is empty.
    PlainEntries,
}

struct Format<'a> {
    shape: Shape,
    /// The keys of the entries that will be read.
    wanted: &'a [String],
    /// Whether the key of an entry is being written, and whether that entry is not wanted. Its
    /// digits are then left out.
    is_in_key: bool,
    is_skipped: bool,
    /// The objects and arrays that are open.
    depth: u32,
    /// Whether a string or a null at this point stands outside JSON.
    is_bare: bool,
    /// Values of `i8` that are yet to be written.
    digits: [i8; BATCH],
    used: usize,
}

impl Format<'_> {
    /// Writes a piece of an object: the first as JSON, and the second among entries.
    #[inline]
    fn either<W: ?Sized + Write>(&self, out: &mut W, json: &[u8], entry: &[u8]) -> io::Result<()> {
        out.write_all(if self.is_in_entries() { entry } else { json })
    }

    fn is_in_entries(&self) -> bool {
        self.depth == 1 && self.shape != Shape::Object
    }

    #[inline]
    fn write_digits<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        match std::mem::take(&mut self.used) {
            0 => Ok(()),
            used => write_batch(&self.digits[..used], out),
        }
    }

    fn write_char<W: ?Sized + Write>(&self, out: &mut W, c: char) -> io::Result<()> {
        let is_reordering = matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        match c {
            _ if self.is_bare => out.write_all(printable(c.encode_utf8(&mut [0; 4])).as_bytes()),
            '"' | '\\' => write!(out, "\\{c}"),
            '\n' => out.write_all(b"\\n"),
            '\t' => out.write_all(b"\\t"),
            _ if c.is_control() || is_reordering => write!(out, "\\u{:04x}", u32::from(c)),
            _ => write!(out, "{c}"),
        }
    }
}

fn write_batch<W: ?Sized + Write>(digits: &[i8], out: &mut W) -> io::Result<()> {
    let mut room = [0; room_for(BATCH)];
    let length = put_numerals::<b','>(digits, &mut room);
    out.write_all(&room[..length])
}

impl Formatter for Format<'_> {
    fn write_null<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(if self.is_bare { b"" } else { b"null" })
    }

    #[inline]
    fn write_i8<W: ?Sized + Write>(&mut self, out: &mut W, digit: i8) -> io::Result<()> {
        if self.is_skipped {
            return Ok(());
        }
        self.digits[self.used % BATCH] = digit;
        self.used += 1;
        match self.used == BATCH {
            true => self.write_digits(out),
            false => Ok(()),
        }
    }

    #[inline]
    fn begin_string<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        match self.is_bare {
            true => Ok(()),
            false => out.write_all(b"\""),
        }
    }

    #[inline]
    fn end_string<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.begin_string(out)
    }

    #[inline]
    fn write_string_fragment<W: ?Sized + Write>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        if self.is_in_key {
            self.is_skipped = !self.wanted.iter().any(|key| key == text);
        }
        match text.bytes().all(|byte| byte <= b'~') {
            true => out.write_all(text.as_bytes()),
            false => text.chars().try_for_each(|c| self.write_char(out, c)),
        }
    }

    fn write_char_escape<W: ?Sized + Write>(
        &mut self,
        out: &mut W,
        escape: CharEscape,
    ) -> io::Result<()> {
        let byte = match escape {
            CharEscape::Quote => b'"',
            CharEscape::ReverseSolidus => b'\\',
            CharEscape::Solidus => b'/',
            CharEscape::Backspace => b'\x08',
            CharEscape::FormFeed => b'\x0c',
            CharEscape::LineFeed => b'\n',
            CharEscape::CarriageReturn => b'\r',
            CharEscape::Tab => b'\t',
            CharEscape::AsciiControl(byte) => byte,
        };
        self.write_char(out, byte.into())
    }

    fn begin_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        (self.depth, self.is_bare) = (self.depth + 1, false);
        out.write_all(b"[")
    }

    #[inline]
    fn begin_array_value<W: ?Sized + Write>(
        &mut self,
        out: &mut W,
        is_first: bool,
    ) -> io::Result<()> {
        match self.is_skipped || self.used > 0 || is_first {
            true => Ok(()),
            false => out.write_all(b","),
        }
    }

    fn end_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth -= 1;
        self.write_digits(out)?;
        out.write_all(b"]")
    }

    fn begin_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth += 1;
        self.either(out, b"{", b"")
    }

    #[inline]
    fn begin_object_key<W: ?Sized + Write>(
        &mut self,
        out: &mut W,
        is_first: bool,
    ) -> io::Result<()> {
        self.is_in_key = self.is_in_entries();
        self.is_bare = self.is_in_key;
        match is_first || self.is_bare {
            true => Ok(()),
            false => out.write_all(b","),
        }
    }

    #[inline]
    fn begin_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.is_in_key = false;
        self.is_bare = self.is_in_entries() && self.shape == Shape::PlainEntries;
        out.write_all(if self.is_in_entries() { b"\t" } else { b":" })
    }

    #[inline]
    fn end_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.write_digits(out)?;
        match self.is_in_entries() {
            true => out.write_all(b"\n"),
            false => Ok(()),
        }
    }

    fn end_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.either(out, b"}", b"")?;
        self.depth -= 1;
        Ok(())
    }
}
