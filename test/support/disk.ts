import { nodeHost } from "../../server/src/hosts/node";
import { Disk } from "../../server/src/workspace/disk";

export const disk = new Disk(nodeHost());
