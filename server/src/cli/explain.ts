import { finish, type Service } from "../index";
import { complain, NOTHING_FOUND, print, UsageError } from "./output";
import { readPlace } from "./place";

/** Prints the hover at a place, and returns the exit status. */
export function explain(service: Service, place: string): number {
  if (!/.:\d+:\d+:?$/s.test(place))
    throw new UsageError(`${place} is not a place. Write FILE:LINE:COLUMN, as in Plus.v:5:23.`);
  const hover = finish(service.hover(readPlace(service, place)));
  if (hover) print([hover.text]);
  else complain(`${place}: there is no notation or scope here.`);
  return hover ? 0 : NOTHING_FOUND;
}
