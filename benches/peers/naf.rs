//! The fastest way to the NAF that we know of, as a peer.

/// For each byte, its bits as the bytes 0 and 1 of a little-endian number, the highest bit first.
static SPREAD: [u64; 256] = {
    let (mut table, mut byte) = ([0; 256], 0);
    while byte < 256 {
        let mut bit = 0;
        while bit < 8 {
            table[byte] |= (byte as u64 >> (7 - bit) & 1) << (8 * bit);
            bit += 1;
        }
        byte += 1;
    }
    table
};

/// The 257 digits of the NAF of `limbs`, most significant first. With h = n >> 1 and t = n + h, the
/// digit is 1 where only t has a bit, and −1 where only h has one.
#[inline]
pub fn by_bit_operations(limbs: [u64; 4], digits: &mut [i8; 257]) {
    let mut carry = 0;
    for (index, places) in digits[1..].rchunks_exact_mut(64).enumerate() {
        let half = limbs[index] >> 1 | limbs.get(index + 1).map_or(0, |next| next << 63);
        let sum = u128::from(limbs[index]) + u128::from(half) + carry;
        carry = sum >> 64;
        let (plus, minus) = (sum as u64 & !half, half & !(sum as u64));
        let bytes = plus.to_be_bytes().into_iter().zip(minus.to_be_bytes());
        for (eight, (plus, minus)) in places.chunks_exact_mut(8).zip(bytes) {
            let spread = SPREAD[usize::from(plus)] | (SPREAD[usize::from(minus)] * 0xff);
            eight.copy_from_slice(&spread.to_le_bytes().map(|byte| byte as i8));
        }
    }
    digits[0] = carry as i8;
}
