import { changes } from '@dragline/changes';
import type { Plugin } from '@dragline/core';
import { browserHandlers } from '@dragline/download-handlers-browser';
import { ftpHandlers } from '@dragline/download-handlers-ftp';
import { httpHandlers } from '@dragline/download-handlers-http';
import { s3Handlers } from '@dragline/download-handlers-s3';
import { sftpHandlers } from '@dragline/download-handlers-sftp';
import { extensions } from '@dragline/extensions';
import { feeds } from '@dragline/feeds';
import { jobs } from '@dragline/jobs';
import { middlewares } from '@dragline/middlewares';
import { mediaPipelines } from '@dragline/pipeline-media';
import { sqlPipeline } from '@dragline/pipeline-sql';
import { redisScheduler } from '@dragline/scheduler-redis';
import { monitoring } from '@dragline/server';

/** The plugins that `crawl`, `crawlItems` and the command line use. */
export function defaultPlugins(): Plugin[] {
  return [
    httpHandlers(),
    ftpHandlers(),
    sftpHandlers(),
    s3Handlers(),
    middlewares(),
    extensions(),
    feeds(),
    mediaPipelines(),
    sqlPipeline(),
    browserHandlers(),
    monitoring(),
    redisScheduler(),
    jobs(),
    changes(),
  ];
}
