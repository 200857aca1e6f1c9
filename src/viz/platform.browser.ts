import { InputError } from "../support/errors.ts";

function refuse(): never {
  throw new InputError("A live page cannot write another page. Return figures from the model instead.");
}

export { refuse as compressed, refuse as mathMl, refuse as pageAsset };
