// The thread that `examineInstance` starts.
import { postResults } from "../../core/background.js";
import { type InstanceTask, examine } from "./on-instance.js";

postResults(({ task, end }: { task: InstanceTask; end: number }) => examine(task, end));
