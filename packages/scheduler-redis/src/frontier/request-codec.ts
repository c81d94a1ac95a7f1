import {
  type Crawler,
  deserializeRequest,
  loadComponent,
  type Request,
  type SerializedRequest,
  serializeRequest,
} from '@dragline/core';
import { ValueCodec } from '@dragline/core/internal';

/** Converts requests to and from the text that Redis holds. */
export interface RequestCodec {
  encode(request: Request): string;
  /** Takes that text as parsed JSON, which is how an entry holds it. */
  decode(stored: SerializedRequest): Request;
}

export async function createRequestCodec({ settings, spider, logger }: Crawler): Promise<RequestCodec> {
  const values = new ValueCodec({
    classes: await Promise.all(settings.get('STORED_CLASSES').map(loadComponent)),
    onUnlistedItem: (name) =>
      logger.warning(
        `A ${name} in meta or cbKwargs may reach another worker as a plain object. Add its class to STORED_CLASSES.`,
      ),
  });
  return {
    encode: (request) => values.encode(serializeRequest(request, spider), request),
    decode: (stored) => deserializeRequest(values.decode(JSON.stringify(stored)) as SerializedRequest, spider),
  };
}
