/** Seeded random numbers, by a xorshift. */
export function createRandom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  function random() {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  }
  random.pick = (choices) => choices[Math.floor(random() * choices.length)];
  return random;
}
