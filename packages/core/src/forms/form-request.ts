import { DraglineError } from '../errors.js';
import { COPY_CLASS, Request, type RequestChanges, type RequestOptions } from '../messages/request.js';
import { checkOptions } from '../messages/request-options.js';
import type { Response } from '../messages/response.js';
import { findOtherSpelling } from '../util/suggest.js';
import { type FormFields, type FormOptions, type FormValue, pairsOf, withForm } from './form-body.js';
import type { FormEntry } from './form-encoding.js';
import { type FormChoice, readForm } from './html-form.js';

export interface FormRequestOptions<Kwargs extends object = object> extends RequestOptions<Kwargs>, FormOptions {}

export interface FromResponseOptions<Kwargs extends object = object> extends FormRequestOptions<Kwargs>, FormChoice {
  /** Replaces the form's `action`. It may be relative. */
  url?: string;
}

/**
 * The `encoding` that each request was given. It cannot be a field, as a copy is made without its class's constructor.
 */
const encodings = new WeakMap<Request, string>();

/**
 * Sends `formdata` as a browser sends a form: as a POST body, or with `method: 'GET'` as the query.
 *
 * @example
 * ```ts
 * const request = new FormRequest('https://shop.example/search', { formdata: { q: 'desk lamp', page: 2 } });
 * request.method; // => 'POST'
 * request.body.toString(); // => 'q=desk+lamp&page=2'
 * ```
 */
export class FormRequest<Kwargs extends object = object> extends Request<Kwargs> {
  constructor(url: string | URL, options: FormRequestOptions<Kwargs> = {}) {
    checkFormOptions(options);
    super(...withForm(url, options));
    if (options.encoding !== undefined) encodings.set(this, options.encoding);
  }

  /**
   * Submits a form of the page as a browser would. `formdata` replaces, adds or, with `null`, removes fields.
   *
   * @example
   * ```ts
   * const body = '<form method="post" action="/login"><input type="hidden" name="token" value="7"><input name="user">';
   * const response = new Response('https://shop.example/', { body });
   * const request = FormRequest.fromResponse(response, { formdata: { user: 'reports' } });
   * request.url; // => 'https://shop.example/login'
   * request.body.toString(); // => 'token=7&user=reports'
   * ```
   */
  static fromResponse<K extends object>(response: Response, options: FromResponseOptions<K> = {}): FormRequest<K> {
    checkFormOptions(options);
    const form = readForm(response, options);
    const action = options.url ?? form.action;
    // An empty action means the page itself, whatever its <base> says.
    const url = action === '' ? response.url : response.urljoin(action);
    if (url.startsWith('javascript:')) {
      throw new DraglineError('INVALID_FORM', `The form on ${response} is sent by a script. Give its target as "url".`);
    }
    const { method = form.method, enctype = form.enctype, encoding = form.encoding, formdata = {} } = options;
    const isOwnOption = (name: string) => name === 'url' || CHOICE_OPTIONS.includes(name);
    const others = Object.fromEntries(Object.entries(options).filter(([name]) => !isOwnOption(name)));
    return new this<K>(url, { ...others, method, enctype, encoding, formdata: fillIn(form.entries, formdata) });
  }

  override replace<K extends object = Kwargs>(changes: RequestChanges<K> = {}): Request<K> {
    const encoding = changes.encoding ?? encodings.get(this);
    const copy = super.replace(changes.formdata === undefined ? changes : { ...changes, encoding });
    if (encoding !== undefined) encodings.set(copy, encoding);
    return copy;
  }

  /** @internal */
  override [COPY_CLASS](): typeof FormRequest {
    return FormRequest;
  }
}

const CHOICE_OPTIONS = ['formname', 'formid', 'formcss', 'formxpath', 'formnumber', 'clickdata', 'dontClick'];
const FORM_OPTIONS = ['formdata', ...CHOICE_OPTIONS];

/** Rejects a misspelling such as `formData`, which would otherwise send the form without its values. */
function checkFormOptions(options: object): void {
  checkOptions(options);
  for (const name of Object.keys(options)) {
    const meant = findOtherSpelling(name, FORM_OPTIONS);
    if (meant) throw new DraglineError('INVALID_FORM', `FormRequest has no option "${name}". Did you mean "${meant}"?`);
  }
}

/**
 * Merges `formdata` into the page's entries. A value keeps its field's position, as some servers depend on the order.
 */
function fillIn(entries: readonly FormEntry[], formdata: FormFields): (readonly [string, FormValue])[] {
  const given = pairsOf(formdata);
  const names = new Set(given.map(([name]) => name));
  const unplaced = new Set(names);
  const filled: (readonly [string, FormValue])[] = [];
  for (const entry of entries) {
    const [name] = entry;
    if (!names.has(name)) {
      filled.push(entry);
    } else if (unplaced.has(name)) {
      // All the given values go where the name first occurs. The page's later entries of that name are dropped.
      for (const pair of given) if (pair[0] === name) filled.push(pair);
      unplaced.delete(name);
    }
  }
  return [...filled, ...given.filter(([name]) => unplaced.has(name))];
}
