//! Gödel numbers: a sequence is the product of the first primes, each to the power of its member.

use super::Natural;

pub const LONGEST: usize = 1000;
const MOST_BITS: u64 = 40_000;

pub fn primes() -> impl Iterator<Item = u32> {
    (2_u32..).filter(|number| (2..=number.isqrt()).all(|divisor| number % divisor != 0))
}

/// `None` if it is too long, or the number has over about 12,000 digits.
pub fn number_of(sequence: &[u32]) -> Option<Natural> {
    let bits = primes()
        .zip(sequence)
        .map(|(prime, &power)| u64::from(prime.ilog2() + 1) * u64::from(power));
    (sequence.len() <= LONGEST && bits.sum::<u64>() <= MOST_BITS).then(|| {
        primes().zip(sequence).map(|(prime, &power)| Natural::from(prime).pow(power)).product()
    })
}

/// The shortest sequence with this number. `None` for 0, and where it would be too long.
pub fn sequence_of(number: &Natural) -> Option<Vec<u32>> {
    let (mut rest, mut sequence) =
        (Some(number.clone()).filter(|own| (1..=MOST_BITS).contains(&own.bits()))?, Vec::new());
    for prime in primes().take(LONGEST) {
        if rest.bits() == 1 {
            break;
        }
        let mut power = 0;
        while &rest % prime == Natural::ZERO {
            (rest, power) = (rest / prime, power + 1);
        }
        sequence.push(power);
    }
    (rest.bits() == 1).then_some(sequence)
}
