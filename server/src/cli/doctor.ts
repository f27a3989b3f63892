import { finish, printableLine, type Service } from "../index";
import { print } from "./output";

/** Prints what a file, or a new file in a folder, would find. A report is a success, whatever it holds. */
export function doctor(service: Service, path: string, json: boolean): void {
  const { library, report, lines } = finish(service.doctor(path));
  if (json) print([JSON.stringify({ library, ...report })]);
  else print([...(library === undefined ? [] : [`${path} is the library ${library}.`]), ...lines].map(printableLine));
}
