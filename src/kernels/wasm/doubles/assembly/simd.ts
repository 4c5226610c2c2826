// Vectors of two f64, for the modules that single solvers load.

/** Bytes in an f64, and in a vector of two. */
export const DOUBLE: i32 = 8;
export const PAIR: i32 = 16;

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

export function splat(value: f64): v128 {
  return f64x2.splat(value);
}

export function read(address: i32): v128 {
  return v128.load(address);
}

export function write(address: i32, value: v128): void {
  v128.store(address, value);
}

export function accumulate(address: i32, value: v128): void {
  write(address, add(read(address), value));
}

/** One value, in both lanes. */
export function readSplat(address: i32): v128 {
  return v128.load64_splat(address);
}

export function gather(first: i32, second: i32): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

export function scatter(first: i32, second: i32, value: v128): void {
  v128.store64_lane(first, value, 0);
  v128.store64_lane(second, value, 1);
}

export function sumLanes(value: v128): f64 {
  return f64x2.extract_lane(value, 0) + f64x2.extract_lane(value, 1);
}
