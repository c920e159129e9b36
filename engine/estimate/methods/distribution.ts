/** The normal distribution that an evolution strategy draws from, and how it learns (Hansen's CMA-ES, active form). */
import { addTo, dot } from "../../linalg/dense.ts";
import { type SingularTriple, singularTriples } from "../../linalg/svd.ts";
import { normalFrom } from "../../parallel/random.ts";

/** A draw: `white` is standard normal, and `shaped` is C^½ · white. */
export interface Draw {
  white: Float64Array;
  shaped: Float64Array;
}

export class Distribution {
  /** λ */
  readonly offspring: number;
  /** μ: the better half of a generation moves the mean. */
  readonly parents: number;
  readonly mean: Float64Array;
  sigma: number;
  /** By rank: positive for the parents, and negative for the rest. */
  private readonly weights: number[];
  /** How many parents of equal weight the weights are worth. */
  private readonly mass: number;
  private readonly rates: { sigmaPath: number; shapePath: number; rankOne: number; rankMu: number; damping: number };
  private readonly sigmaPath: Float64Array;
  private readonly shapePath: Float64Array;
  private readonly covariance: Float64Array[];
  private axes: SingularTriple[];
  private generation = 0;

  constructor(size: number, offspring: number, sigma: number) {
    const preferences = Array.from({ length: offspring }, (_, rank) => Math.log((offspring + 1) / 2 / (rank + 1)));
    const [good, bad] = [preferences.filter((weight) => weight > 0), preferences.filter((weight) => weight <= 0)];
    const sum = (list: number[]): number => list.reduce((total, weight) => total + weight, 0);
    const massOf = (list: number[]): number => sum(list) ** 2 / sum(list.map((weight) => weight ** 2));
    const mass = massOf(good);
    const rankOne = 2 / ((size + 1.3) ** 2 + mass);
    const rankMu = Math.min(1 - rankOne, (2 * (mass - 1.75 + 1 / mass)) / ((size + 2) ** 2 + mass));
    const sigmaPath = (mass + 2) / (size + mass + 5);
    // The last of these keeps the covariance positive definite.
    const penalty = Math.min(
      1 + rankOne / rankMu,
      1 + (2 * massOf(bad)) / (mass + 2),
      (1 - rankOne - rankMu) / size / rankMu,
    );
    this.offspring = offspring;
    this.parents = good.length;
    this.weights = [
      ...good.map((weight) => weight / sum(good)),
      ...bad.map((weight) => (-penalty * weight) / sum(bad)),
    ];
    this.mass = mass;
    this.rates = {
      sigmaPath,
      shapePath: (4 + mass / size) / (size + 4 + (2 * mass) / size),
      rankOne,
      rankMu,
      damping: 1 + sigmaPath + 2 * Math.max(0, Math.sqrt((mass - 1) / (size + 1)) - 1),
    };
    this.sigma = sigma;
    this.mean = new Float64Array(size);
    this.sigmaPath = new Float64Array(size);
    this.shapePath = new Float64Array(size);
    this.covariance = Array.from(this.mean, (_, index) => new Float64Array(size).with(index, 1));
    this.axes = singularTriples(this.covariance);
  }

  draw(uniform: () => number): Draw {
    const white = this.mean.map(() => normalFrom(uniform));
    const shaped = new Float64Array(white.length);
    for (const { value, right } of this.axes) addTo(shaped, Math.sqrt(value) * dot(right, white), right);
    return { white, shaped };
  }

  /** `ranked` is a whole generation, the best first. */
  learn(ranked: Draw[]): void {
    const { mean, weights, rates, covariance } = this;
    const size = mean.length;
    const [white, shaped] = [new Float64Array(size), new Float64Array(size)];
    for (const [rank, draw] of ranked.slice(0, this.parents).entries()) {
      addTo(white, weights[rank], draw.white);
      addTo(shaped, weights[rank], draw.shaped);
    }
    addTo(mean, this.sigma, shaped);

    this.follow(this.sigmaPath, rates.sigmaPath, white);
    const expected = Math.sqrt(size) * (1 - 1 / (4 * size) + 1 / (21 * size ** 2));
    const pace = Math.sqrt(dot(this.sigmaPath, this.sigmaPath)) / expected;
    this.sigma *= Math.exp(Math.min(1, (rates.sigmaPath / rates.damping) * (pace - 1)));

    // While sigma is still growing fast, a long path says nothing about the shape.
    const isRushing = pace / Math.sqrt(1 - (1 - rates.sigmaPath) ** (2 * ++this.generation)) > 1.4 + 2 / (size + 1);
    this.follow(this.shapePath, rates.shapePath, isRushing ? shaped.fill(0) : shaped);
    const lost = isRushing ? rates.shapePath * (2 - rates.shapePath) : 0;
    const forgotten = rates.rankOne * (1 - lost) + rates.rankMu * weights.reduce((sum, weight) => sum + weight, 0);
    for (const [index, column] of covariance.entries()) {
      addTo(column, -forgotten, column);
      addTo(column, rates.rankOne * this.shapePath[index], this.shapePath);
      for (const [rank, draw] of ranked.entries()) {
        const weight = weights[rank] * (weights[rank] < 0 ? size / dot(draw.white, draw.white) : 1);
        addTo(column, rates.rankMu * weight * draw.shaped[index], draw.shaped);
      }
    }
    this.axes = singularTriples(covariance);
  }

  private follow(path: Float64Array, rate: number, step: Float64Array): void {
    addTo(path, -rate, path);
    addTo(path, Math.sqrt(rate * (2 - rate) * this.mass), step);
  }
}
