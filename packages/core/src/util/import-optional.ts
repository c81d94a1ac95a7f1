import { NotSupported } from '../errors.js';

/** Loads an opt-in library, as in `importOptional('sharp', 'Resizing images', () => import('sharp'))`. */
export async function importOptional<T>(name: string, purpose: string, load: () => Promise<T>): Promise<T> {
  try {
    return await load();
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const isThisPackageMissing = code?.endsWith('MODULE_NOT_FOUND') && message.includes(`'${name}'`);
    if (!isThisPackageMissing) throw cause;
    throw new NotSupported(`${purpose} needs the package ${name}. Install it with: npm install ${name}`, { cause });
  }
}
