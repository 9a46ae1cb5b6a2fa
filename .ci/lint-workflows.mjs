// Checks both actions, every workflow, and the whole workflows that the manual shows.
import { readFileSync, readdirSync } from "node:fs";
import validator from "@action-validator/core";
import { createLinter } from "actionlint";

const NEWER_THAN_ACTIONLINT =
  /^(property "(workflow_repository|workflow_sha|check_run_id)" is not defined|label "ubuntu-24.04")/;

const read = (path) => readFileSync(path, "utf8");
const filesIn = (folder, suffix) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(suffix))
    .map((name) => `${folder}/${name}`);

const files = [".github/workflows", "examples/workflows"].flatMap((f) => filesIn(f, ".yml"));
const shown = [...filesIn(".", ".md"), ...filesIn("docs", ".md")].flatMap((page) =>
  [...read(page).matchAll(/^```yaml\n(name:.*?)^```/gms)].map((block) => [page, block[1]]),
);
const workflows = [...files.map((path) => [path, read(path)]), ...shown];

const actions = ["action.yml", "job/action.yml"];
const problems = actions.flatMap((path) =>
  validator.validateAction(read(path)).errors.map((error) => `${path}: ${JSON.stringify(error)}`),
);
for (const [path, text] of workflows) {
  for (const error of validator.validateWorkflow(text).errors) {
    problems.push(`${path}: ${JSON.stringify(error)}`);
  }
  const actionlint = await createLinter();
  for (const { line, message } of actionlint(text, path)) {
    if (!NEWER_THAN_ACTIONLINT.test(message)) problems.push(`${path}:${line}: ${message}`);
  }
}
problems.forEach((problem) => console.error(problem));
console.log(`Checked ${actions.length} actions and ${workflows.length} workflows: ${problems.length} problems.`);
process.exit(problems.length ? 1 : 0);
