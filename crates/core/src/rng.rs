//! Random numbers from a seed, the same natively and in wasm.
//!
//! This is a linear congruential generator modulo 2⁶⁴, with the constants of Knuth's MMIX. The
//! words that an exercise is graded on and the inputs that a growth chart is measured on come from
//! it, so **its sequence must not change**.

const MULTIPLIER: u64 = 6_364_136_223_846_793_005;
const INCREMENT: u64 = 1_442_695_040_888_963_407;
/// The low bits of such a generator have short periods. The 31 that remain fit wasm's `usize`.
const DISCARDED_BITS: u32 = 33;

/// A seeded generator of pseudorandom numbers. It is not fit for secrets.
pub struct Rng(u64);

impl Rng {
    /// Makes a generator whose sequence depends on `seed` alone.
    pub fn from_seed(seed: u64) -> Self {
        Self(seed)
    }

    /// Returns the next number, which is less than `count`. Panics if `count` is zero.
    pub fn below(&mut self, count: usize) -> usize {
        let Self(state) = self;
        *state = state.wrapping_mul(MULTIPLIER).wrapping_add(INCREMENT);
        (*state >> DISCARDED_BITS) as usize % count
    }
}

#[cfg(test)]
mod tests {
    use super::Rng;

    #[test]
    fn the_sequence_is_fixed() {
        let mut rng = Rng::from_seed(1);
        let numbers = [(); 4].map(|()| rng.below(1_000_000));
        assert_eq!(numbers, [834_774, 944_153, 341_196, 192_870]);
    }
}
