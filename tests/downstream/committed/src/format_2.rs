//! Uses committed files of table format 2. Like those of format 1, they are never generated again.

use minweight_runtime::{Error, Recoder, recoder};

use crate::{FIBONACCI_RECODER, normal_forms, numbers, value};

include!("../format-2/compact_plastic.rs");
include!("../format-2/fibonacci.rs");
include!("../format-2/set.rs");
include!("../format-2/window.rs");
include!("../format-2/zeckendorf.rs");

static F: Recoder = recoder!(FIBONACCI, bits = 64);
static OVER_SET: Recoder = recoder!(SET, bits = 64);
static OVER_WINDOW: Recoder = recoder!(WINDOW, bits = 64);
static GREEDY: Recoder = recoder!(ZECKENDORF, bits = 64, layout = compact);

pub fn check() -> Result<(), Error> {
    assert_eq!(
        normal_forms(&COMPACT_PLASTIC)?,
        normal_forms(&crate::COMPACT_PLASTIC)?
    );
    let (mut buffer, mut other) = (vec![0; OVER_SET.buffer_len() + 512], [0; 512]);
    assert_eq!(OVER_SET.encode(105, &mut buffer)?, [13, 0, 0, 1]);
    assert_eq!(GREEDY.encode(-1, &mut buffer), Err(Error::Unwritable));
    for number in numbers() {
        let digits = FIBONACCI_RECODER.encode(number, &mut other)?;
        assert_eq!(F.encode(number, &mut buffer)?, digits);
        assert_eq!(FIBONACCI.normalize(digits, &mut buffer)?, digits);

        for (system, recoder) in [(&SET, &OVER_SET), (&WINDOW, &OVER_WINDOW)] {
            let digits = recoder.encode(number, &mut buffer)?;
            assert_eq!(value(digits, [1, 2], |[_, b]| [b, 2 * b]), number.into());
            assert!(system.is_minimal(digits));
        }

        let digits = GREEDY.encode(number, &mut buffer)?;
        assert_eq!(value(digits, [1, 2], |[a, b]| [b, a + b]), number.into());
        assert!(digits.windows(2).all(|pair| pair != [1, 1]));
    }
    Ok(())
}
