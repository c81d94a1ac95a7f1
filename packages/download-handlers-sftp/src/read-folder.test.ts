import { statSync } from 'node:fs';
import { readFolder } from './read-folder.js';

const FOLDER = { path: '/pub/', url: 'sftp://files.test/pub/' };
const status = (code, message) => Object.assign(new Error(message), { code });
// Node's attributes of a file have the same methods as ssh2's.
const file = (filename) => ({ filename, longname: '', attrs: statSync(new URL(import.meta.url)) });

/** Lists a folder on a server that gives these answers in turn. */
async function list(...answers) {
  const session = {
    async ask() {
      const answer = answers.shift();
      if (answer instanceof Error) throw answer;
      return answer;
    },
  };
  const names = [];
  for await (const entries of readFolder(session, null, FOLDER, () => {}))
    names.push(...entries.map(({ name }) => name));
  return names;
}

test('a listing that breaks off is not taken for whole, or for a folder that is missing', async () => {
  expect(await list([file('a')], [file('b')], status(1, 'End of file'))).toEqual(['a', 'b']);
  await expect(list([file('a')], status(2, 'No such file'))).rejects.toMatchObject({
    code: 'RESPONSE_TRUNCATED',
    message: expect.stringContaining('broke off after 1 entries'),
  });
  await expect(list(status(2, 'No such file'))).rejects.toMatchObject({ code: 2 });
});
