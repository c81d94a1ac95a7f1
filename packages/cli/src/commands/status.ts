import type { Command } from 'commander';
import { addCommand } from '../command-line/add-command.js';

/** `dragline status JOBDIR` */
export function addStatus(program: Command): void {
  addCommand(program, 'status', 'Show where a job stands, running or not', 'dragline status job')
    .argument('<JOBDIR>', "the job's folder")
    .option('--json', 'print the report as JSON')
    .action(async (jobdir: string, { json }: { json?: boolean }) => {
      const { showStatus } = await import('../actions/show-status.js');
      console.log(await showStatus(jobdir, json));
    });
}
