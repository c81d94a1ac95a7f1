import type { Request } from '@dragline/core';
import type { Login } from './login.js';

/** A request that is being downloaded with a login. */
export interface SentRequest {
  readonly login: Login;
  /** A copy from before the login and later middlewares changed the request. A repeat is made from this. */
  readonly original: Request;
}

/** The requests whose responses are to be checked. */
export const sentRequests = new WeakMap<Request, SentRequest>();
