import type { Request } from '@dragline/core';
import type { Login } from './login.js';

/** A request on its way, under a login. */
export interface Sent {
  readonly login: Login;
  /** A copy from before the login and the later middlewares added to it, from which it can be made again. */
  readonly original: Request;
}

/** The requests whose responses are to be checked. */
export const sentRequests = new WeakMap<Request, Sent>();
