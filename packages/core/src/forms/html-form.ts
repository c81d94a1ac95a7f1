import type { Selector } from '@dragline/selectors';
import { encodingNamed } from '../encodings/codecs.js';
import { DraglineError } from '../errors.js';
import type { Response } from '../messages/response.js';
import { type Click, controlsOf, entriesOf, isSubmitButton } from './form-controls.js';
import { ENCTYPES, type FormEnctype, type FormEntry, formEncoding, URL_ENCODED } from './form-encoding.js';

/** Which form of a page to submit, and how. With none of these, the first is submitted by its first button. */
export interface FormChoice {
  /** The form with this `name`. */
  formname?: string;
  /** The form with this `id`. */
  formid?: string;
  /** The form that this matches, or to which what it matches belongs. */
  formcss?: string;
  /** As `formcss`, by XPath. */
  formxpath?: string;
  /** The form at this index among those that match, from 0. */
  formnumber?: number;
  /** The attributes of the button to click, or `nr`, its index from 0. `x` and `y` are a point on an image button. */
  clickdata?: Readonly<Record<string, string | number>>;
  /** Submits with no button, as a script does. */
  dontClick?: boolean;
}

/** What submitting a form would send, and where. */
export interface Submission {
  /** As written. It may be relative, or empty for the page itself. */
  readonly action: string;
  readonly method: 'GET' | 'POST';
  readonly enctype: FormEnctype;
  readonly encoding: string;
  readonly entries: readonly FormEntry[];
}

/** What a browser would send for one of a page's forms. */
export function readForm(response: Response, choice: FormChoice): Submission {
  const form = findForm(response, choice);
  const controls = controlsOf(form);
  const click = choice.dontClick ? undefined : findClick(response, controls, choice.clickdata);
  // The clicked button's `formaction`, `formmethod` and `formenctype` override the form's own attributes.
  const read = (name: string) => (click?.button.attrib[`form${name}`] ?? form.attrib[name] ?? '').trim();

  const accepted = form.attrib['accept-charset']?.split(/[\s,]+/).find((label) => encodingNamed(label));
  const encoding = formEncoding(accepted ?? response.encoding);
  return {
    action: read('action'),
    method: read('method').toUpperCase() === 'POST' ? 'POST' : 'GET',
    enctype: ENCTYPES.find((type) => type === read('enctype').toLowerCase()) ?? URL_ENCODED,
    encoding,
    entries: entriesOf(controls, click, encoding),
  };
}

function findForm(response: Response, { formname, formid, formcss, formxpath, formnumber }: FormChoice): Selector {
  const all = response.css('form');
  let forms = all;
  if (formcss !== undefined) forms = response.css(formcss).xpath('form-owner()');
  else if (formxpath !== undefined) forms = response.xpath(formxpath).xpath('form-owner()');
  if (formname !== undefined) forms = forms.filter(({ attrib }) => attrib.name === formname);
  if (formid !== undefined) forms = forms.filter(({ attrib }) => attrib.id === formid);

  const form = forms.at(formnumber ?? 0);
  if (form) return form;
  if (all.length === 0) throw new DraglineError('FORM_NOT_FOUND', `${response} has no form.`);
  const wanted = JSON.stringify({ formname, formid, formcss, formxpath, formnumber });
  const present = describe([...all], ['id', 'name', 'action']);
  throw new DraglineError('FORM_NOT_FOUND', `No form on ${response} matches ${wanted}. It has: ${present}.`);
}

function findClick(response: Response, controls: Selector[], clickdata: FormChoice['clickdata']): Click | undefined {
  const buttons = controls.filter(isSubmitButton);
  if (clickdata === undefined) return buttons.length > 0 ? { button: buttons[0], x: 0, y: 0 } : undefined;

  const { nr, x = 0, y = 0, ...attributes } = clickdata;
  const wanted = Object.entries(attributes);
  const matches = buttons.filter(({ attrib }) => wanted.every(([name, value]) => attrib[name] === String(value)));
  const isAmbiguous = nr === undefined && wanted.length > 0 && matches.length > 1;
  const button = matches.at(Number(nr ?? 0));
  if (button && !isAmbiguous) return { button, x: Number(x), y: Number(y) };

  const problem = `${isAmbiguous ? 'Several buttons match' : 'No button matches'} ${JSON.stringify(clickdata)}`;
  const present = describe(buttons, ['id', 'name', 'value']) || 'none';
  throw new DraglineError('BUTTON_NOT_FOUND', `${problem} on ${response}. The form's buttons: ${present}.`);
}

/** Lists the first few elements as start tags with the named attributes, for an error message. */
function describe(elements: Selector[], names: string[]): string {
  const tags = elements.slice(0, 10).map(({ tagName, attrib }) => {
    const shown = names.filter((name) => name in attrib).map((name) => ` ${name}=${JSON.stringify(attrib[name])}`);
    return `<${tagName}${shown.join('')}>`;
  });
  return tags.join(', ');
}
