export { blameEffect as blameArrival } from "./brought";
