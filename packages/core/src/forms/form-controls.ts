import type { Selector } from '@dragline/selectors';
import type { FormEntry } from './form-encoding.js';

// A disabled fieldset disables its controls, except those inside its first legend.
const IN_DISABLED_FIELDSET =
  'count(ancestor::fieldset[@disabled]) > ' +
  'count(ancestor::legend[parent::fieldset[@disabled]][not(preceding-sibling::legend)])';
/** The types of control whose `dirname` attribute adds an entry with the direction of their text. */
const WITH_DIRECTION = ['text', 'search', 'tel', 'url', 'email', 'password', 'hidden', 'submit', 'textarea'];

/** The enabled controls that belong to a form, in document order. */
export function controlsOf(form: Selector): Selector[] {
  return [...form.xpath(`form-controls()[not(@disabled or ancestor::datalist or ${IN_DISABLED_FIELDSET})]`)];
}

function typeOf(control: Selector): string {
  const type = control.attrib.type?.toLowerCase();
  if (control.tagName === 'button') return type === 'reset' || type === 'button' ? type : 'submit';
  if (control.tagName === 'input') {
    // These two are not types of input, and must not be confused with the elements of those names.
    const isElementName = type === 'select' || type === 'textarea';
    return type === undefined || isElementName ? 'text' : type;
  }
  return control.tagName ?? '';
}

/** Whether clicking the control submits its form. */
export function isSubmitButton(control: Selector): boolean {
  return ['submit', 'image'].includes(typeOf(control));
}

/** The button that was clicked, and where, if it is an image. */
export interface Click {
  readonly button: Selector;
  readonly x: number;
  readonly y: number;
}

/** The entries that a browser sends for controls in their initial state ("constructing the entry list" in HTML). */
export function entriesOf(controls: readonly Selector[], click: Click | undefined, encoding: string): FormEntry[] {
  // Of the checked buttons in a radio group, only the last stays checked.
  const radios = controls.filter((control) => typeOf(control) === 'radio' && 'checked' in control.attrib);
  const checkedRadios = new Map(radios.map((radio) => [radio.attrib.name, radio]));

  return controls.flatMap((control): FormEntry[] => {
    const { name = '', dirname, dir } = control.attrib;
    const type = typeOf(control);
    if (isSubmitButton(control) && control !== click?.button) return [];
    if (type === 'image' && click) {
      return (['x', 'y'] as const).map((axis) => [name ? `${name}.${axis}` : axis, String(click[axis])]);
    }
    if (name === '') return [];
    if (type === 'radio' && checkedRadios.get(name) !== control) return [];
    if (type === 'file') return [[name, { filename: '', content: '' }]];
    if (type === 'hidden' && name.toLowerCase() === '_charset_') {
      return [[name, encoding.startsWith('windows') ? encoding : encoding.toUpperCase()]];
    }

    const entries = valuesOf(control, type).map((value): FormEntry => [name, value.replace(/\r\n?|\n/g, '\r\n')]);
    if (dirname && WITH_DIRECTION.includes(type)) entries.push([dirname, dir === 'rtl' ? 'rtl' : 'ltr']);
    return entries;
  });
}

const textIn = (node: Selector) => node.xpath('string()').get('');

function valuesOf(control: Selector, type: string): string[] {
  const { value, checked } = control.attrib;
  switch (type) {
    case 'reset':
    case 'button':
      return [];
    case 'checkbox':
    case 'radio':
      return checked === undefined ? [] : [value ?? 'on'];
    case 'select':
      return selectedIn(control);
    case 'textarea':
      return [textIn(control)];
    case 'submit':
      return [value ?? (control.tagName === 'input' ? 'Submit' : '')];
    case 'hidden':
      return [value ?? ''];
    case 'email':
    case 'url':
      return [(value ?? '').replace(/[\r\n]/g, '').trim()];
    case 'color':
      return [value?.toLowerCase() || '#000000'];
    case 'range':
      return [String(rangeValueOf(control))];
    default:
      return [(value ?? '').replace(/[\r\n]/g, '')];
  }
}

/** A slider's value: within its range, on a step, and in the middle if it has no `value`. */
function rangeValueOf({ attrib }: Selector): number {
  const read = (name: string, fallback: number) => {
    const number = Number(attrib[name] || Number.NaN);
    return Number.isFinite(number) ? number : fallback;
  };
  const min = read('min', 0);
  const max = Math.max(min, read('max', 100));
  const wanted = Math.min(max, Math.max(min, read('value', (min + max) / 2)));
  if (attrib.step?.toLowerCase() === 'any') return wanted;

  const base = read('min', read('value', 0));
  const statedStep = read('step', 1);
  const step = statedStep > 0 ? statedStep : 1;
  // Browsers count in decimals, where three steps of 0.1 make 0.3.
  const decimal = (number: number) => Number(number.toPrecision(14));
  const nearest = decimal(base + Math.round(decimal((wanted - base) / step)) * step);
  if (nearest > max) return decimal(nearest - step);
  if (nearest < min) return decimal(nearest + step);
  return nearest;
}

function selectedIn(select: Selector): string[] {
  const { multiple, size } = select.attrib;
  const options = [...select.xpath('.//option')];
  const isEnabled = (option: Selector) => option.xpath('@disabled | parent::optgroup/@disabled').length === 0;

  let selected = options.filter((option) => 'selected' in option.attrib);
  if (multiple === undefined) {
    // A drop-down list always shows something; a list box need not.
    const isListBox = Number(size) > 1;
    const shown = selected.at(-1) ?? (isListBox ? undefined : options.find(isEnabled));
    selected = shown ? [shown] : [];
  }
  return selected.filter(isEnabled).map((option) => option.attrib.value ?? option.xpath('normalize-space()').get(''));
}
