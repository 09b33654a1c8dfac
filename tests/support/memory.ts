export { memoryFolder as folderOf } from "../../solver/jobs/verify/models/folder.ts";
