export { type PageContent, pageOf } from "./pages.ts";
