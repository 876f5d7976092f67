import type { Aggregate } from "../protocol/aggregates";
import { CellError, type CellValue, errors } from "../protocol/values";

/** Takes values one at a time and gives any of the aggregates. Only `count` sees more than numbers and errors. */
export class Aggregator {
  count = 0;
  countNums = 0;
  error: CellError | undefined = undefined;
  private sum = 0;
  private product = 1;
  private min = Infinity;
  private max = -Infinity;
  // Welford's running mean and sum of squared deviations, which keep their digits when the values are large and close.
  private mean = 0;
  private squares = 0;

  add(value: CellValue): void {
    if (typeof value === "number") this.addNumber(value);
    else if (value !== null) this.count++;
    if (value instanceof CellError) this.error ??= value;
  }

  /** Takes `count` numbers by their sum alone, after which only sums, counts and averages are right. */
  addSum(sum: number, count: number): void {
    this.count += count;
    this.countNums += count;
    this.sum += sum;
  }

  addNumber(value: number): void {
    this.addSum(value, 1);
    this.product *= value;
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
    const deviation = value - this.mean;
    this.mean += deviation / this.countNums;
    this.squares += deviation * (value - this.mean);
  }

  /** Takes in all the values that `other` has taken. */
  merge(other: Aggregator): void {
    this.count += other.count;
    this.error ??= other.error;
    if (other.countNums === 0) return;
    const earlier = this.countNums;
    this.countNums += other.countNums;
    this.sum += other.sum;
    const hasOnlySums = other.min > other.max;
    if (hasOnlySums) return;
    const share = other.countNums / this.countNums;
    const distance = other.mean - this.mean;
    this.squares += other.squares + distance * (distance * earlier * share);
    this.mean += distance * share;
    this.product *= other.product;
    this.min = Math.min(this.min, other.min);
    this.max = Math.max(this.max, other.max);
  }

  result(aggregate: Aggregate): number | CellError {
    if (aggregate === "count" || aggregate === "countNums") return this[aggregate];
    if (this.error) return this.error;
    const result = this.compute(aggregate);
    return typeof result !== "number" || Number.isFinite(result) ? result : errors.num;
  }

  private compute(aggregate: Exclude<Aggregate, "count" | "countNums">): number | CellError {
    const { countNums } = this;
    if (aggregate === "sum" || aggregate === "product" || aggregate === "min" || aggregate === "max")
      return countNums > 0 ? this[aggregate] : 0;
    const divisor = aggregate === "stdev" || aggregate === "var" ? countNums - 1 : countNums;
    if (divisor < 1) return errors.div0;
    if (aggregate === "average") return this.sum / divisor;
    return aggregate === "var" || aggregate === "varp" ? this.squares / divisor : Math.sqrt(this.squares / divisor);
  }
}
