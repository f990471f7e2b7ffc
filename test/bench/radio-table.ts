/** So many rows, in 50 bands. */
export const radioTable = (count) => [
  ['Band', 'Mode', 'Frequency (MHz)', 'Radios', 'Power (dBm)', 'Gain (dBi)'],
  ...Array.from({ length: count }, (_, row) => {
    const band = Math.floor((50 * row) / count);
    return [
      `Band ${band}`,
      `Mode ${row}`,
      400 + 100 * band,
      1 + ((row * 7) % 64),
      10 + ((row * 37) % 1009) / 100,
      (row % 11) / 2,
    ];
  }),
];
