// The first code of each process that the job server starts. It waits for its command line, then runs `dragline`.
import { once } from 'node:events';
import { pathToFileURL } from 'node:url';

// A job must not outlive its server, or it would keep its JOBDIR locked when the next server tries to resume it.
// A kill loses nothing: the job resumes from its last commit.
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));

// The command line comes as a message, because real arguments would show their passwords to every user of `ps`.
const [command]: string[][] = await once(process, 'message');
process.channel?.unref();
process.argv.splice(1, Infinity, ...command);
await import(pathToFileURL(command[0]).href);
