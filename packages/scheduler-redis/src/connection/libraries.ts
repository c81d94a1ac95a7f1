import { importOptional, NotSupported } from '@dragline/core';

export interface Libraries {
  readonly bullmq: typeof import('bullmq');
  readonly ioredis: Pick<typeof import('ioredis'), 'Redis' | 'Cluster'>;
}

/** Loads the two opt-in libraries. If either is missing, one command installs both. */
export async function loadLibraries(): Promise<Libraries> {
  try {
    return {
      ioredis: await importOptional('ioredis', 'SCHEDULER_URL', () => import('ioredis')),
      bullmq: await importOptional('bullmq', 'SCHEDULER_URL', () => import('bullmq')),
    };
  } catch (cause) {
    if (!(cause instanceof NotSupported)) throw cause;
    throw new NotSupported('SCHEDULER_URL needs two packages. Install them with: npm install bullmq ioredis', {
      cause,
    });
  }
}
