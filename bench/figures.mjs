export const median = (values) => values.toSorted((a, b) => a - b)[(values.length - 1) >> 1];

export const geometricMean = (values) =>
  Math.exp(values.reduce((total, value) => total + Math.log(value), 0) / values.length);

/** Calls each function `repeats` times, turn about, so that a change in the machine's load falls on all alike. */
export function turnAbout(functions, repeats) {
  const results = functions.map(() => []);
  for (let round = 0; round < repeats; round++) functions.forEach((run, k) => results[k].push(run()));
  return results;
}

/** Prints the headings, and returns the function that prints a row. A column is [heading, width]. */
export function table(columns) {
  const print = (cells) => {
    const padded = cells.map((cell, k) => String(cell)[k === 0 ? 'padEnd' : 'padStart'](columns[k][1]));
    console.log(padded.join('  ').trimEnd());
  };
  print(columns.map(([heading]) => heading));
  return print;
}
