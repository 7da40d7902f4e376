//! Cantor's diagonal argument, on a square of digits.

/// Tells whether every digit is 0 or 1, so that the rows are read as sets and not as decimals.
pub fn is_binary(rows: &[Vec<u8>]) -> bool {
    rows.iter().flatten().all(|&digit| digit <= 1)
}

/// Returns a row that differs from each given one at the diagonal.
pub fn missing_row(rows: &[Vec<u8>]) -> Vec<u8> {
    let is_binary = is_binary(rows);
    let other_digit = |digit: u8| match digit {
        _ if is_binary => 1 - digit,
        // Decimals avoid 0 and 9, since a number that ends in them has two spellings.
        5 => 4,
        _ => 5,
    };
    rows.iter().enumerate().map(|(index, row)| other_digit(row[index])).collect()
}
