export { dropNotationsFixes } from "./imports/drop-notations";
