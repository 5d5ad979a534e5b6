import { fill, type Place } from '../declaring/pattern.js';
import type { Edit } from '../state.js';

/** The record's own place, if its parents are known. */
export function recordPlace({ kind, id, known }: Pick<Edit, 'kind' | 'id' | 'known'>): Place | undefined {
  const list = fill(kind.rules.list, known.parents);
  return list && [...list, id];
}

/** The places at which nothing is left once an edit has removed its record. */
export function removedPlaces(edit: Edit): Place[] {
  const { request, place } = edit.write;
  const own = recordPlace(edit);
  return [...(own ? [own] : []), ...(request.method === 'DELETE' ? [place] : [])];
}
