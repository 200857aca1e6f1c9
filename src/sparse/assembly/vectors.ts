export function fillRange(task: i32, _thread: i32, x: usize, value: f64): void {
  store<f64>(x + ((<usize>task) << 3), value);
}
