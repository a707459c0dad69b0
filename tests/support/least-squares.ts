type Values = Record<string, number>;

/** Ordinary least squares with an intercept, by Gauss-Jordan elimination. It shares no code with the predictor. */
export function leastSquares(rows: Values[], inputs: string[], outputs: string[]): (row: Values) => number[] {
  const featuresOf = (row: Values): number[] => [1, ...inputs.map((key) => row[key] - rows[0][key])];
  const size = inputs.length + 1;
  const system = Array.from({ length: size }, () => new Float64Array(size + outputs.length));
  for (const row of rows) {
    const values = [...featuresOf(row), ...outputs.map((key) => row[key])];
    for (let i = 0; i < size; i++) for (let j = 0; j < values.length; j++) system[i][j] += values[i] * values[j];
  }
  for (let i = 0; i < size; i++) {
    const pivot = system[i].map((value) => value / system[i][i]);
    for (let k = 0; k < size; k++)
      system[k] = k === i ? pivot : system[k].map((value, j) => value - system[k][i] * pivot[j]);
  }
  return (row) => {
    const features = featuresOf(row);
    return outputs.map((_, j) => features.reduce((sum, value, i) => sum + value * system[i][size + j], 0));
  };
}
