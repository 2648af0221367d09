use minweight::{Recoder, const_encode, pisot_system, recoder};

const SET: Recoder = recoder!(
    pisot_system!(golden, alphabet = [0, 1, -1, 4, -4], weight = hamming, layout = compact),
    bits = 128
);

fn main() {
    const_encode!(SET, u128::MAX);
}
