import { join } from "node:path";
import { finish, type MenuOptions, type ServiceOptions } from "../../server/src/index";
import { edited, serviceOn } from "./service";

/** The actions at the `‸` of a text, each with the text afterwards and the profile's. */
export function menuAt(
  marked: string,
  others: Record<string, string> = {},
  options: ServiceOptions & MenuOptions = {},
) {
  const { service, folder, file, text, at } = serviceOn(marked, others, options);
  const range = { start: at.position, end: at.position };
  return finish(service.actions(file, range, { page: "all", ...options })).map((action) => ({
    ...action,
    result: edited(text, file, action.changes),
    profile: edited(others["beginner.v"] ?? "", join(folder, "beginner.v"), action.changes),
    uses: () => finish(service.consequences(at, action.toggle))!.uses,
  }));
}

/** The toggle with this id, or else the action whose title starts so. */
export function actionAt(id: string, ...args: Parameters<typeof menuAt>) {
  const menu = menuAt(...args);
  const action = menu.find(({ toggle, title }) => toggle === id || title.startsWith(id));
  if (!action) throw new Error(`No action ${id} among: ${menu.map(({ title }) => title).join("; ")}`);
  return action;
}
