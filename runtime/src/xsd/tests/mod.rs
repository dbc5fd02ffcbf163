mod facets;
mod patterns;
mod properties;
mod values;

/// A seeded xorshift generator, so that a failure repeats.
struct Random(u64);

impl Random {
    fn bits(&mut self) -> u64 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        self.0
    }

    fn below(&mut self, end: usize) -> usize {
        (self.bits() >> 16) as usize % end
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// A number whose length is as likely to be short as long.
    fn number(&mut self) -> i128 {
        ((i128::from(self.bits()) << 64) | i128::from(self.bits())) >> self.below(128)
    }

    fn text(&mut self, alphabet: &str, max_length: usize) -> String {
        let alphabet: Vec<_> = alphabet.chars().collect();
        (0..self.below(max_length + 1)).map(|_| self.pick(&alphabet)).collect()
    }
}
