/** The script of every page: it draws the charts, loads scenes as they come into view, and opens laboratories. */
import type { Chart, Scene } from "../../study/scene.ts";
import { ChartView } from "./chart.ts";
import { dataIn, find } from "./dom.ts";
import { followAddress } from "./lab/address.ts";
import { SceneViewer } from "./scene/viewer.ts";

const nearby = new IntersectionObserver(
  (entries) => {
    for (const { target } of entries.filter(({ isIntersecting }) => isIntersecting)) {
      nearby.unobserve(target);
      dataIn<Scene[]>(target).then((scenes) => new SceneViewer(target as HTMLElement).show(scenes));
    }
  },
  { rootMargin: "300px" },
);

for (const figure of document.querySelectorAll(".scene")) nearby.observe(figure);
for (const figure of document.querySelectorAll(".chart")) {
  dataIn<Chart>(figure).then((chart) => new ChartView(find(figure, ".plot"), chart));
}
followAddress();
