//! What every pass has in common: its survivors, and how it writes out the winner in bounded space.
//!
//! # The way back
//!
//! The trail has two stretches, and each survivor knows its *origin*: its ancestor at the end of
//! the older one. When the newer one is full, the survivors as a rule all have one origin. The
//! winner descends from it, so its digits in the older stretch are written, which is then free.
//!
//! If they have several, the pass *scouts*: it saves them, goes on without a trail until one origin
//! is left, and returns. Those with another origin are then *doomed*. They stay, so that the pass
//! takes the same course again, but their descendants count for no later origin.
//!
//! So time is linear. A place is scouted for a stretch only if some survivor there left the
//! winner's path within that stretch. That is another survivor for each stretch, so no place is
//! visited more often than once for each survivor, and once more.

use super::layer::{Candidates, Merged, SLOTS_PER_SURVIVOR, Survivor, merge};
use super::numbers::NUMBER;
use super::trail::Stretch;
use crate::Error;
use crate::arithmetic::buffer::{copy, first, split};
use crate::format::attempt;

/// The most places, so that a weight fits 32 bits: each adds less than 2⁷.
pub(super) const MAX_PLACES: u64 = 1 << 25;

/// The most survivors, so that an index fits the 24 bits of a link, and a rank those of an order.
const MAX_SURVIVORS: u64 = (1 << 24) - 1;

/// The origin of a survivor that is known not to lead to the winner.
const DOOMED: u32 = u32::MAX;

/// What it means that no survivor can lead to a word: a complete alphabet has one for each value.
pub(super) const NO_WORD: Error = Error::DamagedTables;

/// The layers in the scratch space: the survivors, the candidates, and the survivors saved.
const LAYERS: usize = 3;

/// The scratch space for each survivor, if each stretch of the trail has so many `links` for it.
pub(super) const fn bytes_per_survivor(lanes: usize, links: u8) -> usize {
    let survivor = Survivor::<0>::BYTES + lanes * NUMBER;
    LAYERS * survivor + (SLOTS_PER_SURVIVOR + 2 * links as usize) * NUMBER
}

/// Where a pass stands.
#[derive(Clone, Copy)]
struct Position {
    /// The length of the survivors.
    digits: usize,
    layer: Merged,
    /// An upper bound on the weight of the winner.
    limit: u32,
}

/// One pass from the highest place of a word to the lowest.
///
/// For each place, the caller [opens](Self::open) it, offers each digit that may follow each
/// survivor, the larger digits first, and [closes](Self::close) it. After the last it names the winner to
/// [`finish`](Self::finish). Both may go back to an earlier place, which [`digits`](Self::digits)
/// shows, and the caller must then make the same offers as before.
pub(super) struct Pass<'b, const LANES: usize> {
    /// Only entries before [`Position::digits`] are written, and only those that no way back needs.
    word: &'b mut [i8],
    survivors: &'b mut [i8],
    candidates: &'b mut [i8],
    saved: &'b mut [i8],
    slots: &'b mut [i8],
    older: Stretch<'b>,
    newer: Stretch<'b>,
    capacity: usize,
    now: Position,
    /// Where the pass goes on once it has scouted.
    scouting_from: Option<Position>,
}

impl<'b, const LANES: usize> Pass<'b, LANES> {
    /// A pass that fills `word` from its start, where the empty prefix leaves `remainder`. It has
    /// room for as many survivors as [`bytes_per_survivor`] gives for `scratch`; `links` is at
    /// least 2.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] beyond 2²⁵ places.
    pub(super) const fn new(
        word: &'b mut [i8],
        scratch: &'b mut [i8],
        links: u8,
        remainder: [i32; LANES],
    ) -> Result<Self, Error> {
        if word.len() as u64 > MAX_PLACES {
            return Err(Error::Overflow);
        }
        let capacity = match scratch.len().checked_div(bytes_per_survivor(LANES, links)) {
            Some(0) | None => return Err(Error::BufferOutgrown),
            Some(capacity) if capacity as u64 > MAX_SURVIVORS => MAX_SURVIVORS as usize,
            Some(capacity) => capacity,
        };
        let layer = capacity.wrapping_mul(Survivor::<LANES>::BYTES);
        let (survivors, scratch) = split(scratch, layer);
        let (candidates, scratch) = split(scratch, layer);
        let (saved, scratch) = split(scratch, layer);
        let (slots, scratch) = split(scratch, capacity.wrapping_mul(SLOTS_PER_SURVIVOR * NUMBER));
        let (older, newer) = split(scratch, scratch.len() / 2);
        Survivor::empty(remainder).store(survivors, 0);
        Ok(Self {
            word,
            survivors,
            candidates,
            saved,
            slots,
            older: Stretch::new(older),
            newer: Stretch::new(newer),
            capacity,
            now: Position {
                digits: 0,
                layer: Merged {
                    count: 1,
                    lightest: 0,
                },
                limit: u32::MAX,
            },
            scouting_from: None,
        })
    }

    /// The length of the survivors.
    pub(super) const fn digits(&self) -> usize {
        self.now.digits
    }

    /// The entries of the present layer, which the work at a place is proportional to.
    pub(super) const fn width(&self) -> usize {
        self.now.layer.count
    }

    /// The entries of the word that the survivors do not cover yet.
    pub(super) const fn places_left(&self) -> usize {
        self.word.len().saturating_sub(self.now.digits)
    }

    /// An upper bound on the weight of the winner.
    pub(super) const fn limit(&self) -> u32 {
        self.now.limit
    }

    /// Notes that some word for the value has this weight.
    pub(super) const fn lower_limit(&mut self, weight: u32) {
        if weight < self.now.limit {
            self.now.limit = weight;
        }
    }

    #[inline(always)]
    pub(super) const fn survivors(&self) -> Survivors<'_, LANES> {
        Survivors::new(self.survivors, self.now.layer)
    }

    /// The survivors, and the place for their candidates.
    #[inline(always)]
    pub(super) const fn open(&mut self) -> (Survivors<'_, LANES>, Candidates<'_, LANES>) {
        (
            Survivors::new(self.survivors, self.now.layer),
            Candidates::new(self.candidates, self.now.limit),
        )
    }

    /// Makes the survivors of one more place from the `offered` candidates.
    pub(super) const fn close(&mut self, offered: usize) -> Result<(), Error> {
        if offered > self.capacity {
            return Err(Error::BufferOutgrown);
        }
        let bytes = offered.wrapping_mul(Survivor::<LANES>::BYTES);
        let candidates = split(self.candidates, bytes).0;
        let links = match self.scouting_from {
            None => self.newer.room(),
            Some(_) => &mut [],
        };
        self.now.layer = merge::<LANES>(candidates, self.survivors, self.slots, links);
        self.now.digits = self.now.digits.wrapping_add(1);
        if self.scouting_from.is_none() {
            self.newer.push(self.now.layer.count, self.now.digits);
            if offered > 0 && self.newer.has_room(self.capacity) {
                return Ok(());
            }
        }
        self.make_room()
    }

    /// Frees the older stretch if the survivors have one origin, and otherwise scouts.
    #[inline(never)]
    const fn make_room(&mut self) -> Result<(), Error> {
        let (mut survivors, mut origin) = (self.survivors(), DOOMED);
        while let Some((_, survivor)) = survivors.next() {
            if origin == DOOMED {
                origin = survivor.origin;
            } else if survivor.origin != origin && survivor.origin != DOOMED {
                if self.scouting_from.is_none() {
                    copy(
                        Survivors::<LANES>::new(self.survivors, self.now.layer).layer,
                        self.saved,
                    );
                    self.scouting_from = Some(self.now);
                }
                return Ok(());
            }
        }
        self.settle(origin)
    }

    /// Writes the older stretch, given the winner's `origin`, and ends any scouting.
    const fn settle(&mut self, origin: u32) -> Result<(), Error> {
        if origin == DOOMED {
            return Err(NO_WORD);
        }
        if let Some(position) = self.scouting_from.take() {
            copy(
                Survivors::<LANES>::new(self.saved, position.layer).layer,
                self.survivors,
            );
            self.now = position;
        }
        self.older.spell(origin as usize, self.word);
        core::mem::swap(&mut self.older, &mut self.newer);
        let mut index = 0;
        while index < self.now.layer.count {
            if let Some(mut survivor) = Survivor::<LANES>::load(self.survivors, index) {
                let may_win = survivor.origin == origin;
                survivor.origin = if may_win { index as u32 } else { DOOMED };
                survivor.store(self.survivors, index);
            }
            index += 1;
        }
        Ok(())
    }

    /// Names the survivor that is the whole word, if any is. True if the word is written now, and false if the
    /// pass was scouting and has gone back.
    pub(super) const fn finish(&mut self, winner: Option<usize>) -> Result<bool, Error> {
        let Some(winner) = winner else {
            return Err(NO_WORD);
        };
        let origin = match Survivor::<LANES>::load(self.survivors, winner) {
            Some(survivor) if survivor.origin != DOOMED => survivor.origin,
            _ => return Err(NO_WORD),
        };
        if self.scouting_from.is_some() {
            attempt!(self.settle(origin));
            return Ok(false);
        }
        let ancestor = self.newer.spell(winner, self.word);
        debug_assert!(ancestor == origin as usize);
        self.older.spell(ancestor, self.word);
        Ok(true)
    }
}

/// The survivors of a place, greatest first.
#[derive(Clone, Copy)]
pub(super) struct Survivors<'p, const LANES: usize> {
    layer: &'p [i8],
    lightest: usize,
    index: usize,
}

impl<'p, const LANES: usize> Survivors<'p, LANES> {
    #[inline(always)]
    const fn new(layer: &'p [i8], merged: Merged) -> Self {
        let bytes = merged.count.wrapping_mul(Survivor::<LANES>::BYTES);
        Self {
            layer: first(layer, bytes),
            lightest: merged.lightest,
            index: 0,
        }
    }

    #[inline(always)]
    pub(super) const fn lightest(&self) -> Option<Survivor<LANES>> {
        Survivor::load(self.layer, self.lightest)
    }

    /// The index of the one that leaves `remainder`.
    pub(super) const fn leaving(mut self, remainder: &[i32; LANES]) -> Option<usize> {
        while let Some((index, survivor)) = self.next() {
            if survivor.leaves(remainder) {
                return Some(index);
            }
        }
        None
    }

    /// The next one, and its index.
    #[inline(always)]
    pub(super) const fn next(&mut self) -> Option<(usize, Survivor<LANES>)> {
        while let Some(survivor) = Survivor::load(self.layer, self.index) {
            self.index += 1;
            if survivor.is_alive() {
                return Some((self.index - 1, survivor));
            }
        }
        None
    }
}
