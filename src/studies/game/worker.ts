// The thread that `runJob` starts.
import { postResults } from "../../core/background.js";
import { type JobName, type TaskOf, startJob } from "./jobs.js";

postResults(({ name, task }: { name: JobName; task: TaskOf<JobName> }) => startJob(name, task));
