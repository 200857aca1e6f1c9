import { defineModel } from "capstan-fem";

/** Euler's belt formula, with a parameter of each kind. */
export const toy = defineModel({
  name: "toy",
  parameters: {
    belt: { presets: { light: { tension: 100 }, heavy: { tension: 5000, width: 800 } }, description: "Belt" },
    tension: { default: 1000, unit: "N", above: 0, description: "Slack-side tension" },
    friction: { default: 0.3, min: 0, max: 1.2, description: "Coefficient of friction" },
    wrap: { default: 180, unit: "deg", above: 0, description: "Angle of wrap" },
    width: { default: 500, unit: "mm", above: 0, description: "Width of the belt" },
    drumWidth: { default: 1000, unit: "mm", above: 0, description: "Width of the drum" },
    drums: { default: 1, integer: true, min: 1, description: "Number of drums" },
    lagging: { choices: ["none", "rubber"], default: "none", description: "Cover of the drum" },
    wet: { default: false, description: "Whether water halves the friction" },
    broken: { default: [], integer: true, min: 1, description: "Broken cords" },
  },
  results: { pull: { unit: "N", description: "Tight-side tension" } },
  limits: ({ drumWidth }) => [{ parameter: "width", max: drumWidth, because: "the belt must fit the drum" }],
  run: ({ tension, friction, wrap, drums, wet }) => ({
    results: { pull: tension * Math.exp(((wet ? 0.5 : 1) * friction * drums * wrap * Math.PI) / 180) },
  }),
});
