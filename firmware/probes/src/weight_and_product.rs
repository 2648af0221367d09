//! The calls that have no buffer from the caller, for either layout.

/// Defines a program that weighs a 256-bit scalar and multiplies by it, in the system with the most
/// digits. The group is the integers modulo 2⁸, whose table is the caller's buffer.
#[macro_export]
macro_rules! weight_and_product {
    ($layout:tt) => {
        use core::hint::black_box;
        use core::ops::{AddAssign, SubAssign};
        use minweight::{Recoder, Scalar256, System};

        static SYSTEM: System = minweight::pisot_system!(plastic, layout = $layout);
        static RECODER: Recoder = minweight::recoder!(SYSTEM, bits = 256, layout = $layout);
        static SCALAR: Scalar256 = Scalar256::from_le_limbs([0xfedc_ba98_7654_3210; 4]);
        const LENGTH: usize = RECODER.max_digits();

        struct Sum(i8);

        impl AddAssign<&i8> for Sum {
            fn add_assign(&mut self, term: &i8) {
                self.0 = self.0.wrapping_add(*term);
            }
        }

        impl SubAssign<&i8> for Sum {
            fn sub_assign(&mut self, term: &i8) {
                self.0 = self.0.wrapping_sub(*term);
            }
        }

        $crate::program!(|scalar: &Scalar256 = &SCALAR, buffer: LENGTH| {
            black_box(RECODER.weight(*scalar).is_ok_and(|weight| weight > 0))
                && RECODER.multiply(*scalar, buffer, Sum(0)).is_ok_and(|sum| sum.0 == 0)
        });
    };
}
