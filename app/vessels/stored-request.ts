import { MEASURE_NAMES } from './measures.ts';
import type { VesselRecord } from './record.ts';
import { vesselRequestSchema, type VesselRequest } from './request.ts';

export function recordOf({ conditions = {}, ...rest }: VesselRequest): VesselRecord {
  const { centreline, branches } = conditions;
  const profiles = Object.fromEntries(
    MEASURE_NAMES.flatMap((name) => (conditions[name] ? [[name, conditions[name]]] : [])),
  );
  return {
    version: 1,
    request: { ...rest, profiles, ...(centreline && { centreline }), ...(branches && { branches }) },
  };
}

/** Undefined for an imported vessel, and for a request that today's networks could not be given. */
export function requestOf(record?: VesselRecord): VesselRequest | undefined {
  if (!record?.request) return undefined;
  const { profiles, centreline, branches, ...rest } = record.request;
  const conditions = { ...profiles, ...(centreline && { centreline }), ...(branches && { branches }) };
  return vesselRequestSchema.safeParse({ ...rest, conditions }).data;
}
