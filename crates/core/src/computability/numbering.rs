//! Gödel numbers. The number of a sequence is the product of the first primes, each to the power of
//! its member.

use super::Natural;
use crate::budgets::labs::{MAX_GODEL_BITS, MAX_SEQUENCE_LENGTH};

/// Returns the primes in order.
pub fn primes() -> impl Iterator<Item = u32> {
    (2_u32..).filter(|number| (2..=number.isqrt()).all(|divisor| number % divisor != 0))
}

/// Returns the number of a sequence, or `None` if either is past its budget.
pub fn number_of(sequence: &[u32]) -> Option<Natural> {
    if sequence.len() > MAX_SEQUENCE_LENGTH {
        return None;
    }
    let factors = || primes().zip(sequence.iter().copied());
    let max_bits = |(prime, power): (u32, u32)| u64::from(prime.ilog2() + 1) * u64::from(power);
    if factors().map(max_bits).sum::<u64>() > MAX_GODEL_BITS {
        return None;
    }
    Some(factors().map(|(prime, power)| Natural::from(prime).pow(power)).product())
}

/// Returns the shortest sequence with this number, or `None` for 0 and if either is past its
/// budget.
pub fn sequence_of(number: &Natural) -> Option<Vec<u32>> {
    if *number == Natural::ZERO || number.bits() > MAX_GODEL_BITS {
        return None;
    }
    let one = Natural::from(1_u32);
    let mut rest = number.clone();
    let mut sequence = Vec::new();
    for prime in primes().take(MAX_SEQUENCE_LENGTH) {
        if rest == one {
            break;
        }
        let mut power = 0;
        while &rest % prime == Natural::ZERO {
            rest /= prime;
            power += 1;
        }
        sequence.push(power);
    }
    (rest == one).then_some(sequence)
}
