import type { Command } from 'commander';
import { addCommand } from '../command-line/add-command.js';
import type { CliContext } from '../context.js';

/** `dragline deploy [TARGET]` */
export function addDeploy(program: Command, context: CliContext): void {
  const example = 'DRAGLINE_SERVER_PASSWORD=... dragline deploy https://crawler.example/ -v 1.4';
  addCommand(program, 'deploy', 'Upload the project to a job server', example)
    .argument('[TARGET]', 'a URL, or a name in DEPLOY_TARGETS', 'default')
    .option('-p, --project <NAME>', "the project's name on the server; the default is BOT_NAME")
    .option('-v, --version <VERSION>', 'the default is the Unix time')
    .option('-l, --list-targets', 'list DEPLOY_TARGETS, and upload nothing')
    .option('--build-egg <FILE>', 'write the archive to a file, and upload nothing')
    .action(async (target: string, flags) => {
      const { deploy } = await import('../actions/deploy.js');
      await deploy(target, flags, context);
    });
}
