import { realAt, setReal, share } from "./blocks/matrix";

/** y ← αx + βy. */
export function combineVectors(
  task: i32,
  _thread: i32,
  tasks: i32,
  length: i32,
  alpha: f64,
  x: usize,
  beta: f64,
  y: usize,
): void {
  const end = share(length, task + 1, tasks);
  for (let i = share(length, task, tasks); i < end; i++)
    setReal(y, i, alpha * realAt(x, i) + beta * realAt(y, i));
}

/** Each task's part of x · y, for the caller to add up in order. */
export function dotVectors(
  task: i32,
  _thread: i32,
  tasks: i32,
  length: i32,
  x: usize,
  y: usize,
  parts: usize,
): void {
  const end = share(length, task + 1, tasks);
  let sum = 0.0;
  for (let i = share(length, task, tasks); i < end; i++) sum += realAt(x, i) * realAt(y, i);
  setReal(parts, task, sum);
}
