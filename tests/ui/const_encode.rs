use minweight::{Recoder, const_encode, pisot_system, recoder};

const NAF: Recoder = recoder!(pisot_system!(2), bits = 64);

macro_rules! forwarded {
    ($value:expr) => {
        const_encode!(NAF, $value)
    };
}

fn main() {
    const_encode!(NAF, 2.75);
    const_encode!(NAF, true);
    const_encode!(NAF, 128_i8);
    forwarded!(-1e3);
}
