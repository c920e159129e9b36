/** From W. Hock and K. Schittkowski, "Test Examples for Nonlinear Programming Codes" (1981), by their numbers. */
import type { Written } from "./written-program.ts";

export interface Example extends Written {
  optimum: number;
  /** Relative, where the problem does not allow the usual 1e-6. */
  accuracy?: number;
}

const FREE = Infinity;
const ROSENBROCK = "100*(x2 - x1^2)^2 + (1 - x1)^2";
const QUARTIC = "(x1 - x2)^2 + (x3 - 1)^2 + (x4 - 1)^4 + (x5 - 1)^6";
const PRODUCT_ROWS = ["x1^2 + x2^2 + x3^2 + x4^2 + x5^2 - 10", "x2*x3 - 5*x4*x5", "x1^3 + x2^3 + 1"];
const LINEAR_ROWS = ["x1 + 3*x2", "x3 + x4 - 2*x5", "x2 - x5"];

// biome-ignore format: a table, with one problem to a line or few
export const HOCK_SCHITTKOWSKI: Record<number, Example> = {
  1: { minimize: ROSENBROCK, lower: [-FREE, -1.5], start: [-2, 1], optimum: 0 },
  3: { minimize: "x2 + 1e-5*(x2 - x1)^2", lower: [-FREE, 0], start: [10, 1], optimum: 0 },
  4: { minimize: "(x1 + 1)^3/3 + x2", lower: [1, 0], start: [1.125, 0.125], optimum: 8 / 3 },
  5: { minimize: "sin(x1 + x2) + (x1 - x2)^2 - 1.5*x1 + 2.5*x2 + 1", lower: [-1.5, -3], upper: [4, 3],
    start: [0, 0], optimum: -Math.sqrt(3) / 2 - Math.PI / 3 },
  6: { minimize: "(1 - x1)^2", zero: ["10*(x2 - x1^2)"], start: [-1.2, 1], optimum: 0 },
  7: { minimize: "log(1 + x1^2) - x2", zero: ["(1 + x1^2)^2 + x2^2 - 4"], start: [2, 2], optimum: -Math.sqrt(3) },
  8: { minimize: "-1", zero: ["x1^2 + x2^2 - 25", "x1*x2 - 9"], start: [2, 1], optimum: -1 },
  9: { minimize: "sin(pi*x1/12)*cos(pi*x2/16)", zero: ["4*x1 - 3*x2"], start: [0, 0], optimum: -0.5 },
  10: { minimize: "x1 - x2", nonNegative: ["-3*x1^2 + 2*x1*x2 - x2^2 + 1"], start: [-10, 10], optimum: -1 },
  11: { minimize: "(x1 - 5)^2 + x2^2 - 25", nonNegative: ["x2 - x1^2"], start: [4.9, 0.1], optimum: -8.498464223 },
  12: { minimize: "x1^2/2 + x2^2 - x1*x2 - 7*x1 - 7*x2", nonNegative: ["25 - 4*x1^2 - x2^2"], start: [0, 0], optimum: -30 },
  // The optimum is a cusp, with no multipliers. A violation of 1e-8 is worth its cube root.
  13: { minimize: "(x1 - 2)^2 + x2^2", nonNegative: ["(1 - x1)^3 - x2"], lower: 0, start: [-2, -2], optimum: 1, accuracy: 1e-2 },
  14: { minimize: "(x1 - 2)^2 + (x2 - 1)^2", zero: ["x1 - 2*x2 + 1"], nonNegative: ["1 - x1^2/4 - x2^2"],
    start: [2, 2], optimum: 9 - 2.875 * Math.sqrt(7) },
  15: { minimize: ROSENBROCK, nonNegative: ["x1*x2 - 1", "x1 + x2^2"], upper: [0.5, FREE], start: [-2, 1], optimum: 306.5 },
  // An active constraint has a multiplier of zero here, and in 30 and 32.
  17: { minimize: ROSENBROCK, nonNegative: ["x2^2 - x1", "x1^2 - x2"], lower: [-0.5, -FREE], upper: [0.5, 1],
    start: [-2, 1], optimum: 1 },
  18: { minimize: "x1^2/100 + x2^2", nonNegative: ["x1*x2 - 25", "x1^2 + x2^2 - 25"], lower: [2, 0], upper: 50,
    start: [2, 2], optimum: 5 },
  19: { minimize: "(x1 - 10)^3 + (x2 - 20)^3", lower: [13, 0], upper: 100, start: [20.1, 5.84], optimum: -6961.81381,
    nonNegative: ["(x1 - 5)^2 + (x2 - 5)^2 - 100", "82.81 - (x2 - 5)^2 - (x1 - 6)^2"] },
  21: { minimize: "x1^2/100 + x2^2 - 100", nonNegative: ["10*x1 - x2 - 10"], lower: [2, -50], upper: 50,
    start: [-1, -1], optimum: -99.96 },
  22: { minimize: "(x1 - 2)^2 + (x2 - 1)^2", nonNegative: ["2 - x1 - x2", "x2 - x1^2"], start: [2, 2], optimum: 1 },
  23: { minimize: "x1^2 + x2^2", lower: -50, upper: 50, start: [3, 1], optimum: 2,
    nonNegative: ["x1 + x2 - 1", "x1^2 + x2^2 - 1", "9*x1^2 + x2^2 - 9", "x1^2 - x2", "x2^2 - x1"] },
  24: { minimize: "((x1 - 3)^2 - 9)*x2^3/(27*sqrt(3))", lower: 0, start: [1, 0.5], optimum: -1,
    nonNegative: ["x1/sqrt(3) - x2", "x1 + sqrt(3)*x2", "6 - x1 - sqrt(3)*x2"] },
  // The Hessian is singular at the optimum here, and in 46 and 49.
  26: { minimize: "(x1 - x2)^2 + (x2 - x3)^4", zero: ["(1 + x2^2)*x1 + x3^4 - 3"], start: [-2.6, 2, 2], optimum: 0 },
  27: { minimize: "(x1 - 1)^2/100 + (x2 - x1^2)^2", zero: ["x1 + x3^2 + 1"], start: [2, 2, 2], optimum: 0.04 },
  28: { minimize: "(x1 + x2)^2 + (x2 + x3)^2", zero: ["x1 + 2*x2 + 3*x3 - 1"], start: [-4, 1, 1], optimum: 0 },
  29: { minimize: "-x1*x2*x3", nonNegative: ["48 - x1^2 - 2*x2^2 - 4*x3^2"], start: [1, 1, 1], optimum: -16 * Math.SQRT2 },
  30: { minimize: "x1^2 + x2^2 + x3^2", nonNegative: ["x1^2 + x2^2 - 1"], lower: [1, -10, -10], upper: 10,
    start: [1, 1, 1], optimum: 1 },
  31: { minimize: "9*x1^2 + x2^2 + 9*x3^2", nonNegative: ["x1*x2 - 1"], lower: [-10, 1, -10], upper: [10, 10, 1],
    start: [1, 1, 1], optimum: 6 },
  32: { minimize: "(x1 + 3*x2 + x3)^2 + 4*(x1 - x2)^2", zero: ["1 - x1 - x2 - x3"], nonNegative: ["6*x2 + 4*x3 - x1^3 - 3"],
    lower: 0, start: [0.1, 0.7, 0.2], optimum: 1 },
  33: { minimize: "(x1 - 1)*(x1 - 2)*(x1 - 3) + x3", nonNegative: ["x3^2 - x1^2 - x2^2", "x1^2 + x2^2 + x3^2 - 4"],
    lower: 0, upper: [FREE, FREE, 5], start: [0, 0, 3], optimum: Math.SQRT2 - 6 },
  34: { minimize: "-x1", nonNegative: ["x2 - exp(x1)", "x3 - exp(x2)"], lower: 0, upper: [100, 100, 10],
    start: [0, 1.05, 2.9], optimum: -Math.log(Math.log(10)) },
  35: { minimize: "9 - 8*x1 - 6*x2 - 4*x3 + 2*x1^2 + 2*x2^2 + x3^2 + 2*x1*x2 + 2*x1*x3",
    nonNegative: ["3 - x1 - x2 - 2*x3"], lower: 0, start: [0.5, 0.5, 0.5], optimum: 1 / 9 },
  36: { minimize: "-x1*x2*x3", nonNegative: ["72 - x1 - 2*x2 - 2*x3"], lower: 0, upper: [20, 11, 42],
    start: [10, 10, 10], optimum: -3300 },
  38: { minimize: `${ROSENBROCK} + 90*(x4 - x3^2)^2 + (1 - x3)^2 + 10.1*((x2 - 1)^2 + (x4 - 1)^2) + 19.8*(x2 - 1)*(x4 - 1)`,
    lower: -10, upper: 10, start: [-3, -1, -3, -1], optimum: 0 },
  39: { minimize: "-x1", zero: ["x2 - x1^3 - x3^2", "x1^2 - x2 - x4^2"], start: [2, 2, 2, 2], optimum: -1 },
  40: { minimize: "-x1*x2*x3*x4", zero: ["x1^3 + x2^2 - 1", "x1^2*x4 - x3", "x4^2 - x2"], start: [0.8, 0.8, 0.8, 0.8], optimum: -0.25 },
  43: { minimize: "x1^2 + x2^2 + 2*x3^2 + x4^2 - 5*x1 - 5*x2 - 21*x3 + 7*x4", start: [0, 0, 0, 0], optimum: -44,
    nonNegative: ["8 - x1^2 - x2^2 - x3^2 - x4^2 - x1 + x2 - x3 + x4", "10 - x1^2 - 2*x2^2 - x3^2 - 2*x4^2 + x1 + x4",
      "5 - 2*x1^2 - x2^2 - x3^2 - 2*x1 + x2 + x4"] },
  46: { minimize: QUARTIC, zero: ["x1^2*x4 + sin(x4 - x5) - 1", "x2 + x3^4*x4^2 - 2"],
    start: [Math.SQRT1_2, 1.75, 0.5, 2, 2], optimum: 0 },
  49: { minimize: QUARTIC, zero: ["x1 + x2 + x3 + 4*x4 - 7", "x3 + 5*x5 - 6"], start: [10, 7, 2, -3, 0.8], optimum: 0 },
  52: { minimize: "(4*x1 - x2)^2 + (x2 + x3 - 2)^2 + (x4 - 1)^2 + (x5 - 1)^2", zero: LINEAR_ROWS,
    start: [2, 2, 2, 2, 2], optimum: 1859 / 349 },
  53: { minimize: "(x1 - x2)^2 + (x2 + x3 - 2)^2 + (x4 - 1)^2 + (x5 - 1)^2", zero: LINEAR_ROWS, lower: -10, upper: 10,
    start: [2, 2, 2, 2, 2], optimum: 176 / 43 },
  // The Jacobian has lost a rank at the start.
  61: { minimize: "4*x1^2 + 2*x2^2 + 2*x3^2 - 33*x1 + 16*x2 - 24*x3", zero: ["3*x1 - 2*x2^2 - 7", "4*x1 - x3^2 - 11"],
    start: [0, 0, 0], optimum: -143.6461422 },
  63: { minimize: "1000 - x1^2 - 2*x2^2 - x3^2 - x1*x2 - x1*x3", zero: ["8*x1 + 14*x2 + 7*x3 - 56", "x1^2 + x2^2 + x3^2 - 25"],
    lower: 0, start: [2, 2, 2], optimum: 961.7151721 },
  64: { minimize: "5*x1 + 50000/x1 + 20*x2 + 72000/x2 + 10*x3 + 144000/x3", nonNegative: ["1 - 4/x1 - 32/x2 - 120/x3"],
    lower: 1e-5, start: [1, 1, 1], optimum: 6299.842428 },
  65: { minimize: "(x1 - x2)^2 + (x1 + x2 - 10)^2/9 + (x3 - 5)^2", nonNegative: ["48 - x1^2 - x2^2 - x3^2"],
    lower: [-4.5, -4.5, -5], upper: [4.5, 4.5, 5], start: [-5, 5, 0], optimum: 0.9535288567 },
  71: { minimize: "x1*x4*(x1 + x2 + x3) + x3", zero: ["x1^2 + x2^2 + x3^2 + x4^2 - 40"], nonNegative: ["x1*x2*x3*x4 - 25"],
    lower: 1, upper: 5, start: [1, 5, 5, 1], optimum: 17.0140173 },
  74: { minimize: "3*x1 + 1e-6*x1^3 + 2*x2 + 2e-6/3*x2^3", nonNegative: ["x4 - x3 + 0.55", "x3 - x4 + 0.55"],
    zero: ["1000*sin(-x3 - 0.25) + 1000*sin(-x4 - 0.25) + 894.8 - x1", "1000*sin(x3 - 0.25) + 1000*sin(x3 - x4 - 0.25) + 894.8 - x2",
      "1000*sin(x4 - 0.25) + 1000*sin(x4 - x3 - 0.25) + 1294.8"],
    lower: [0, 0, -0.55, -0.55], upper: [1200, 1200, 0.55, 0.55], start: [0, 0, 0, 0], optimum: 5126.4981 },
  77: { minimize: `(x1 - 1)^2 + ${QUARTIC}`, zero: ["x1^2*x4 + sin(x4 - x5) - 2*sqrt(2)", "x2 + x3^4*x4^2 - 8 - sqrt(2)"],
    start: [2, 2, 2, 2, 2], optimum: 0.24150513 },
  78: { minimize: "x1*x2*x3*x4*x5", zero: PRODUCT_ROWS, start: [-2, 1.5, 2, -1, -1], optimum: -2.91970041 },
  80: { minimize: "exp(x1*x2*x3*x4*x5)", zero: PRODUCT_ROWS, lower: [-2.3, -2.3, -3.2, -3.2, -3.2], upper: [2.3, 2.3, 3.2, 3.2, 3.2],
    start: [-2, 2, 2, -1, -1], optimum: 0.0539498478 },
  100: { minimize: "(x1 - 10)^2 + 5*(x2 - 12)^2 + x3^4 + 3*(x4 - 11)^2 + 10*x5^6 + 7*x6^2 + x7^4 - 4*x6*x7 - 10*x6 - 8*x7",
    nonNegative: ["127 - 2*x1^2 - 3*x2^4 - x3 - 4*x4^2 - 5*x5", "282 - 7*x1 - 3*x2 - 10*x3^2 - x4 + x5",
      "196 - 23*x1 - x2^2 - 6*x6^2 + 8*x7", "-4*x1^2 - x2^2 + 3*x1*x2 - 2*x3^2 - 5*x6 + 11*x7"],
    start: [1, 2, 0, 4, 0, 1, 1], optimum: 680.6300573 },
  // Badly scaled. The book's 7049.330923 has since been bettered.
  106: { minimize: "x1 + x2 + x3", lower: [100, 1000, 1000, 10, 10, 10, 10, 10], upper: [1e4, 1e4, 1e4, 1e3, 1e3, 1e3, 1e3, 1e3],
    nonNegative: ["1 - 0.0025*(x4 + x6)", "1 - 0.0025*(x5 + x7 - x4)", "1 - 0.01*(x8 - x5)",
      "x1*x6 - 833.33252*x4 - 100*x1 + 83333.333", "x2*x7 - 1250*x5 - x2*x4 + 1250*x4", "x3*x8 - 1250000 - x3*x5 + 2500*x5"],
    start: [5000, 5000, 5000, 200, 350, 150, 225, 425], optimum: 7049.24802 },
};
