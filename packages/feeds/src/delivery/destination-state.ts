import type { FeedStorage } from '@dragline/feed-storages';

/** What a destination holds. A delivery compares two of these, so as not to overwrite a file that has changed. */
export type DestinationState =
  | { readonly kind: 'present'; readonly size: number; readonly modifiedAt: string | undefined }
  | { readonly kind: 'absent' }
  /** The storage cannot tell, or it does not matter. */
  | { readonly kind: 'unknown' };

/** A {@link DestinationState} as jobs and delivery records store it: `null` is absent, and `undefined` unknown. */
export type SavedDestinationState = { readonly size: number; readonly modifiedAt?: string } | null | undefined;

export const ABSENT: DestinationState = { kind: 'absent' };
export const UNKNOWN: DestinationState = { kind: 'unknown' };

/** Asks a storage what it holds. Never rejects. */
export async function readState(storage: FeedStorage): Promise<DestinationState> {
  if (!storage.stat) return UNKNOWN;
  try {
    const found = await storage.stat();
    return found ? { kind: 'present', size: found.size, modifiedAt: found.modifiedAt?.toISOString() } : ABSENT;
  } catch {
    // An account may have the right to upload and no other.
    return UNKNOWN;
  }
}

/** Whether the destination has a file other than the one that was expected. One that has gone loses nothing. */
export function holdsOtherFile(found: DestinationState, expected: DestinationState): boolean {
  if (found.kind !== 'present') return false;
  return expected.kind !== 'present' || found.size !== expected.size || found.modifiedAt !== expected.modifiedAt;
}

export function saveState(state: DestinationState): SavedDestinationState {
  if (state.kind === 'present') return { size: state.size, modifiedAt: state.modifiedAt };
  return state.kind === 'absent' ? null : undefined;
}

export function loadState(saved: SavedDestinationState): DestinationState {
  if (saved === undefined) return UNKNOWN;
  if (saved === null) return ABSENT;
  return { kind: 'present', size: saved.size, modifiedAt: saved.modifiedAt };
}
